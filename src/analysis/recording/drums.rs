//! Finds the kicks and snares in a recording.
//!
//! A kick shows in the level of the lowest frequencies, and a snare in the level of the noise between the
//! partials. A hit is a peak in that level which rises sharply, decays quickly, and is loud for its passage.

use super::onset_frames::OnsetFrame;
use crate::analysis::rhythm::FRAME_RATE;
use crate::audio::{Drum, Hit};

/// A hit reaches its peak within this many frames, which make 50 ms.
const ATTACK_FRAMES: usize = 5;
/// A hit has mostly died away this many frames after its peak, whereas a note is still sounding.
const DECAY_FRAMES: usize = 12;
/// A hit is compared with the mean loudness over this many frames on each side, which make three seconds.
const LOUDNESS_RADIUS: usize = 300;
/// The attack must make up this share of the peak, so that a ripple on a held sound is not a hit.
const MIN_RISE_SHARE: f32 = 0.5;
/// This is added to the rise that a hit needs, so that none is found in near silence.
const RISE_FLOOR: f32 = 1e-3;
/// A hit is timed from when it passes this share of its rise, since its peak comes after it is heard.
const ONSET_SHARE: f32 = 0.4;

/// How one drum is recognised.
struct Detector {
    drum: Drum,
    /// Picks the level in which the drum shows.
    level: fn(&OnsetFrame) -> f32,
    /// The least rise of that level, as a share of the mean loudness of the passage.
    min_relative_rise: f32,
    /// The greatest share of the rise that may be left after [`DECAY_FRAMES`].
    max_sustain: f32,
}

const KICK: Detector = Detector {
    drum: Drum::Kick,
    level: |frame| frame.low_band_level,
    min_relative_rise: 0.45,
    max_sustain: 0.4,
};
const SNARE: Detector = Detector {
    drum: Drum::Snare,
    level: |frame| frame.noise_level,
    min_relative_rise: 0.2,
    max_sustain: 0.5,
};

/// All the kicks and snares, in order of time.
pub fn find_hits(frames: &[OnsetFrame]) -> Vec<Hit> {
    let mut hits = Vec::new();
    for index in 0..frames.len().saturating_sub(DECAY_FRAMES) {
        hits.extend(KICK.hit_peaking_at(frames, index));
        hits.extend(SNARE.hit_peaking_at(frames, index));
    }
    hits.sort_by(|a, b| a.time.total_cmp(&b.time));
    hits
}

impl Detector {
    /// The hit whose peak is the frame at `index`, if there is one. [`DECAY_FRAMES`] must follow that frame.
    fn hit_peaking_at(&self, frames: &[OnsetFrame], index: usize) -> Option<Hit> {
        let level_at = |index: usize| (self.level)(&frames[index]);
        let peak = level_at(index);
        let attack_start = index.saturating_sub(ATTACK_FRAMES);
        if frames[attack_start..=index + ATTACK_FRAMES].iter().any(|other| (self.level)(other) > peak) {
            return None;
        }

        // Before the recording starts there is silence.
        let baseline = index.checked_sub(ATTACK_FRAMES).map_or(0.0, level_at);
        let rise = peak - baseline;
        let sustain = level_at(index + DECAY_FRAMES) - baseline;
        let is_percussive = rise > MIN_RISE_SHARE * peak && sustain < self.max_sustain * rise;
        let is_hit =
            is_percussive && rise > self.min_relative_rise * mean_loudness(frames, index) + RISE_FLOOR;
        if !is_hit {
            return None;
        }

        let onset = (attack_start..index).find(|&frame| level_at(frame) > baseline + ONSET_SHARE * rise);
        Some(Hit { time: onset.unwrap_or(index) as f64 / FRAME_RATE, drum: self.drum })
    }
}

/// The mean loudness of the passage around a frame.
fn mean_loudness(frames: &[OnsetFrame], index: usize) -> f32 {
    let passage = &frames[index.saturating_sub(LOUDNESS_RADIUS)..frames.len().min(index + LOUDNESS_RADIUS)];
    passage.iter().map(|frame| frame.loudness).sum::<f32>() / passage.len() as f32
}
