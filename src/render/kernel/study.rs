//! A second pass over a locus for the shadings that need more than a fate. Keeping it apart leaves
//! the plain view as fast as it can be.

use super::closed_form::known_periods;
use super::stream::along;
use super::{Element, Lanes, Line, OnLanes, WIDEST};
use crate::fractal::Fractal;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, point};
use crate::render::tone::{self, Ramp, Tone};
use crate::render::{Exterior, Interior, Shading};

const LONGEST_PERIOD: u32 = 360;
/// Steps taken in one call.
const TRAIL: usize = 8;
/// All lanes wait for the slowest, and the pixels of a block are more alike than those of a row.
const BLOCK_ROWS: usize = 4;

pub struct Study<'a> {
    pub fractal: &'a Fractal,
    /// The rows of an image.
    pub lines: &'a [Line],
    pub shading: Shading,
    pub budget: u32,
    pub spacing: f64,
    /// The plain tones, which are painted over.
    pub tones: &'a mut [Tone],
}

impl OnLanes for Study<'_> {
    type Output = ();

    fn run<L: Lanes>(mut self, zero: L) {
        let tones = std::mem::take(&mut self.tones);
        let (rows, width) = (BLOCK_ROWS.min(L::LEN), self.lines[0].length);
        let columns = L::LEN / rows;
        let has_wave = matches!(self.shading.exterior, Some(Exterior::Wave(_)));
        zero.enabled(
            #[inline(always)]
            || {
                for (lines, tones) in self.lines.chunks(rows).zip(tones.chunks_mut(rows * width)) {
                    for start in (0..width).step_by(columns) {
                        let span = start..width.min(start + columns);
                        if !has_wave && !tones.chunks(width).any(|row| row[span.clone()].contains(&0)) {
                            continue;
                        }
                        // Lanes past the image's edge read as exterior, so nothing waits for them.
                        let mut lanes = [L::Element::from_f64(1.0); WIDEST];
                        for (lanes, row) in lanes.chunks_mut(columns).zip(tones.chunks(width)) {
                            for (lane, &tone) in lanes.iter_mut().zip(&row[span.clone()]) {
                                *lane = L::Element::from_f64(tone.into());
                            }
                        }
                        let shaded = self.shade(self.block(zero, lines, start, columns), zero.load(&lanes));
                        (shaded + zero.of(L::Element::WHOLE)).store(&mut lanes);
                        for (lanes, row) in lanes.chunks(columns).zip(tones.chunks_mut(width)) {
                            for (lane, tone) in lanes.iter().zip(&mut row[span.clone()]) {
                                *tone = lane.low_bits() as Tone;
                            }
                        }
                    }
                }
            },
        );
    }
}

