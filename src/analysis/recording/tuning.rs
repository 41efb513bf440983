//! Estimates how far a recording is tuned from A440, as a circular mean.
//!
//! Each partial is a vector as long as its strength, whose angle goes once round in a semitone. Partials that
//! are equally out of tune point the same way, whatever their note. So the angle of the sum is the tuning,
//! and its length shows how well the partials agree.

use std::f32::consts::TAU;
use std::ops::Range;

use realfft::num_complex::Complex32;

use super::partials::Partial;

/// Only partials from C3 up to C7 are used. The pitch of a low one is measured too coarsely.
const RELIABLE_PITCHES: Range<f32> = 48.0..96.0;
/// The sum so far is multiplied by this before each batch, so that a medley's changes of tuning are followed.
const MEMORY: f32 = 0.6;
/// The offset may reach this many semitones before it wraps round. Were it half a semitone, a song that is
/// a quarter tone out would hop between the two keys that it lies between.
const MAX_OFFSET: f32 = 0.75;

/// A running estimate of the tuning, which takes the partials in batches.
#[derive(Default)]
pub struct TuningEstimator {
    /// The sum of the partials' vectors, in which earlier batches count for less.
    resultant: Complex32,
    /// The same sum, in which all batches count alike.
    whole_resultant: Complex32,
    /// The tuning of all the batches so far. It decides which semitone is which, since one odd batch hardly moves it.
    whole_offset: f32,
    offset: f32,
    /// The total over the batches of the length of each one's own sum.
    aligned_strength: f32,
    /// The total strength of all the partials.
    total_strength: f32,
}

impl TuningEstimator {
    /// Takes the partials of the next batch of frames.
    pub fn update<'a>(&mut self, partials: impl Iterator<Item = &'a Partial>) {
        let mut batch_sum = Complex32::ZERO;
        for partial in partials.filter(|partial| RELIABLE_PITCHES.contains(&partial.pitch)) {
            batch_sum += Complex32::from_polar(partial.strength, TAU * partial.pitch.fract());
            self.total_strength += partial.strength;
        }
        self.aligned_strength += batch_sum.norm();
        self.resultant = MEMORY * self.resultant + batch_sum;
        self.whole_resultant += batch_sum;
        self.whole_offset = offset_near(self.whole_offset, self.whole_resultant);
        self.offset = offset_near(self.whole_offset, self.resultant);
    }

    /// The tuning in semitones above A440, from all the batches so far, of which the latest counts most.
    pub fn offset(&self) -> f32 {
        self.offset
    }

    /// How well the partials keep to a grid of semitones, from 0 for speech or noise to 1 for an organ.
    pub fn tonality(&self) -> f32 {
        self.aligned_strength / self.total_strength.max(f32::MIN_POSITIVE)
    }
}

/// A sum's angle gives the offset only up to a whole number of semitones. This chooses the one nearest to `expected`.
fn offset_near(expected: f32, resultant: Complex32) -> f32 {
    let nearest_to_zero = resultant.arg() / TAU;
    let nearest_to_expected = nearest_to_zero + (expected - nearest_to_zero).round();
    if nearest_to_expected.abs() < MAX_OFFSET { nearest_to_expected } else { nearest_to_zero }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The estimate after each batch, which has one partial that is this far out of tune.
    fn offsets(detunings: &[f32]) -> Vec<f32> {
        let mut estimator = TuningEstimator::default();
        let estimate = |detuning: &f32| {
            estimator.update([Partial { pitch: 60.0 + detuning, strength: 1.0 }].iter());
            estimator.offset()
        };
        detunings.iter().map(estimate).collect()
    }

    #[test]
    fn a_song_between_two_semitones_keeps_its_side_after_a_passage_out_of_tune() {
        let found = offsets(&[0.48, 0.52, 0.48, 0.52, 0.5, 0.8, 0.8, 0.8, 0.52, 0.52, 0.52]);
        assert!(
            found[..5].iter().chain(&found[9..]).all(|offset| (0.45..0.65).contains(offset)),
            "{found:?}"
        );
    }

    #[test]
    fn a_medleys_change_of_tuning_is_followed() {
        let found = offsets(&[[0.2; 8], [-0.15; 8]].concat());
        assert!((found[7] - 0.2).abs() < 0.01 && (found[15] + 0.15).abs() < 0.01, "{found:?}");
    }
}
