//! Estimates the beat period through a song. Periods and lags are in frames of the onset strength envelope.
//!
//! The envelope is cut into blocks. In each, a comb over the autocorrelation measures how well the onsets
//! repeat at each candidate period, and a tempo prior weights the result. The Viterbi algorithm then picks a
//! period for each block, preferring one that changes slowly.

use super::envelope::FRAME_RATE;
use crate::analysis::math::{dot, last_argmax, lerp, mean, neighbourhood};
use crate::song::BeatSpan;

/// The frames that share one tempo, which make two seconds.
pub const BLOCK_FRAMES: usize = 200;
/// The period of the fastest tempo, 200 beats a minute.
const SHORTEST_PERIOD: f32 = 30.0;
/// The period of the slowest tempo, 50 beats a minute.
const LONGEST_PERIOD: f32 = 120.0;
/// Each candidate period is this many times as long as the one before.
const CANDIDATE_RATIO: f32 = 1.012;

/// A lag at which the onsets should repeat if a candidate period is right.
struct CombTooth {
    /// The lag, in periods.
    multiple: f32,
    weight: f32,
}

/// Music repeats most after one, two and four beats, and less after half a beat or three.
const COMB: [CombTooth; 5] = [
    CombTooth { multiple: 0.5, weight: 0.3 },
    CombTooth { multiple: 1.0, weight: 1.0 },
    CombTooth { multiple: 2.0, weight: 1.0 },
    CombTooth { multiple: 3.0, weight: 0.3 },
    CombTooth { multiple: 4.0, weight: 1.0 },
];
/// The lags of the autocorrelation reach the comb's last tooth, with one more to interpolate towards.
const LAGS: usize = 4 * LONGEST_PERIOD as usize + 2;

/// The beat period of each block of the envelope. A MIDI file's `written` beats favour their own tempo.
pub fn beat_periods(envelope: &[f32], written: &[BeatSpan]) -> Vec<f32> {
    /// One block holds too few beats to judge by, so this many on each side are averaged with it.
    const RADIUS_BLOCKS: usize = 2;

    let candidates: Vec<f32> =
        std::iter::successors(Some(SHORTEST_PERIOD), |period| Some(period * CANDIDATE_RATIO))
            .take_while(|&period| period <= LONGEST_PERIOD)
            .collect();
    let mean_strength = mean(envelope);
    let centred: Vec<f32> = envelope.iter().map(|strength| strength - mean_strength).collect();
    let blocks = 0..centred.len().div_ceil(BLOCK_FRAMES);

    let responses: Vec<Vec<f32>> =
        blocks.clone().map(|block| comb_responses(&autocorrelation(&centred, block), &candidates)).collect();
    let saliences_by_block = blocks.map(|block| {
        let written_period = written_period(written, block);
        saliences(neighbourhood(&responses, block, RADIUS_BLOCKS), &candidates, written_period)
    });
    viterbi(saliences_by_block, candidates.len()).into_iter().map(|index| candidates[index]).collect()
}

/// The correlation of one block with the envelope that starts each lag later. The envelope's mean must be 0.
fn autocorrelation(envelope: &[f32], block: usize) -> Vec<f32> {
    let start = block * BLOCK_FRAMES;
    let frames = &envelope[start..envelope.len().min(start + BLOCK_FRAMES)];
    (0..LAGS).map(|lag| dot(frames, envelope.get(start + lag..).unwrap_or_default())).collect()
}

/// For each candidate period, the weighted sum of the autocorrelation at the comb's teeth.
fn comb_responses(autocorrelation: &[f32], candidates: &[f32]) -> Vec<f32> {
    let at_lag =
        |lag: f32| lerp(autocorrelation[lag as usize], autocorrelation[lag as usize + 1], lag.fract());
    candidates
        .iter()
        .map(|period| COMB.iter().map(|tooth| tooth.weight * at_lag(period * tooth.multiple)).sum())
        .collect()
}

/// The length of the written beat in which a block starts.
fn written_period(written: &[BeatSpan], block: usize) -> Option<f32> {
    let first_frame = (block * BLOCK_FRAMES) as f64;
    let beat = written.get(written.partition_point(|beat| beat.end * FRAME_RATE <= first_frame))?;
    Some(((beat.end - beat.start) * FRAME_RATE) as f32)
}

