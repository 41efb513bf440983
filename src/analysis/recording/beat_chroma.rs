//! Averages a recording's chromagram and its spectra over each beat, and brings soft and loud beats to one scale.

use super::chroma_frame::{CHROMA_RATE, ChromaFrame};
use crate::analysis::harmony::{BeatChroma, Chroma, NewNotes, SEMITONES, SemitoneSpectrum};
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
    let means: Vec<ChromaFrame> = beats.iter().map(|beat| mean_chroma(frames, beat)).collect();
    let floor = level_floor(means.iter().map(level).collect());
    means.iter().map(|mean| normalise(mean, floor)).collect()
}

/// The spectrum of each beat, with a peak of about 1. There must be at least one beat.
pub fn spectra_of_beats(spectra: &[SemitoneSpectrum], beats: &[BeatSpan]) -> Vec<SemitoneSpectrum> {
    let mean_spectrum = |beat: &BeatSpan| {
        let mut mean = [0.0; SEMITONES];
        for (spectrum, share) in shares_of_beat(spectra, beat) {
            add_scaled(&mut mean, spectrum, share);
        }
        mean
    };
    let means: Vec<SemitoneSpectrum> = beats.iter().map(mean_spectrum).collect();
    let floor = level_floor(means.iter().map(|mean| peak(mean)).collect());
    // The square root lifts the softer notes and the overtones.
    let normalise = |mean: &SemitoneSpectrum| {
        let scale = peak(mean) + floor;
        mean.map(|strength| (strength / scale).sqrt())
    };
    means.iter().map(normalise).collect()
}

/// The frames of a beat after its attack, each with its share of that time.
fn shares_of_beat<'a, T>(frames: &'a [T], beat: &BeatSpan) -> impl Iterator<Item = (&'a T, f32)> {
    // Adding a half gives positions in which frame n reaches from n to n + 1.
    let from = (beat.start + ATTACK_SECONDS) * CHROMA_RATE + 0.5;
    let to = beat.end * CHROMA_RATE + 0.5;
    frames.iter().enumerate().take(to as usize + 1).skip(from as usize).map(move |(index, frame)| {
        let overlap = to.min(index as f64 + 1.0) - from.max(index as f64);
        (frame, (overlap / (to - from).max(1e-3)).max(0.0) as f32)
    })
}

fn mean_chroma(frames: &[ChromaFrame], beat: &BeatSpan) -> ChromaFrame {
    let mut mean = ChromaFrame::default();
    for (frame, share) in shares_of_beat(frames, beat) {
        add_scaled(&mut mean.accompaniment, &frame.accompaniment, share);
        add_scaled(&mut mean.melody, &frame.melody, share);
        add_scaled(&mut mean.bass, &frame.bass, share);
        add_scaled(&mut mean.foreground_middle, &frame.foreground_middle, share);
        add_scaled(&mut mean.foreground_bass, &frame.foreground_bass, share);
    }
    mean
}

fn add_scaled(total: &mut [f32], weights: &[f32], scale: f32) {
    for (total, weight) in total.iter_mut().zip(weights) {
        *total += scale * weight;
    }
}

fn peak(weights: &[f32]) -> f32 {
    weights.iter().copied().fold(0.0, f32::max)
}

/// The level of a beat, which is that of its strongest pitch class in any role.
fn level(beat: &ChromaFrame) -> f32 {
    let melody = MELODY_WEIGHT * peak(&beat.melody);
    let bass = BASS_WEIGHT * peak(&beat.bass);
    peak(&beat.accompaniment).max(melody).max(bass)
}

/// What is added to each beat's level before dividing by it. A beat that is far softer than its song then
/// fades to nothing, and is not made as loud as the rest.
fn level_floor(mut levels: Vec<f32>) -> f32 {
    /// This percentile stands for the song's loud beats. Unlike the maximum, it ignores one stray crash.
    const LOUD_PERCENTILE: usize = 95;
    /// The floor is this share of a loud beat, which is 26 dB below it.
    const FLOOR_SHARE: f32 = 0.05;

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
