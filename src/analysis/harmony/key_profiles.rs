//! Scores a key by two rules that need no fitting: how well the notes match the key's profile, and how much
//! of the time is spent on chords of its tonic.
//!
//! The profiles were measured on real records, by Faraldo, Jordà and Herrera in "A Multi-Profile Method for Key
//! Estimation in EDM" (2017), where they are called bgate.

use super::chroma::{BeatChroma, Chroma, bin, relative_to};
use crate::analysis::math::{dot, mean, norm};
use crate::music::{Chord, Key, Mode};

/// The profile of a major key, by semitones above the tonic.
const MAJOR_PROFILE: Chroma = [1.0, 0.0, 0.42, 0.0, 0.53, 0.37, 0.0, 0.77, 0.0, 0.38, 0.21, 0.3];
/// The profile of a minor key, by semitones above the tonic.
const MINOR_PROFILE: Chroma = [1.0, 0.0, 0.36, 0.39, 0.0, 0.38, 0.0, 0.74, 0.27, 0.0, 0.42, 0.23];
/// The logits that a key gains if the notes correlate perfectly with its profile.
const PROFILE_WEIGHT: f32 = 40.0;
/// The logits that a key gains if every chord has its tonic for a root.
const TONIC_WEIGHT: f32 = 4.0;
/// The logits that a minor key gains, since every note has a major third among its overtones.
const MINOR_BONUS: f32 = 1.0;

/// How well some beats fit a key, on the same scale as the fitted classifier's logits.
pub fn score(chroma: &[BeatChroma], chords: &[Chord], key: Key) -> f32 {
    let (profile, bonus) = match key.mode {
        Mode::Major => (MAJOR_PROFILE, 0.0),
        Mode::Minor => (MINOR_PROFILE, MINOR_BONUS),
    };
    let totals: Chroma = std::array::from_fn(|bin| chroma.iter().map(|beat| beat.sounding(bin)).sum());
    let profile_score = PROFILE_WEIGHT * correlation(relative_to(totals, bin(key.tonic)), profile);
    let beats_on_tonic = chords.iter().filter(|chord| chord.root == key.tonic).count();
    profile_score + TONIC_WEIGHT * beats_on_tonic as f32 / chords.len() as f32 + bonus
}

/// Pearson's correlation coefficient.
fn correlation(a: Chroma, b: Chroma) -> f32 {
    dot(&standardised(a), &standardised(b))
}

/// Shifts a chroma to a mean of 0 and scales it to a length of 1.
fn standardised(chroma: Chroma) -> Chroma {
    let mean = mean(&chroma);
    let centred = chroma.map(|weight| weight - mean);
    let length = norm(&centred) + 1e-6;
    centred.map(|weight| weight / length)
}
