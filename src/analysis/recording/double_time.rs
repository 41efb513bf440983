//! Decides from the drums whether the beat tracker has settled on half the true tempo.
//!
//! The tempo prior favours a moderate tempo, so a fast song is often tracked at half speed. A drummer plays
//! the kick and the snare on alternate beats, which shows how the song is really counted.

use super::drums::{ATTACK_FRAMES, Detector, KICK, SNARE};
use super::onset_frames::OnsetFrame;
use crate::analysis::rhythm::frame_at;
use crate::audio::{Drum, Hit};
use crate::song::BeatSpan;

/// A beat of this many seconds or more, at most 88 a minute, counts towards doubling the tempo if kick and
/// snare alternate within the beats.
const SLOW_BEAT: f64 = 0.68;
/// A beat of this many seconds or more, at most 70 a minute, counts towards doubling the tempo if it starts
/// with a kick. At the true tempo only every other beat would.
const VERY_SLOW_BEAT: f64 = 0.86;

/// Whether the drums imply twice the tempo of these beats, for more than half of them.
pub fn is_implied(frames: &[OnsetFrame], hits: &[Hit], beats: &[BeatSpan]) -> bool {
    let drums_alternate = kick_and_snare_alternate(frames, beats);
    let favours_doubling = |beat: &&BeatSpan| {
        let length = beat.end - beat.start;
        (length >= SLOW_BEAT && drums_alternate) || (length >= VERY_SLOW_BEAT && starts_with_kick(beat, hits))
    };
    2 * beats.iter().filter(favours_doubling).count() > beats.len()
}

/// Whether one of the two drums favours the beats, and the other the points halfway between them.
fn kick_and_snare_alternate(frames: &[OnsetFrame], beats: &[BeatSpan]) -> bool {
    /// Each drum must be about a quarter stronger in its own place. This is the base-2 logarithm of that.
    const MIN_BIAS: f32 = 0.3;
    let kick = off_beat_bias(&KICK, frames, beats);
    let snare = off_beat_bias(&SNARE, frames, beats);
    let are_opposed = kick * snare < 0.0;
    are_opposed && kick.abs().min(snare.abs()) > MIN_BIAS
}

/// The base-2 logarithm of how much more a drum's level rises halfway between the beats than on them.
fn off_beat_bias(drum: &Detector, frames: &[OnsetFrame], beats: &[BeatSpan]) -> f32 {
    let on_beats: f32 = beats.iter().map(|beat| rise_near(drum, frames, beat.start)).sum();
    let off_beats: f32 =
        beats.iter().map(|beat| rise_near(drum, frames, beat.start.midpoint(beat.end))).sum();
    ((off_beats + 1e-6) / (on_beats + 1e-6)).log2()
}

/// How far a drum's level rises from just before a time to its peak around that time.
fn rise_near(drum: &Detector, frames: &[OnsetFrame], seconds: f64) -> f32 {
    let first = frame_at(seconds).saturating_sub(ATTACK_FRAMES);
    let mut levels = frames.iter().skip(first).take(2 * ATTACK_FRAMES + 1).map(drum.level);
    let Some(baseline) = levels.next() else { return 0.0 };
    levels.fold(baseline, f32::max) - baseline
}

fn starts_with_kick(beat: &BeatSpan, hits: &[Hit]) -> bool {
    /// A kick within this many seconds of the beat is on it.
    const TOLERANCE: f64 = 0.05;
    let first = hits.partition_point(|hit| hit.time < beat.start - TOLERANCE);
    hits[first..].iter().take_while(|hit| hit.time < beat.start + TOLERANCE).any(|hit| hit.drum == Drum::Kick)
}
