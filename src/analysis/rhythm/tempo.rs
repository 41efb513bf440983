//! The length of the beat through a song, from how the accents repeat.

use super::RATE;
use crate::song::BeatSpan;

/// The frames that share one tempo.
pub const BLOCK: usize = 200;
/// Frames in a beat.
const FASTEST: f32 = 30.0;
pub const SLOWEST: f32 = 120.0;
const USUAL: f32 = 58.0;
/// Each candidate is this many times as long as the last.
const STEP: f32 = 1.012;
/// A beat repeats after these multiples of itself, each with this weight.
const COMB: [(f32, f32); 5] = [(0.5, 0.3), (1.0, 1.0), (2.0, 1.0), (3.0, 0.3), (4.0, 1.0)];
const LAGS: usize = 4 * SLOWEST as usize + 2;

/// The sum of products. Eight running sums let the compiler use vectors.
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    let length = a.len().min(b.len());
    let ((a_eights, a_rest), (b_eights, b_rest)) =
        (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_eights.iter().zip(b_eights) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a * b).chain(sums).sum()
}

/// Frames in a beat, for each block.
pub fn periods(accents: &[f32], written: Option<&[BeatSpan]>) -> Vec<f32> {
    /// Blocks on each side that are listened to.
    const AROUND: usize = 2;
    /// The cost of one step of drift between blocks, and of a leap.
    const DRIFT: f32 = 0.06;
    const LEAP: f32 = 6.0;
    let candidates: Vec<f32> = std::iter::successors(Some(FASTEST), |period| Some(period * STEP))
        .take_while(|&period| period <= SLOWEST)
        .collect();
    let mean = accents.iter().sum::<f32>() / accents.len() as f32;
    let centred: Vec<f32> = accents.iter().map(|accent| accent - mean).collect();
    let combed = |(number, block): (usize, &[f32])| -> Vec<f32> {
        let repeats: Vec<f32> = (0..LAGS)
            .map(|lag| dot(block, centred.get(number * BLOCK + lag..).unwrap_or_default()))
            .collect();
        let at = |lag: f32| {
            repeats[lag as usize] + (repeats[lag as usize + 1] - repeats[lag as usize]) * lag.fract()
        };
        candidates
            .iter()
            .map(|period| COMB.iter().map(|(multiple, weight)| weight * at(period * multiple)).sum())
            .collect()
    };
    let blocks: Vec<Vec<f32>> = centred.chunks(BLOCK).enumerate().map(combed).collect();

    let (mut scores, mut origins) = (vec![0.0; candidates.len()], Vec::with_capacity(blocks.len()));
    let best_of =
        |scores: &[f32]| (0..scores.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0);
    for number in 0..blocks.len() {
        let near = &blocks[number.saturating_sub(AROUND)..blocks.len().min(number + AROUND + 1)];
        let hint = written.and_then(|beats| {
            beats.get(beats.partition_point(|beat| beat.end * RATE <= (number * BLOCK) as f64))
        });
        let salience = |(at, period): (usize, &f32)| {
            let octaves_off =
                hint.map_or(0.5, |beat| (period / ((beat.end - beat.start) * RATE) as f32).log2());
            let prior = (-0.6 * (period / USUAL).log2().powi(2)).exp()
                * if (octaves_off - octaves_off.round()).abs() < 0.05 { 1.25 } else { 1.0 };
            prior
                * (0.02
                    + near.iter().map(|block| block[at]).sum::<f32>().max(0.0) / (near.len() * BLOCK) as f32)
        };
        let leader = best_of(&scores);
        let way_to = |to: usize| {
            let drifts = (to.saturating_sub(4)..scores.len().min(to + 5))
                .map(|from| (scores[from] - DRIFT * from.abs_diff(to) as f32, from));
            drifts
                .fold((scores[leader] - LEAP, leader), |best, next| if next.0 > best.0 { next } else { best })
        };
        let (reached, from): (Vec<f32>, Vec<usize>) = (0..scores.len()).map(way_to).unzip();
        scores = reached
            .into_iter()
            .zip(candidates.iter().enumerate().map(salience))
            .map(|(score, salience)| score + salience)
            .collect();
        origins.push(from);
    }
    let mut at = best_of(&scores);
    let mut periods = vec![USUAL; blocks.len()];
    for (period, from) in periods.iter_mut().zip(&origins).rev() {
        (*period, at) = (candidates[at], from[at]);
    }
    periods
}
