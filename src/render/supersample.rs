//! Smoothing by brute force, with a grid of samples in every pixel.

use super::image::Image;
use super::linear::Linear;
use super::scene::{Sampling, Scene};
use crate::fractal::View;

/// Draws the scene once for each of `side` × `side` places in a pixel, and averages them in linear light.
pub fn draw(scene: &Scene, side: u32, draw: impl Fn(&Scene) -> Image) -> Image {
    let linear = Linear::get();
    let (right, down) = scene.view.steps();
    let offset = |index: u32| (f64::from(index) + 0.5) / f64::from(side) - 0.5;
    let mut sums = vec![0_u32; 3 * scene.view.size.pixels()];
    for row in 0..side {
        for column in 0..side {
            let centre = scene.view.centre + right * offset(column) + down * offset(row);
            let shifted =
                Scene { view: View { centre, ..scene.view }, sampling: Sampling::Single, ..scene.clone() };
            for (sum, byte) in sums.iter_mut().zip(draw(&shifted).rgb) {
                *sum += linear.light(byte);
            }
        }
    }
    let rgb = sums.into_iter().map(|sum| linear.byte(sum / (side * side))).collect();
    Image { size: scene.view.size, rgb }
}
