//! A description of a shape in a few numbers, which rotating or mirroring the shape does not change.
//!
//! The frame is cut into rings round its centre, and each ring is described by the magnitudes of its first
//! Fourier harmonics. A rotation changes only their phases.

use std::sync::LazyLock;

use num_complex::Complex32;

use crate::check::{TestFrame, mean_difference};
use crate::fractal::Size;

/// The outermost ring takes in the rest of the frame.
const RINGS: usize = 5;
/// The width of a ring, in pixels of a test frame.
const RING_WIDTH: f32 = 5.0;
/// The harmonics of each ring, from the constant one up.
const HARMONICS: usize = 9;
/// A pixel whose value is below this belongs to the ground, and not to the shape.
const GROUND_VALUE: f32 = 0.2;
/// A pixel counts in full once it is this far above the ground, since brightness is no part of a shape.
const FULL_ABOVE_GROUND: f32 = 0.15;
/// The weight of the frame's detail beside the harmonics. It tells lace from a solid shape of the same outline.
const DETAIL_WEIGHT: f32 = 600.0;

/// The magnitude of each harmonic of each ring, and then the weighted detail.
pub struct ShapeDescriptor(Vec<f32>);

/// Where a pixel of a test frame lies, seen from the centre.
struct PolarPixel {
    ring: usize,
    /// A complex number of length 1.
    direction: Complex32,
}

static POLAR_PIXELS: LazyLock<Vec<PolarPixel>> = LazyLock::new(|| {
    let Size { width, height } = TestFrame::SIZE;
    let from_centre = |index: usize, count: usize| index as f32 + 0.5 - count as f32 / 2.0;
    let polar = |index: usize| {
        let offset = Complex32::new(from_centre(index % width, width), from_centre(index / width, height));
        let ring = ((offset.norm() / RING_WIDTH) as usize).min(RINGS - 1);
        PolarPixel { ring, direction: offset / offset.norm() }
    };
    (0..width * height).map(polar).collect()
});

impl ShapeDescriptor {
    pub fn of(frame: &TestFrame) -> Self {
        let mut coefficients = [[Complex32::ZERO; HARMONICS]; RINGS];
        for (&value, pixel) in frame.values.iter().zip(POLAR_PIXELS.iter()) {
            let coverage = (value - GROUND_VALUE).clamp(0.0, FULL_ABOVE_GROUND);
            if coverage > 0.0 {
                // Harmonic number n gains coverage × directionⁿ.
                let mut term = Complex32::from(coverage);
                for coefficient in &mut coefficients[pixel.ring] {
                    *coefficient += term;
                    term *= pixel.direction;
                }
            }
        }
        let mut numbers = Vec::with_capacity(RINGS * HARMONICS + 1);
        for (ring_number, ring) in (1_u8..).zip(coefficients) {
            // An outer ring has more pixels, so it is scaled down.
            numbers.extend(ring.map(|coefficient| coefficient.norm() / f32::from(ring_number).sqrt()));
        }
        numbers.push(DETAIL_WEIGHT * frame.stats.detail as f32);
        Self(numbers)
    }

    /// How different two shapes are: 0 for the same shape.
    pub fn distance(&self, other: &Self) -> f64 {
        mean_difference(&self.0, &other.0)
    }
}
