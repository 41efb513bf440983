//! Arithmetic that runs unchanged on one `f64` and on vector lanes.
//!
//! Everything here is `#[inline(always)]`: code only gets a vector level's instructions when it is
//! inlined into the function that enables them.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::Complex;

/// A real number, or a SIMD vector with one in each lane.
pub trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    /// The outcome of a comparison in each lane.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask> + Not<Output = Self::Mask>;

    /// The largest finite value.
    const LARGEST: f64;

    /// Runs code with the target features that this type needs enabled. The closure must be `#[inline(always)]`.
    fn enabled<R>(self, code: impl FnOnce() -> R) -> R;
    /// A constant in every lane. `self` serves only as proof that the processor has these lanes.
    fn of(self, value: f64) -> Self;
    fn abs(self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    fn floor(self) -> Self;
    /// `self · factor + term`, fused where that is free.
    fn times_plus(self, factor: Self, term: Self) -> Self;
    /// Whether `self < other`, in each lane.
    fn lt(self, other: Self) -> Self::Mask;
    /// Whether `self <= other`, in each lane.
    fn le(self, other: Self) -> Self::Mask;
    /// Takes each lane from `yes` where the mask is set, and from `no` elsewhere.
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Whether the mask is set in any lane.
    fn any(mask: Self::Mask) -> bool;
    fn sin_cos(self) -> (Self, Self);
    fn sinh_cosh(self) -> (Self, Self);
    /// The base-2 logarithm of a positive number. In vectors it is only accurate enough for colouring.
    fn log2(self) -> Self;

    /// Clamps the value between two constants. NaN becomes `low`.
    #[inline(always)]
    fn within(self, low: f64, high: f64) -> Self {
        Self::choose(self.of(low).lt(self), self, self.of(low)).min(self.of(high))
    }
}

/// Implements methods of [`Real`] by calling `f64`'s own methods of the same names.
macro_rules! forward_to_f64 {
    ($($name:ident($($argument:ident),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: Self),*) -> $output {
            f64::$name(self, $($argument),*)
        }
    )*};
}

impl Real for f64 {
    type Mask = bool;
    const LARGEST: f64 = f64::MAX;

    forward_to_f64! {
        abs() -> Self;
        min(other) -> Self;
        max(other) -> Self;
        sqrt() -> Self;
        floor() -> Self;
        log2() -> Self;
        sin_cos() -> (Self, Self);
    }

    #[inline(always)]
    fn enabled<R>(self, code: impl FnOnce() -> R) -> R {
        code()
    }

    #[inline(always)]
    fn of(self, value: f64) -> Self {
        value
    }

    // This is never fused, so that the probe gives the same answer on every processor.
    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline(always)]
    fn lt(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn le(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    #[inline(always)]
    fn any(mask: bool) -> bool {
        mask
    }

    #[inline(always)]
    fn sinh_cosh(self) -> (Self, Self) {
        (self.sinh(), self.cosh())
    }
}

/// A complex number over any [`Real`]. `num_complex` asks for constants that lanes cannot give.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point<T> {
    pub x: T,
    pub y: T,
}

/// The complex number x + iy.
#[inline(always)]
pub(crate) fn point<T>(x: T, y: T) -> Point<T> {
    Point { x, y }
}

impl<T: Real> Point<T> {
    #[inline(always)]
    pub fn norm_sqr(self) -> T {
        self.x.times_plus(self.x, self.y * self.y)
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        point(self.x, -self.y)
    }

    #[inline(always)]
    pub fn square(self) -> Self {
        point(self.x.times_plus(self.x, -(self.y * self.y)), (self.x + self.x) * self.y)
    }

    /// `self² + c`, fused where that is free.
    #[inline(always)]
    pub fn square_plus(self, c: Self) -> Self {
        let Self { x, y } = self;
        point(x.times_plus(x, (-y).times_plus(y, c.x)), (x + x).times_plus(y, c.y))
    }

    /// `self · by + c`, fused where that is free.
    #[inline(always)]
    pub fn times_plus(self, by: Self, c: Self) -> Self {
        let Self { x, y } = self;
        point(x.times_plus(by.x, (-y).times_plus(by.y, c.x)), x.times_plus(by.y, y.times_plus(by.x, c.y)))
    }

    #[inline(always)]
    pub fn scale(self, factor: T) -> Self {
        point(self.x * factor, self.y * factor)
    }

    /// Adds a constant to the real part.
    #[inline(always)]
    pub fn plus_real(self, term: f64) -> Self {
        point(self.x + self.x.of(term), self.y)
    }

    /// Takes each lane from `yes` where the mask is set, and from `no` elsewhere.
    #[inline(always)]
    pub fn choose(mask: T::Mask, yes: Self, no: Self) -> Self {
        point(T::choose(mask, yes.x, no.x), T::choose(mask, yes.y, no.y))
    }
}

impl<T: Real> Add for Point<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl<T: Real> Sub for Point<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl<T: Real> Mul for Point<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        point(self.x.times_plus(other.x, -(self.y * other.y)), self.x.times_plus(other.y, self.y * other.x))
    }
}

impl<T: Real> Div for Point<T> {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        (self * other.conj()).scale(self.x.of(1.0) / other.norm_sqr())
    }
}

impl From<Complex> for Point<f64> {
    fn from(z: Complex) -> Self {
        point(z.re, z.im)
    }
}

impl From<Point<f64>> for Complex {
    fn from(z: Point<f64>) -> Self {
        Self::new(z.x, z.y)
    }
}
