//! Places the beats of a recording, given the probability of one in each frame.
//!
//! The tempo and the beats are chosen together by the Viterbi algorithm. As in Krebs, Böck and Widmer's "An Efficient
//! State-Space Model for Joint Tempo and Meter Tracking" (2015), a period is a whole number of frames, and changes only
//! on a beat. No tempo is preferred, since the network has already chosen between a tempo and its half.

use std::ops::Range;

use super::beats::spans;
use crate::analysis::math::{mean, neighbourhood};
use crate::song::BeatSpan;

/// The frames in a second.
const FRAME_RATE: f64 = 50.0;
/// The periods in frames, from 214 to 55 beats a minute. A gap between beats is a period or one frame more.
const PERIODS: Range<usize> = 14..55;
const STATES: usize = PERIODS.end - PERIODS.start;
/// A change of tempo costs this times the logarithm of the ratio, where a sure beat gains about a half.
const TEMPO_CHANGE_COST: f32 = 20.0;
/// A beat gains only if its probability is more than this share of that of the beats around it.
const LEAST_SHARE: f32 = 0.5;
/// The beats around a frame are those within this many frames, which make three seconds.
const PASSAGE_RADIUS: usize = 150;

/// What is heard in each frame of a recording.
pub struct BeatProbabilities {
    /// The probability of a beat.
    pub beat: Vec<f32>,
    /// The probability that a beat there is a downbeat.
    pub downbeat: Vec<f32>,
}

/// The best chain of beats whose last is on a given frame, and which goes on at a given period.
#[derive(Clone, Copy, Default)]
struct Chain {
    score: f32,
    /// The frames from the beat before the last.
    gap: u8,
    /// The index of the period that the chain had then.
    previous_state: u8,
}

impl BeatProbabilities {
    /// Finds beats that cover the time from 0 to `end` seconds. Their places in the bar are placeholders.
    pub fn track(&self, end: f64) -> Vec<BeatSpan> {
        let frames = best_frames(&self.gains());
        spans(frames.into_iter().map(|frame| self.centroid(frame) / FRAME_RATE), end)
    }

    /// The probability of a beat at a time.
    pub fn beat_at(&self, seconds: f64) -> f32 {
        at(&self.beat, seconds)
    }

    /// The probability that a beat at a time is a downbeat.
    pub fn downbeat_at(&self, seconds: f64) -> f32 {
        at(&self.downbeat, seconds)
    }

    /// What a beat in each frame adds to a chain. It is about 0 where nothing is heard, so a pause keeps the tempo.
    fn gains(&self) -> Vec<f32> {
        let frames = 0..self.beat.len();
        let peak_near =
            |frame| neighbourhood(&self.beat, frame, PERIODS.end / 2).iter().copied().fold(0.0, f32::max);
        let peaks: Vec<f32> = frames.clone().map(peak_near).collect();
        let gain = |frame: usize| {
            self.beat[frame] - LEAST_SHARE * mean(neighbourhood(&peaks, frame, PASSAGE_RADIUS))
        };
        frames.map(gain).collect()
    }

    /// The centre of the probability around a frame, which times a beat more finely than the frames do.
    fn centroid(&self, frame: usize) -> f64 {
        /// This is added to each probability, so that a beat in silence stays on its frame.
        const FLOOR: f32 = 1e-3;
        let weight = |frame: usize| self.beat.get(frame).unwrap_or(&0.0) + FLOOR;
        let (before, after) = (weight(frame.saturating_sub(1)), weight(frame + 1));
        frame as f64 + f64::from((after - before) / (before + weight(frame) + after))
    }
}

fn at(probabilities: &[f32], seconds: f64) -> f32 {
    probabilities.get((seconds * FRAME_RATE).round() as usize).copied().unwrap_or(0.0)
}

