//! Reducing a frame to the luminance of small square patches.

use crate::fractal::{Complex, Size};
use crate::motion::{Frame, Mix};
use crate::render::{Image, Linear, PaletteStyle, Scene, cpu};

/// The patches along the longer side of the screen. Any finer pattern is averaged away.
const PATCHES_ACROSS: usize = 80;

/// The shares of red, green and blue in luminance (ITU-R BT.709), in 256ths.
const LUMINANCE_WEIGHTS: [u32; 3] = [54, 183, 19];
/// What [`total_luminance`] gives for one white pixel.
const WHITE: f32 = u16::MAX as f32 * 256.0;

/// The relative luminance of each patch of one frame, from 0 to 1.
pub struct Patches {
    pub(super) luminances: Vec<f32>,
}

impl Patches {
    /// Measures every patch of an image that has been drawn.
    pub fn of(image: &Image) -> Self {
        let Size { width, height } = image.size;
        let side = (width.max(height) / PATCHES_ACROSS).clamp(1, width.min(height));
        let scale = 1.0 / (WHITE * (side * side) as f32);
        let mut luminances = Vec::new();
        for row_of_patches in image.pixels().chunks_exact(side * width) {
            let mut sums = vec![0_u64; width / side];
            for row in row_of_patches.chunks_exact(width) {
                for (sum, pixels) in sums.iter_mut().zip(row.chunks_exact(side)) {
                    *sum += total_luminance(pixels);
                }
            }
            luminances.extend(sums.into_iter().map(|sum| sum as f32 * scale));
        }
        Self { luminances }
    }

    /// Draws only a sample of a frame's patches, which stands for the whole screen.
    pub(in crate::check) fn sampled(mix: &Mix<Frame>) -> Self {
        let Mix { main: mut luminances, fading } = mix.map(sample_luminances);
        if let Some(fading) = fading {
            for (luminance, fading_luminance) in luminances.iter_mut().zip(fading.picture) {
                *luminance += (fading_luminance - *luminance) * fading.share as f32;
            }
        }
        Self { luminances }
    }
}

/// The luminance of every third patch each way. Drawing the whole frame smaller would cost the same, but its
/// aliasing reads as several times more flashing than there is.
fn sample_luminances(frame: &Frame) -> Vec<f32> {
    /// The pixels along one side of a patch.
    const SIDE: usize = 4;
    /// The pixels from one sampled patch to the next.
    const STRIDE: usize = 3 * SIDE;
    const SCREEN: Size = Size::new(SIDE * PATCHES_ACROSS, SIDE * PATCHES_ACROSS * 9 / 16);

    let scene = Scene::of_frame(frame, SCREEN, PaletteStyle::Gradient);
    let top_left = scene.view.plane_from_pixel(0, 0);
    let (right, down) = scene.view.steps();
    let within_patch: [Complex; SIDE * SIDE] =
        std::array::from_fn(|index| right * (index % SIDE) as f64 + down * (index / SIDE) as f64);
    let mut points =
        Vec::with_capacity(SCREEN.width.div_ceil(STRIDE) * SCREEN.height.div_ceil(STRIDE) * SIDE * SIDE);
    for top in (SIDE..SCREEN.height).step_by(STRIDE) {
        for left in (0..SCREEN.width).step_by(STRIDE) {
            let corner = top_left + right * left as f64 + down * top as f64;
            points.extend(within_patch.map(|offset| corner + offset));
        }
    }
    let colours = cpu::sample(&scene, frame.c, &points);
    let mean = |patch: &[[u8; 3]]| total_luminance(patch) as f32 / (WHITE * patch.len() as f32);
    colours.chunks(SIDE * SIDE).map(mean).collect()
}

/// The sum of the luminances of some sRGB pixels, in whole numbers for speed.
fn total_luminance(pixels: &[[u8; 3]]) -> u64 {
    let linear = Linear::get();
    let [red_weight, green_weight, blue_weight] = LUMINANCE_WEIGHTS;
    let luminance = |&[red, green, blue]: &[u8; 3]| {
        red_weight * linear.light(red) + green_weight * linear.light(green) + blue_weight * linear.light(blue)
    };
    pixels.iter().map(luminance).map(u64::from).sum()
}
