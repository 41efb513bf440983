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
/// The offset may drift to this many semitones before it wraps round. Were it half a semitone, a song that is
/// a quarter tone out would hop between the two keys that it lies between.
const MAX_OFFSET: f32 = 0.7;

/// A running estimate of the tuning, which takes the partials in batches.
#[derive(Default)]
pub struct TuningEstimator {
    /// The sum of the partials' vectors, in which earlier batches count for less.
    resultant: Complex32,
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

        // The angle gives the offset only up to a whole number of semitones.
        let nearest_to_zero = self.resultant.arg() / TAU;
        let nearest_to_last = nearest_to_zero + (self.offset - nearest_to_zero).round();
        self.offset = if nearest_to_last.abs() < MAX_OFFSET { nearest_to_last } else { nearest_to_zero };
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
