//! Proposed numbers are rounded before they are checked, so that files stay readable and what is saved is
//! exactly what passed.

use crate::fractal::Complex;

/// A number to four decimal places.
pub fn round(number: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (number * 1e4).round() / 1e4 + 0.0
}

/// A point with both parts to four decimal places.
pub fn round_point(c: Complex) -> Complex {
    Complex::new(round(c.re), round(c.im))
}
