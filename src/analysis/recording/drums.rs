//! Kicks and snares: a boom or a rattle that leaps up, is loud for its song, and soon dies.

use super::onsets::Onset;
use crate::analysis::rhythm;
use crate::analysis::rhythm::RATE;
use crate::audio::{Drum, Hit};
use crate::song::BeatSpan;

struct Kind {
    drum: Drum,
    level: fn(&Onset) -> f32,
    /// The least leap, as a share of the loudness round about.
    leap: f32,
    /// The most of the leap that is left after `DYING` frames.
    left: f32,
}

const KINDS: [Kind; 2] = [
    Kind { drum: Drum::Kick, level: |onset| onset.boom, leap: 0.45, left: 0.4 },
    Kind { drum: Drum::Snare, level: |onset| onset.rattle, leap: 0.2, left: 0.5 },
];
/// Frames: from before a stroke to its peak, from there to its end, and on each side for the loudness.
const RISING: usize = 5;
const DYING: usize = 12;
const AROUND: usize = 300;

pub fn hits(onsets: &[Onset]) -> Vec<Hit> {
    let mut hits = Vec::new();
    for frame in 0..onsets.len().saturating_sub(DYING) {
        for Kind { drum, level, leap, left } in KINDS {
            let near = &onsets[frame.saturating_sub(RISING)..=frame + RISING];
            let peak = level(&onsets[frame]);
            if near.iter().any(|other| level(other) > peak) {
                continue;
            }
            let before = frame.checked_sub(RISING).map_or(0.0, |frame| level(&onsets[frame]));
            let (own, after) = (peak - before, level(&onsets[frame + DYING]) - before);
            let around = || &onsets[frame.saturating_sub(AROUND)..onsets.len().min(frame + AROUND)];
            let loudness =
                || around().iter().map(|onset| onset.loudness).sum::<f32>() / around().len() as f32;
            if own > 0.5 * peak && after < left * own && own > leap * loudness() + 1e-3 {
                let start =
                    (frame.saturating_sub(RISING)..frame).find(|&at| level(&onsets[at]) > before + 0.4 * own);
                hits.push(Hit { time: start.unwrap_or(frame) as f64 / RATE, drum });
            }
        }
    }
    hits.sort_by(|a, b| a.time.total_cmp(&b.time));
    hits
}

/// Whether the drummer counts twice as fast as these beats: kick and snare take turns on them and halfway
/// between, or they are very slow and yet most have a kick.
pub fn want_double_time(onsets: &[Onset], hits: &[Hit], beats: &[BeatSpan]) -> bool {
    /// Seconds in a beat.
    const SLOW: f64 = 0.68;
    const VERY_SLOW: f64 = 0.86;
    let [kick, snare] = KINDS.map(|Kind { level, .. }| {
        let leap = |time: f64| {
            let mut near = onsets
                .iter()
                .skip(rhythm::frame(time).saturating_sub(RISING))
                .take(2 * RISING + 1)
                .map(level);
            near.next().map_or(0.0, |before| near.fold(before, f32::max) - before)
        };
        let total =
            |time: fn(&BeatSpan) -> f64| beats.iter().map(|beat| leap(time(beat))).sum::<f32>() + 1e-6;
        (total(|beat| beat.start.midpoint(beat.end)) / total(|beat| beat.start)).log2()
    });
    let take_turns = kick * snare < 0.0 && kick.abs().min(snare.abs()) > 0.3;
    let has_a_kick = |beat: &BeatSpan| {
        let later = &hits[hits.partition_point(|hit| hit.time < beat.start - 0.05)..];
        later.iter().take_while(|hit| hit.time < beat.start + 0.05).any(|hit| hit.drum == Drum::Kick)
    };
    let wants = |beat: &&BeatSpan| {
        let length = beat.end - beat.start;
        (length >= SLOW && take_turns) || (length >= VERY_SLOW && has_a_kick(beat))
    };
    2 * beats.iter().filter(wants).count() > beats.len()
}
