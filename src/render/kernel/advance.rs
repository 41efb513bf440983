//! The inner loop, which takes orbits through the steps of one round.
//!
//! This is compiled for every family, at every vector level and precision. The packing is compiled into it too:
//! sharing one copy would shorten the build, but the orbits would pass through memory, which slows the checks' small
//! pictures by a tenth.

use super::columns::{OrbitFormat, needs_previous};
use super::lanes::Lanes;
use super::packer::{Advanced, Packer};
use super::schedule::Round;
use crate::fractal::formula::Orbit;
use crate::fractal::number::Point;
use crate::fractal::{Family, PerFamily};

/// Whether an escaped z can only grow, given |c| ≤ 2. Only such a family can have unchecked rounds.
#[inline(always)]
pub const fn escape_is_final(family: Family) -> bool {
    use Family::{BurningShip, Celtic, Cubic, Multicorn, PerpBurn, Quartic, Standard, Tricorn, TwoCritical};
    matches!(
        family,
        Standard | Cubic | Quartic | BurningShip | Tricorn | Celtic | PerpBurn | Multicorn | TwoCritical
    )
}

/// The task of taking a list's orbits through a round, and packing them. Its output is the index at which it stopped.
pub struct Advance<'a, 'b, L: Lanes> {
    pub packer: &'a mut Packer<'b, L>,
    /// The index of the first orbit to advance.
    pub first: usize,
    /// It stops early once the list of ended orbits is this long.
    pub most_ended: usize,
}

impl<L: Lanes> PerFamily for Advance<'_, '_, L> {
    type Output = usize;

    fn run<const INDEX: usize>(self) -> usize {
        if const { Family::ALL[INDEX].is_raymarched() } {
            return self.packer.running.len;
        }
        let zero = self.packer.zero;
        zero.enabled(
            #[inline(always)]
            || self.advance::<INDEX>(),
        )
    }
}

impl<L: Lanes> Advance<'_, '_, L> {
    #[inline(always)]
    fn advance<const INDEX: usize>(self) -> usize {
        let Self { packer, first, most_ended } = self;
        let Packer { zero, round, .. } = *packer;
        let has_previous = const { needs_previous(Family::ALL[INDEX]) };
        let format = OrbitFormat { has_previous, ..packer.format };
        let mut at = first;
        while at < packer.running.len && packer.ended.len < most_ended {
            let orbit = packer.running.load(zero, format, at);
            let advanced = if const { escape_is_final(Family::ALL[INDEX]) } && round.is_unchecked {
                unchecked_steps::<L, INDEX>(orbit, round)
            } else {
                checked_steps::<L, INDEX>(orbit, round)
            };
            packer.pack(has_previous, &advanced, at);
            at += L::LEN;
        }
        at
    }
}

/// Takes a round's steps, and only then tests for escape.
#[inline(always)]
fn unchecked_steps<L: Lanes, const INDEX: usize>(mut orbit: Orbit<L>, round: Round) -> Advanced<L> {
    let start = orbit.z;
    for _ in 0..round.length {
        orbit.step_in::<INDEX>();
    }
    let is_running = orbit.is_running(const { Family::ALL[INDEX] });
    Advanced {
        z: Point::choose(is_running, orbit.z, start),
        previous: start,
        steps: start.x.of(0.0),
        is_running,
    }
}

/// Takes a round's steps, and records the step at which each orbit ends. Lanes that have ended go on
/// iterating unrecorded, so that no step waits for the test of the one before.
#[inline(always)]
fn checked_steps<L: Lanes, const INDEX: usize>(mut orbit: Orbit<L>, round: Round) -> Advanced<L> {
    let zero = orbit.z.x.of(0.0);
    let mut z = orbit.z;
    let mut previous = orbit.previous;
    let mut steps = zero.of(round.steps_done.into());
    let mut is_running = zero.le(zero);
    for _ in 0..round.length {
        orbit.step_in::<INDEX>();
        if const { needs_previous(Family::ALL[INDEX]) } {
            previous = Point::choose(is_running, orbit.previous, previous);
        }
        z = Point::choose(is_running, orbit.z, z);
        steps = steps + L::choose(is_running, zero.of(1.0), zero);
        is_running = is_running & orbit.is_running(const { Family::ALL[INDEX] });
    }
    Advanced { z, previous, steps, is_running }
}
