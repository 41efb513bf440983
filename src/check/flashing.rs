//! How much of the screen flashes, after the broadcasters' guidance.

use std::collections::VecDeque;

use crate::fractal::{Complex, Size};
use crate::motion::{Frame, Mix};
use crate::render::{Image, Linear, PaletteStyle, Scene, cpu};

/// The guidance allows this share of the screen to flash more than three times in a second.
pub const ALLOWED: f64 = 0.25;
/// A flash is a rise and a fall, each by this much relative luminance.
const SWING: f32 = 0.1;
const MOST_TURNS: u8 = 6;
/// Finer patterns than this many across the screen are averaged.
const PATCHES_ACROSS: usize = 80;

/// What to say of an animation in which this share of the screen flashes, if anything.
pub fn warning(share: f64) -> Option<String> {
    (share > ALLOWED).then(|| {
        format!(
            "up to {:.0}% of the screen flashes more than three times in a second, and broadcast guidance \
             allows {:.0}%; this is a guide, not a medical certificate",
            (100.0 * share).ceil(),
            100.0 * ALLOWED
        )
    })
}

/// What [`luminance`] gives for one white pixel.
const WHITE: f32 = u16::MAX as f32 * 256.0;

/// The sum over some pixels.
fn luminance(pixels: &[[u8; 3]]) -> u64 {
    let linear = Linear::get();
    let of = |&[red, green, blue]: &[u8; 3]| {
        54 * linear.light(red) + 183 * linear.light(green) + 19 * linear.light(blue)
    };
    pixels.iter().map(of).map(u64::from).sum()
}

/// The relative luminance of each patch of an image.
pub struct Patches(Vec<f32>);

impl Patches {
    pub fn of(image: &Image) -> Self {
        let width = image.size.width;
        let side = (width.max(image.size.height) / PATCHES_ACROSS).clamp(1, width.min(image.size.height));
        let scale = 1.0 / (WHITE * (side * side) as f32);
        let mut patches = Vec::new();
        for band in image.pixels().chunks_exact(side * width) {
            let mut sums = vec![0_u64; width / side];
            for row in band.chunks_exact(width) {
                for (sum, pixels) in sums.iter_mut().zip(row.chunks_exact(side)) {
                    *sum += luminance(pixels);
                }
            }
            patches.extend(sums.into_iter().map(|sum| sum as f32 * scale));
        }
        Self(patches)
    }

    /// Every third patch each way stands for the screen. A small picture would cost the same, but its
    /// grain reads as several times more flashing than there is.
    pub fn sampled(frames: &Mix<Frame>) -> Self {
        const SIDE: usize = 4;
        const SIZE: Size = Size::new(SIDE * PATCHES_ACROSS, SIDE * PATCHES_ACROSS * 9 / 16);
        let luminances = frames.map(|frame| {
            let scene = Scene::of_frame(frame, SIZE, PaletteStyle::Gradient);
            let (first, (right, down)) = (scene.view.plane_from_pixel(0, 0), scene.view.steps());
            let within: [Complex; SIDE * SIDE] =
                std::array::from_fn(|at| right * (at % SIDE) as f64 + down * (at / SIDE) as f64);
            let mut points = Vec::with_capacity(SIZE.pixels() / 8);
            for top in (SIDE..SIZE.height).step_by(3 * SIDE) {
                for left in (0..SIZE.width).step_by(3 * SIDE) {
                    let corner = first + right * left as f64 + down * top as f64;
                    points.extend(within.map(|offset| corner + offset));
                }
            }
            let colours = cpu::sample(&scene, frame.c, &points);
            let mean = |patch: &[[u8; 3]]| luminance(patch) as f32 / (WHITE * patch.len() as f32);
            colours.chunks(SIDE * SIDE).map(mean).collect::<Vec<f32>>()
        });
        let Mix { mut main, fading } = luminances;
        if let Some(fading) = fading {
            for (own, other) in main.iter_mut().zip(fading.picture) {
                *own += (other - *own) * fading.share as f32;
            }
        }
        Self(main)
    }
}

#[derive(Clone, Copy)]
struct Patch {
    /// The luminance farthest along the present heading.
    extreme: f32,
    /// 1 while rising, −1 while falling, and 0 before either.
    heading: f32,
    turns: u8,
}

/// Follows an animation frame by frame.
pub struct FlashMeter {
    frames_in_a_second: usize,
    patches: Vec<Patch>,
    /// For each frame of the last second, the patches that turned in it.
    turned: VecDeque<Vec<usize>>,
    worst: f64,
}

impl FlashMeter {
    pub fn new(fps: u32) -> Self {
        Self { frames_in_a_second: fps as usize, patches: Vec::new(), turned: VecDeque::new(), worst: 0.0 }
    }

    /// Returns the share of the screen that flashes too often in the second that ends with this frame.
    pub fn observe(&mut self, Patches(luminances): &Patches) -> f64 {
        if self.patches.is_empty() {
            self.patches =
                luminances.iter().map(|&extreme| Patch { extreme, heading: 0.0, turns: 0 }).collect();
        }
        if self.turned.len() == self.frames_in_a_second {
            for at in self.turned.pop_front().unwrap_or_default() {
                self.patches[at].turns -= 1;
            }
        }
        let (mut turned, mut flashing) = (Vec::new(), 0);
        for (at, (patch, &now)) in self.patches.iter_mut().zip(luminances).enumerate() {
            let change = now - patch.extreme;
            if change * patch.heading > 0.0 {
                patch.extreme = now;
            } else if change.abs() >= SWING {
                *patch = Patch { extreme: now, heading: change.signum(), turns: patch.turns + 1 };
                turned.push(at);
            }
            flashing += usize::from(patch.turns > MOST_TURNS);
        }
        self.turned.push_back(turned);
        let share = flashing as f64 / self.patches.len() as f64;
        self.worst = self.worst.max(share);
        share
    }

    pub fn worst(&self) -> f64 {
        self.worst
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The left half of the screen goes between black and a grey.
    fn blinking(frames_in_a_flash: u32, grey: u8) -> f64 {
        let mut meter = FlashMeter::new(30);
        for frame in 0..90 {
            let mut image = Image::black(Size::new(160, 90));
            if frame % frames_in_a_flash < frames_in_a_flash / 2 {
                image.paste(&Image::filled(Size::new(80, 90), [grey; 3]), 0, 0);
            }
            meter.observe(&Patches::of(&image));
        }
        meter.worst()
    }

    #[test]
    fn only_more_than_three_strong_flashes_in_a_second_count() {
        assert_eq!([blinking(8, 92), blinking(10, 255), blinking(2, 86)], [0.5, 0.0, 0.0]);
        assert!(warning(0.25).is_none() && warning(0.5).unwrap().contains("50%"));
    }
}
