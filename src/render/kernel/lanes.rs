//! [`Real`] on vector lanes. Each value is several vectors, so that while one waits for its last
//! result the processor works on the others.

use std::f64::consts::{LN_2, PI};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::prelude::*;

use crate::fractal::number::Real;

/// The number in one lane: `f32` or `f64`.
pub trait Element: Copy + Default + 'static {
    /// Adding this to a whole number leaves that number in the low bits of the mantissa, from which it can be
    /// read without a conversion.
    const INTEGER_BIAS: f64;
    /// The whole number to which [`Self::INTEGER_BIAS`] was added.
    fn low_bits(self) -> usize;
    fn from_f64(value: f64) -> Self;
    fn to_f64(self) -> f64;
}

impl Element for f32 {
    const INTEGER_BIAS: f64 = (1 << 23) as f64;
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
    const INTEGER_BIAS: f64 = (1_u64 << 52) as f64;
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
pub const MAX_LANES: usize = 64;

/// Several numbers that are computed together. As with [`Real::of`], a method that makes a new value takes
/// `self` only as proof that the processor has the instructions.
pub trait Lanes: Real {
    type Element: Element;
    /// The number of lanes.
    const LEN: usize;

    /// Reads the first `LEN` elements of a slice.
    fn load(self, from: &[Self::Element]) -> Self;
    /// Overwrites the first `LEN` elements of a slice.
    fn store(self, to: &mut [Self::Element]);
    /// Stores the lanes that the mask selects side by side. It may overwrite up to `LEN` elements.
    fn store_compressed(self, mask: Self::Mask, to: &mut [Self::Element]);
    /// The number of lanes that a mask selects.
    fn count(mask: Self::Mask) -> usize;
    /// The index of each lane: 0, 1, 2, …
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

/// Implements binary operators for lanes, vector by vector.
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

/// The coefficients of the Taylor series: 1/0!, 1/1!, 1/2!, …
const INVERSE_FACTORIALS: [f64; 22] = {
    let mut table = [1.0; 22];
    let mut at = 1;
    while at < table.len() {
        table[at] = table[at - 1] / at as f64;
        at += 1;
    }
    table
};

/// The sum of square^k / (2k + odd)! over `terms` values of k, by Horner's rule. The Taylor series of sin,
/// cos, sinh and cosh all have this form.
#[inline(always)]
fn series<T: Real>(square: T, odd: usize, terms: usize) -> T {
    let mut sum = square.of(INVERSE_FACTORIALS[2 * (terms - 1) + odd]);
    for term in (0..terms - 1).rev() {
        sum = sum.times_plus(square, square.of(INVERSE_FACTORIALS[2 * term + odd]));
    }
    sum
}

/// A little more than π/2, which is the largest angle that range reduction should leave.
const MAX_REDUCED_ANGLE: f64 = 1.6;
/// The argument of sinh and cosh is clamped to this, since they overflow `f32` above 89.
const MAX_HYPERBOLIC_ARGUMENT: f64 = 80.0;
/// The true π minus the `f64` constant.
const PI_REMAINDER: f64 = 1.224_646_799_147_353_2e-16;
/// The true ln 2 minus the `f64` constant.
const LN_2_REMAINDER: f64 = 2.319_046_813_846_299_6e-17;

/// Defines a type of lanes and its mask. The last two arguments are the terms that each kind of Taylor series
/// needs at this precision.
macro_rules! lanes {
    ($name:ident, $mask:ident, $element:ident, $vector:ident, $mask_vector:ident, trigonometric: $sine_terms:literal, hyperbolic: $exp_terms:literal) => {
        /// `K` vectors of the instruction set `S`.
        #[derive(Clone, Copy)]
        pub struct $name<S: Simd, const K: usize>([S::$vector; K]);

        /// The result of a comparison in each lane of `K` vectors.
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
            const MANTISSA_BITS: u32 = $element::MANTISSA_DIGITS - 1;
            const EXPONENT_BIAS: f64 = ($element::MAX_EXP - 1) as f64;

            #[inline(always)]
            pub fn zero(simd: S) -> Self {
                Self([S::$vector::splat(simd, 0.0); K])
            }

            /// Cody–Waite range reduction: the nearest whole multiple of `unit`, and what is left over.
            /// `remainder` is the part of the true unit that `f64` cannot hold.
            #[inline(always)]
            fn reduce(self, unit: f64, remainder: f64) -> (Self, Self) {
                let scaled = self * self.of(1.0 / unit);
                let multiple = each!(Self, |at| scaled.0[at].round_ties_even());
                // The leading part has so few bits that its product is exact, fused or not.
                let leading = (unit * 1024.0).round() / 1024.0;
                let left = multiple.times_plus(self.of(-leading), self);
                (multiple, multiple.times_plus(self.of(leading - unit - remainder), left))
            }

            /// Raises 2 to a whole power, by writing the exponent's bits.
            #[inline(always)]
            fn exp2(self) -> Self {
                let biased = self + self.of($element::INTEGER_BIAS + Self::EXPONENT_BIAS);
                each!(Self, |at| S::$vector::from_bits(biased.0[at].to_bits() << Self::MANTISSA_BITS))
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
                // NEON's plain minimum and maximum keep a NaN, where every other level gives `other`.
                if cfg!(target_arch = "aarch64") {
                    each!(Self, |at| self.0[at].min_precise(other.0[at]))
                } else {
                    each!(Self, |at| self.0[at].min(other.0[at]))
                }
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                if cfg!(target_arch = "aarch64") {
                    each!(Self, |at| self.0[at].max_precise(other.0[at]))
                } else {
                    each!(Self, |at| self.0[at].max(other.0[at]))
                }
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
                let (half_turns, angle) = self.reduce(PI, PI_REMAINDER);
                // Far out the reduction has no digits left, and the series must not run away.
                let angle = angle.max(self.of(-MAX_REDUCED_ANGLE)).min(self.of(MAX_REDUCED_ANGLE));
                let square = -(angle * angle);
                let turns = half_turns * self.of(0.5);
                // An odd number of half turns negates both results.
                let sign = (turns - turns.floor()).times_plus(self.of(-4.0), self.of(1.0));
                (sign * angle * series(square, 1, $sine_terms), sign * series(square, 0, $sine_terms))
            }

            #[inline(always)]
            fn sinh_cosh(self) -> (Self, Self) {
                let clamped = self.max(self.of(-MAX_HYPERBOLIC_ARGUMENT)).min(self.of(MAX_HYPERBOLIC_ARGUMENT));
                let (doublings, rest) = clamped.reduce(LN_2, LN_2_REMAINDER);
                let square = rest * rest;
                let sinh = rest * series(square, 1, $exp_terms);
                let cosh = series(square, 0, $exp_terms);
                let half_power = (doublings - self.of(1.0)).exp2();
                let half_inverse = (self.of(-1.0) - doublings).exp2();
                // The sum formulas keep a small sinh exact, where e^x − e^−x would cancel.
                let whole_cosh = half_power + half_inverse;
                let whole_sinh = half_power - half_inverse;
                (whole_sinh.times_plus(cosh, whole_cosh * sinh), whole_cosh.times_plus(cosh, whole_sinh * sinh))
            }

            #[inline(always)]
            fn log2(self) -> Self {
                let bias = self.of($element::INTEGER_BIAS);
                let one = self.of(1.0);
                let biased_exponent = each!(Self, |at| {
                    S::$vector::from_bits((self.0[at].to_bits() >> Self::MANTISSA_BITS) | bias.0[at].to_bits())
                });
                let mantissa = each!(Self, |at| {
                    S::$vector::from_bits((self.0[at].to_bits() & ((1 << Self::MANTISSA_BITS) - 1)) | one.0[at].to_bits())
                });
                // This quartic is exact for a mantissa of 1 or 2, and within 2e-4 between them.
                let above = mantissa - one;
                let mut sum = self.of(-0.082_130);
                for coefficient in [0.321_188, -0.677_783, 1.438_725] {
                    sum = sum.times_plus(above, self.of(coefficient));
                }
                sum.times_plus(above, biased_exponent - self.of($element::INTEGER_BIAS + Self::EXPONENT_BIAS))
            }
        }

        impl<S: Simd, const K: usize> Lanes for $name<S, K> {
            type Element = $element;
            const LEN: usize = K * S::$vector::LEN;

            #[inline(always)]
            fn load(self, from: &[$element]) -> Self {
                let from = &from[..Self::LEN];
                let width = S::$vector::LEN;
                each!(Self, |at| S::$vector::from_slice(self.0[0].token(), &from[at * width..][..width]))
            }
            #[inline(always)]
            fn store(self, to: &mut [$element]) {
                let to = &mut to[..Self::LEN];
                let width = S::$vector::LEN;
                for at in 0..K {
                    self.0[at].store_slice(&mut to[at * width..][..width]);
                }
            }
            #[inline(always)]
            fn store_compressed(self, mask: Self::Mask, to: &mut [$element]) {
                let to = &mut to[..Self::LEN];
                let width = S::$vector::LEN;
                let mut end = 0;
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
                const NUMBERS: [$element; MAX_LANES] = {
                    let mut numbers = [0.0; MAX_LANES];
                    let mut at = 0;
                    while at < MAX_LANES {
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
