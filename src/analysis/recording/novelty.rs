//! Measures how much of the harmony is new at each chroma frame, over short spans and long ones.

use super::chroma_frame::{CHROMA_RATE, ChromaFrame};
use crate::analysis::harmony::Chroma;
use crate::analysis::math::lerp;
use crate::analysis::rhythm::FRAME_RATE;

/// Any note may be short, so only neighbouring frames are compared.
const PITCH_SPAN: usize = 1;
/// A bass note that marks a beat is held, so about 0.4 s on each side are compared.
const BASS_SPAN: usize = 6;
/// Chords are compared over half a second on each side, and over a whole one.
const CHORD_SPANS: [usize; 2] = [8, 16];

/// Curves with a value from 0 to 1 for each chroma frame.
pub struct Novelty {
    /// Of any note.
    pub pitch: Vec<f32>,
    pub bass: Vec<f32>,
    /// Of the whole chord, for each of [`CHORD_SPANS`].
    chords: [Vec<f32>; 2],
}

impl Novelty {
    pub fn of(frames: &[ChromaFrame]) -> Self {
        let all: Vec<Chroma> = frames.iter().map(all_notes).collect();
        let low: Vec<Chroma> = frames.iter().map(low_notes).collect();
        Self {
            pitch: curve(&all, PITCH_SPAN),
            bass: curve(&low, BASS_SPAN),
            chords: CHORD_SPANS.map(|span| curve(&all, span)),
        }
    }

    /// The four curves, in the order that the beat network expects.
    pub fn curves(&self) -> [&[f32]; 4] {
        [&self.pitch, &self.bass, &self.chords[0], &self.chords[1]]
    }
}

fn all_notes(frame: &ChromaFrame) -> Chroma {
    std::array::from_fn(|bin| frame.accompaniment[bin] + frame.melody[bin] + frame.bass[bin])
}

fn low_notes(frame: &ChromaFrame) -> Chroma {
    /// A little of the accompaniment is included, so that a new chord over the same bass also counts.
    const ACCOMPANIMENT_WEIGHT: f32 = 0.3;
    std::array::from_fn(|bin| frame.bass[bin] + ACCOMPANIMENT_WEIGHT * frame.accompaniment[bin])
}

/// How much the chroma rises from the `span` frames before each frame to as many after it, as a share of all the
/// chroma on both sides.
fn curve(frames: &[Chroma], span: usize) -> Vec<f32> {
    let new_share = |index: usize| {
        let before = total(&frames[index.saturating_sub(span)..index]);
        let after = total(&frames[index + 1..frames.len().min(index + 1 + span)]);
        let rise: f32 = after.iter().zip(before).map(|(after, before)| (after - before).max(0.0)).sum();
        rise / (after.iter().chain(&before).sum::<f32>() + 1e-6)
    };
    (0..frames.len()).map(new_share).collect()
}

fn total(frames: &[Chroma]) -> Chroma {
    std::array::from_fn(|bin| frames.iter().map(|frame| frame[bin]).sum())
}

/// Interpolates a curve that has a value for each chroma frame, at the time of an onset frame.
pub fn at_onset_frame(curve: &[f32], onset_frame: usize) -> f32 {
    let position = onset_frame as f64 / FRAME_RATE * CHROMA_RATE;
    let value = |index: usize| curve.get(index).copied().unwrap_or(0.0);
    lerp(value(position as usize), value(position as usize + 1), position.fract() as f32)
}
