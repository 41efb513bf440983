//! The escape-time kernel.
//!
//! All the points of a batch advance together in short rounds. After each round those still running
//! are packed side by side, so lanes never idle for long, and those that have finished are packed
//! likewise and coloured in whole vectors. While few orbits end, a round may skim: it tests them only
//! after its last step, and those that left repeat it to find out when.

use std::any::Any;
use std::cell::RefCell;

use super::closed_form::known_periods;
use super::{Element, Lanes, OnLanes, WIDEST};
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, point};
use crate::fractal::{Complex, Convergence, Family, Fractal, PerFamily};
use crate::render::Exterior;
use crate::render::tone::{self, Tone};

/// Evenly spaced orbits: the first one's z and c, and the step to the next.
#[derive(Clone, Copy)]
pub struct Line {
    pub z: [Complex; 2],
    pub c: [Complex; 2],
    pub length: usize,
}

/// Where the orbits start.
#[derive(Clone, Copy)]
pub enum Seeds<'a> {
    Lines(&'a [Line]),
    /// Any points of one picture.
    Scattered {
        z: &'a [Complex],
        c: Complex,
    },
}

impl Seeds<'_> {
    /// The c that all the orbits of a picture share.
    #[inline(always)]
    fn shared_c(self) -> Complex {
        match self {
            Self::Lines(lines) => lines[0].c[0],
            Self::Scattered { c, .. } => c,
        }
    }
}

/// What is reported for each exterior point. Interior points read 0.
#[derive(Clone, Copy)]
pub enum Reading {
    Tone(Option<Exterior>),
    Steps,
}

pub struct Batch<'a> {
    pub fractal: &'a Fractal,
    pub seeds: Seeds<'a>,
    /// Each orbit starts at a critical point and has a c of its own.
    pub is_locus: bool,
    pub budget: u32,
    /// The distance between neighbouring points.
    pub spacing: f64,
    pub reading: Reading,
    /// One for each orbit.
    pub readings: &'a mut [Tone],
}

/// Orbits as a structure of arrays, with room to store a whole vector past the end.
#[derive(Default)]
struct Columns<E> {
    len: usize,
    z: [Vec<E>; 2],
    previous: [Vec<E>; 2],
    c: [Vec<E>; 2],
    /// While running, an earlier z for the cycle check; when finished, the steps are in the first.
    mark: [Vec<E>; 2],
    /// Where the reading goes, plus [`Element::WHOLE`].
    place: Vec<E>,
}

impl<E: Element> Columns<E> {
    fn reset(&mut self, capacity: usize) {
        self.len = 0;
        let columns = [&mut self.z, &mut self.previous, &mut self.c, &mut self.mark].into_iter().flatten();
        for column in columns.chain([&mut self.place]).filter(|column| column.len() < capacity + 2 * WIDEST) {
            *column = vec![E::default(); capacity + 2 * WIDEST];
        }
    }

    fn scatter(&mut self, starts: &[Complex]) {
        self.len = starts.len();
        let [x, y] = &mut self.z;
        for (at, (((x, y), place), start)) in x.iter_mut().zip(y).zip(&mut self.place).zip(starts).enumerate()
        {
            (*x, *y, *place) =
                (E::from_f64(start.re), E::from_f64(start.im), E::from_f64(E::WHOLE + at as f64));
        }
        for part in &mut self.previous {
            part[..starts.len()].fill(E::default());
        }
    }
}

#[inline(always)]
fn load<L: Lanes>(zero: L, [x, y]: &[Vec<L::Element>; 2], at: usize) -> Point<L> {
    point(zero.load(&x[at..]), zero.load(&y[at..]))
}

#[inline(always)]
fn store<L: Lanes>(value: Point<L>, [x, y]: &mut [Vec<L::Element>; 2], at: usize) {
    value.x.store(&mut x[at..]);
    value.y.store(&mut y[at..]);
}

#[inline(always)]
fn store_chosen<L: Lanes>(value: Point<L>, mask: L::Mask, [x, y]: &mut [Vec<L::Element>; 2], at: usize) {
    value.x.store_chosen(mask, &mut x[at..]);
    value.y.store_chosen(mask, &mut y[at..]);
}

#[inline(always)]
pub(super) fn along<L: Lanes>(numbers: L, [first, step]: [Complex; 2]) -> Point<L> {
    let of = |value: f64| numbers.of(value);
    point(numbers.times_plus(of(step.re), of(first.re)), numbers.times_plus(of(step.im), of(first.im)))
}

#[inline(always)]
const fn needs_previous(family: Family) -> bool {
    matches!(family, Family::Phoenix) || matches!(family.facts().convergence, Convergence::Step(_))
}

/// Whether an escaped z can only grow, given |c| ≤ 2. An orbit of a locus with a c much larger has
/// ended in its first round.
#[inline(always)]
const fn never_returns(family: Family) -> bool {
    use Family::{BurningShip, Celtic, Cubic, Multicorn, PerpBurn, Quartic, Standard, Tricorn, TwoCritical};
    matches!(
        family,
        Standard | Cubic | Quartic | BurningShip | Tricorn | Celtic | PerpBurn | Multicorn | TwoCritical
    )
}

