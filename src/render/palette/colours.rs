//! A table with the colour of every tone.

use std::sync::Arc;

use crate::render::Light;
use crate::render::tone::{RAMP_LENGTH, Ramp, Tone};

/// Gamma-encoded red, green and blue, and then a byte with two more bits for each, which dithering shows.
/// `dithered` in `shaders/common.wgsl` is the GPU's twin.
#[derive(Clone)]
pub struct Colours(pub(super) Vec<[u8; 4]>);

/// The quarters of a level that a colour must pass to be rounded up, for four pixels side by side.
#[derive(Clone, Copy)]
pub struct Dither([u8; 4]);

impl Dither {
    /// For samples that are averaged.
    pub const EVEN: Self = Self([0, 2, 3, 1]);

    pub fn of_row(row: usize) -> Self {
        Self(if row.is_multiple_of(2) { [0, 2, 0, 2] } else { [3, 1, 3, 1] })
    }
}

/// What each threshold adds to a colour for each of its last bytes.
const CARRIES: [[u32; 64]; 4] = {
    let mut carries = [[0; 64]; 4];
    let mut at = 0;
    while at < 256 {
        let (threshold, bits) = (at / 64, at % 64);
        let [red, green, blue] = [bits & 3 > threshold, bits >> 2 & 3 > threshold, bits >> 4 > threshold];
        carries[threshold][bits] = red as u32 | (green as u32) << 8 | (blue as u32) << 16;
        at += 1;
    }
    carries
};

/// Only the interior may be black.
pub(super) fn bytes(colour: [f32; 3]) -> [u8; 4] {
    let [red, green, blue] = colour.map(|part| (part * 255.0 + 0.5) as u8);
    [red, green, blue.max(2), 0]
}

/// The like in quarters of a level, so that a dark ground shows no bands.
pub(super) fn fine_bytes(colour: [f32; 3]) -> [u8; 4] {
    let [red, green, blue] = colour.map(|part| (part.clamp(0.0, 1.0) * 1020.0 + 0.5) as u16);
    let blue = blue.max(8);
    [red >> 2, green >> 2, blue >> 2, red & 3 | (green & 3) << 2 | (blue & 3) << 4].map(|part| part as u8)
}

impl Colours {
    /// Adds a ramp. Converting one colour in `stride` and blending the rest is as smooth, and quicker.
    pub(super) fn extend(
        &mut self,
        stride: usize,
        store: fn([f32; 3]) -> [u8; 4],
        colour_at: impl Fn(f32) -> [f32; 3],
    ) {
        let knots: Vec<[f32; 3]> =
            (0..=RAMP_LENGTH).step_by(stride).map(|at| colour_at(at as f32 / RAMP_LENGTH as f32)).collect();
        for pair in knots.windows(2) {
            let between = |step: usize| {
                [0, 1, 2]
                    .map(|part| pair[0][part] + (pair[1][part] - pair[0][part]) * step as f32 / stride as f32)
            };
            self.0.extend((0..stride).map(between).map(store));
        }
    }

    #[inline(always)]
    pub fn of(&self, tone: Tone) -> [u8; 3] {
        let [red, green, blue, _] = self.0[usize::from(tone)];
        [red, green, blue]
    }

    pub fn at(&self, ramp: Ramp, place: f64) -> [u8; 3] {
        self.of(ramp.tone(place).round() as Tone)
    }

    /// Colours a run of pixels that starts in the first column.
    pub fn paint(&self, tones: &[Tone], Dither(thresholds): Dither, pixels: &mut [[u8; 3]]) {
        let carries = thresholds.map(|threshold| &CARRIES[usize::from(threshold)]);
        let packed = |tone: Tone, column: usize| {
            let colour = u32::from_le_bytes(self.0[usize::from(tone)]);
            u64::from((colour & 0xff_ffff) + carries[column][(colour >> 24) as usize & 63])
        };
        let ((fours, last_tones), (outputs, last_pixels)) =
            (tones.as_chunks::<4>(), pixels.as_chunks_mut::<4>());
        // Four pixels are twelve bytes: two stores, where one pixel at a time takes eight.
        for (output, &[a, b, c, d]) in outputs.iter_mut().zip(fours) {
            let (a, b, c, d) = (packed(a, 0), packed(b, 1), packed(c, 2), packed(d, 3));
            let (head, tail) = output.as_flattened_mut().split_at_mut(8);
            head.copy_from_slice(&(a | b << 24 | c << 48).to_le_bytes());
            tail.copy_from_slice(&((c >> 16 | d << 8) as u32).to_le_bytes());
        }
        for (column, (pixel, &tone)) in last_pixels.iter_mut().zip(last_tones).enumerate() {
            pixel.copy_from_slice(&packed(tone, column).to_le_bytes()[..3]);
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    pub fn lit(self: Arc<Self>, light: Light) -> Arc<Self> {
        if light == Light::PLAIN {
            return self;
        }
        let lit = |&[red, green, blue, quarters]: &[u8; 4]| {
            let parts @ [red, green, blue] =
                light.on([red, green, blue].map(f32::from)).map(|part| part.round() as u8);
            // Nothing can be added to a full byte.
            [red, green, blue, if parts.contains(&u8::MAX) { 0 } else { quarters }]
        };
        Arc::new(Self(self.0.iter().map(lit).collect()))
    }
}

impl Light {
    /// `lit` in `shaders/common.wgsl` is the GPU's twin.
    fn on(self, colour: [f32; 3]) -> [f32; 3] {
        let grey = colour.iter().sum::<f32>() / 3.0;
        colour.map(|part| (grey + (part - grey) * self.saturation) * self.brightness)
    }
}
