//! The fitted weights for chords and keys, which `scripts/fit_harmony.py` writes.
//!
//! A weights file is text. It holds the four layers of [`Weights`] in order, with a blank line between them.
//! A layer has a line for each output, which gives a weight for each input and then the bias.

use std::sync::LazyLock;

use super::chroma::InputKind;
use crate::analysis::math::dot;

/// A fully connected linear layer.
pub struct Layer {
    /// For each output, the weight of each input and then the bias.
    rows: Vec<Vec<f32>>,
}

impl Layer {
    fn parse(lines: &[&str]) -> Self {
        let parse_row = |line: &&str| line.split(' ').filter_map(|number| number.parse().ok()).collect();
        Self { rows: lines.iter().map(parse_row).collect() }
    }

    /// The layer's outputs, before any activation function.
    pub fn apply(&self, inputs: &[f32]) -> impl Iterator<Item = f32> {
        self.rows.iter().map(move |row| {
            debug_assert_eq!(row.len(), inputs.len() + 1);
            let bias = row[inputs.len()];
            dot(row, inputs) + bias
        })
    }

    pub fn output_count(&self) -> usize {
        self.rows.len()
    }
}

/// All the weights for one kind of input: the three layers of the chord network, and the key classifier.
pub struct Weights {
    /// Turns the chroma of one beat into an embedding, which is a short vector of learned features.
    pub embedding: Layer,
    /// Turns the embeddings of a beat and its neighbours into the hidden units.
    pub context: Layer,
    /// Turns the hidden units into a score for each chord quality and one for a change of chord.
    pub output: Layer,
    /// Turns a segment's key features into scores for the major key and the minor key on one tonic.
    pub key: Layer,
}

impl Weights {
    /// The weights that were fitted to a kind of input. They are parsed on first use.
    pub fn of(input: InputKind) -> &'static Self {
        static MIDI: LazyLock<Weights> = LazyLock::new(|| Weights::parse(include_str!("midi.weights")));
        static RECORDING: LazyLock<Weights> =
            LazyLock::new(|| Weights::parse(include_str!("recording.weights")));
        match input {
            InputKind::Midi => &MIDI,
            InputKind::Recording => &RECORDING,
        }
    }

    fn parse(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).collect();
        let mut layers = lines.split(|line| line.is_empty()).map(Layer::parse);
        let mut next = || layers.next().expect("a weights file has four layers");
        Self { embedding: next(), context: next(), output: next(), key: next() }
    }
}
