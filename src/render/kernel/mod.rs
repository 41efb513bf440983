//! The vector kernels, and the choice of instructions at run time.

mod closed_form;
mod lanes;
mod stream;
mod study;

use fearless_simd::{Level, Simd};
use lanes::{Doubles, Singles};
pub use lanes::{Element, Lanes, WIDEST};
pub use stream::{Batch, Line, Reading, Seeds};
pub use study::Study;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Single,
    Double,
}

/// Work that is generic over the lanes.
pub trait OnLanes {
    type Output;
    /// `zero` is the way to the lanes' constants and instructions.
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
    Portable,
}

impl VectorLevel {
    /// From the fastest to the portable one.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let special = [Level::new().as_avx512().map(Self::Avx512), Level::new().as_avx2().map(Self::Avx2)];
        #[cfg(target_arch = "aarch64")]
        let special = [Level::new().as_neon().map(Self::Neon)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
        let special: [Option<Self>; 0] = [];
        special.into_iter().flatten().chain([Self::Portable])
    }

    pub fn best() -> Self {
        // Tests can be run on the slowest level, to show that they hold there too.
        #[cfg(test)]
        if std::env::var_os("PORTABLE_VECTORS").is_some() {
            return Self::Portable;
        }
        Self::available().next().unwrap_or(Self::Portable)
    }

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

    /// As many vectors are kept in flight as the level has registers for.
    pub(super) fn run<T: OnLanes>(self, precision: Precision, task: T) -> T::Output {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(simd) => run_on::<_, 4, _>(simd, precision, task),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(simd) => run_on::<_, 2, _>(simd, precision, task),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => run_on::<_, 4, _>(simd, precision, task),
            Self::Portable => run_on::<_, 1, _>(fearless_simd::Fallback::new(), precision, task),
        }
    }
}

fn run_on<S: Simd, const K: usize, T: OnLanes>(simd: S, precision: Precision, task: T) -> T::Output {
    match precision {
        Precision::Single => task.run(Singles::<S, K>::zero(simd)),
        Precision::Double => task.run(Doubles::<S, K>::zero(simd)),
    }
}
