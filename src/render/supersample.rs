//! Smoothing by brute force: a grid of samples in every pixel.

use super::{Image, Linear, Sampling, Scene};
use crate::fractal::View;

/// Draws the scene once for each of `side` × `side` places in a pixel, and averages the light.
pub fn draw(scene: &Scene, side: u32, draw: impl Fn(&Scene) -> Image) -> Image {
    let (linear, (right, down)) = (Linear::get(), scene.view.steps());
    let shift = |at: u32| (f64::from(at) + 0.5) / f64::from(side) - 0.5;
    let mut sums = vec![0_u32; 3 * scene.view.size.pixels()];
    for at in 0..side * side {
        let centre = scene.view.centre + right * shift(at % side) + down * shift(at / side);
        let shifted =
            Scene { view: View { centre, ..scene.view }, sampling: Sampling::Single, ..scene.clone() };
        for (sum, byte) in sums.iter_mut().zip(draw(&shifted).rgb) {
            *sum += linear.light(byte);
        }
    }
    Image {
        size: scene.view.size,
        rgb: sums.into_iter().map(|sum| linear.byte(sum / (side * side))).collect(),
    }
}
