//! The box that a wide shot keeps in the frame, in a preset that has a look.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use super::file_format::LARGEST_NUMBER;
use crate::fractal::Complex;

/// A box that holds an anchor's set all along its motion, however the view sways.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub centre: Complex,
    /// The side that lies along a frame's longer side. It is a share of the width that `viewZoom` gives, so that
    /// the zoom still magnifies the picture.
    pub width: f64,
    /// The other side, in the same unit.
    pub height: f64,
    /// The direction of the width in the plane, in radians.
    pub angle: f64,
}

impl Bounds {
    /// The key under which an anchor stores its bounds.
    pub const KEY: &str = "bounds";
    /// The lengths that a side may have.
    pub const SIDES: RangeInclusive<f64> = 0.001..=1000.0;
    /// What is known of a set that has not been measured: its zoom was fitted to a 16:9 frame.
    pub const ASSUMED: Self = Self { centre: Complex::ZERO, width: 0.95, height: 0.62, angle: 0.0 };

    /// The bounds, if a file may hold their numbers.
    pub fn checked(self) -> Option<Self> {
        let Self { centre, width, height, angle } = self;
        let is_usable = [centre.re, centre.im, angle].iter().all(|number| number.abs() <= LARGEST_NUMBER)
            && [width, height].iter().all(|side| Self::SIDES.contains(side));
        is_usable.then_some(self)
    }
}

impl Hash for Bounds {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { centre, width, height, angle } = *self;
        // Adding zero makes −0 into 0, which it equals.
        [centre.re, centre.im, width, height, angle].map(|number| (number + 0.0).to_bits()).hash(state);
    }
}
