//! Kicks and snares: a boom or a rattle that leaps up, is loud for its song, and soon dies.

use super::onsets::Onset;
use crate::music::rhythm::RATE;
use crate::music::song::{Drum, Hit};

struct Kind {
    drum: Drum,
    level: fn(&Onset) -> f32,
    /// The least leap, as a share of the loudness round about.
    leap: f32,
    /// The most of the leap that is left after `DYING` frames.
    left: f32,
}

const KINDS: [Kind; 2] = [
    Kind { drum: Drum::Kick, level: |onset| onset.boom, leap: 0.6, left: 0.4 },
    Kind { drum: Drum::Snare, level: |onset| onset.rattle, leap: 0.35, left: 0.5 },
];
/// Frames: from before a stroke to its peak, from there to its end, and on each side for the loudness.
const RISING: usize = 5;
const DYING: usize = 12;
const AROUND: usize = 300;

pub fn hits(onsets: &[Onset]) -> Vec<Hit> {
    let mut hits = Vec::new();
    for frame in 0..onsets.len().saturating_sub(DYING) {
        for Kind { drum, level, leap, left } in KINDS {
            let near = &onsets[frame.saturating_sub(RISING)..=frame + RISING];
            let peak = level(&onsets[frame]);
            if near.iter().any(|other| level(other) > peak) {
                continue;
            }
            let before = frame.checked_sub(RISING).map_or(0.0, |frame| level(&onsets[frame]));
            let (own, after) = (peak - before, level(&onsets[frame + DYING]) - before);
            let around = || &onsets[frame.saturating_sub(AROUND)..onsets.len().min(frame + AROUND)];
            let loudness =
                || around().iter().map(|onset| onset.loudness).sum::<f32>() / around().len() as f32;
            if own > 0.5 * peak && after < left * own && own > leap * loudness() + 1e-3 {
                let start =
                    (frame.saturating_sub(RISING)..frame).find(|&at| level(&onsets[at]) > before + 0.4 * own);
                hits.push(Hit { time: start.unwrap_or(frame) as f64 / RATE, drum });
            }
        }
    }
    hits.sort_by(|a, b| a.time.total_cmp(&b.time));
    hits
}
