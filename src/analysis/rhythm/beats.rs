//! Places the beats by dynamic programming. A chain of beats gains the onset strength that each beat lands
//! on, and pays for each gap that differs from the local beat period. The best chain wins.

use super::envelope::{FRAME_RATE, OnsetEnvelope};
use super::tempo::{self, BLOCK_FRAMES};
use crate::song::BeatSpan;

/// A gap between beats costs this times ln²(gap / period), in units of onset strength. A higher value keeps
/// stricter time.
const TIGHTNESS: f32 = 120.0;
/// The shortest gap between beats that is tried, in periods.
const SHORTEST_GAP: f32 = 0.5;
/// The longest gap between beats that is tried, in periods.
const LONGEST_GAP: f32 = 1.6;
/// Each beat costs a little, or silence would be filled with as many as fit.
const COST_PER_BEAT: f32 = 0.1;
/// A beat within this many seconds of the song's start or end is dropped, since it would leave a sliver.
const END_MARGIN: f64 = 0.05;

/// The best chain of beats whose last beat is on a given frame.
#[derive(Clone, Copy)]
struct Chain {
    score: f32,
    /// The frame of the beat before the last, unless the chain has only one.
    previous_beat: Option<usize>,
}

/// Finds beats that cover the time from 0 to `end` seconds. Their places in the bar are placeholders.
///
/// A MIDI file's `written` beats serve only as a hint of the tempo.
pub fn track_beats(envelope: &OnsetEnvelope, written: &[BeatSpan], end: f64) -> Vec<BeatSpan> {
    track_at_periods(envelope, &tempo::beat_periods(envelope.strengths(), written), end)
}

/// Finds beats as [`track_beats`] does, but about a given tempo. They keep to the onsets if it is a little out.
pub fn track_beats_at(envelope: &OnsetEnvelope, bpm: f64, end: f64) -> Vec<BeatSpan> {
    let period = (60.0 * FRAME_RATE / bpm) as f32;
    track_at_periods(envelope, &vec![period; envelope.strengths().len().div_ceil(BLOCK_FRAMES)], end)
}

fn track_at_periods(envelope: &OnsetEnvelope, periods: &[f32], end: f64) -> Vec<BeatSpan> {
    let chains = best_chains(envelope.strengths(), periods);

    // The last beat lies within one period of the end. The others are found by walking back from it.
    let last_period = periods[periods.len() - 1] as usize;
    let closing_frames = chains.len().saturating_sub(last_period)..chains.len();
    let last_beat = closing_frames.max_by(|&a, &b| chains[a].score.total_cmp(&chains[b].score));
    let mut frames: Vec<usize> =
        std::iter::successors(last_beat, |&frame| chains[frame].previous_beat).collect();
    frames.reverse();
    spans(frames.into_iter().map(|frame| frame as f64 / FRAME_RATE), end)
}

/// Beats that start at 0 and at these times, and cover the time up to `end`.
pub(super) fn spans(times: impl Iterator<Item = f64>, end: f64) -> Vec<BeatSpan> {
    let inside = times.filter(|&time| time >= END_MARGIN && time < end - END_MARGIN);
    let starts: Vec<f64> = std::iter::once(0.0).chain(inside).collect();
    let ends = starts.iter().skip(1).chain([&end]);
    starts.iter().zip(ends).map(|(&start, &end)| BeatSpan { start, end, in_bar: 0, per_bar: 4 }).collect()
}

/// The best chain that ends on each frame, given the beat period of each block of frames.
fn best_chains(strengths: &[f32], periods: &[f32]) -> Vec<Chain> {
    // The inner loop looks its logarithms up, for speed.
    let longest_period = periods.iter().copied().fold(0.0, f32::max);
    let ln_of_gap: Vec<f32> =
        (0..=(LONGEST_GAP * longest_period) as usize).map(|gap| (gap as f32).ln()).collect();
    let mut chains: Vec<Chain> = Vec::with_capacity(strengths.len());
    for (frame, &strength) in strengths.iter().enumerate() {
        let period = periods[frame / BLOCK_FRAMES];
        let ln_of_period = period.ln();
        let shortest_gap = (SHORTEST_GAP * period) as usize;
        let longest_gap = ((LONGEST_GAP * period) as usize).min(frame);

        let may_be_first_beat = (frame as f32) < period;
        let mut best = Chain { score: if may_be_first_beat { 0.0 } else { f32::MIN }, previous_beat: None };
        for gap in shortest_gap..longest_gap + 1 {
            let score = chains[frame - gap].score - TIGHTNESS * (ln_of_gap[gap] - ln_of_period).powi(2);
            if score > best.score {
                best = Chain { score, previous_beat: Some(frame - gap) };
            }
        }
        chains.push(Chain { score: best.score + strength - COST_PER_BEAT, ..best });
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::rhythm::envelope::frame_at;

    #[test]
    fn a_given_tempo_that_is_a_little_out_still_keeps_to_the_onsets() {
        let mut strengths = vec![0.0; 6000];
        strengths.iter_mut().skip(30).step_by(40).for_each(|strength| *strength = 1.0);
        let envelope = OnsetEnvelope::new(&strengths);
        for (bpm, gap) in [(145.0, 0.4), (156.0, 0.4), (77.0, 0.8), (30.0, 2.0)] {
            let beats = track_beats_at(&envelope, bpm, 60.0);
            let is_on_time = |beat: &BeatSpan| {
                strengths[frame_at(beat.start)] == 1.0 && (beat.end - beat.start - gap).abs() < 0.001
            };
            assert!(beats[1..beats.len() - 1].iter().all(is_on_time), "{bpm}: {beats:?}");
        }
    }

    #[test]
    fn a_tempo_that_drifts_is_followed() {
        // The period shrinks from 0.7 s to 0.5 s, and a weaker onset lies halfway through each beat.
        let mut strengths = vec![0.0; 12_200];
        let mut times = vec![0.4];
        while let Some(&time) = times.last().filter(|&&time| time < 120.0) {
            let period = 0.7 - 0.2 * time / 120.0;
            strengths[frame_at(time)] = 1.0;
            strengths[frame_at(time + period / 2.0)] = 0.4;
            times.push(time + period);
        }
        let beats = track_beats(&OnsetEnvelope::new(&strengths), &[], 120.0);
        assert!(
            beats.iter().skip(1).zip(&times).all(|(beat, time)| (beat.start - time).abs() < 0.02),
            "{beats:?}"
        );
    }
}
