//! The starting points of the orbits that a kernel follows.

use super::lanes::Lanes;
use crate::fractal::Complex;
use crate::fractal::number::{Point, point};

/// Evenly spaced complex numbers.
#[derive(Clone, Copy)]
pub struct Sequence {
    pub first: Complex,
    pub step: Complex,
}

impl Sequence {
    /// The sequence whose every term is `value`.
    pub fn constant(value: Complex) -> Self {
        Self { first: value, step: Complex::ZERO }
    }

    /// The term at each lane's index.
    #[inline(always)]
    pub(super) fn at<L: Lanes>(self, index: L) -> Point<L> {
        let Self { first, step } = self;
        let of = |value: f64| index.of(value);
        point(index.times_plus(of(step.re), of(first.re)), index.times_plus(of(step.im), of(first.im)))
    }
}

/// The orbits of one row of pixels.
#[derive(Clone, Copy)]
pub struct Line {
    /// The first z of each orbit.
    pub z: Sequence,
    /// The parameter of each orbit.
    pub c: Sequence,
    /// The number of orbits.
    pub length: usize,
}

/// Where the orbits of a batch start.
#[derive(Clone, Copy)]
pub enum Seeds<'a> {
    /// Rows of a locus, in which each orbit has a c of its own.
    Locus(&'a [Line]),
    /// Rows of a picture, whose orbits all have the same c.
    Picture(&'a [Line]),
    /// Any points of the picture of `c`.
    Scattered { z: &'a [Complex], c: Complex },
}

impl Seeds<'_> {
    /// The c that all the orbits have, unless each has its own.
    pub(super) fn shared_c(self) -> Option<Complex> {
        match self {
            Self::Locus(_) => None,
            Self::Picture(lines) => Some(lines[0].c.first),
            Self::Scattered { c, .. } => Some(c),
        }
    }
}
