//! The escape-time kernel.
//!
//! All the orbits of a batch advance together in short rounds. After each round those still running are
//! packed side by side, so that lanes never idle for long. Those that have finished are packed into another
//! list, and coloured in whole vectors.
//!
//! While few orbits end, a round may be unchecked: it tests for escape only after its last step, and the
//! orbits that escaped repeat it to find out when.

use super::advance::{Advance, escape_is_final};
use super::closed_form::known_periods;
use super::columns::{Columns, OrbitFormat, Workspace, needs_previous};
use super::lanes::{Element, Lanes};
use super::level::VectorTask;
use super::packer::Packer;
use super::schedule::{Round, Schedule};
use super::seeds::{Line, Seeds};
use crate::fractal::Fractal;
use crate::fractal::number::point;
use crate::render::shading::Exterior;
use crate::render::tone::{self, Tone};

/// Finished orbits are coloured whenever this many have gathered, while they are still in cache.
const COLOUR_EVERY: usize = 512;

/// What a batch writes for each exterior point. It writes 0 for an interior one.
#[derive(Clone, Copy)]
pub enum BatchOutput {
    /// The point's tone, with or without an exterior shading.
    Tone(Option<Exterior>),
    /// The number of steps that the point took to escape or converge.
    Steps,
}

/// The task of following many orbits to their ends.
pub struct Batch<'a> {
    pub fractal: &'a Fractal,
    pub seeds: Seeds<'a>,
    pub budget: u32,
    /// The distance between neighbouring points.
    pub spacing: f64,
    pub output: BatchOutput,
    /// Where the output goes: one value for each orbit, in the order of the seeds.
    pub results: &'a mut [Tone],
}

impl VectorTask for Batch<'_> {
    type Output = ();

    fn run<L: Lanes>(mut self, zero: L) {
        Workspace::with_thread_local(|workspace| self.iterate(zero, workspace));
    }
}

impl Batch<'_> {
    /// How this batch's orbits are stored.
    fn format(&self) -> OrbitFormat {
        OrbitFormat {
            shared_c: self.seeds.shared_c(),
            has_previous: needs_previous(self.fractal.family),
            phoenix: self.fractal.phoenix,
        }
    }

    /// Runs rounds until every orbit has ended or the budget is spent.
    fn iterate<L: Lanes>(&mut self, zero: L, workspace: &mut Workspace<L::Element>) {
        let Workspace { running, to_repeat, finished } = workspace;
        self.results.fill(0);
        running.reset(self.results.len());
        to_repeat.reset(self.results.len());
        finished.reset(COLOUR_EVERY);
        match self.seeds {
            Seeds::Scattered { z, .. } => running.start_from(z),
            Seeds::Locus(lines) | Seeds::Picture(lines) => zero.enabled(
                #[inline(always)]
                || self.start_from_lines(zero, lines, running),
            ),
        }

        // In a locus, an orbit whose c is much larger than 2 ends in the first round, which is checked.
        let allows_unchecked =
            escape_is_final(self.fractal.family) && self.seeds.shared_c().is_none_or(|c| c.norm() <= 2.0);
        let mut schedule = Schedule::new(self.budget, self.spacing);
        let mut few_are_ending = false;
        while running.len > 0
            && let Some(round) = schedule.next_round(allows_unchecked && few_are_ending)
        {
            let count_before = running.len;
            if round.is_unchecked {
                self.run_round(zero, round, running, to_repeat);
                self.run_round(zero, round.repeated(), to_repeat, finished);
            } else {
                self.run_round(zero, round, running, finished);
            }
            // More than two thirds survived this round.
            few_are_ending = 3 * running.len > 2 * count_before;
        }
        self.write_results(zero, finished);
    }

    /// Fills `running` with the orbits of some rows, but for those that a closed form shows to be interior.
    #[inline(always)]
    fn start_from_lines<L: Lanes>(&self, zero: L, lines: &[Line], running: &mut Columns<L::Element>) {
        let format = self.format();
        let is_locus = format.shared_c.is_none();
        let mut first_pixel = L::Element::INTEGER_BIAS;
        for line in lines {
            for start in (0..line.length).step_by(L::LEN) {
                let column = zero.lane_numbers() + zero.of(start as f64);
                let c = line.c.at(column);
                let pixel = column + zero.of(first_pixel);
                let at = running.len;
                // Where a closed form applies, z is the same in every lane and needs no packing.
                running.z.store(line.z.at(column), at);
                if format.has_previous {
                    running.previous.store(point(zero, zero), at);
                }
                if is_locus && let Some([one, two, three]) = known_periods(self.fractal.family, c) {
                    let is_unknown = column.lt(zero.of(line.length as f64)) & !(one | two | three);
                    running.c.store_compressed(c, is_unknown, at);
                    pixel.store_compressed(is_unknown, &mut running.pixel[at..]);
                    running.len += L::count(is_unknown);
                } else {
                    if is_locus {
                        running.c.store(c, at);
                    }
                    pixel.store(&mut running.pixel[at..]);
                    running.len += L::LEN.min(line.length - start);
                }
            }
            first_pixel += line.length as f64;
        }
    }

    /// Takes the orbits in `running` through a round. Those that escape or converge move to `ended`, and those
    /// found to be on a cycle are dropped, which leaves their results at 0.
    #[inline(never)]
    fn run_round<L: Lanes>(
        &mut self,
        zero: L,
        round: Round,
        running: &mut Columns<L::Element>,
        ended: &mut Columns<L::Element>,
    ) {
        let family = self.fractal.family;
        let format = self.format();
        // The orbits that end in an unchecked round are not finished: they must repeat it.
        let most_ended = if round.is_unchecked { usize::MAX } else { COLOUR_EVERY };
        let mut packer = Packer { zero, format, round, running, ended, kept: 0 };
        let mut first = 0;
        while first < packer.running.len {
            first = family.specialise(Advance { packer: &mut packer, first, most_ended });
            if packer.ended.len >= most_ended {
                self.write_results(zero, packer.ended);
            }
        }
        packer.running.len = packer.kept;
    }

    /// Writes the result of each finished orbit, and empties the list.
    #[inline(never)]
    fn write_results<L: Lanes>(&mut self, zero: L, finished: &mut Columns<L::Element>) {
        let family = self.fractal.family;
        let format = self.format();
        // Each result first replaces the orbit's steps, since vectors cannot scatter it to its pixel.
        zero.enabled(
            #[inline(always)]
            || {
                for at in (0..finished.len).step_by(L::LEN) {
                    let steps = zero.load(&finished.steps[at..]);
                    let result = match self.output {
                        BatchOutput::Steps => steps,
                        BatchOutput::Tone(shading) => tone::exterior(
                            family,
                            finished.load(zero, format, at),
                            steps,
                            self.budget,
                            shading,
                        ),
                    };
                    (result + zero.of(L::Element::INTEGER_BIAS)).store(&mut finished.steps[at..]);
                }
            },
        );
        let results = &mut *self.results;
        for (pixel, result) in finished.pixel[..finished.len].iter().zip(&finished.steps) {
            results[pixel.low_bits()] = result.low_bits() as Tone;
        }
        finished.len = 0;
    }
}
