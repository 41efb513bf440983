//! One anchor followed to a steady beat.

use super::beat::Beat;
use super::groove::Groove;
use super::orbit_state::OrbitState;
use super::path_phase::PathPhase;
use super::tick::{DT, tick_at};
use super::tuning::TICKS_PER_SECOND;
use crate::fractal::Complex;
use crate::preset::{Anchor, Motion, Orbit, Path};

/// Later times are taken as this one, so that a count of ticks cannot overflow.
const LATEST_SECONDS: f64 = 1e9;
/// The most ticks that one call works through, so that every call returns. They make six hours.
const LONGEST_REPLAY_TICKS: u64 = 6 * 3600 * TICKS_PER_SECOND as u64;
/// The ticks that are still run at the end of a longer leap, for the spring to settle. They make a minute.
const SETTLING_TICKS: u64 = 60 * TICKS_PER_SECOND as u64;

/// Follows one anchor to a steady beat: along its path in the `circle` motion, or else round its orbit.
#[derive(Clone, Debug)]
pub struct Orbiter {
    centre: Complex,
    orbit: Orbit,
    path: Option<Path>,
    motion: Motion,
    groove: Groove,
    state: OrbiterState,
}

/// The part of an [`Orbiter`] that changes from tick to tick.
#[derive(Clone, Copy, Debug, Default)]
struct OrbiterState {
    ticks_done: u64,
    orbit: OrbitState,
    path_phase: PathPhase,
    /// The position at the last tick but one.
    earlier: TickPosition,
    /// The position at the last tick.
    later: TickPosition,
}

/// Where c is at one tick, both on the plain orbit and on a path.
#[derive(Clone, Copy, Debug, Default)]
struct TickPosition {
    orbit_offset: Complex,
    path_phase: PathPhase,
}

impl Orbiter {
    /// Starts on the first beat of a bar.
    pub fn new(anchor: &Anchor, motion: Motion, groove: Groove) -> Self {
        let path = anchor.path.clone().filter(|_| motion.follows_paths());
        Self { path, ..Self::around(anchor.c, anchor.orbit, motion, groove) }
    }

    /// Follows a plain orbit round any centre.
    pub(super) fn around(centre: Complex, orbit: Orbit, motion: Motion, groove: Groove) -> Self {
        Self { centre, orbit, path: None, motion, groove, state: OrbiterState::default() }
    }

    /// c at this many seconds from the start. Going back in time replays from the start.
    ///
    /// No call works through more than six hours of ticks. A longer leap goes straight to the minute before
    /// its end, which can shift a circle or a path by a fraction of a beat. A time is taken to be from 0 to
    /// 10⁹ seconds, and 0 if it is not a number.
    pub fn c_at(&mut self, seconds: f64) -> Complex {
        let time = tick_at(seconds.clamp(0.0, LATEST_SECONDS));
        if time.ticks_needed() < self.state.ticks_done {
            self.state = OrbiterState::default();
        }
        if time.tick > self.state.ticks_done + LONGEST_REPLAY_TICKS {
            self.skip_towards(time.tick - SETTLING_TICKS);
        }
        while self.state.ticks_done < time.ticks_needed() {
            self.tick();
        }

        let OrbiterState { earlier, later, .. } = self.state;
        match &self.path {
            Some(path) => {
                let phase = earlier.path_phase.interpolate(later.path_phase, time.fraction);
                self.centre + path.at(phase.place())
            }
            None => {
                let step = later.orbit_offset - earlier.orbit_offset;
                self.centre + earlier.orbit_offset + step * time.fraction
            }
        }
    }

    /// Advances by one tick.
    fn tick(&mut self) {
        let Groove { bpm, beats_per_bar, tension, feel } = self.groove;
        let state = &mut self.state;
        let beat = Beat::steady(state.ticks_done, bpm, beats_per_bar);
        state.orbit.tick(&beat, tension, feel);
        state.earlier = state.later;
        state.later = TickPosition {
            orbit_offset: state.orbit.offset(&self.orbit, self.motion, &beat, feel),
            path_phase: state.path_phase,
        };
        state.path_phase.tick(&beat, tension, feel);
        state.ticks_done += 1;
    }

    /// Jumps to a tick, or to just short of it, without running those in between.
    fn skip_towards(&mut self, tick: u64) {
        let state = &mut self.state;
        let beat = Beat::steady(0, self.groove.bpm, self.groove.beats_per_bar);
        let leap = (tick - state.ticks_done) as f64;
        // The jump is made at the mean pace, and the surges cancel only over whole beats.
        let ticks_per_beat = beat.seconds / DT;
        let leap_in_whole_beats = (leap - leap % ticks_per_beat).round();
        // An absurdly long beat must not leave much of the leap to be run.
        let skipped = leap_in_whole_beats.max(leap - SETTLING_TICKS as f64) as u64;
        state.orbit.skip(&beat, skipped as f64 * DT);
        state.path_phase.skip(&beat, skipped as f64 * DT);
        state.ticks_done += skipped;
    }
}

#[cfg(test)]
mod tests;
