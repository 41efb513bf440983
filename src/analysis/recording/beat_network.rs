//! A convolutional network that hears where the beats and the downbeats of a recording are.
//!
//! It reaches five seconds to each side, so it can count a song by its backbeat and its changes of chord, and not only
//! by its onsets. The design follows Böck and Davies, "Deconstruct, Analyse, Reconstruct" (2020). `scripts/fit_beats.py`
//! fits its weights to the inputs that are made here, none of which depends on the recording's level or key.

use std::sync::LazyLock;

use super::novelty::{Novelty, at_onset_frame};
use super::onset_frames::{BANDS, BandLevels, OnsetFrames};
use crate::analysis::network::{self, Layer, Sequence, logistic};
use crate::analysis::rhythm::{BeatProbabilities, OnsetEnvelope};

/// A band's level counts from this share of the recent peak, which is 50 dB below it.
const LEVEL_FLOOR: f32 = 0.003;

static LAYERS: LazyLock<Vec<Layer>> = LazyLock::new(|| Layer::parse_all(include_str!("beats.weights")));

/// The measurements of one of the network's frames, which is two onset frames long. The logarithms of the bands' levels
/// come first, and then the onset strength, the noisiness and the four novelties of the harmony.
pub type BeatInputs = [f32; BANDS + 6];

/// The inputs of each frame.
pub fn inputs(onsets: &OnsetFrames, novelty: &Novelty, envelope: &OnsetEnvelope) -> Vec<BeatInputs> {
    let of_frame = |(index, levels): (usize, &BandLevels)| {
        let frame = 2 * index;
        let onset = onsets.frames[frame];
        let noisiness = onset.noise_level / (onset.loudness + f32::EPSILON);
        let mut values = (levels.iter().map(|level| (level / LEVEL_FLOOR).ln_1p()))
            .chain([envelope.strengths()[frame], noisiness.sqrt()])
            .chain(novelty.curves().map(|curve| at_onset_frame(curve, frame)));
        std::array::from_fn(|_| values.next().unwrap_or_default())
    };
    onsets.spectrogram.iter().enumerate().map(of_frame).collect()
}

/// Runs the network.
pub fn hear(inputs: Vec<BeatInputs>) -> BeatProbabilities {
    let logits = network::run(&LAYERS, &Sequence::of_steps(inputs));
    let (beat, downbeat) = logits.steps().map(|logits| (logistic(logits[0]), logistic(logits[1]))).unzip();
    BeatProbabilities { beat, downbeat }
}