/// Scores each candidate period by its mean comb response over some blocks, weighted by the tempo prior.
fn saliences(responses_by_block: &[Vec<f32>], candidates: &[f32], written_period: Option<f32>) -> Vec<f32> {
    /// This is added to every response, so that the prior decides where nothing repeats.
    const RESPONSE_FLOOR: f32 = 0.02;
    let frames = (responses_by_block.len() * BLOCK_FRAMES) as f32;
    let salience = |(index, &period): (usize, &f32)| {
        let total: f32 = responses_by_block.iter().map(|responses| responses[index]).sum();
        tempo_prior(period, written_period) * (RESPONSE_FLOOR + total.max(0.0) / frames)
    };
    candidates.iter().enumerate().map(salience).collect()
}

/// How likely a period is before any onset is heard. Onsets that repeat at one period also repeat at twice
/// that period, so it is mostly the prior that chooses between a tempo and its half or double.
fn tempo_prior(period: f32, written_period: Option<f32>) -> f32 {
    /// The prior is a Gaussian in the logarithm of the period, centred on about 103 beats a minute.
    const LIKELIEST_PERIOD: f32 = 58.0;
    /// A period of half or double the likeliest has a prior of e to the minus this.
    const FALL_OFF: f32 = 0.6;
    /// The written tempo, times any power of two, is this many times as likely.
    const WRITTEN_TEMPO_BONUS: f32 = 1.25;
    /// A period within this many octaves, about 3.5%, of such a tempo gets the bonus.
    const WRITTEN_TEMPO_TOLERANCE: f32 = 0.05;

    let octaves_from_likeliest = (period / LIKELIEST_PERIOD).log2();
    let prior = (-FALL_OFF * octaves_from_likeliest.powi(2)).exp();
    let matches_written = written_period.is_some_and(|written| {
        let octaves = (period / written).log2();
        (octaves - octaves.round()).abs() < WRITTEN_TEMPO_TOLERANCE
    });
    if matches_written { prior * WRITTEN_TEMPO_BONUS } else { prior }
}

/// Picks a candidate for each block, so that the total salience less the cost of the changes is greatest.
fn viterbi(saliences_by_block: impl Iterator<Item = Vec<f32>>, candidate_count: usize) -> Vec<usize> {
    let mut scores = vec![0.0; candidate_count];
    let mut predecessors_by_block = Vec::new();
    for saliences in saliences_by_block {
        let leader = last_argmax(&scores);
        let transitions: Vec<Transition> =
            (0..candidate_count).map(|to| best_transition(&scores, leader, to)).collect();
        scores = transitions.iter().zip(saliences).map(|(best, salience)| best.score + salience).collect();
        predecessors_by_block.push(transitions.iter().map(|best| best.from).collect::<Vec<usize>>());
    }

    let mut candidate = last_argmax(&scores);
    let mut path = vec![0; predecessors_by_block.len()];
    for (chosen, predecessors) in path.iter_mut().zip(&predecessors_by_block).rev() {
        *chosen = candidate;
        candidate = predecessors[candidate];
    }
    path
}

/// A way to reach a candidate period from the block before.
struct Transition {
    /// The index of the earlier block's candidate.
    from: usize,
    /// That candidate's score, less the cost of the change.
    score: f32,
}

/// The best way to reach candidate `to`: a drift from one nearby, or a jump from the `leader`, which is the
/// candidate with the best score so far.
fn best_transition(scores: &[f32], leader: usize, to: usize) -> Transition {
    /// The tempo may drift by this many candidates, about 5%, from one block to the next.
    const MAX_DRIFT: usize = 4;
    /// Drift is cheap, since players speed up and slow down. This is the cost for each candidate crossed.
    const DRIFT_COST: f32 = 0.06;
    /// A jump to any tempo is dear, so that it takes a lasting change to cause one.
    const JUMP_COST: f32 = 6.0;

    let mut best = Transition { from: leader, score: scores[leader] - JUMP_COST };
    let first = to.saturating_sub(MAX_DRIFT);
    for (from, earlier_score) in (first..).zip(neighbourhood(scores, to, MAX_DRIFT)) {
        let score = earlier_score - DRIFT_COST * from.abs_diff(to) as f32;
        if score > best.score {
            best = Transition { from, score };
        }
    }
    best
}
