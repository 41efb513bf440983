//! Lists of orbits, stored as a structure of arrays so that whole vectors can be loaded from them.

use std::any::Any;
use std::cell::RefCell;

use super::lanes::{Element, Lanes, MAX_LANES};
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, point};
use crate::fractal::{Complex, Convergence, Family};

/// Whether a family's formula or its convergence test reads the z before the current one.
#[inline(always)]
pub const fn needs_previous(family: Family) -> bool {
    matches!(family, Family::Phoenix) || matches!(family.facts().convergence, Convergence::Step(_))
}

/// Which parts of an orbit are stored in columns, and the values of those that are not.
#[derive(Clone, Copy)]
pub struct OrbitFormat {
    /// The c of every orbit. It is `None` if each has its own, in [`Columns::c`].
    pub shared_c: Option<Complex>,
    /// Whether [`Columns::previous`] is in use.
    pub has_previous: bool,
    /// The Phoenix family's parameter p.
    pub phoenix: f64,
}

/// A list of complex numbers, with the real and imaginary parts apart.
#[derive(Default)]
pub struct PointColumn<E> {
    x: Vec<E>,
    y: Vec<E>,
}

impl<E: Element> PointColumn<E> {
    /// Reads a point for each lane, from index `at` on.
    #[inline(always)]
    pub fn load<L: Lanes<Element = E>>(&self, zero: L, at: usize) -> Point<L> {
        point(zero.load(&self.x[at..]), zero.load(&self.y[at..]))
    }

    /// Writes the point of every lane, from index `at` on.
    #[inline(always)]
    pub fn store<L: Lanes<Element = E>>(&mut self, value: Point<L>, at: usize) {
        value.x.store(&mut self.x[at..]);
        value.y.store(&mut self.y[at..]);
    }

    /// Writes the points of the selected lanes side by side, from index `at` on.
    #[inline(always)]
    pub fn store_compressed<L: Lanes<Element = E>>(&mut self, value: Point<L>, mask: L::Mask, at: usize) {
        value.x.store_compressed(mask, &mut self.x[at..]);
        value.y.store_compressed(mask, &mut self.y[at..]);
    }
}

/// A list of orbits. Each column is longer than `len`, so that a whole vector can be stored at its end.
#[derive(Default)]
pub struct Columns<E> {
    pub len: usize,
    pub z: PointColumn<E>,
    pub previous: PointColumn<E>,
    pub c: PointColumn<E>,
    /// For a running orbit, the earlier z with which the cycle check compares it.
    pub checkpoint: PointColumn<E>,
    /// For a finished orbit, the number of steps that it took.
    pub steps: Vec<E>,
    /// The index of the orbit's result in the batch's output, plus [`Element::INTEGER_BIAS`].
    pub pixel: Vec<E>,
}

impl<E: Element> Columns<E> {
    /// Empties the list, and makes room for `capacity` orbits.
    pub fn reset(&mut self, capacity: usize) {
        self.len = 0;
        let length = capacity + 2 * MAX_LANES;
        let points = [&mut self.z, &mut self.previous, &mut self.c, &mut self.checkpoint];
        let parts = points.into_iter().flat_map(|points| [&mut points.x, &mut points.y]);
        for column in parts.chain([&mut self.steps, &mut self.pixel]) {
            if column.len() < length {
                *column = vec![E::default(); length];
            }
        }
    }

    /// Fills the list with an orbit from each of these values of z.
    pub fn start_from(&mut self, starts: &[Complex]) {
        self.len = starts.len();
        let slots = self.z.x.iter_mut().zip(&mut self.z.y).zip(&mut self.pixel);
        for (index, (((x, y), pixel), start)) in slots.zip(starts).enumerate() {
            *x = E::from_f64(start.re);
            *y = E::from_f64(start.im);
            *pixel = E::from_f64(E::INTEGER_BIAS + index as f64);
        }
        self.previous.x[..starts.len()].fill(E::default());
        self.previous.y[..starts.len()].fill(E::default());
    }

    /// Reads an orbit for each lane, from index `at` on.
    #[inline(always)]
    pub fn load<L: Lanes<Element = E>>(&self, zero: L, format: OrbitFormat, at: usize) -> Orbit<L> {
        let c = match format.shared_c {
            Some(c) => point(zero.of(c.re), zero.of(c.im)),
            None => self.c.load(zero, at),
        };
        let mut orbit = Orbit::new(self.z.load(zero, at), c, format.phoenix);
        if format.has_previous {
            orbit.previous = self.previous.load(zero, at);
        }
        orbit
    }
}

/// The lists that one batch works in.
#[derive(Default)]
pub struct Workspace<E> {
    /// The orbits that have not ended.
    pub running: Columns<E>,
    /// The orbits that ended somewhere in an unchecked round, and must repeat it to find the step.
    pub to_repeat: Columns<E>,
    /// The orbits that have ended, and whose results are not yet written.
    pub finished: Columns<E>,
}

impl<E: Element> Workspace<E> {
    /// Lends out this thread's workspace. Fresh memory for every batch would cost more than the work.
    pub fn with_thread_local(work: impl FnOnce(&mut Self)) {
        thread_local! {
            /// One workspace for each element type that the thread has used. A static cannot be generic.
            static KEPT: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
        }
        KEPT.with_borrow_mut(|kept| {
            if !kept.iter().any(|workspace| workspace.is::<Self>()) {
                kept.push(Box::<Self>::default());
            }
            if let Some(workspace) = kept.iter_mut().find_map(|workspace| workspace.downcast_mut()) {
                work(workspace);
            }
        });
    }
}
