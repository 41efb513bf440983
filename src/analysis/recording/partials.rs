//! Picks the partials out of a magnitude spectrum. A partial is one steady sinusoid: the fundamental of a
//! note, or one of its overtones.

use crate::analysis::harmony::{LOWEST_PITCH, SEMITONES};

const A4_PITCH: f32 = 69.0;
const A4_HERTZ: f32 = 440.0;
/// The noise floor under a peak is measured over this many bins on each side.
const NOISE_RADIUS: usize = 16;
/// A peak must be this many times the noise floor, since noise has small peaks of its own.
const NOISE_MARGIN: f32 = 1.6;
/// A peak that clears the noise by no more than this is only rounding error.
const MIN_STRENGTH: f32 = 1e-7;

/// A peak of the spectrum.
#[derive(Clone, Copy)]
pub struct Partial {
    /// Its frequency as a MIDI number with a fraction.
    pub pitch: f32,
    /// How far its magnitude stands above the noise around it.
    pub strength: f32,
}

/// The partials within the analysed range of pitch, from the lowest up.
pub fn find(magnitudes: &[f32], hertz_per_bin: f32) -> Vec<Partial> {
    let first_bin = (hertz_of(LOWEST_PITCH) / hertz_per_bin) as usize;
    let end_bin = (hertz_of(LOWEST_PITCH + SEMITONES) / hertz_per_bin) as usize;
    let noise_floor = NoiseFloor::new(&magnitudes[..=end_bin + NOISE_RADIUS]);

    let mut partials = Vec::new();
    for bin in first_bin..end_bin {
        let [below, peak, above] = [bin - 1, bin, bin + 1].map(|bin| magnitudes[bin]);
        if peak <= below || peak < above {
            continue;
        }
        let strength = peak - NOISE_MARGIN * noise_floor.at(bin);
        if strength > MIN_STRENGTH {
            let hertz = (bin as f32 + parabolic_offset(below, peak, above)) * hertz_per_bin;
            partials.push(Partial { pitch: pitch_of(hertz), strength });
        }
    }
    partials
}

fn hertz_of(pitch: usize) -> f32 {
    A4_HERTZ * ((pitch as f32 - A4_PITCH) / 12.0).exp2()
}

fn pitch_of(hertz: f32) -> f32 {
    A4_PITCH + 12.0 * (hertz / A4_HERTZ).log2()
}

/// How far above the middle of three bins their true peak lies, in bins, by a parabola through the logarithms
/// of their magnitudes. The lowest semitones are less than a bin apart, and only this tells them apart.
fn parabolic_offset(below: f32, peak: f32, above: f32) -> f32 {
    let [below, peak, above] = [below, peak, above].map(|magnitude| (magnitude + 1e-9).ln());
    let curvature = (2.0 * peak - below - above).max(1e-6);
    0.5 * (above - below) / curvature
}

/// The level of the noise around each bin. It is the square of the mean square root of the magnitudes, which
/// a peak moves far less than it would move their mean.
struct NoiseFloor {
    /// Item n is the sum of the square roots of the first n magnitudes.
    prefix_sums: Vec<f32>,
}

impl NoiseFloor {
    fn new(magnitudes: &[f32]) -> Self {
        let mut prefix_sums = vec![0.0];
        let mut total = 0.0;
        prefix_sums.extend(magnitudes.iter().map(|magnitude| {
            total += magnitude.sqrt();
            total
        }));
        Self { prefix_sums }
    }

    fn at(&self, bin: usize) -> f32 {
        let from = bin.saturating_sub(NOISE_RADIUS);
        let to = bin + NOISE_RADIUS + 1;
        let mean_root = (self.prefix_sums[to] - self.prefix_sums[from]) / (to - from) as f32;
        mean_root.powi(2)
    }
}
