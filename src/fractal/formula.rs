//! Each family's formula and the tests that end an orbit. `shaders/formula.wgsl` does the same on the GPU.

use super::Family;
use super::family::{Convergence, Escape};
use super::number::{Point, Real, point};

/// A `match` on `Family::ALL[INDEX]` whose other arms never reach the optimiser. Inlining every
/// formula into every family's kernel, only to prune it again, takes many minutes to compile.
macro_rules! formula_of {
    ($index:ident: $($family:ident => $value:expr,)*) => {{
        const { match Family::ALL[$index] { $(Family::$family)|* => {} } };
        $(if const { $index == Family::$family as usize } { $value } else)* { unreachable!() }
    }};
}

/// An orbit in progress.
#[derive(Clone, Copy)]
pub(crate) struct Orbit<T> {
    pub z: Point<T>,
    /// The z of the step before, which Phoenix's formula and the test of a step's length need.
    pub previous: Point<T>,
    pub c: Point<T>,
    /// Phoenix's p.
    pub phoenix: T,
}

impl<T: Real> Orbit<T> {
    /// An orbit that starts at `z`, with zero for the previous z.
    #[inline(always)]
    pub fn new(z: Point<T>, c: Point<T>, phoenix: f64) -> Self {
        let zero = z.x.of(0.0);
        Self { z, previous: point(zero, zero), c, phoenix: zero.of(phoenix) }
    }

    /// The next z in the family `Family::ALL[INDEX]`.
    #[inline(always)]
    fn next<const INDEX: usize>(&self) -> Point<T> {
        let Self { z, previous, c, phoenix } = *self;
        let Point { x, y } = z;
        let zero = x.of(0.0);
        let one = x.of(1.0);
        formula_of! { INDEX:
                    Standard => z.square_plus(c),
                    Cubic => z.square().times_plus(z, c),
                    Quartic => z.square().square_plus(c),
                    BurningShip => point(x.abs(), y.abs()).square_plus(c),
                    Tricorn => z.conj().square_plus(c),
                    Phoenix => z.square_plus(c + previous.scale(phoenix)),
                    Celtic => point(z.square().x.abs() + c.x, z.square_plus(c).y),
                    Lambda => c * (z - z.square()),
                    PerpBurn => point(x, y.abs()).square_plus(c),
                    Buffalo => {
                        let folded = point(x.abs(), y.abs());
                        folded.square_plus(c - folded)
                    },
                    Newton => (z + z + c / z.square()).scale(x.of(1.0 / 3.0)),
                    Nova => {
                        let inverse = z.conj().scale(one / z.norm_sqr());
                        inverse.square_plus(z + z).scale(x.of(1.0 / 3.0)) + c
                    },
                    Sine => {
        let (sin, cos) = x.sin_cos();
        let (sinh, cosh) = y.sinh_cosh();
                        c * point(sin * cosh, cos * sinh)
                    },
                    Magnet => (z.square_plus(c.plus_real(-1.0)) / (z + z + c.plus_real(-2.0))).square(),
                    Barnsley1 => point(x - T::choose(zero.le(x), one, -one), y) * c,
                    Barnsley2 => point(x - T::choose(zero.le((z * c).y), one, -one), y) * c,
                    Barnsley3 => z.square_plus(c.plus_real(-1.0) + c.scale(x.min(zero))),
                    Multicorn => z.conj().square().times_plus(z.conj(), c),
                    TwoCritical => z.square().plus_real(-1.0).times_plus(z, c),
                    // Its folds act on space; every point of the plane stays where it is.
                    PseudoKleinian => z,
                }
    }

    /// Takes one step in the family `Family::ALL[INDEX]`, which is known at compile time.
    #[inline(always)]
    pub fn step_in<const INDEX: usize>(&mut self) {
        let next = self.next::<INDEX>();
        self.previous = self.z;
        self.z = next;
    }

    /// Takes one step for each element of `points`, and stores the new z in it.
    #[inline(never)]
    pub fn walk(&mut self, family: Family, points: &mut [Point<T>]) {
        family.specialise(RecordSteps { orbit: self, points });
    }

    /// Takes one step, and gives the new z.
    #[inline(always)]
    pub fn step(&mut self, family: Family) -> Point<T> {
        self.walk(family, &mut [self.z]);
        self.z
    }

    /// Whether z has not escaped. The comparisons are written so that NaN counts as escaped.
    #[inline(always)]
    pub fn is_bounded(&self, family: Family) -> T::Mask {
        let Point { x, y } = self.z;
        match family.facts().escape {
            Escape::Norm(limit) => self.z.norm_sqr().le(x.of(limit)),
            Escape::Height(limit) => y.abs().le(x.of(limit)) & x.abs().le(x.of(T::LARGEST)),
            Escape::Never => (x.abs() + y.abs()).le(x.of(T::LARGEST)),
        }
    }

    /// The squared distance that the family's convergence test looks at, and its limit; `None` for a
    /// family that has no such test.
    #[inline(always)]
    pub fn convergence(&self, family: Family) -> Option<(T, f64)> {
        match family.facts().convergence {
            Convergence::Never => None,
            Convergence::ToOne(limit) => Some((self.z.plus_real(-1.0).norm_sqr(), limit)),
            Convergence::Step(limit) => Some(((self.z - self.previous).norm_sqr(), limit)),
        }
    }

    /// Whether the orbit has neither escaped nor converged.
    #[inline(always)]
    pub fn is_running(&self, family: Family) -> T::Mask {
        match self.convergence(family) {
            None => self.is_bounded(family),
            Some((distance, limit)) => self.is_bounded(family) & distance.of(limit).le(distance),
        }
    }
}

/// The loop of [`Orbit::walk`], compiled once for each family.
struct RecordSteps<'a, T> {
    orbit: &'a mut Orbit<T>,
    points: &'a mut [Point<T>],
}

impl<T: Real> super::PerFamily for RecordSteps<'_, T> {
    type Output = ();

    fn run<const INDEX: usize>(self) {
        self.orbit.phoenix.enabled(
            #[inline(always)]
            || {
                let mut orbit = *self.orbit;
                for z in self.points {
                    orbit.step_in::<INDEX>();
                    *z = orbit.z;
                }
                self.orbit.previous = orbit.previous;
                self.orbit.z = orbit.z;
            },
        );
    }
}
