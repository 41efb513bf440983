//! The way along a path and back.

use std::f64::consts::TAU;

use super::{Beat, DT, Feel};

/// Seconds. Shorter bars share one trip, which would flicker at their own pace.
const SHORTEST_TRIP: f64 = 1.45;

fn trip_seconds(beat: &Beat) -> f64 {
    beat.bar_seconds() * (SHORTEST_TRIP / beat.bar_seconds()).log2().ceil().max(0.0).exp2()
}

/// The angle of a swing whose sine is the place on the path.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Travel {
    angle: f64,
}

impl Travel {
    pub fn tick(&mut self, beat: &Beat, tension: f64, feel: Feel) {
        let by_feel = match feel {
            Feel::Resolution => 0.0,
            Feel::Calm => 0.8,
            Feel::Driving => 1.4,
            Feel::Energetic => 1.7,
            Feel::Climax => 2.0,
        };
        // Above 1, c falls back between beats and so covers more ground.
        let eagerness = 0.3 + by_feel * tension;
        self.angle += TAU / trip_seconds(beat) * (1.0 + eagerness * (TAU * beat.phase).cos()) * DT;
    }

    /// Moves on at the mean pace.
    pub fn skip(&mut self, beat: &Beat, seconds: f64) {
        self.angle += TAU * (seconds / trip_seconds(beat)).fract();
    }

    pub fn towards(self, next: Self, share: f64) -> Self {
        Self { angle: self.angle + (next.angle - self.angle) * share }
    }

    /// The share of the path's length, from 0 to 1. It starts in the middle.
    pub fn place(self) -> f64 {
        0.5 + 0.5 * self.angle.sin()
    }
}