thread_local! {
    /// Each thread keeps its columns: fresh memory for every batch would cost more than the work.
    static SCRATCH: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

impl OnLanes for Batch<'_> {
    type Output = ();

    fn run<L: Lanes>(mut self, zero: L) {
        SCRATCH.with_borrow_mut(|scratch| {
            if !scratch.iter().any(|kept| kept.is::<[Columns<L::Element>; 3]>()) {
                scratch.push(Box::<[Columns<L::Element>; 3]>::default());
            }
            if let Some(columns) =
                scratch.iter_mut().find_map(|kept| kept.downcast_mut::<[Columns<L::Element>; 3]>())
            {
                self.stream(zero, columns);
            }
        });
    }
}

impl Batch<'_> {
    /// Finished orbits are coloured whenever this many have gathered, while they are still in cache.
    const COLOUR_EVERY: usize = 512;

    fn stream<L: Lanes>(&mut self, zero: L, [running, leaving, finished]: &mut [Columns<L::Element>; 3]) {
        self.readings.fill(0);
        running.reset(self.readings.len());
        leaving.reset(self.readings.len());
        finished.reset(Self::COLOUR_EVERY);
        zero.enabled(
            #[inline(always)]
            || self.seed(zero, running),
        );

        // An orbit that crawls through a gap within the budget still moves about this far in a step.
        let tolerance = (self.spacing * 1e-2).min(4.0 / f64::from(self.budget).powi(2)).min(1e-5);
        let family = self.fractal.family;
        let may_skim = never_returns(family) && (self.is_locus || self.seeds.shared_c().norm() <= 2.0);
        let (mut done, mut next_mark, mut skims) = (0, 12, false);
        while running.len > 0 && done < self.budget {
            // A cycle is found when its period divides the steps since the mark, so rounds are as
            // divisible as their length allows. Skimmed steps cost little beside the packing.
            let length = match done {
                0..12 => 4,
                12..60 if skims => 12,
                60.. if skims => 60,
                12..24 => 6,
                24..168 => 12,
                168..1008 => 24,
                _ => 60,
            };
            let length = length.min(self.budget - done);
            let tolerance = (done >= 12 && length >= 6).then_some(tolerance);
            let sets_mark = done + length >= next_mark;
            let (before, plan) = (running.len, Plan { done, length, tolerance, sets_mark, skims });
            let ended = if skims { &mut *leaving } else { &mut *finished };
            family.specialise(Round { zero, batch: self, running, ended, plan });
            if skims {
                let plan = Plan { tolerance: None, sets_mark: false, skims: false, ..plan };
                family.specialise(Round { zero, batch: self, running: leaving, ended: finished, plan });
            }
            skims = may_skim && 3 * running.len > 2 * before;
            done += length;
            next_mark = if sets_mark { 2 * done + if done >= 48 { 12 } else { 0 } } else { next_mark };
        }
        self.colour(zero, finished);
    }

    #[inline(always)]
    fn seed<L: Lanes>(&self, zero: L, running: &mut Columns<L::Element>) {
        let family = self.fractal.family;
        let lines = match self.seeds {
            Seeds::Lines(lines) => lines,
            Seeds::Scattered { z, .. } => return running.scatter(z),
        };
        let mut first_place = L::Element::WHOLE;
        for line in lines {
            for start in (0..line.length).step_by(L::LEN) {
                let numbers = zero.lane_numbers() + zero.of(start as f64);
                let (c, place, at) = (along(numbers, line.c), numbers + zero.of(first_place), running.len);
                // Where a closed form applies, z is the same in every lane and needs no packing.
                store(along(numbers, line.z), &mut running.z, at);
                if needs_previous(family) {
                    store(point(zero, zero), &mut running.previous, at);
                }
                if self.is_locus
                    && let Some([one, two, three]) = known_periods(family, c)
                {
                    let wanted = numbers.lt(zero.of(line.length as f64)) & !(one | two | three);
                    store_chosen(c, wanted, &mut running.c, at);
                    place.store_chosen(wanted, &mut running.place[at..]);
                    running.len += L::count(wanted);
                } else {
                    if self.is_locus {
                        store(c, &mut running.c, at);
                    }
                    place.store(&mut running.place[at..]);
                    running.len += L::LEN.min(line.length - start);
                }
            }
            first_place += line.length as f64;
        }
    }

    #[inline(always)]
    fn orbits<L: Lanes>(
        &self,
        zero: L,
        family: Family,
        columns: &Columns<L::Element>,
        at: usize,
    ) -> Orbit<L> {
        let shared = self.seeds.shared_c();
        let c = if self.is_locus {
            load(zero, &columns.c, at)
        } else {
            point(zero.of(shared.re), zero.of(shared.im))
        };
        let mut orbit = Orbit::new(load(zero, &columns.z, at), c, self.fractal.phoenix);
        if needs_previous(family) {
            orbit.previous = load(zero, &columns.previous, at);
        }
        orbit
    }

    #[inline(always)]
    fn append<L: Lanes>(
        &self,
        family: Family,
        orbit: &Orbit<L>,
        place: L,
        chosen: L::Mask,
        columns: &mut Columns<L::Element>,
        at: usize,
    ) {
        store_chosen(orbit.z, chosen, &mut columns.z, at);
        place.store_chosen(chosen, &mut columns.place[at..]);
        if needs_previous(family) {
            store_chosen(orbit.previous, chosen, &mut columns.previous, at);
        }
        if self.is_locus {
            store_chosen(orbit.c, chosen, &mut columns.c, at);
        }
    }

    /// Writes the readings of the finished orbits. One copy serves all families.
    #[inline(never)]
    fn colour<L: Lanes>(&mut self, zero: L, finished: &mut Columns<L::Element>) {
        let family = self.fractal.family;
        zero.enabled(
            #[inline(always)]
            || {
                for at in (0..finished.len).step_by(L::LEN) {
                    let steps = zero.load(&finished.mark[0][at..]);
                    let reading = match self.reading {
                        Reading::Steps => steps,
                        Reading::Tone(shading) => tone::exterior(
                            family,
                            self.orbits(zero, family, finished, at),
                            steps,
                            self.budget,
                            shading,
                        ),
                    };
                    (reading + zero.of(L::Element::WHOLE)).store(&mut finished.mark[0][at..]);
                }
            },
        );
        let readings = &mut *self.readings;
        for (place, reading) in finished.place[..finished.len].iter().zip(&finished.mark[0]) {
            readings[place.low_bits()] = reading.low_bits() as Tone;
        }
        finished.len = 0;
    }
}

