//! The fractal families, and the fate of a point under each.

mod family;
pub(crate) mod formula;
mod iterate;
pub(crate) mod kleinian;
pub(crate) mod number;

pub(crate) mod bifurcation;
pub(crate) mod cycle;
pub(crate) mod inverse;
pub(crate) mod landmarks;
pub(crate) mod slice;
pub(crate) mod spelling;
pub(crate) mod view;

pub use family::{Family, UnknownFamily};
pub(crate) use iterate::DEFAULT_PHOENIX;
pub use iterate::{Fate, Fractal, Outcome};
pub(crate) use kleinian::Kleinian;
pub(crate) use {
    family::{Convergence, Escape, PerFamily, Start, Symmetry},
    spelling::{complex_in_full, complex_rounded, parse_complex},
    view::{Size, View},
};

/// A point of the plane.
pub type Complex = num_complex::Complex64;
