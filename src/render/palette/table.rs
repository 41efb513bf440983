//! The table that holds the colour of every tone, and the dithering with which it is read.

use std::sync::Arc;

use crate::render::light::Light;
use crate::render::tone::{ColourRamp, RAMP_LENGTH, Tone};

/// One colour of a table. It has gamma-encoded red, green and blue bytes, and then a byte with two more bits of
/// each, from the lowest. Those bits count quarters of a level, and only dithering shows them.
pub type Entry = [u8; 4];

/// The least blue in any colour but the interior's, so that only the interior is black.
const MIN_BLUE: u8 = 2;

/// The colour of every tone. The GPU gets it as a texture with a row for each ramp.
#[derive(Clone)]
pub struct ColourTable(pub(super) Vec<Entry>);

/// Ordered dithering for four pixels side by side. A channel is rounded up where its quarters of a level exceed
/// the pixel's threshold. `dithered` in `shaders/common.wgsl` does the same on the GPU.
#[derive(Clone, Copy)]
pub struct Dither([u8; 4]);

impl Dither {
    /// Every threshold in turn, for samples that will be averaged.
    pub const EVEN: Self = Self([0, 2, 3, 1]);

    /// The thresholds for a row of an image, from the 2 × 2 Bayer matrix.
    pub fn of_row(row: usize) -> Self {
        Self(if row.is_multiple_of(2) { [0, 2, 0, 2] } else { [3, 1, 3, 1] })
    }

    /// The thresholds of the same row when it is written from right to left.
    pub fn reversed(self, width: usize) -> Self {
        Self(std::array::from_fn(|index| self.threshold(width + 3 - index)))
    }

    /// The threshold of a column, from 0 to 3.
    #[inline(always)]
    pub fn threshold(self, column: usize) -> u8 {
        self.0[column % 4]
    }
}

/// What dithering adds to a colour packed as `0xBBGGRR`, by the threshold and then by the entry's last byte.
const CARRIES: [[u32; 64]; 4] = {
    let mut carries = [[0; 64]; 4];
    let mut threshold = 0;
    while threshold < 4 {
        let mut quarters = 0;
        while quarters < 64 {
            let red = quarters & 3 > threshold;
            let green = quarters >> 2 & 3 > threshold;
            let blue = quarters >> 4 > threshold;
            carries[threshold][quarters] = u32::from_le_bytes([red as u8, green as u8, blue as u8, 0]);
            quarters += 1;
        }
        threshold += 1;
    }
    carries
};

/// The entry for an sRGB colour, rounded to whole levels.
pub(super) fn whole_levels(colour: [f32; 3]) -> Entry {
    let [red, green, blue] = colour.map(|channel| (channel * 255.0 + 0.5) as u8);
    [red, green, blue.max(MIN_BLUE), 0]
}

/// The entry for an sRGB colour, rounded to quarters of a level so that a dark ground shows no bands.
pub(super) fn quarter_levels(colour: [f32; 3]) -> Entry {
    let [red, green, blue] = colour.map(|channel| (channel.clamp(0.0, 1.0) * (4.0 * 255.0) + 0.5) as u16);
    let blue = blue.max(4 * u16::from(MIN_BLUE));
    let quarters = red & 3 | (green & 3) << 2 | (blue & 3) << 4;
    [red >> 2, green >> 2, blue >> 2, quarters].map(|byte| byte as u8)
}

impl ColourTable {
    /// Appends a ramp whose colour at each place from 0 to 1 is `colour_at`. Only one tone in `stride` is
    /// computed and the rest are interpolated, which is as smooth and quicker.
    pub(super) fn push_ramp(
        &mut self,
        stride: usize,
        round: fn([f32; 3]) -> Entry,
        colour_at: &dyn Fn(f32) -> [f32; 3],
    ) {
        let knots: Vec<[f32; 3]> =
            (0..=RAMP_LENGTH).step_by(stride).map(|at| colour_at(at as f32 / RAMP_LENGTH as f32)).collect();
        for &[from, to] in knots.array_windows() {
            let between = |step: usize| {
                [0, 1, 2].map(|channel| {
                    from[channel] + (to[channel] - from[channel]) * step as f32 / stride as f32
                })
            };
            self.0.extend((0..stride).map(between).map(round));
        }
    }

    /// The colour of a tone, without dithering.
    #[inline(always)]
    pub fn of(&self, tone: Tone) -> [u8; 3] {
        let [red, green, blue, _] = self.0[usize::from(tone)];
        [red, green, blue]
    }

    /// The channels of an entry, in quarters of a level.
    #[inline(always)]
    pub fn in_quarter_levels(&self, index: usize) -> [u16; 3] {
        let [red, green, blue, quarters] = self.0[index].map(u16::from);
        [red << 2 | quarters & 3, green << 2 | quarters >> 2 & 3, blue << 2 | quarters >> 4]
    }

    /// The number of ramps.
    pub fn ramp_count(&self) -> usize {
        self.0.len() / RAMP_LENGTH
    }

    /// The colour at a place from 0 to 1 along a ramp, without dithering.
    pub fn at(&self, ramp: ColourRamp, place: f64) -> [u8; 3] {
        self.of(ramp.tone(place).round() as Tone)
    }

    /// Writes the dithered colour of each tone, for a run of pixels that starts in the first column.
    pub fn paint(&self, tones: &[Tone], Dither(thresholds): Dither, pixels: &mut [[u8; 3]]) {
        let carries = thresholds.map(|threshold| &CARRIES[usize::from(threshold)]);
        let dithered = |tone: Tone, column: usize| {
            let entry = u32::from_le_bytes(self.0[usize::from(tone)]);
            let quarters = (entry >> 24) as usize & 63;
            u64::from((entry & 0xff_ffff) + carries[column][quarters])
        };
        let (tone_groups, last_tones) = tones.as_chunks::<4>();
        let (pixel_groups, last_pixels) = pixels.as_chunks_mut::<4>();
        // Four pixels are twelve bytes, which take two stores. One pixel at a time, they would take eight.
        for (group, &[a, b, c, d]) in pixel_groups.iter_mut().zip(tone_groups) {
            let [a, b, c, d] = [dithered(a, 0), dithered(b, 1), dithered(c, 2), dithered(d, 3)];
            let (head, tail) = group.as_flattened_mut().split_at_mut(8);
            head.copy_from_slice(&(a | b << 24 | c << 48).to_le_bytes());
            tail.copy_from_slice(&((c >> 16 | d << 8) as u32).to_le_bytes());
        }
        for (column, (pixel, &tone)) in last_pixels.iter_mut().zip(last_tones).enumerate() {
            pixel.copy_from_slice(&dithered(tone, column).to_le_bytes()[..3]);
        }
    }

    /// The entries as the bytes of an RGBA texture.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    /// The table with a light's brightness and saturation applied.
    pub fn lit(self: Arc<Self>, light: Light) -> Arc<Self> {
        if light == Light::PLAIN {
            return self;
        }
        let lit = |&[red, green, blue, quarters]: &Entry| {
            let channels =
                light.apply([red, green, blue].map(f32::from)).map(|channel| channel.round() as u8);
            // Dithering a full byte would carry into the next channel.
            let quarters = if channels.contains(&u8::MAX) { 0 } else { quarters };
            let [red, green, blue] = channels;
            [red, green, blue, quarters]
        };
        Arc::new(Self(self.0.iter().map(lit).collect()))
    }
}
