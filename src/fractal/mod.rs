//! The fractal families, and the fate of a point under each.

pub(crate) mod bifurcation;
mod complex;
pub(crate) mod cycle;
mod family;
pub(crate) mod formula;
pub(crate) mod inverse;
mod iterate;
pub(crate) mod kleinian;
pub(crate) mod landmarks;
pub(crate) mod number;
pub(crate) mod periodic;
pub(crate) mod slice;
pub(crate) mod spelling;
pub(crate) mod view;

pub use complex::Complex;
pub(crate) use family::{Convergence, Escape, PerFamily, Start, Symmetry};
pub use family::{Family, UnknownFamily};
pub(crate) use iterate::DEFAULT_PHOENIX;
pub use iterate::{Fate, Fractal, Outcome};
pub(crate) use kleinian::Kleinian;
pub(crate) use spelling::{complex_in_full, complex_rounded, parse_complex};
pub(crate) use view::{Size, View};