impl Study<'_> {
    /// The orbits of `columns` pixels from `start` in each line, line after line.
    #[inline(always)]
    fn block<L: Lanes>(&self, zero: L, lines: &[Line], start: usize, columns: usize) -> Orbit<L> {
        let (mut z, mut c) = (point(zero, zero), point(zero, zero));
        for (row, line) in lines.iter().enumerate() {
            let column = zero.lane_numbers() - zero.of((row * columns) as f64);
            let numbers = column + zero.of(start as f64);
            z = Point::choose(zero.le(column), along(numbers, line.z), z);
            c = Point::choose(zero.le(column), along(numbers, line.c), c);
        }
        Orbit::new(z, c, self.fractal.phoenix)
    }

    #[inline(always)]
    fn shade<L: Lanes>(&self, orbit: Orbit<L>, mut shaded: L) -> L {
        let zero = shaded.of(0.0);
        let is_interior = shaded.le(zero);
        if let Some(shading) = self.shading.interior
            && L::any(is_interior)
        {
            shaded = L::choose(is_interior, self.interior(shading, orbit, is_interior), shaded);
        }
        if let Some(Exterior::Wave(period)) = self.shading.exterior {
            let glow = self.wave(orbit, period);
            shaded = L::choose(
                zero.of(0.02).lt(glow),
                Ramp::Interior.tone(glow.times_plus(zero.of(0.85), zero.of(0.1))),
                shaded,
            );
        }
        shaded
    }

    /// A bell curve of how far the critical orbit is from its start after `period` steps.
    #[inline(always)]
    fn wave<L: Lanes>(&self, mut orbit: Orbit<L>, period: u32) -> L {
        let start = orbit.z;
        let mut trail = [start; TRAIL];
        for done in (0..period as usize).step_by(TRAIL) {
            orbit.walk(self.fractal.family, &mut trail[..TRAIL.min(period as usize - done)]);
        }
        // (1 − x/8)^8 is close to e^−x, and a lane that has overflowed reads 0.
        let mut bell =
            (orbit.z - start).norm_sqr().times_plus(start.x.of(-4.0), start.x.of(1.0)).within(0.0, 1.0);
        for _ in 0..3 {
            bell = bell * bell;
        }
        bell
    }

    #[inline(always)]
    fn interior<L: Lanes>(&self, shading: Interior, start: Orbit<L>, wanted: L::Mask) -> L {
        let (family, zero) = (self.fractal.family, start.z.x.of(0.0));
        let of = |value: f64| zero.of(value);
        // Near a bulb's edge an orbit returns more closely after several periods than after one. So
        // a close return says that it has settled, and the first loose one gives the period.
        let loose = (self.spacing * 0.5).min(1e-3).powi(2);
        let close = if shading == Interior::Period { loose / 400.0 } else { loose * 4.0 };
        let (mut orbit, mut trail) = (start, [start.z; TRAIL]);
        let (mut period, mut closest, mut atom, mut unsettled) = (zero, of(1e30), zero, wanted);
        if shading == Interior::Period
            && let Some(parts) = known_periods(family, start.c)
        {
            for (known, part) in (1..).zip(parts) {
                (period, unsettled) = (L::choose(part, of(known.into()), period), unsettled & !part);
            }
        }
        let (mut done, mut block) = (0, TRAIL as u32);
        while done < self.budget && L::any(unsettled) {
            let (mark, mut first_return, mut nearest) = (orbit.z, of(1e9), of(1e30));
            let (mut closer, mut its_atom) = (closest, atom);
            for step in 1..=block {
                let place = (step as usize - 1) % TRAIL;
                if place == 0 {
                    orbit.walk(family, &mut trail);
                }
                let from_mark = (trail[place] - mark).norm_sqr();
                nearest = nearest.min(from_mark);
                if shading == Interior::Period {
                    first_return =
                        L::choose(from_mark.lt(of(loose)), first_return.min(of(step.into())), first_return);
                } else if shading != Interior::LevelSets {
                    let from_start = (trail[place] - start.z).norm_sqr();
                    its_atom = L::choose(from_start.lt(closer), of((done + step).into()), its_atom);
                    closer = closer.min(from_start);
                }
            }
            period = L::choose(unsettled, first_return, period);
            (closest, atom) = (L::choose(unsettled, closer, closest), L::choose(unsettled, its_atom, atom));
            unsettled = unsettled & of(close).le(nearest);
            done += block;
            block = (block + block / 2).next_multiple_of(TRAIL as u32).min(LONGEST_PERIOD);
        }

        let unknown = Ramp::Interior.tone(of(0.12));
        match shading {
            Interior::Period => L::choose(
                period.lt(of(1e9)),
                Ramp::Wheel.tone(tone::wheel_place(period.min(of(1e3)))),
                unknown,
            ),
            Interior::AtomDomains => Ramp::Wheel.tone(tone::wheel_place(atom)),
            Interior::ClosestApproach => {
                Ramp::Interior.tone(closest.sqrt().sqrt().times_plus(of(-1.05), of(0.85)).within(0.05, 1.0))
            }
            Interior::LevelSets => {
                let (mut again, mut steps, mut away) = (start, zero, wanted & !unsettled);
                for _ in (0..done).step_by(TRAIL) {
                    again.walk(family, &mut trail);
                    for &z in &trail {
                        steps = L::choose(away, steps + of(1.0), steps);
                        away = away & of(loose * 100.0).le((z - orbit.z).norm_sqr());
                    }
                    if !L::any(away) {
                        break;
                    }
                }
                let rings = steps.max(of(1.0)).log2();
                let place = tone::fraction((rings * of(2.0)).floor() * of(0.5))
                    .times_plus(of(0.16), rings.times_plus(of(-0.055), of(0.55)));
                L::choose(unsettled, unknown, Ramp::Interior.tone(place.within(0.1, 1.0)))
            }
        }
    }
}
