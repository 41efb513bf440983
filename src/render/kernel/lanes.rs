//! [`Real`] on vector lanes. Each value is several vectors, so that while one waits for its last
//! result the processor works on the others.

use std::f64::consts::{LN_2, PI};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::prelude::*;

use crate::fractal::number::Real;

/// What one lane holds.
pub trait Element: Copy + Default + 'static {
    /// Adding this to a whole number leaves that number in the low bits.
    const WHOLE: f64;
    fn low_bits(self) -> usize;
    fn from_f64(value: f64) -> Self;
    fn to_f64(self) -> f64;
}

impl Element for f32 {
    const WHOLE: f64 = (1 << 23) as f64;
    #[inline(always)]
    fn low_bits(self) -> usize {
        (self.to_bits() & 0x7f_ffff) as usize
    }
    #[inline(always)]
    fn from_f64(value: f64) -> Self {
        value as f32
    }
    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.into()
    }
}

impl Element for f64 {
    const WHOLE: f64 = (1_u64 << 52) as f64;
    #[inline(always)]
    fn low_bits(self) -> usize {
        self.to_bits() as u32 as usize
    }
    #[inline(always)]
    fn from_f64(value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }
}

/// The most lanes that any level has.
pub const WIDEST: usize = 64;

pub trait Lanes: Real {
    type Element: Element;
    const LEN: usize;

    fn load(self, from: &[Self::Element]) -> Self;
    fn store(self, to: &mut [Self::Element]);
    /// Stores the chosen lanes side by side, and may overwrite up to `LEN` elements.
    fn store_chosen(self, mask: Self::Mask, to: &mut [Self::Element]);
    fn count(mask: Self::Mask) -> usize;
    /// 0, 1, 2, …
    fn lane_numbers(self) -> Self;
}

/// One vector's mask. Unpadded, the compiler packs AVX-512's four into an integer, and takes it apart
/// again at every step.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Padded<M>(M);

/// Applies an expression to each of up to four vectors. It is written out, since closures would not
/// be inlined for certain, and a kernel with a loop for each operation takes minutes to compile.
macro_rules! each {
    ($wrap:expr, |$at:ident| $value:expr) => {{
        const { assert!(K <= 4) };
        let $at = 0;
        let mut all = [$value; K];
        each!(@ all, 1, $at, $value);
        each!(@ all, 2, $at, $value);
        each!(@ all, 3, $at, $value);
        $wrap(all)
    }};
    (@ $all:ident, $place:literal, $at:ident, $value:expr) => {
        if const { $place < K } {
            let $at = const { $place % K };
            $all[$at] = $value;
        }
    };
}

macro_rules! operators {
    ($name:ident: $($operator:ident $method:ident),*) => {$(
        impl<S: Simd, const K: usize> $operator for $name<S, K> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each!(Self, |at| self.0[at].$method(other.0[at]))
            }
        }
    )*};
}

/// 1/0!, 1/1!, 1/2!, …
const INVERSE_FACTORIALS: [f64; 22] = {
    let mut table = [1.0; 22];
    let mut at = 1;
    while at < table.len() {
        table[at] = table[at - 1] / at as f64;
        at += 1;
    }
    table
};

/// The sum of square^k / (2k + odd)! over `terms` values of k: the core of all four Taylor series.
#[inline(always)]
fn series<T: Real>(square: T, odd: usize, terms: usize) -> T {
    let mut sum = square.of(INVERSE_FACTORIALS[2 * (terms - 1) + odd]);
    for term in (0..terms - 1).rev() {
        sum = sum.times_plus(square, square.of(INVERSE_FACTORIALS[2 * term + odd]));
    }
    sum
}

