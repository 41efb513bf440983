//! A position in the music's beats and bars.

use std::f64::consts::TAU;

use super::tick::beats_in;
use super::tuning::BEAT_DECAY_RATE;

/// Where the music is at one instant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beat {
    /// Whole beats since the start.
    pub count: u64,
    /// How much of this beat has passed, from 0 to 1.
    pub phase: f64,
    /// This beat's place in its bar, counted from 0.
    pub in_bar: u32,
    /// The number of beats in the bar.
    pub per_bar: u32,
    /// The length of this beat.
    pub seconds: f64,
}

impl Beat {
    /// The position at a tick of music that keeps one tempo and starts on a bar line.
    pub fn steady(tick: u64, bpm: f64, per_bar: u32) -> Self {
        let beats = beats_in(tick, bpm);
        let count = beats as u64;
        let per_bar = per_bar.max(1);
        Self {
            count,
            phase: beats.fract(),
            in_bar: (count % u64::from(per_bar)) as u32,
            per_bar,
            seconds: 60.0 / bpm,
        }
    }

    /// The length of a bar of beats like this one.
    pub(super) fn bar_seconds(&self) -> f64 {
        f64::from(self.per_bar) * self.seconds
    }

    /// An envelope that is 1 on each beat and decays after it.
    pub(super) fn envelope(&self) -> f64 {
        self.envelope_after(self.phase)
    }

    /// An envelope that is 1 on each bar line and decays after it.
    pub(super) fn bar_envelope(&self) -> f64 {
        self.envelope_after(f64::from(self.in_bar) + self.phase)
    }

    fn envelope_after(&self, beats: f64) -> f64 {
        (-BEAT_DECAY_RATE * beats * self.seconds).exp()
    }

    /// A curve that rises from 0 to 1 as the next beat nears.
    pub(super) fn anticipation(&self) -> f64 {
        self.phase.powi(2)
    }

    /// A wave that is 1 on each beat and −1 halfway between beats.
    pub(super) fn cosine(&self) -> f64 {
        (TAU * self.phase).cos()
    }
}
