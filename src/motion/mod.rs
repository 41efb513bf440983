//! How c moves with the beat.
//!
//! The state advances in fixed ticks and drawing interpolates between them, so every display and
//! every export shows the same path.

mod frame;
mod live;
mod mix;
mod orbit;
pub(crate) mod performer;
mod travel;

pub(crate) use frame::Frame;
pub use live::{LivePlayer, Picture};
pub(crate) use mix::{Fading, Mix};
pub(crate) use orbit::{BAR_FRAMES, bar_offsets, settled_offsets};
pub use orbit::{Feel, Groove, Orbiter};
pub(crate) use performer::swell;

const TICKS_PER_SECOND: f64 = 60.0;
pub(crate) const DT: f64 = 1.0 / TICKS_PER_SECOND;

/// Where the music is at one instant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Beat {
    /// Whole beats since the start.
    pub count: u64,
    /// How much of this beat has passed, from 0 to 1.
    pub phase: f64,
    /// Counted from 0.
    pub in_bar: u32,
    pub per_bar: u32,
    pub seconds: f64,
}

impl Beat {
    pub fn steady(tick: u64, bpm: f64, per_bar: u32) -> Self {
        let beats = tick as f64 * bpm / (60.0 * TICKS_PER_SECOND);
        let (count, per_bar) = (beats as u64, per_bar.max(1));
        Self {
            count,
            phase: beats.fract(),
            in_bar: (count % u64::from(per_bar)) as u32,
            per_bar,
            seconds: 60.0 / bpm,
        }
    }

    fn bar_seconds(&self) -> f64 {
        f64::from(self.per_bar) * self.seconds
    }

    /// 1 on the beat, dying away after it.
    fn arrival(&self) -> f64 {
        (-6.0 * self.phase * self.seconds).exp()
    }
}

/// The tick at or before a time, and how far the time is towards the next.
pub(crate) fn tick_at(seconds: f64) -> (u64, f64) {
    // A frame that falls on a tick must not land just before it through rounding.
    let ticks = (seconds * TICKS_PER_SECOND).max(0.0);
    let tick = (ticks + 1e-7).floor();
    (tick as u64, (ticks - tick).max(0.0))
}
