//! The choice of vector instructions, which is made at run time.

use fearless_simd::{Fallback, Level};

use super::lanes::{Doubles, Lanes, Singles};

// Each level works on as many vectors at once as it has registers for.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
const AVX512_VECTORS: usize = 4;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
const AVX2_VECTORS: usize = 2;
#[cfg(target_arch = "aarch64")]
const NEON_VECTORS: usize = 4;
const PORTABLE_VECTORS: usize = 1;

/// The floating-point type that a kernel computes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// `f32`, of which a vector holds twice as many.
    Single,
    /// `f64`.
    Double,
}

/// Work that can run on any kind of lanes. It is compiled for every [`VectorLevel`].
pub trait VectorTask {
    type Output;
    /// Does the work. `zero` is the value from which all other values of `L` are made, since holding one
    /// proves that the processor has the instructions.
    fn run<L: Lanes>(self, zero: L) -> Self::Output;
}

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum VectorLevel {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(fearless_simd::Avx512),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    /// Plain Rust, which runs on any processor.
    Portable,
}

impl VectorLevel {
    /// The levels that this processor supports, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let special = [Level::new().as_avx512().map(Self::Avx512), Level::new().as_avx2().map(Self::Avx2)];
        #[cfg(target_arch = "aarch64")]
        let special = [Level::new().as_neon().map(Self::Neon)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
        let special: [Option<Self>; 0] = [];
        special.into_iter().flatten().chain([Self::Portable])
    }

    /// The fastest level that this processor supports.
    pub fn best() -> Self {
        // Tests can be run on the slowest level, to show that they hold there too.
        #[cfg(test)]
        if std::env::var_os("PORTABLE_VECTORS").is_some() {
            return Self::Portable;
        }
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// The name that is shown to people.
    pub fn name(self) -> &'static str {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(_) => "AVX2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "NEON",
            Self::Portable => "portable",
        }
    }

    /// Runs a task at a precision that is chosen at run time.
    pub(in crate::render) fn run<T: VectorTask>(self, precision: Precision, task: T) -> T::Output {
        match precision {
            Precision::Single => self.run_single(task),
            Precision::Double => self.run_double(task),
        }
    }

    /// Runs a task in `f32`. A task that is only run this way is never compiled for `f64`.
    pub(in crate::render) fn run_single<T: VectorTask>(self, task: T) -> T::Output {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(simd) => task.run(Singles::<_, AVX512_VECTORS>::zero(simd)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(simd) => task.run(Singles::<_, AVX2_VECTORS>::zero(simd)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => task.run(Singles::<_, NEON_VECTORS>::zero(simd)),
            Self::Portable => task.run(Singles::<_, PORTABLE_VECTORS>::zero(Fallback::new())),
        }
    }

    /// Runs a task in `f32`, on half as many vectors at once. This suits a task that has much state to keep in registers.
    pub(in crate::render) fn run_narrow<T: VectorTask>(self, task: T) -> T::Output {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(simd) => task.run(Singles::<_, { AVX512_VECTORS / 2 }>::zero(simd)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(simd) => task.run(Singles::<_, { AVX2_VECTORS / 2 }>::zero(simd)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => task.run(Singles::<_, { NEON_VECTORS / 2 }>::zero(simd)),
            Self::Portable => task.run(Singles::<_, PORTABLE_VECTORS>::zero(Fallback::new())),
        }
    }

    /// Runs a task in `f64`.
    fn run_double<T: VectorTask>(self, task: T) -> T::Output {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(simd) => task.run(Doubles::<_, AVX512_VECTORS>::zero(simd)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(simd) => task.run(Doubles::<_, AVX2_VECTORS>::zero(simd)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => task.run(Doubles::<_, NEON_VECTORS>::zero(simd)),
            Self::Portable => task.run(Doubles::<_, PORTABLE_VECTORS>::zero(Fallback::new())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::kernel::lanes::{Element, MAX_LANES};

    /// The largest differences from the standard library's functions.
    #[derive(Debug, Default)]
    struct WorstErrors {
        trigonometric: f64,
        /// A relative error, where the others are absolute.
        hyperbolic: f64,
        logarithm: f64,
    }

    struct MeasureErrors;

    impl VectorTask for MeasureErrors {
        type Output = WorstErrors;

        fn run<L: Lanes>(self, zero: L) -> WorstErrors {
            let last_lane = |lanes: L| {
                let mut all = [L::Element::default(); MAX_LANES];
                lanes.store(&mut all);
                all[L::LEN - 1].to_f64()
            };
            let absolute = |found: L, exact: f64| (last_lane(found) - exact).abs();
            let relative = |found: L, exact: f64| (last_lane(found) / exact - 1.0).abs();
            let mut worst = WorstErrors::default();
            for step in -2000..2000 {
                let lanes = zero.of(f64::from(step) * 0.024_97 + 1e-9);
                let x = last_lane(lanes);
                let (sin, cos) = lanes.sin_cos();
                let (sinh, cosh) = lanes.sinh_cosh();
                worst.trigonometric =
                    worst.trigonometric.max(absolute(sin, x.sin())).max(absolute(cos, x.cos()));
                worst.hyperbolic =
                    worst.hyperbolic.max(relative(sinh, x.sinh())).max(relative(cosh, x.cosh()));
                worst.logarithm = worst.logarithm.max(absolute(lanes.abs().log2(), x.abs().log2()));
            }
            worst
        }
    }

    #[test]
    fn vector_functions_match_the_standard_library() {
        for level in VectorLevel::available() {
            for (precision, limit) in [(Precision::Single, 5e-7), (Precision::Double, 2e-15)] {
                let worst = level.run(precision, MeasureErrors);
                assert!(worst.trigonometric < limit && worst.hyperbolic < limit, "{level:?}: {worst:?}");
                assert!(worst.logarithm < 2e-4, "{level:?}: {worst:?}");
            }
        }
    }
}
