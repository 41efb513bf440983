//! A small convolutional network that scores each chord at each beat.
//!
//! It runs twelve times, with the chroma rotated to start from each root in turn, and each run scores the
//! qualities on that root. So it treats all twelve keys alike. `chord_gradients` in `scripts/fit_harmony.py`
//! is the same network, and the two must change together.

use super::chroma::{BeatChroma, Chroma, relative_to};
use super::weights::{Layer, Weights};
use crate::analysis::math::neighbourhood;
use crate::music::Quality;

/// The number of chord qualities.
pub const QUALITIES: usize = Quality::ALL.len();
/// The network sees this many beats on each side one by one.
const CONTEXT_RADIUS: usize = 3;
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
        1.0 / (1.0 + (-self.change_logit).exp())
    }
}

/// Runs the network on every beat of a song.
pub fn score_chords(weights: &Weights, chroma: &[BeatChroma]) -> Vec<ChordScores> {
    let means: Vec<Chroma> =
        (0..chroma.len()).map(|beat| mean_chroma(neighbourhood(chroma, beat, MEAN_CHROMA_RADIUS))).collect();
    let width = weights.embedding.output_count();
    let mut scores = vec![ChordScores::default(); chroma.len()];
    let mut hidden = Vec::new();
    for root in 0..12 {
        let embeddings = padded_embeddings(&weights.embedding, chroma, &means, root);
        let contexts = embeddings.windows((2 * CONTEXT_RADIUS + 1) * width).step_by(width);
        for (scores, context) in scores.iter_mut().zip(contexts) {
            hidden.clear();
            hidden.extend(weights.context.apply(context).map(relu));
            let mut outputs = weights.output.apply(&hidden);
            scores.chord_logits[root] = std::array::from_fn(|_| outputs.next().unwrap_or_default());
            // The last output is this root's share of the logit of a change.
            scores.change_logit += outputs.next().unwrap_or_default();
        }
    }
    scores
}

/// The mean of all that sounds in some beats.
fn mean_chroma(beats: &[BeatChroma]) -> Chroma {
    std::array::from_fn(|bin| beats.iter().map(|beat| beat.sounding(bin)).sum::<f32>() / beats.len() as f32)
}

/// The embeddings of all the beats relative to one root, end to end. Zeros stand for the context before the
/// first beat and after the last.
fn padded_embeddings(layer: &Layer, chroma: &[BeatChroma], means: &[Chroma], root: usize) -> Vec<f32> {
    let padding = CONTEXT_RADIUS * layer.output_count();
    let mut embeddings = vec![0.0; padding];
    for (beat, &mean) in chroma.iter().zip(means) {
        let [accompaniment, melody, bass, primary, secondary] = beat.rows();
        let inputs =
            [accompaniment, melody, bass, primary, secondary, mean].map(|row| relative_to(row, root));
        embeddings.extend(layer.apply(inputs.as_flattened()).map(relu));
    }
    embeddings.resize(embeddings.len() + padding, 0.0);
    embeddings
}

/// The rectified linear activation function.
fn relu(value: f32) -> f32 {
    value.max(0.0)
}
