//! Counts the beats of live music, whose tempo may change at any tick.

use super::beat::Beat;
use super::tick::beats_in;
use super::tuning::EVENT_TOLERANCE;

/// The beats that had passed at one tick, and the tempo and metre at which they go on from there.
#[derive(Clone, Copy)]
pub struct BeatClock {
    pub tick: u64,
    pub beats: f64,
    pub bpm: f64,
    /// The number of beats in a bar, which is at least 1.
    pub per_bar: u32,
}

impl BeatClock {
    /// The same clock at a tick that is no earlier than its own.
    pub fn at(self, tick: u64) -> Self {
        Self { tick, beats: self.beats + beats_in(tick - self.tick, self.bpm), ..self }
    }

    /// The clock moved to the nearest beat or, given a place in the bar, from there on to the beat at that place.
    pub fn on_beat(self, in_bar: Option<u32>) -> Self {
        let nearest = self.beats.round();
        let ahead = in_bar.map_or(0.0, |place| (f64::from(place) - nearest).rem_euclid(self.per_bar.into()));
        Self { beats: nearest + ahead, ..self }
    }

    /// Where the music is at the clock's tick.
    pub fn beat(self) -> Beat {
        let count = (self.beats + EVENT_TOLERANCE) as u64;
        Beat {
            count,
            phase: (self.beats - count as f64).max(0.0),
            in_bar: (count % u64::from(self.per_bar)) as u32,
            per_bar: self.per_bar,
            seconds: 60.0 / self.bpm,
        }
    }
}
