//! Packing the orbits side by side after a round, so that no lane idles in the next.

use super::columns::{Columns, OrbitFormat};
use super::lanes::Lanes;
use super::schedule::Round;
use crate::fractal::number::Point;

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

/// Sorts the orbits that have been through a round into those that ended and those that run on.
pub struct Packer<'a, L: Lanes> {
    pub zero: L,
    pub format: OrbitFormat,
    pub round: Round,
    /// The list that the orbits come from. It is packed in place, as writing never overtakes reading.
    pub running: &'a mut Columns<L::Element>,
    pub ended: &'a mut Columns<L::Element>,
    /// The number of orbits that have been put back in `running`.
    pub kept: usize,
}

impl<L: Lanes> Packer<'_, L> {
    /// Sorts the orbits that stood in `running` from index `at` on, and are now in the state `advanced`.
    /// `has_previous` is the format's, given as a constant.
    #[inline(always)]
    pub fn pack(&mut self, has_previous: bool, advanced: &Advanced<L>, at: usize) {
        let Self { zero, format, round, kept, .. } = *self;
        let running = &mut *self.running;
        let ended = &mut *self.ended;
        let is_in_list = zero.lane_numbers().lt(zero.of((running.len - at) as f64));
        let pixel = zero.load(&running.pixel[at..]);

        let has_ended = is_in_list & !advanced.is_running;
        if L::any(has_ended) {
            let end = ended.len;
            ended.z.store_compressed(advanced.z, has_ended, end);
            pixel.store_compressed(has_ended, &mut ended.pixel[end..]);
            advanced.steps.store_compressed(has_ended, &mut ended.steps[end..]);
            if has_previous {
                ended.previous.store_compressed(advanced.previous, has_ended, end);
            }
            if format.shared_c.is_none() {
                ended.c.store_compressed(running.c.load(zero, at), has_ended, end);
            }
            ended.len += L::count(has_ended);
        }

        let mut runs_on = is_in_list & advanced.is_running;
        let mut checkpoint = advanced.z;
        if let Some(tolerance) = round.cycle_tolerance {
            let saved = running.checkpoint.load(zero, at);
            let from_checkpoint = (advanced.z - saved).norm_sqr();
            // The start of the round finds the commonest periods without waiting for a new checkpoint.
            let from_round_start = (advanced.z - running.z.load(zero, at)).norm_sqr();
            runs_on = runs_on & zero.of(tolerance * tolerance).le(from_checkpoint.min(from_round_start));
            if !round.saves_checkpoint {
                checkpoint = saved;
            }
        }
        if L::any(runs_on) {
            running.z.store_compressed(advanced.z, runs_on, kept);
            pixel.store_compressed(runs_on, &mut running.pixel[kept..]);
            if has_previous {
                running.previous.store_compressed(advanced.previous, runs_on, kept);
            }
            if format.shared_c.is_none() {
                let c = running.c.load(zero, at);
                running.c.store_compressed(c, runs_on, kept);
            }
            if round.saves_checkpoint || round.cycle_tolerance.is_some() {
                running.checkpoint.store_compressed(checkpoint, runs_on, kept);
            }
            self.kept += L::count(runs_on);
        }
    }
}