macro_rules! lanes {
    ($name:ident, $mask:ident, $element:ident, $vector:ident, $mask_vector:ident, trigonometric: $sine_terms:literal, hyperbolic: $exp_terms:literal) => {
        #[derive(Clone, Copy)]
        pub struct $name<S: Simd, const K: usize>([S::$vector; K]);

        #[derive(Clone, Copy)]
        pub struct $mask<S: Simd, const K: usize>([Padded<S::$mask_vector>; K]);

        operators!($name: Add add, Sub sub, Mul mul, Div div);

        impl<S: Simd, const K: usize> BitAnd for $mask<S, K> {
            type Output = Self;
            #[inline(always)]
            fn bitand(self, other: Self) -> Self {
                each!(Self, |at| Padded(self.0[at].0 & other.0[at].0))
            }
        }

        impl<S: Simd, const K: usize> BitOr for $mask<S, K> {
            type Output = Self;
            #[inline(always)]
            fn bitor(self, other: Self) -> Self {
                each!(Self, |at| Padded(self.0[at].0 | other.0[at].0))
            }
        }

        impl<S: Simd, const K: usize> Neg for $name<S, K> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                each!(Self, |at| -self.0[at])
            }
        }

        impl<S: Simd, const K: usize> Not for $mask<S, K> {
            type Output = Self;
            #[inline(always)]
            fn not(self) -> Self {
                each!(Self, |at| Padded(!self.0[at].0))
            }
        }

        impl<S: Simd, const K: usize> $name<S, K> {
            const MANTISSA: u32 = $element::MANTISSA_DIGITS - 1;
            const BIAS: f64 = ($element::MAX_EXP - 1) as f64;

            #[inline(always)]
            pub fn zero(simd: S) -> Self {
                Self([S::$vector::splat(simd, 0.0); K])
            }

            /// The nearest whole multiple of `unit`, and what is left. `rest` is what f64 lacks of the unit.
            #[inline(always)]
            fn reduce(self, unit: f64, rest: f64) -> (Self, Self) {
                let scaled = self * self.of(1.0 / unit);
                let multiple = each!(Self, |at| scaled.0[at].round_ties_even());
                // The leading part has so few bits that its product is exact, fused or not.
                let leading = (unit * 1024.0).round() / 1024.0;
                let left = multiple.times_plus(self.of(-leading), self);
                (multiple, multiple.times_plus(self.of(leading - unit - rest), left))
            }

            /// 2 to a whole power.
            #[inline(always)]
            fn exp2(self) -> Self {
                let biased = self + self.of($element::WHOLE + Self::BIAS);
                each!(Self, |at| S::$vector::from_bits(biased.0[at].to_bits() << Self::MANTISSA))
            }
        }

        impl<S: Simd, const K: usize> Real for $name<S, K> {
            type Mask = $mask<S, K>;
            const LARGEST: f64 = $element::MAX as f64;

            #[inline(always)]
            fn enabled<R>(self, code: impl FnOnce() -> R) -> R {
                self.0[0].token().vectorize(code)
            }
            #[inline(always)]
            fn of(self, value: f64) -> Self {
                Self([S::$vector::splat(self.0[0].token(), $element::from_f64(value)); K])
            }
            #[inline(always)]
            fn abs(self) -> Self {
                each!(Self, |at| self.0[at].abs())
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                each!(Self, |at| self.0[at].min(other.0[at]))
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                each!(Self, |at| self.0[at].max(other.0[at]))
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                each!(Self, |at| self.0[at].sqrt())
            }
            #[inline(always)]
            fn floor(self) -> Self {
                each!(Self, |at| self.0[at].floor())
            }
            #[inline(always)]
            fn times_plus(self, factor: Self, term: Self) -> Self {
                // Unfused, f64 lanes round as the reference does, which chaotic orbits need to agree.
                if const { size_of::<$element>() == size_of::<f64>() } {
                    self * factor + term
                } else {
                    each!(Self, |at| self.0[at].mul_add(factor.0[at], term.0[at]))
                }
            }
            #[inline(always)]
            fn lt(self, other: Self) -> Self::Mask {
                each!($mask, |at| Padded(self.0[at].simd_lt(other.0[at])))
            }
            #[inline(always)]
            fn le(self, other: Self) -> Self::Mask {
                each!($mask, |at| Padded(self.0[at].simd_le(other.0[at])))
            }
            #[inline(always)]
            fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self {
                each!(Self, |at| mask.0[at].0.select(yes.0[at], no.0[at]))
            }
            #[inline(always)]
            fn any(mask: Self::Mask) -> bool {
                let mut any = mask.0[0].0;
                for &Padded(next) in &mask.0[1..] {
                    any |= next;
                }
                any.any_true()
            }

            #[inline(always)]
            fn sin_cos(self) -> (Self, Self) {
                let (half_turns, angle) = self.reduce(PI, 1.224_646_799_147_353_2e-16);
                // Far out the reduction has no digits left, and the series must not run away.
                let angle = angle.max(self.of(-1.6)).min(self.of(1.6));
                let square = -(angle * angle);
                let half = half_turns * self.of(0.5);
                let sign = (half - half.floor()).times_plus(self.of(-4.0), self.of(1.0));
                (sign * angle * series(square, 1, $sine_terms), sign * series(square, 0, $sine_terms))
            }

            #[inline(always)]
            fn sinh_cosh(self) -> (Self, Self) {
                let held = self.max(self.of(-80.0)).min(self.of(80.0));
                let (doublings, rest) = held.reduce(LN_2, 2.319_046_813_846_299_6e-17);
                let square = rest * rest;
                let (sinh, cosh) = (rest * series(square, 1, $exp_terms), series(square, 0, $exp_terms));
                let (up, down) = ((doublings - self.of(1.0)).exp2(), (self.of(-1.0) - doublings).exp2());
                // The sum formulas keep a small sinh exact, where e^x − e^−x would cancel.
                let (even, odd) = (up + down, up - down);
                (odd.times_plus(cosh, even * sinh), even.times_plus(cosh, odd * sinh))
            }

            #[inline(always)]
            fn log2(self) -> Self {
                let (whole, one) = (self.of($element::WHOLE), self.of(1.0));
                let shifted = each!(Self, |at| S::$vector::from_bits((self.0[at].to_bits() >> Self::MANTISSA) | whole.0[at].to_bits()));
                let mantissa = each!(Self, |at| {
                    S::$vector::from_bits((self.0[at].to_bits() & ((1 << Self::MANTISSA) - 1)) | one.0[at].to_bits())
                });
                // A quartic through both ends of the octave, within 2e-4 between them.
                let above = mantissa - one;
                let mut sum = self.of(-0.082_130);
                for coefficient in [0.321_188, -0.677_783, 1.438_725] {
                    sum = sum.times_plus(above, self.of(coefficient));
                }
                sum.times_plus(above, shifted - self.of($element::WHOLE + Self::BIAS))
            }
        }

        impl<S: Simd, const K: usize> Lanes for $name<S, K> {
            type Element = $element;
            const LEN: usize = K * S::$vector::LEN;

            #[inline(always)]
            fn load(self, from: &[$element]) -> Self {
                let (from, width) = (&from[..Self::LEN], S::$vector::LEN);
                each!(Self, |at| S::$vector::from_slice(self.0[0].token(), &from[at * width..][..width]))
            }
            #[inline(always)]
            fn store(self, to: &mut [$element]) {
                let (to, width) = (&mut to[..Self::LEN], S::$vector::LEN);
                for at in 0..K {
                    self.0[at].store_slice(&mut to[at * width..][..width]);
                }
            }
            #[inline(always)]
            fn store_chosen(self, mask: Self::Mask, to: &mut [$element]) {
                let (to, width, mut end) = (&mut to[..Self::LEN], S::$vector::LEN, 0);
                for at in 0..K {
                    self.0[at].compress(mask.0[at].0).store_slice(&mut to[end..][..width]);
                    end += mask.0[at].0.to_bitmask().count_ones() as usize;
                }
            }
            #[inline(always)]
            fn count(mask: Self::Mask) -> usize {
                let mut count = 0;
                for Padded(part) in mask.0 {
                    count += part.to_bitmask().count_ones() as usize;
                }
                count
            }
            #[inline(always)]
            fn lane_numbers(self) -> Self {
                const NUMBERS: [$element; WIDEST] = {
                    let mut numbers = [0.0; WIDEST];
                    let mut at = 0;
                    while at < WIDEST {
                        numbers[at] = at as $element;
                        at += 1;
                    }
                    numbers
                };
                self.load(&NUMBERS)
            }
        }
    };
}

