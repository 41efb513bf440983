//! The onset strength envelope of a recording, which combines three signs of a beat.
//!
//! - *Spectral flux* shows anything that is struck or plucked.
//! - *Bass novelty* shows a new bass note, which makes such an onset likelier to be on the beat.
//! - *Pitch novelty* shows bowed and sung notes, which have no attack and appear only as new pitches.

use super::novelty::{Novelty, at_onset_frame};
use super::onset_frames::OnsetFrame;
use crate::analysis::math::{mean, neighbourhood};
use crate::analysis::rhythm::OnsetEnvelope;

/// The flux counts by how far it exceeds its mean over this many frames on each side, which make 0.1 s.
const FLUX_MEAN_RADIUS: usize = 10;
/// The flux is raised to this power, so that a few hard hits do not outweigh many soft ones.
const FLUX_EXPONENT: f32 = 0.7;
/// The flux is multiplied by 1 plus this times the bass novelty.
const BASS_NOVELTY_GAIN: f32 = 8.0;
/// The pitch novelty is at most 1, and this brings it to the scale of the flux.
const PITCH_NOVELTY_GAIN: f32 = 20.0;
/// The pitch novelty counts by how far it exceeds its mean over this many chroma frames on each side.
const PITCH_MEAN_RADIUS: usize = 3;
/// The bass novelty is smoother, so its mean is taken over more frames.
const BASS_MEAN_RADIUS: usize = 8;

/// The envelope, with a frame for each onset frame.
pub fn envelope(onset_frames: &[OnsetFrame], novelty: &Novelty) -> OnsetEnvelope {
    let pitch_novelty = peaks(&novelty.pitch, PITCH_MEAN_RADIUS);
    let bass_novelty = peaks(&novelty.bass, BASS_MEAN_RADIUS);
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

/// A curve that is 0 except around its peaks.
fn peaks(curve: &[f32], radius: usize) -> Vec<f32> {
    (0..curve.len()).map(|index| excess_over_local_mean(curve, index, radius)).collect()
}

/// How far a value exceeds the mean of those within `radius` of it, or 0 if it does not.
fn excess_over_local_mean(values: &[f32], index: usize, radius: usize) -> f32 {
    (values[index] - mean(neighbourhood(values, index, radius))).max(0.0)
}
