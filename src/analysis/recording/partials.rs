//! The steady tones in a spectrum, and the tuning that they keep to.

use std::f32::consts::TAU;

use realfft::num_complex::Complex32;

/// The MIDI numbers of the pitches that are listened to: D1 to C♯8.
pub const LOWEST: usize = 26;
pub const PITCHES: usize = 84;

#[derive(Clone, Copy)]
pub struct Partial {
    /// A MIDI number, with its fraction.
    pub pitch: f32,
    /// How far it stands above the noise round it.
    pub strength: f32,
}

/// Each peak is placed between its bins by a parabola, which tells the lowest semitones apart.
pub fn find(magnitudes: &[f32], hertz_per_bin: f32) -> Vec<Partial> {
    /// The bins on each side among which the noise is measured.
    const AROUND: usize = 16;
    let bin_of = |pitch: usize| (440.0 * ((pitch as f32 - 69.0) / 12.0).exp2() / hertz_per_bin) as usize;
    // The mean of roots is little moved by a peak.
    let (mut totals, mut total) = (vec![0.0], 0.0);
    totals.extend(magnitudes[..=bin_of(LOWEST + PITCHES) + AROUND].iter().map(|magnitude| {
        total += magnitude.sqrt();
        total
    }));
    let partial = |bin: usize| {
        let [before, peak, after] = [bin - 1, bin, bin + 1].map(|bin| magnitudes[bin]);
        if peak <= before || peak < after {
            return None;
        }
        let (first, last) = (bin.saturating_sub(AROUND), bin + AROUND + 1);
        let noise = ((totals[last] - totals[first]) / (last - first) as f32).powi(2);
        let strength = Some(peak - 1.6 * noise).filter(|&strength| strength > 1e-7)?;
        let [before, peak, after] = [before, peak, after].map(|magnitude| (magnitude + 1e-9).ln());
        let offset = 0.5 * (after - before) / (2.0 * peak - before - after).max(1e-6);
        Some(Partial {
            pitch: 69.0 + 12.0 * ((bin as f32 + offset) * hertz_per_bin / 440.0).log2(),
            strength,
        })
    };
    (bin_of(LOWEST)..bin_of(LOWEST + PITCHES)).filter_map(partial).collect()
}

/// Each partial is an arrow that turns once in a semitone. Their sum points to the tuning, and is long
/// where they agree.
#[derive(Default)]
pub struct Tuning {
    sum: Complex32,
    /// Semitones above A440.
    pub offset: f32,
    agreement: f32,
    weight: f32,
}

impl Tuning {
    /// Takes in the next stretch. Earlier ones fade, so that a medley is followed.
    pub fn follow<'a>(&mut self, partials: impl Iterator<Item = &'a Partial>) {
        let mut own = Complex32::ZERO;
        for partial in partials.filter(|partial| (48.0..96.0).contains(&partial.pitch)) {
            own += Complex32::from_polar(partial.strength, TAU * partial.pitch.fract());
            self.weight += partial.strength;
        }
        self.agreement += own.norm();
        self.sum = 0.6 * self.sum + own;
        // A song a quarter tone out must not hop between the two keys that it lies between.
        let nearest = self.sum.arg() / TAU;
        let continued = nearest + (self.offset - nearest).round();
        self.offset = if continued.abs() < 0.7 { continued } else { nearest };
    }

    /// From 0 for speech or noise to 1 for an organ.
    pub fn tonality(&self) -> f32 {
        self.agreement / self.weight.max(f32::MIN_POSITIVE)
    }
}
