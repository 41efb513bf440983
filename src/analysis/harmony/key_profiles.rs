//! Scores a key by two rules that need no fitting: how well the notes match the key's profile, and how much
//! of the time is spent on its tonic triad.
//!
//! A profile is how well listeners rated each note as fitting a key (Krumhansl and Kessler, 1982).

use super::chroma::{BeatChroma, Chroma, bin, relative_to};
use crate::analysis::math::{dot, mean, norm};
use crate::music::{Chord, Key, Mode, Quality};

/// The profile of a major key, by semitones above the tonic.
const MAJOR_PROFILE: Chroma = [6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88];
/// The profile of a minor key, by semitones above the tonic.
const MINOR_PROFILE: Chroma = [6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17];
/// The logits that a key gains if the notes correlate perfectly with its profile.
const PROFILE_WEIGHT: f32 = 6.0;
/// The logits that a key gains if every beat is on its tonic triad.
const TONIC_TRIAD_WEIGHT: f32 = 4.0;

/// How well some beats fit a key, on the same scale as the fitted classifier's logits.
pub fn score(chroma: &[BeatChroma], chords: &[Chord], key: Key) -> f32 {
    let (profile, tonic_triad) = match key.mode {
        Mode::Major => (MAJOR_PROFILE, Quality::Major),
        Mode::Minor => (MINOR_PROFILE, Quality::Minor),
    };
    let totals: Chroma =
        std::array::from_fn(|bin| chroma.iter().map(|beat| beat.sounding(bin) + beat.bass[bin]).sum());
    let profile_score = PROFILE_WEIGHT * correlation(relative_to(totals, bin(key.tonic)), profile);

    let beats_on_tonic = chords
        .iter()
        .filter(|chord| chord.root == key.tonic && chord.quality.nearest_triad() == tonic_triad)
        .count();
    let tonic_score = TONIC_TRIAD_WEIGHT * beats_on_tonic as f32 / chords.len() as f32;
    profile_score + tonic_score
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
