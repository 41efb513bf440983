//! The onset strength envelope of a recording, which combines three signs of a beat.
//!
//! - *Spectral flux* shows anything that is struck or plucked.
//! - *Bass novelty* shows a new bass note, which makes such an onset likelier to be on the beat.
//! - *Pitch novelty* shows bowed and sung notes, which have no attack and appear only as new pitches.

use super::chroma_frame::{CHROMA_RATE, ChromaFrame};
use super::onset_frames::OnsetFrame;
use crate::analysis::harmony::Chroma;
use crate::analysis::math::{lerp, mean, neighbourhood};
use crate::analysis::rhythm::{FRAME_RATE, OnsetEnvelope};

/// The flux counts by how far it exceeds its mean over this many frames on each side, which make 0.1 s.
const FLUX_MEAN_RADIUS: usize = 10;
/// The flux is raised to this power, so that a few hard hits do not outweigh many soft ones.
const FLUX_EXPONENT: f32 = 0.7;
/// The flux is multiplied by 1 plus this times the bass novelty.
const BASS_NOVELTY_GAIN: f32 = 8.0;
/// The pitch novelty is at most 1, and this brings it to the scale of the flux.
const PITCH_NOVELTY_GAIN: f32 = 20.0;

/// A measure of how much of the chroma is new at each chroma frame.
struct Novelty {
    /// Picks the notes that are watched.
    select: fn(&ChromaFrame) -> Chroma,
    /// This many frames after each frame are compared with as many before it.
    span: usize,
    /// The novelty counts by how far it exceeds its mean over this many frames on each side.
    mean_radius: usize,
}

/// Any note may be short, so only neighbouring frames are compared.
const PITCH_NOVELTY: Novelty = Novelty { select: all_notes, span: 1, mean_radius: 3 };
/// A bass note that marks a beat is held, so about 0.4 s on each side are compared.
const BASS_NOVELTY: Novelty = Novelty { select: low_notes, span: 6, mean_radius: 8 };

/// The envelope, with a frame for each onset frame.
pub fn envelope(onset_frames: &[OnsetFrame], chroma_frames: &[ChromaFrame]) -> OnsetEnvelope {
    let pitch_novelty = PITCH_NOVELTY.curve(chroma_frames);
    let bass_novelty = BASS_NOVELTY.curve(chroma_frames);
    // Flux is measured across two frames and belongs to the one between, so it is moved one frame earlier.
    let flux: Vec<f32> = onset_frames.iter().skip(1).map(|frame| frame.spectral_flux).chain([0.0]).collect();

    let strength = |frame: usize| {
        let attack = excess_over_local_mean(&flux, frame, FLUX_MEAN_RADIUS).powf(FLUX_EXPONENT);
        let bass_boost = 1.0 + BASS_NOVELTY_GAIN * at_onset_frame(&bass_novelty, frame);
        let new_pitches = PITCH_NOVELTY_GAIN * at_onset_frame(&pitch_novelty, frame);
        attack * bass_boost + new_pitches
    };
    let strengths: Vec<f32> = (0..onset_frames.len()).map(strength).collect();
    OnsetEnvelope::new(&strengths)
}

/// How much of the harmony is new at each chroma frame: in any note, in the bass, and in the chord over half a second
/// and over a whole one.
pub fn novelty_curves(frames: &[ChromaFrame]) -> [Vec<f32>; 4] {
    let of_chords = |span: usize| Novelty { span, ..PITCH_NOVELTY };
    [PITCH_NOVELTY, BASS_NOVELTY, of_chords(8), of_chords(16)]
        .map(|novelty| (0..frames.len()).map(|index| novelty.new_share(frames, index)).collect())
}

fn all_notes(frame: &ChromaFrame) -> Chroma {
    std::array::from_fn(|bin| frame.accompaniment[bin] + frame.melody[bin] + frame.bass[bin])
}

fn low_notes(frame: &ChromaFrame) -> Chroma {
    /// A little of the accompaniment is included, so that a new chord over the same bass also counts.
    const ACCOMPANIMENT_WEIGHT: f32 = 0.3;
    std::array::from_fn(|bin| frame.bass[bin] + ACCOMPANIMENT_WEIGHT * frame.accompaniment[bin])
}

impl Novelty {
    /// The novelty at each chroma frame, which is 0 except around its peaks.
    fn curve(&self, frames: &[ChromaFrame]) -> Vec<f32> {
        let shares: Vec<f32> = (0..frames.len()).map(|index| self.new_share(frames, index)).collect();
        (0..frames.len()).map(|index| excess_over_local_mean(&shares, index, self.mean_radius)).collect()
    }

    /// How much the chroma rises from before a frame to after it, as a share of all the chroma on both sides.
    fn new_share(&self, frames: &[ChromaFrame], index: usize) -> f32 {
        let before = self.total(&frames[index.saturating_sub(self.span)..index]);
        let after = self.total(&frames[index + 1..frames.len().min(index + 1 + self.span)]);
        let rise: f32 = after.iter().zip(before).map(|(after, before)| (after - before).max(0.0)).sum();
        rise / (after.iter().chain(&before).sum::<f32>() + 1e-6)
    }

    /// The sum of the watched notes over some frames.
    fn total(&self, frames: &[ChromaFrame]) -> Chroma {
        let mut total = [0.0; 12];
        for frame in frames {
            for (total, weight) in total.iter_mut().zip((self.select)(frame)) {
                *total += weight;
            }
        }
        total
    }
}

/// How far a value exceeds the mean of those within `radius` of it, or 0 if it does not.
fn excess_over_local_mean(values: &[f32], index: usize, radius: usize) -> f32 {
    (values[index] - mean(neighbourhood(values, index, radius))).max(0.0)
}

/// Interpolates a curve that has a value for each chroma frame, at the time of an onset frame.
pub fn at_onset_frame(curve: &[f32], onset_frame: usize) -> f32 {
    let position = onset_frame as f64 / FRAME_RATE * CHROMA_RATE;
    let value = |index: usize| curve.get(index).copied().unwrap_or(0.0);
    lerp(value(position as usize), value(position as usize + 1), position.fract() as f32)
}
