//! A second pass over a locus, for the shadings that need more of an orbit than how it ended. Keeping it apart
//! leaves the plain view as fast as it can be.

use super::closed_form::known_periods;
use super::lanes::{Element, Lanes, MAX_LANES};
use super::level::VectorTask;
use super::seeds::Line;
use crate::fractal::Fractal;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, point};
use crate::render::shading::{Exterior, Interior, Shading};
use crate::render::tone::{self, ColourRamp, INTERIOR_TONE, Tone};

/// The longest cycle that is looked for.
const LONGEST_PERIOD: u32 = 360;
/// The number of steps taken in one call of [`Orbit::walk`].
const TRAIL: usize = 8;
/// The height of the block of pixels that are shaded together. All lanes wait for the slowest, and the pixels
/// of a block are more alike than those of a row.
const BLOCK_ROWS: usize = 4;
/// Stands for the period of an orbit in which no cycle was found.
const NO_PERIOD: f64 = 1e9;
/// A squared distance that is larger than any within a bounded orbit.
const FAR: f64 = 1e30;

/// The task of painting an interior shading or the wave function over the plain tones of a locus.
pub struct ShadingPass<'a> {
    pub fractal: &'a Fractal,
    /// The critical orbits of each row of the image.
    pub lines: &'a [Line],
    pub shading: Shading,
    pub budget: u32,
    /// The distance between neighbouring pixels.
    pub spacing: f64,
    /// The plain tones, which are painted over.
    pub tones: &'a mut [Tone],
}

impl VectorTask for ShadingPass<'_> {
    type Output = ();

    fn run<L: Lanes>(mut self, zero: L) {
        let tones = std::mem::take(&mut self.tones);
        let width = self.lines[0].length;
        let rows = BLOCK_ROWS.min(L::LEN);
        zero.enabled(
            #[inline(always)]
            || {
                for (lines, tones) in self.lines.chunks(rows).zip(tones.chunks_mut(rows * width)) {
                    self.shade_rows(zero, lines, tones, width);
                }
            },
        );
    }
}

/// What was learnt by following interior orbits until they settled on their cycles.
struct Settling<L: Lanes> {
    /// The cycle's period, or [`NO_PERIOD`].
    period: L,
    /// The least squared distance of the orbit from its start.
    closest_approach: L,
    /// The step at which the orbit came closest to its start, which names its atom domain.
    closest_step: L,
    /// The lanes in which the budget ran out first.
    is_unsettled: L::Mask,
    /// The last z, which lies on the cycle if the orbit settled.
    last: Point<L>,
    /// The number of steps taken.
    steps: u32,
}

