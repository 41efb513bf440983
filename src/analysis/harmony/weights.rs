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
        static MIDI: LazyLock<Weights> = LazyLock::new(|| {
            Weights::parse(include_str!("midi_chords.weights"), include_str!("midi_keys.weights"))
        });
        static RECORDING: LazyLock<Weights> = LazyLock::new(|| {
            Weights::parse(include_str!("recording_chords.weights"), include_str!("recording_keys.weights"))
        });
        match input {
            InputKind::Midi => &MIDI,
            InputKind::Recording => &RECORDING,
        }
    }

    fn parse(chords: &str, keys: &str) -> Self {
        let key = Layer::parse_all(keys).pop().expect("the key classifier has one layer");
        Self { chords: Layer::parse_all(chords), key }
    }
}
