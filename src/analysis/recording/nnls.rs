//! Finds the notes in a semitone spectrum by non-negative least squares (NNLS).
//!
//! A note's overtones fall on other pitch classes, where they would pass for notes. So each note has a
//! template of its harmonics, and the spectrum is fitted as a sum of templates with no negative weights.

use std::sync::LazyLock;

use crate::analysis::harmony::{SEMITONES, SemitoneSpectrum};
use crate::analysis::math::{dot, norm};

/// The number of notes, from the spectrum's lowest pitch up to C♯7. Anything higher is taken for an overtone.
pub const NOTES: usize = 72;

/// How strongly each note sounds, from the lowest up.
pub type Activations = [f32; NOTES];

/// The templates of all the notes.
struct Dictionary {
    /// The spectrum of each note, with a length of 1.
    templates: Vec<SemitoneSpectrum>,
    /// The Gram matrix, which holds the dot product of each template with each other.
    gram: Vec<[f32; NOTES]>,
}

static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| {
    let templates: Vec<SemitoneSpectrum> = (0..NOTES).map(template).collect();
    let gram = templates.iter().map(|own| std::array::from_fn(|other| dot(own, &templates[other]))).collect();
    Dictionary { templates, gram }
});

/// The spectrum that is expected of one note, on any instrument.
fn template(note: usize) -> SemitoneSpectrum {
    /// Each harmonic is this many times as strong as the one below.
    const HARMONIC_DECAY: f32 = 0.6;
    /// The last of this many harmonics has a hundredth of the fundamental's strength.
    const HARMONICS: u8 = 10;

    let mut spectrum = [0.0; SEMITONES];
    for harmonic in 1..=HARMONICS {
        let semitones_up = (12.0 * f32::from(harmonic).log2()).round() as usize;
        if let Some(strength) = spectrum.get_mut(note + semitones_up) {
            *strength = HARMONIC_DECAY.powi(i32::from(harmonic) - 1);
        }
    }
    let length = norm(&spectrum);
    spectrum.map(|strength| strength / length)
}

/// Fits the notes to a spectrum by coordinate descent, which gives each note in turn its best activation
/// while the others stay as they are.
pub fn note_activations(spectrum: &SemitoneSpectrum) -> Activations {
    /// A fixed number of passes through the notes bounds the work for each frame.
    const SWEEPS: usize = 8;

    let Dictionary { templates, gram } = &*DICTIONARY;
    // Each note's residual is the dot product of its template with what the notes have yet to explain.
    let mut residuals: [f32; NOTES] = std::array::from_fn(|note| dot(&templates[note], spectrum));
    let mut activations = [0.0; NOTES];
    for _ in 0..SWEEPS {
        for note in 0..NOTES {
            // The best step is the residual, unless that would make the activation negative.
            let step = residuals[note].max(-activations[note]);
            if step != 0.0 {
                activations[note] += step;
                for (residual, overlap) in residuals.iter_mut().zip(&gram[note]) {
                    *residual -= step * overlap;
                }
            }
        }
    }
    activations
}
