//! The fitted weights for chords and keys, which `scripts/fit_harmony.py` writes.

use std::sync::LazyLock;

use super::chroma::InputKind;
use crate::analysis::network::Layer;

/// All the weights for one kind of input.
pub struct Weights {
    /// The layers of the chord network.
    pub chords: Vec<Layer>,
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
        let mut chords = Layer::parse_all(text);
        let key = chords.pop().expect("the last layer of the file is the key classifier");
        Self { chords, key }
    }
}