lanes!(Singles, SinglesMask, f32, f32s, mask32s, trigonometric: 7, hyperbolic: 4);
lanes!(Doubles, DoublesMask, f64, f64s, mask64s, trigonometric: 11, hyperbolic: 7);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::kernel::{OnLanes, Precision, VectorLevel};

    struct WorstErrors;

    impl OnLanes for WorstErrors {
        type Output = [f64; 3];

        fn run<L: Lanes>(self, zero: L) -> [f64; 3] {
            let first = |lanes: L| {
                let mut all = [L::Element::default(); WIDEST];
                lanes.store(&mut all);
                all[L::LEN - 1].to_f64()
            };
            let mut worst = [0.0_f64; 3];
            for step in -2000..2000 {
                let lanes = zero.of(f64::from(step) * 0.024_97 + 1e-9);
                let (x, (sin, cos), (sinh, cosh)) = (first(lanes), lanes.sin_cos(), lanes.sinh_cosh());
                let errors = [
                    (first(sin) - x.sin()).abs().max((first(cos) - x.cos()).abs()),
                    (first(sinh) / x.sinh() - 1.0).abs().max((first(cosh) / x.cosh() - 1.0).abs()),
                    (first(lanes.abs().log2()) - x.abs().log2()).abs(),
                ];
                worst = [0, 1, 2].map(|at| worst[at].max(errors[at]));
            }
            worst
        }
    }

    #[test]
    fn vector_functions_match_the_standard_library() {
        for level in VectorLevel::available() {
            for (precision, limit) in [(Precision::Single, 5e-7), (Precision::Double, 2e-15)] {
                let [trigonometric, hyperbolic, logarithm] = level.run(precision, WorstErrors);
                assert!(
                    trigonometric < limit && hyperbolic < limit,
                    "{level:?}: {trigonometric:e} {hyperbolic:e}"
                );
                assert!(logarithm < 2e-4, "{level:?}: {logarithm:e}");
            }
        }
    }
}
