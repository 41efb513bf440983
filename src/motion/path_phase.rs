//! The motion along a path and back.

use std::f64::consts::TAU;

use super::beat::Beat;
use super::groove::Feel;
use super::tick::{DT, lerp};
use super::tuning::{self, FeelTuning};

/// The phase of the oscillation that carries c along a path. One turn is a trip from the middle to both ends
/// and back.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PathPhase {
    angle: f64,
}

impl PathPhase {
    /// Advances by one tick, faster on the beat than between beats.
    pub fn tick(&mut self, beat: &Beat, tension: f64, feel: Feel) {
        // With a surge above 1, c falls back between beats and so covers more ground.
        let surge = tuning::RESTING_PATH_SURGE + FeelTuning::of(feel).path_surge * tension;
        let pace = 1.0 + surge * beat.cosine();
        self.angle += TAU / trip_seconds(beat) * pace * DT;
    }

    /// Moves on at the mean pace. Whole trips are dropped, since a huge angle would round each later tick.
    pub fn skip(&mut self, beat: &Beat, seconds: f64) {
        self.angle += TAU * (seconds / trip_seconds(beat)).fract();
    }

    /// The phase between two ticks. Interpolating this rather than c keeps c from cutting a corner.
    pub fn interpolate(self, next: Self, fraction: f64) -> Self {
        Self { angle: lerp(self.angle, next.angle, fraction) }
    }

    /// Where c is, as a share of the path's length from 0 to 1.
    pub fn place(self) -> f64 {
        0.5 + 0.5 * self.angle.sin()
    }
}

/// The length of a trip: one bar, doubled until it is long enough not to flicker.
fn trip_seconds(beat: &Beat) -> f64 {
    let doublings = (tuning::SHORTEST_TRIP_SECONDS / beat.bar_seconds()).log2().ceil().max(0.0);
    beat.bar_seconds() * doublings.exp2()
}
