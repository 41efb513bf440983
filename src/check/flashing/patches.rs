//! Reducing a frame to the mean colours of small square patches.

use crate::fractal::{Complex, Size};
use crate::motion::{Frame, Mix};
use crate::render::{Image, Linear, PaletteStyle, Scene, cpu};

/// The patches along the longer side of the screen. Any finer pattern is averaged away.
const PATCHES_ACROSS: usize = 80;

/// What a channel of one white pixel adds to [`total_light`].
const WHITE: f32 = u16::MAX as f32;

/// The mean light of a patch: linear red, green and blue, each from 0 to 1.
pub(super) type Light = [f32; 3];

/// The mean light of each patch of one frame.
pub struct Patches {
    pub(super) lights: Vec<Light>,
}

impl Patches {
    /// Measures every patch of an image that has been drawn.
    pub fn of(image: &Image) -> Self {
        let Size { width, height } = image.size;
        let side = (width.max(height) / PATCHES_ACROSS).clamp(1, width.min(height));
        let mut lights = Vec::new();
        for row_of_patches in image.pixels().chunks_exact(side * width) {
            let mut sums = vec![[0_u64; 3]; width / side];
            for row in row_of_patches.chunks_exact(width) {
                for (sum, pixels) in sums.iter_mut().zip(row.chunks_exact(side)) {
                    let total = total_light(pixels);
                    *sum = [0, 1, 2].map(|channel| sum[channel] + u64::from(total[channel]));
                }
            }
            lights.extend(
                sums.into_iter().map(|sum| sum.map(|total| total as f32 / (WHITE * (side * side) as f32))),
            );
        }
        Self { lights }
    }

    /// Draws only a sample of a frame's patches, which stands for the whole screen.
    pub(in crate::check) fn sampled(mix: &Mix<Frame>) -> Self {
        let Mix { main: mut lights, fading } = mix.map(sample_lights);
        if let Some(fading) = fading {
            for (light, fading_light) in
                lights.as_flattened_mut().iter_mut().zip(fading.picture.as_flattened())
            {
                *light += (fading_light - *light) * fading.share as f32;
            }
        }
        Self { lights }
    }
}

/// The light of every third patch each way. Drawing the whole frame smaller would cost the same, but its
/// aliasing reads as several times more flashing than there is.
fn sample_lights(frame: &Frame) -> Vec<Light> {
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
    let mean =
        |patch: &[[u8; 3]]| total_light(patch).map(|total| total as f32 / (WHITE * patch.len() as f32));
    colours.chunks(SIDE * SIDE).map(mean).collect()
}

/// The summed linear light of a short run of sRGB pixels, in whole numbers for speed.
fn total_light(pixels: &[[u8; 3]]) -> [u32; 3] {
    let linear = Linear::get();
    pixels
        .iter()
        .fold([0; 3], |sums, pixel| [0, 1, 2].map(|channel| sums[channel] + linear.light(pixel[channel])))
}
