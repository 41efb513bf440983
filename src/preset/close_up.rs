//! An anchor's close-up: a magnified view that stays on one feature of its set.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use super::exposure::Exposure;
use super::file_format::LARGEST_NUMBER;
use crate::fractal::Complex;

/// A point of a Julia set, and how it moves with c. Storing that spares a player the family's formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Focus {
    /// Where it lies at the anchor's own c.
    pub point: Complex,
    /// Its derivatives by the real and by the imaginary part of c. A folded family needs both.
    pub drift: [Complex; 2],
}

impl Focus {
    /// Where it lies when c is at this offset from the anchor's own.
    pub fn at(self, offset: Complex) -> Complex {
        self.point + self.drift[0] * offset.re + self.drift[1] * offset.im
    }

    fn numbers(self) -> [f64; 6] {
        let Self { point, drift: [by_real, by_imaginary] } = self;
        [point.re, point.im, by_real.re, by_real.im, by_imaginary.re, by_imaginary.im]
    }
}

/// A magnified view of an anchor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CloseUp {
    pub focus: Focus,
    /// The magnification, on top of the anchor's own.
    pub zoom: f64,
    /// The share of its path or its orbit that c covers, from 0 to 1. Magnified motion would flash at full pace.
    pub pace: f64,
    pub exposure: Exposure,
}

impl CloseUp {
    /// The key under which an anchor stores its close-up.
    pub const KEY: &str = "closeUp";
    /// The magnifications that it may have.
    pub const ZOOMS: RangeInclusive<f64> = 1.0..=64.0;

    /// The close-up, if a file may hold its numbers.
    pub fn checked(self) -> Option<Self> {
        let is_usable = self.focus.numbers().iter().all(|number| number.abs() <= LARGEST_NUMBER)
            && Self::ZOOMS.contains(&self.zoom)
            && (0.0..=1.0).contains(&self.pace);
        is_usable.then_some(self)
    }
}

impl Hash for CloseUp {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero makes −0 into 0, which it equals.
        let bits = |number: f64| (number + 0.0).to_bits();
        (self.focus.numbers().map(bits), bits(self.zoom), bits(self.pace), self.exposure).hash(state);
    }
}
