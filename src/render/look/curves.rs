//! Small functions from which the looks are built, for any number type.

use crate::fractal::number::{Point, Real};

/// Arithmetic with constants, and easing curves.
pub trait Curves: Real {
    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self * self.of(factor)
    }

    #[inline(always)]
    fn plus(self, term: f64) -> Self {
        self + self.of(term)
    }

    /// `self · factor + term`.
    #[inline(always)]
    fn scaled(self, factor: f64, term: f64) -> Self {
        self.times_plus(self.of(factor), self.of(term))
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// A weight that is 1 at 0, and comes smoothly to rest at 0 from `end` on.
    #[inline(always)]
    fn falloff(self, end: f64) -> Self {
        self.scaled(-1.0 / end, 1.0).max(self.of(0.0)).squared()
    }

    /// A weight that is 0 at 0, a half at `half`, and tends to 1.
    #[inline(always)]
    fn saturating(self, half: f64) -> Self {
        self / self.plus(half)
    }

    #[inline(always)]
    fn smoothstep(self, start: f64, end: f64) -> Self {
        let share = self.plus(-start).times(1.0 / (end - start)).within(0.0, 1.0);
        share.squared() * share.scaled(-2.0, 3.0)
    }

    /// The value in the lanes that the mask selects, and 0 in the others, even where it is not a number.
    #[inline(always)]
    fn only(self, mask: Self::Mask) -> Self {
        Self::choose(mask, self, self.of(0.0))
    }
}

impl<T: Real> Curves for T {}

/// |x| + |y|, which is a cheap stand-in for a length.
#[inline(always)]
pub fn l1_norm<T: Real>(z: Point<T>) -> T {
    z.x.abs() + z.y.abs()
}
