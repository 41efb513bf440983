//! Gathers a frame's partials into a spectrum with one bin for each semitone, and whitens it.

use super::partials::Partial;
use crate::analysis::harmony::{LOWEST_PITCH, SEMITONES, SemitoneSpectrum};
use crate::analysis::math::{dot, neighbourhood};

/// Adds each partial to its nearest semitone, in a tuning that is `tuning_offset` semitones above A440.
pub fn from_partials(partials: &[Partial], tuning_offset: f32) -> SemitoneSpectrum {
    /// A partial loses this times the square of its distance from the semitone. One that lies halfway between
    /// two, and so belongs to neither, keeps a quarter of its strength.
    const DETUNING_PENALTY: f32 = 3.0;

    let mut spectrum = [0.0; SEMITONES];
    for partial in partials {
        let semitone = partial.pitch - tuning_offset - LOWEST_PITCH as f32;
        let detuning = semitone - semitone.round();
        if let Some(strength) = spectrum.get_mut(semitone.round() as usize) {
            *strength += partial.strength * (1.0 - DETUNING_PENALTY * detuning.powi(2));
        }
    }
    spectrum
}

/// Spectral whitening, which brings loud and soft registers nearer each other so that the mix matters less.
pub fn whiten(spectrum: &SemitoneSpectrum) -> SemitoneSpectrum {
    /// The power of a register is measured over this many semitones on each side.
    const RADIUS: usize = 9;
    /// This is added to a register's relative power, which limits the gain of one that is nearly empty.
    const POWER_FLOOR: f32 = 0.03;
    /// An exponent of −0.5 would make all registers equally loud. This one goes only part of the way.
    const EXPONENT: f32 = -0.3;

    let mean_power = |strengths: &[f32]| dot(strengths, strengths) / strengths.len() as f32;
    let overall_power = mean_power(spectrum) + f32::MIN_POSITIVE;
    std::array::from_fn(|semitone| {
        let relative_power = mean_power(neighbourhood(spectrum, semitone, RADIUS)) / overall_power;
        spectrum[semitone] * (relative_power + POWER_FLOOR).powf(EXPONENT)
    })
}
