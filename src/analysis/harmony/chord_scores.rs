//! Scores each chord at each beat with a convolutional network.
//!
//! It runs twelve times, with the notes given relative to each root in turn, and each run scores the
//! qualities on that root. So it treats all twelve keys alike. `scripts/fit_harmony.py` gives the network the
//! same inputs, and the two must change together.

use super::chroma::{BeatChroma, Chroma, relative_to};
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
}

impl ChordScores {
    /// The probability that a new chord starts on this beat.
    pub fn change_probability(&self) -> f32 {
        logistic(self.change_logit)
    }
}

/// Runs the network on every beat of a song.
pub fn score_chords(weights: &Weights, chroma: &[BeatChroma]) -> Vec<ChordScores> {
    let means: Vec<Chroma> =
        (0..chroma.len()).map(|beat| mean_chroma(neighbourhood(chroma, beat, MEAN_CHROMA_RADIUS))).collect();
    let mut scores = vec![ChordScores::default(); chroma.len()];
    for root in 0..12 {
        let inputs = chroma.iter().zip(&means).map(|(beat, &mean)| chroma_inputs(beat, mean, root));
        let outputs = network::run(&weights.chords, &Sequence::of_steps(inputs.collect()));
        for (scores, outputs) in scores.iter_mut().zip(outputs.steps()) {
            scores.chord_logits[root].copy_from_slice(&outputs[..QUALITIES]);
            // The last output is this root's share of the logit of a change.
            scores.change_logit += outputs[QUALITIES];
        }
    }
    scores
}

/// The mean of all that sounds in some beats.
fn mean_chroma(beats: &[BeatChroma]) -> Chroma {
    std::array::from_fn(|bin| beats.iter().map(|beat| beat.sounding(bin)).sum::<f32>() / beats.len() as f32)
}

/// A beat's own chromas and the mean around it, each starting from a root.
fn chroma_inputs(beat: &BeatChroma, mean: Chroma, root: usize) -> [f32; 6 * 12] {
    let [accompaniment, melody, bass, primary, secondary] = beat.rows();
    let rows = [accompaniment, melody, bass, primary, secondary, mean].map(|row| relative_to(row, root));
    std::array::from_fn(|index| rows.as_flattened()[index])
}