/// Takes every running orbit some steps further.
struct Round<'a, 'b, L: Lanes> {
    zero: L,
    batch: &'a mut Batch<'b>,
    running: &'a mut Columns<L::Element>,
    ended: &'a mut Columns<L::Element>,
    plan: Plan,
}

#[derive(Clone, Copy)]
struct Plan {
    done: u32,
    length: u32,
    /// An orbit this near its mark is on a cycle. `None` until there are marks.
    tolerance: Option<f64>,
    sets_mark: bool,
    /// The orbits that end are handed on as they were before the round.
    skims: bool,
}

impl<L: Lanes> PerFamily for Round<'_, '_, L> {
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

impl<L: Lanes> Round<'_, '_, L> {
    #[inline(always)]
    fn advance<const INDEX: usize>(self) {
        let family = const { Family::ALL[INDEX] };
        let Self { zero, batch, running, ended, plan: Plan { done, length, tolerance, sets_mark, skims } } =
            self;
        let mut kept = 0;
        for at in (0..running.len).step_by(L::LEN) {
            let present = zero.lane_numbers().lt(zero.of((running.len - at) as f64));
            let mut orbit = batch.orbits(zero, family, running, at);
            let (mut alive, mut steps) = (present, zero.of(done.into()));
            // Finished lanes run on in a copy, so that no step waits for the last one's test.
            let mut free = orbit;
            if const { never_returns(Family::ALL[INDEX]) } && skims {
                for _ in 0..length {
                    free.step_in::<INDEX>();
                }
                alive = alive & free.is_running(family);
                orbit.z = Point::choose(alive, free.z, orbit.z);
            } else {
                for _ in 0..length {
                    free.step_in::<INDEX>();
                    if needs_previous(family) {
                        orbit.previous = Point::choose(alive, free.previous, orbit.previous);
                    }
                    orbit.z = Point::choose(alive, free.z, orbit.z);
                    steps = steps + L::choose(alive, zero.of(1.0), zero.of(0.0));
                    alive = alive & free.is_running(family);
                }
            }

            let (place, ends) = (zero.load(&running.place[at..]), present & !alive);
            if L::any(ends) {
                batch.append(family, &orbit, place, ends, ended, ended.len);
                steps.store_chosen(ends, &mut ended.mark[0][ended.len..]);
                ended.len += L::count(ends);
            }
            let mut mark = orbit.z;
            if let Some(tolerance) = tolerance {
                let earlier = load(zero, &running.mark, at);
                // The start of the round finds the commonest periods without waiting for a new mark.
                let nearer =
                    (orbit.z - earlier).norm_sqr().min((orbit.z - load(zero, &running.z, at)).norm_sqr());
                alive = alive & zero.of(tolerance * tolerance).le(nearer);
                mark = if sets_mark { mark } else { earlier };
            }
            if L::any(alive) {
                batch.append(family, &orbit, place, alive, running, kept);
                if sets_mark || tolerance.is_some() {
                    store_chosen(mark, alive, &mut running.mark, kept);
                }
                kept += L::count(alive);
            }
            if ended.len >= Batch::COLOUR_EVERY && !skims {
                batch.colour(zero, ended);
            }
        }
        running.len = kept;
    }
}
