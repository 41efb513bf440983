//! Scores each chord at each beat with a convolutional network.
//!
//! It runs twelve times, with the notes given relative to each root in turn, and each run scores the
//! qualities on that root. So it treats all twelve keys alike. `scripts/chord_network.py` gives the network the
//! same inputs, and the two must change together.

use super::chroma::{BeatChroma, Chroma, LOWEST_PITCH, SEMITONES, SemitoneSpectrum, relative_to};
use super::weights::Weights;
use crate::analysis::math::neighbourhood;
use crate::analysis::network::{self, Sequence, logistic};
use crate::music::Quality;

/// The number of chord qualities.
pub const QUALITIES: usize = Quality::ALL.len();
/// The network sees this many beats on each side as one mean chroma, which hints at the key.
const MEAN_CHROMA_RADIUS: usize = 16;

/// The network's output for one beat.
#[derive(Clone, Default)]
pub struct ChordScores {
    /// The logit of each chord, by root and then by quality in the order of [`Quality::ALL`].
    pub chord_logits: [[f32; QUALITIES]; 12],
    /// The log-odds that a new chord starts on this beat.
    pub change_logit: f32,
    /// The logit of there being no chord, as in a drum break or in speech.
    pub no_chord_logit: f32,
}

impl ChordScores {
    /// The probability that a new chord starts on this beat.
    pub fn change_probability(&self) -> f32 {
        logistic(self.change_logit)
    }
}

/// Runs the network on every beat of a song. Only a recording has `spectra`.
pub fn score_chords(
    weights: &Weights,
    chroma: &[BeatChroma],
    spectra: &[SemitoneSpectrum],
) -> Vec<ChordScores> {
    let means: Vec<Chroma> =
        (0..chroma.len()).map(|beat| mean_chroma(neighbourhood(chroma, beat, MEAN_CHROMA_RADIUS))).collect();
    let mut scores = vec![ChordScores::default(); chroma.len()];
    for root in 0..12 {
        let of_beat = |beat: usize| inputs(&chroma[beat], means[beat], spectra.get(beat), root);
        let outputs = network::run(&weights.chords, &Sequence::of_steps((0..chroma.len()).map(of_beat)));
        for (scores, outputs) in scores.iter_mut().zip(outputs.steps()) {
            scores.chord_logits[root].copy_from_slice(&outputs[..QUALITIES]);
            // The last two outputs are this root's shares of the other logits.
            scores.change_logit += outputs[QUALITIES];
            scores.no_chord_logit += outputs[QUALITIES + 1] / 12.0;
        }
    }
    scores
}

/// The mean of all that sounds in some beats.
fn mean_chroma(beats: &[BeatChroma]) -> Chroma {
    std::array::from_fn(|bin| beats.iter().map(|beat| beat.sounding(bin)).sum::<f32>() / beats.len() as f32)
}

/// A beat's own chromas, the mean around it and any spectrum, each starting from a root.
fn inputs(beat: &BeatChroma, mean: Chroma, spectrum: Option<&SemitoneSpectrum>, root: usize) -> Vec<f32> {
    let mut inputs: Vec<f32> =
        beat.rows().into_iter().chain([mean]).flat_map(|row| relative_to(row, root)).collect();
    if let Some(spectrum) = spectrum {
        // The spectrum does not wrap round as a chroma does, so it slides within a row that is an octave longer.
        let mut row = [0.0; SEMITONES + 12];
        row[(LOWEST_PITCH - root) % 12..][..SEMITONES].copy_from_slice(spectrum);
        inputs.extend(row);
    }
    inputs
}
