//! The inner loop, which takes orbits through the steps of one round.
//!
//! This is compiled for every family, at every vector level and precision, so it holds nothing that can be
//! done without the family's formula.

use super::columns::{Columns, OrbitFormat, needs_previous};
use super::lanes::Lanes;
use super::schedule::Round;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, point};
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

/// The state of an orbit in each lane after a round. One that ended is as it was at its last step, or, after
/// an unchecked round, as it was before the round.
#[derive(Clone, Copy)]
pub struct Advanced<L: Lanes> {
    pub z: Point<L>,
    /// The z before, which is set only for a family that needs it.
    pub previous: Point<L>,
    /// The number of steps since the orbit's start, which is set only by a checked round.
    pub steps: L,
    pub is_running: L::Mask,
}

impl<L: Lanes> Advanced<L> {
    /// A placeholder for [`Advance`] to overwrite.
    #[inline(always)]
    pub fn blank(zero: L) -> Self {
        let origin = point(zero, zero);
        Self { z: origin, previous: origin, steps: zero, is_running: zero.le(zero) }
    }
}

/// The task of taking some consecutive orbits of a list through a round.
pub struct Advance<'a, L: Lanes> {
    pub zero: L,
    pub orbits: &'a Columns<L::Element>,
    pub format: OrbitFormat,
    /// The index of the first orbit to advance.
    pub first: usize,
    pub round: Round,
    /// Where the results go. Each takes `L::LEN` orbits.
    pub results: &'a mut [Advanced<L>],
}

impl<L: Lanes> PerFamily for Advance<'_, L> {
    type Output = ();

    fn run<const INDEX: usize>(self) {
        if const { !Family::ALL[INDEX].is_raymarched() } {
            self.zero.enabled(
                #[inline(always)]
                || self.advance::<INDEX>(),
            );
        }
    }
}

impl<L: Lanes> Advance<'_, L> {
    #[inline(always)]
    fn advance<const INDEX: usize>(self) {
        let Self { zero, orbits, format, first, round, results } = self;
        let format = OrbitFormat { has_previous: const { needs_previous(Family::ALL[INDEX]) }, ..format };
        let mut at = first;
        for result in results {
            let orbit = orbits.load(zero, format, at);
            if const { escape_is_final(Family::ALL[INDEX]) } && round.is_unchecked {
                unchecked_steps::<L, INDEX>(orbit, round, result);
            } else {
                checked_steps::<L, INDEX>(orbit, round, result);
            }
            at += L::LEN;
        }
    }
}

/// Takes a round's steps, and only then tests for escape.
#[inline(always)]
fn unchecked_steps<L: Lanes, const INDEX: usize>(
    mut orbit: Orbit<L>,
    round: Round,
    result: &mut Advanced<L>,
) {
    let start = orbit.z;
    for _ in 0..round.length {
        orbit.step_in::<INDEX>();
    }
    result.is_running = orbit.is_running(const { Family::ALL[INDEX] });
    result.z = Point::choose(result.is_running, orbit.z, start);
}

/// Takes a round's steps, and records the step at which each orbit ends. Lanes that have ended go on
/// iterating unrecorded, so that no step waits for the test of the one before.
#[inline(always)]
fn checked_steps<L: Lanes, const INDEX: usize>(mut orbit: Orbit<L>, round: Round, result: &mut Advanced<L>) {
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
    result.z = z;
    if const { needs_previous(Family::ALL[INDEX]) } {
        result.previous = previous;
    }
    result.steps = steps;
    result.is_running = is_running;
}
