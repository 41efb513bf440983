//! Averages a recording's chromagram over each beat, and brings soft and loud beats to one scale.

use super::chroma_frame::{CHROMA_RATE, ChromaFrame};
use crate::analysis::harmony::{BeatChroma, Chroma, NewNotes};
use crate::song::BeatSpan;

/// This many seconds are skipped at the start of a beat. The STFT's window is long, so the beat's own notes
/// are still growing there.
const ATTACK_SECONDS: f64 = 0.06;
/// The melody's weight beside the accompaniment's, which is 1. It is lower so that a loud singer does not
/// set the level of a beat.
const MELODY_WEIGHT: f32 = 0.6;
/// The bass's weight beside the accompaniment's. It is lower so that a loud bass does not set the level.
const BASS_WEIGHT: f32 = 0.5;

/// The chroma of each beat. There must be at least one beat.
pub fn of_beats(frames: &[ChromaFrame], beats: &[BeatSpan]) -> Vec<BeatChroma> {
    let means: Vec<ChromaFrame> =
        beats.iter().map(|beat| mean_between(frames, beat.start + ATTACK_SECONDS, beat.end)).collect();
    let floor = level_floor(&means);
    means.iter().map(|mean| normalise(mean, floor)).collect()
}

/// The mean of the frames between two times in seconds. A frame at either end counts by its overlap.
fn mean_between(frames: &[ChromaFrame], start: f64, end: f64) -> ChromaFrame {
    // Adding a half gives positions in which frame n reaches from n to n + 1.
    let from = start * CHROMA_RATE + 0.5;
    let to = end * CHROMA_RATE + 0.5;
    let mut mean = ChromaFrame::default();
    for (index, frame) in frames.iter().enumerate().take(to as usize + 1).skip(from as usize) {
        let overlap = to.min(index as f64 + 1.0) - from.max(index as f64);
        let share = (overlap / (to - from).max(1e-3)).max(0.0) as f32;
        add_scaled(&mut mean.accompaniment, &frame.accompaniment, share);
        add_scaled(&mut mean.melody, &frame.melody, share);
        add_scaled(&mut mean.bass, &frame.bass, share);
        add_scaled(&mut mean.foreground_middle, &frame.foreground_middle, share);
        add_scaled(&mut mean.foreground_bass, &frame.foreground_bass, share);
    }
    mean
}

fn add_scaled(total: &mut Chroma, chroma: &Chroma, scale: f32) {
    for (total, weight) in total.iter_mut().zip(chroma) {
        *total += scale * weight;
    }
}

fn peak(chroma: &Chroma) -> f32 {
    chroma.iter().copied().fold(0.0, f32::max)
}

/// The level of a beat, which is that of its strongest pitch class in any role.
fn level(beat: &ChromaFrame) -> f32 {
    let melody = MELODY_WEIGHT * peak(&beat.melody);
    let bass = BASS_WEIGHT * peak(&beat.bass);
    peak(&beat.accompaniment).max(melody).max(bass)
}

/// What is added to each beat's level before dividing by it. A beat that is far softer than its song then
/// fades to nothing, and is not made as loud as the rest.
fn level_floor(beats: &[ChromaFrame]) -> f32 {
    /// This percentile stands for the song's loud beats. Unlike the maximum, it ignores one stray crash.
    const LOUD_PERCENTILE: usize = 95;
    /// The floor is this share of a loud beat, which is 26 dB below it.
    const FLOOR_SHARE: f32 = 0.05;

    let mut levels: Vec<f32> = beats.iter().map(level).collect();
    levels.sort_by(f32::total_cmp);
    FLOOR_SHARE * levels[levels.len() * LOUD_PERCENTILE / 100] + 1e-6
}

/// Scales a beat's mean chroma to a peak of about 1, and compresses it.
fn normalise(beat: &ChromaFrame, level_floor: f32) -> BeatChroma {
    /// Weights are raised to this power, which lifts the softer notes of a chord.
    const COMPRESSION_EXPONENT: f32 = 0.7;
    /// The foreground bass can far exceed the peak that it is scaled by, so weights are capped at this.
    const MAX_WEIGHT: f32 = 1.5;
    /// This share of the beat's level is added to the foreground's peak, which limits the foreground's gain.
    const FOREGROUND_FLOOR_SHARE: f32 = 0.15;

    let scale = level(beat) + level_floor;
    // The foreground is scaled by its own peak, so that it counts however loud the background is.
    let foreground_gain = scale / (peak(&beat.foreground_middle) + FOREGROUND_FLOOR_SHARE * scale);
    let compress = |chroma: Chroma, gain: f32| {
        chroma.map(|weight| (gain * weight / scale).powf(COMPRESSION_EXPONENT).min(MAX_WEIGHT))
    };
    BeatChroma {
        accompaniment: compress(beat.accompaniment, 1.0),
        melody: compress(beat.melody, MELODY_WEIGHT),
        bass: compress(beat.bass, BASS_WEIGHT),
        new_notes: NewNotes {
            primary: compress(beat.foreground_middle, foreground_gain),
            secondary: compress(beat.foreground_bass, foreground_gain),
        },
    }
}