impl ShadingPass<'_> {
    /// Shades as many rows as a block is high, one block after another.
    #[inline(always)]
    fn shade_rows<L: Lanes>(&self, zero: L, lines: &[Line], tones: &mut [Tone], width: usize) {
        let columns = L::LEN / BLOCK_ROWS.min(L::LEN);
        let has_wave = matches!(self.shading.exterior, Some(Exterior::Wave(_)));
        for start in (0..width).step_by(columns) {
            let span = start..width.min(start + columns);
            if !has_wave && !tones.chunks(width).any(|row| row[span.clone()].contains(&INTERIOR_TONE)) {
                continue;
            }
            // Lanes past the image's edge read as exterior, so nothing waits for them.
            let mut block = [L::Element::from_f64(1.0); MAX_LANES];
            for (lanes, row) in block.chunks_mut(columns).zip(tones.chunks(width)) {
                for (lane, &tone) in lanes.iter_mut().zip(&row[span.clone()]) {
                    *lane = L::Element::from_f64(tone.into());
                }
            }
            let shaded = self.shade(self.block_orbits(zero, lines, start, columns), zero.load(&block));
            (shaded + zero.of(L::Element::INTEGER_BIAS)).store(&mut block);
            for (lanes, row) in block.chunks(columns).zip(tones.chunks_mut(width)) {
                for (lane, tone) in lanes.iter().zip(&mut row[span.clone()]) {
                    *tone = lane.low_bits() as Tone;
                }
            }
        }
    }

    /// The orbits of `columns` pixels from `start` in each line, line after line.
    #[inline(always)]
    fn block_orbits<L: Lanes>(&self, zero: L, lines: &[Line], start: usize, columns: usize) -> Orbit<L> {
        let mut z = point(zero, zero);
        let mut c = point(zero, zero);
        for (row, line) in lines.iter().enumerate() {
            // Each line fills the lanes from its own first one on, and later lines overwrite the excess.
            let column_in_block = zero.lane_numbers() - zero.of((row * columns) as f64);
            let column = column_in_block + zero.of(start as f64);
            z = Point::choose(zero.le(column_in_block), line.z.at(column), z);
            c = Point::choose(zero.le(column_in_block), line.c.at(column), c);
        }
        Orbit::new(z, c, self.fractal.phoenix)
    }

    /// The shaded tones of a block, given its orbits and its plain tones.
    #[inline(always)]
    fn shade<L: Lanes>(&self, orbit: Orbit<L>, mut tones: L) -> L {
        /// A weaker glow than this leaves the pixel as it is.
        const FAINTEST_GLOW: f64 = 0.02;
        let zero = tones.of(0.0);
        let is_interior = tones.le(zero);
        if let Some(shading) = self.shading.interior
            && L::any(is_interior)
        {
            tones = L::choose(is_interior, self.interior_tone(shading, orbit, is_interior), tones);
        }
        if let Some(Exterior::Wave(period)) = self.shading.exterior {
            let glow = self.wave(orbit, period);
            let place = glow.times_plus(zero.of(0.85), zero.of(0.1));
            tones = L::choose(zero.of(FAINTEST_GLOW).lt(glow), ColourRamp::Interior.tone(place), tones);
        }
        tones
    }

    /// A bell curve of how far the critical orbit is from its start after `period` steps.
    #[inline(always)]
    fn wave<L: Lanes>(&self, mut orbit: Orbit<L>, period: u32) -> L {
        let start = orbit.z;
        let mut trail = [start; TRAIL];
        for done in (0..period as usize).step_by(TRAIL) {
            orbit.walk(self.fractal.family, &mut trail[..TRAIL.min(period as usize - done)]);
        }
        // (1 − 4d²)⁸ is close to the Gaussian e^(−32d²), and is 0 in a lane that has overflowed.
        let distance_squared = (orbit.z - start).norm_sqr();
        let mut bell = distance_squared.times_plus(start.x.of(-4.0), start.x.of(1.0)).within(0.0, 1.0);
        for _ in 0..3 {
            bell = bell * bell;
        }
        bell
    }

    /// The tone that an interior shading gives to the interior lanes.
    #[inline(always)]
    fn interior_tone<L: Lanes>(&self, shading: Interior, start: Orbit<L>, is_interior: L::Mask) -> L {
        /// The dim place on the interior ramp for an orbit that did not settle.
        const UNKNOWN_PLACE: f64 = 0.12;
        let of = |value: f64| start.z.x.of(value);
        let settling = self.settle(shading, start, is_interior);
        let unknown = ColourRamp::Interior.tone(of(UNKNOWN_PLACE));
        match shading {
            Interior::Period => {
                let hue = tone::wheel_place(settling.period.min(of(1e3)));
                L::choose(settling.period.lt(of(NO_PERIOD)), ColourRamp::Wheel.tone(hue), unknown)
            }
            Interior::AtomDomains => ColourRamp::Wheel.tone(tone::wheel_place(settling.closest_step)),
            Interior::ClosestApproach => {
                let root_of_distance = settling.closest_approach.sqrt().sqrt();
                let place = root_of_distance.times_plus(of(-1.05), of(0.85));
                ColourRamp::Interior.tone(place.within(0.05, 1.0))
            }
            Interior::LevelSets => {
                // There are two rings to each doubling of the time. They alternate, and dim as it grows.
                let doublings = self.steps_to_cycle(start, &settling, is_interior).max(of(1.0)).log2();
                let stripe = tone::fraction((doublings * of(2.0)).floor() * of(0.5));
                let fade = doublings.times_plus(of(-0.055), of(0.55));
                let place = stripe.times_plus(of(0.16), fade);
                L::choose(settling.is_unsettled, unknown, ColourRamp::Interior.tone(place.within(0.1, 1.0)))
            }
        }
    }

    /// The squared distance within which an orbit counts as having returned to an earlier z.
    #[inline(always)]
    fn return_tolerance(&self) -> f64 {
        const MAX_DISTANCE: f64 = 1e-3;
        (self.spacing * 0.5).min(MAX_DISTANCE).powi(2)
    }

    /// Follows orbits in ever longer rounds until each returns to the z at which the round began. Only the
    /// measures that `shading` shows are taken.
    #[inline(always)]
    fn settle<L: Lanes>(&self, shading: Interior, start: Orbit<L>, is_interior: L::Mask) -> Settling<L> {
        let family = self.fractal.family;
        let zero = start.z.x.of(0.0);
        let of = |value: f64| zero.of(value);
        // Near a bulb's edge an orbit returns more closely after several periods than after one. So a return
        // 20 times as close says that it has settled, and the first loose one gives the period.
        let loose = self.return_tolerance();
        let settled = if shading == Interior::Period { loose / 400.0 } else { loose * 4.0 };

        let mut period = zero;
        let mut closest_approach = of(FAR);
        let mut closest_step = zero;
        let mut is_unsettled = is_interior;
        if shading == Interior::Period
            && let Some(regions) = known_periods(family, start.c)
        {
            for (known_period, is_inside) in (1..).zip(regions) {
                period = L::choose(is_inside, of(known_period.into()), period);
                is_unsettled = is_unsettled & !is_inside;
            }
        }

        let mut orbit = start;
        let mut trail = [start.z; TRAIL];
        let mut steps = 0;
        let mut round_length = TRAIL as u32;
        while steps < self.budget && L::any(is_unsettled) {
            let checkpoint = orbit.z;
            let mut first_return = of(NO_PERIOD);
            let mut nearest_return = of(FAR);
            let mut new_approach = closest_approach;
            let mut new_step = closest_step;
            for step in 1..=round_length {
                let in_trail = (step as usize - 1) % TRAIL;
                if in_trail == 0 {
                    orbit.walk(family, &mut trail);
                }
                let from_checkpoint = (trail[in_trail] - checkpoint).norm_sqr();
                nearest_return = nearest_return.min(from_checkpoint);
                if shading == Interior::Period {
                    let has_returned = from_checkpoint.lt(of(loose));
                    first_return = L::choose(has_returned, first_return.min(of(step.into())), first_return);
                } else if shading != Interior::LevelSets {
                    let from_start = (trail[in_trail] - start.z).norm_sqr();
                    new_step = L::choose(from_start.lt(new_approach), of((steps + step).into()), new_step);
                    new_approach = new_approach.min(from_start);
                }
            }
            period = L::choose(is_unsettled, first_return, period);
            closest_approach = L::choose(is_unsettled, new_approach, closest_approach);
            closest_step = L::choose(is_unsettled, new_step, closest_step);
            is_unsettled = is_unsettled & of(settled).le(nearest_return);
            steps += round_length;
            round_length =
                (round_length + round_length / 2).next_multiple_of(TRAIL as u32).min(LONGEST_PERIOD);
        }
        Settling { period, closest_approach, closest_step, is_unsettled, last: orbit.z, steps }
    }

    /// Follows settled orbits again, and counts their steps until they first come near the z where they ended.
    #[inline(always)]
    fn steps_to_cycle<L: Lanes>(
        &self,
        mut orbit: Orbit<L>,
        settling: &Settling<L>,
        is_interior: L::Mask,
    ) -> L {
        let zero = orbit.z.x.of(0.0);
        // This is ten times the distance of a return, squared.
        let near = zero.of(self.return_tolerance() * 100.0);
        let mut trail = [orbit.z; TRAIL];
        let mut steps = zero;
        let mut is_approaching = is_interior & !settling.is_unsettled;
        for _ in (0..settling.steps).step_by(TRAIL) {
            orbit.walk(self.fractal.family, &mut trail);
            for &z in &trail {
                steps = L::choose(is_approaching, steps + zero.of(1.0), steps);
                is_approaching = is_approaching & near.le((z - settling.last).norm_sqr());
            }
            if !L::any(is_approaching) {
                break;
            }
        }
        steps
    }
}
