//! A raymarched picture in shades of grey, for the audit to measure.

use super::ray::{RaySample, World};
use super::trace::{pixel_points, trace_all};
use crate::fractal::Complex;
use crate::render::kernel::VectorLevel;
use crate::render::scene::Scene;

/// A pixel in which less than this share of a surface shows through the fog counts as empty.
const MIN_VISIBILITY: f64 = 0.02;

/// The brightness of a raymarched picture, without its palette.
pub struct BrightnessMap {
    /// The brightness of each pixel, from 0 to 1.
    pub values: Vec<f32>,
    /// The share of pixels that show no surface, or 1 if the camera is inside one.
    pub empty: f64,
}

/// Traces the picture of `c` on the calling thread, and keeps only its brightness.
pub fn trace_brightness(scene: &Scene, c: Complex) -> BrightnessMap {
    let world = World::of(scene, c);
    let points = pixel_points(&scene.view, 0..scene.view.size.height);
    let samples = trace_all(&world, Some(VectorLevel::best()), &points);
    let mut empty = samples.iter().filter(|sample| sample.visibility < MIN_VISIBILITY).count();
    if world.has_finish {
        // A finish's sky is painted, so it counts as part of the picture until it fills half the frame.
        empty = (2 * empty).saturating_sub(samples.len());
    }
    BrightnessMap {
        values: samples.iter().map(|sample| brightness(sample, world.has_finish)).collect(),
        empty: if world.eye_is_inside() { 1.0 } else { empty as f64 / samples.len() as f64 },
    }
}

/// How bright a ray's sample looks, from 0 to 1.
fn brightness(sample: &RaySample<f64>, has_finish: bool) -> f32 {
    // A finish works in linear light, of which the eye sees about the square root.
    let seen = if has_finish { (0.6 * sample.diffuse).sqrt() } else { sample.diffuse };
    (seen * sample.visibility).min(1.0) as f32
}