/// The frames of the best chain of beats, in order.
fn best_frames(gains: &[f32]) -> Vec<usize> {
    let step_costs: Vec<f32> =
        PERIODS.map(|period| TEMPO_CHANGE_COST * ((period + 1) as f32 / period as f32).ln()).collect();
    let mut chains: Vec<[Chain; STATES]> = Vec::with_capacity(gains.len());
    for (frame, gain) in gains.iter().enumerate() {
        let mut ending_here: [Chain; STATES] = std::array::from_fn(|state| {
            // A chain whose beat before would lie before the start has only this one.
            let score_after =
                |gap: usize| frame.checked_sub(gap).map_or(0.0, |before| chains[before][state].score);
            let period = PERIODS.start + state;
            let gap = if score_after(period + 1) > score_after(period) { period + 1 } else { period };
            Chain { score: score_after(gap) + gain, gap: gap as u8, previous_state: state as u8 }
        });
        allow_changes_of_tempo(&mut ending_here, &step_costs);
        chains.push(ending_here);
    }

    // The last beat lies within one period of the end.
    let endings = PERIODS.enumerate().flat_map(|(state, period)| {
        (gains.len().saturating_sub(period + 1)..gains.len()).map(move |frame| (frame, state))
    });
    let score = |&(frame, state): &(usize, usize)| chains[frame][state].score;
    let last = endings.max_by(|a, b| score(a).total_cmp(&score(b)));
    let beat_before = |&(frame, state): &(usize, usize)| {
        let Chain { gap, previous_state, .. } = chains[frame][state];
        Some((frame.checked_sub(gap.into())?, previous_state.into()))
    };
    let mut frames: Vec<usize> = std::iter::successors(last, beat_before).map(|(frame, _)| frame).collect();
    frames.reverse();
    frames
}

/// Lets each period take over the chain of another, at the sum of the `step_costs` between the two.
fn allow_changes_of_tempo(chains: &mut [Chain; STATES], step_costs: &[f32]) {
    let slower = (1..STATES).map(|state| (state - 1, state));
    let faster = (1..STATES).rev().map(|state| (state, state - 1));
    for (from, to) in slower.chain(faster) {
        let score = chains[from].score - step_costs[from.min(to)];
        if score > chains[to].score {
            chains[to] = Chain { score, ..chains[from] };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The starts of the beats that are found, where a beat is heard at each of these times but none in `pause`.
    fn tracked(times: &[f64], pause: Range<f64>) -> Vec<f64> {
        let nearness = |frame: usize| {
            let heard = times.iter().filter(|time| !pause.contains(time));
            heard.map(|time| 1.0 - (frame as f64 - time * FRAME_RATE).abs() / 2.0).fold(0.0, f64::max) as f32
        };
        let end = times[times.len() - 1] + 0.2;
        let beat: Vec<f32> = (0..(end * FRAME_RATE) as usize).map(nearness).collect();
        let beats = BeatProbabilities { downbeat: beat.clone(), beat }.track(end);
        beats[1..].iter().map(|beat| beat.start).collect()
    }

    #[test]
    fn any_tempo_is_followed_as_it_drifts_or_jumps() {
        let steady = [56.0, 97.0, 173.0, 210.0].map(|bpm| vec![60.0 / bpm; 40]);
        let drifting = (0..80).map(|beat| 0.7 - 0.003 * f64::from(beat)).collect();
        for gaps in steady.into_iter().chain([drifting, [[0.65; 30], [0.4; 30]].concat()]) {
            let times: Vec<f64> =
                (0..gaps.len()).map(|beat| 0.2 + gaps[..beat].iter().sum::<f64>()).collect();
            let found = tracked(&times, 0.0..0.0);
            assert_eq!(found.len(), times.len(), "{gaps:?}");
            assert!(found.iter().zip(&times).all(|(found, time)| (found - time).abs() < 0.012), "{found:?}");
        }
    }

    #[test]
    fn a_pause_keeps_the_tempo() {
        let times: Vec<f64> = (0..100).map(|beat| 0.2 + 0.51 * f64::from(beat)).collect();
        assert_eq!(tracked(&times, 15.0..25.0).len(), times.len());
    }
}
