//! The fixed time step by which the motion advances.

use super::tuning::{TICK_TOLERANCE, TICKS_PER_SECOND};

/// The length of a tick in seconds.
pub const DT: f64 = 1.0 / TICKS_PER_SECOND;

/// A time, measured in ticks.
#[derive(Clone, Copy)]
pub struct TickTime {
    /// The number of the tick at or before the time.
    pub tick: u64,
    /// How far the time is towards the next tick, from 0 to 1.
    pub fraction: f64,
}

impl TickTime {
    /// How many ticks must have run to draw this time, which lies between the last two of them.
    pub fn ticks_needed(self) -> u64 {
        self.tick + 2
    }
}

/// Converts seconds from the start to ticks. A time that is negative or not a number counts as 0.
pub fn tick_at(seconds: f64) -> TickTime {
    let ticks = (seconds * TICKS_PER_SECOND).max(0.0);
    let whole_ticks = (ticks + TICK_TOLERANCE).floor();
    TickTime { tick: whole_ticks as u64, fraction: (ticks - whole_ticks).max(0.0) }
}

/// The number of beats that pass in this many ticks.
pub fn beats_in(ticks: u64, bpm: f64) -> f64 {
    ticks as f64 * bpm / (60.0 * TICKS_PER_SECOND)
}

/// Linear interpolation, which gives `from` at a fraction of 0 and `to` at 1.
pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// The share of a value that is left after one tick of exponential decay.
pub fn decay_per_tick(rate: f64) -> f64 {
    (-rate * DT).exp()
}

/// Eases a value from 0 to 1 so that it starts and ends gently.
pub fn smoothstep(x: f64) -> f64 {
    x * x * (3.0 - 2.0 * x)
}
