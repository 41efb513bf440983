//! The music's own beat and bar. Beats are tracked after Ellis, "Beat Tracking by Dynamic Programming"
//! (2007), with a tempo that may drift.

mod tempo;

pub use tempo::dot;

use crate::song::BeatSpan;

/// Frames in a second.
pub const RATE: f64 = 100.0;

pub fn frame(seconds: f64) -> usize {
    (seconds * RATE).round() as usize
}

/// How strongly each frame is struck, on one scale through soft and loud passages.
pub struct Accents(Vec<f32>);

impl Accents {
    pub fn new(strengths: &[f32]) -> Self {
        const BLUR: [f32; 7] = [0.1, 0.4, 0.8, 1.0, 0.8, 0.4, 0.1];
        /// Frames on each side that set the scale.
        const AROUND: usize = 300;
        let at = |frame: usize| {
            frame.checked_sub(BLUR.len() / 2).and_then(|frame| strengths.get(frame)).copied().unwrap_or(0.0)
        };
        let blurred: Vec<f32> = (0..strengths.len())
            .map(|frame| (frame..).zip(BLUR).map(|(frame, weight)| weight * at(frame)).sum())
            .collect();
        let mut energies = vec![0.0];
        for &strength in &blurred {
            energies.push(energies[energies.len() - 1] + f64::from(strength).powi(2));
        }
        let mean = |from: usize, to: usize| (energies[to] - energies[from]) / (to - from).max(1) as f64;
        let floor = 0.05 * mean(0, blurred.len()) + 1e-12;
        let scale = |frame: usize| {
            (mean(frame.saturating_sub(AROUND), blurred.len().min(frame + AROUND)) + floor).sqrt() as f32
        };
        Self(blurred.iter().enumerate().map(|(frame, strength)| strength / scale(frame)).collect())
    }

    /// The strongest accent within 30 ms.
    fn near(&self, seconds: f64) -> f32 {
        self.0.iter().skip(frame(seconds).saturating_sub(3)).take(7).copied().fold(0.0, f32::max)
    }

    /// How much harder the beats are struck than the frames at large: about 0 where there is no beat.
    pub fn pulse(&self, beats: &[BeatSpan]) -> f32 {
        let mean = self.0.iter().sum::<f32>() / self.0.len() as f32;
        let at = |beat: &BeatSpan| self.0.get(frame(beat.start)).copied().unwrap_or(0.0);
        beats.iter().map(at).sum::<f32>() / beats.len() as f32 / mean.max(1e-6) - 1.0
    }

    /// Whether a file's own beats catch nearly as much of the playing as the tracked ones, nearly all through.
    pub fn bear_out(&self, written: &[BeatSpan], tracked: &[BeatSpan]) -> bool {
        const SECONDS: f64 = 8.0;
        let [written, tracked] = [written, tracked].map(|beats| {
            let mut caught = vec![0.0; (self.0.len() as f64 / RATE / SECONDS) as usize + 1];
            for beat in beats {
                caught[(beat.start / SECONDS) as usize] += self.near(beat.start);
            }
            caught
        });
        let missed: f32 = written
            .iter()
            .zip(&tracked)
            .filter(|&(written, tracked)| *written < 0.55 * tracked)
            .map(|(_, tracked)| tracked)
            .sum();
        missed <= 0.12 * tracked.iter().sum::<f32>()
    }
}

/// The beats from 0 to `end` seconds, with no bars yet. A file's own beats hint at the tempo.
pub fn track(accents: &Accents, written: Option<&[BeatSpan]>, end: f64) -> Vec<BeatSpan> {
    /// What it costs for a beat to be e times too long or too short, in accents.
    const TIGHTNESS: f32 = 120.0;
    let (periods, accents) = (tempo::periods(&accents.0, written), &accents.0);
    let logarithms: Vec<f32> = (0..=2 * tempo::SLOWEST as usize).map(|gap| (gap as f32).ln()).collect();
    // For each frame: the best score of beats that end there, and the beat before.
    let mut best: Vec<(f32, Option<usize>)> = Vec::with_capacity(accents.len());
    for (frame, &accent) in accents.iter().enumerate() {
        let period = periods[frame / tempo::BLOCK];
        let (ideal, gaps) = (period.ln(), (0.5 * period) as usize..=((1.6 * period) as usize).min(frame));
        let first = (if (frame as f32) < period { 0.0 } else { f32::MIN }, None);
        let earlier = gaps.map(|gap| {
            (best[frame - gap].0 - TIGHTNESS * (logarithms[gap] - ideal).powi(2), Some(frame - gap))
        });
        let (score, before) = earlier.fold(first, |best, next| if next.0 > best.0 { next } else { best });
        // Less a little for each beat, or silence would be filled with as many as fit.
        best.push((score + accent - 0.1, before));
    }
    let last = accents.len().saturating_sub(periods[periods.len() - 1] as usize)..accents.len();
    let last = last.max_by(|&a, &b| best[a].0.total_cmp(&best[b].0));
    let mut starts: Vec<f64> =
        std::iter::successors(last, |&frame| best[frame].1).map(|frame| frame as f64 / RATE).collect();
    starts.retain(|&start| start >= 0.05 && start < end - 0.05);
    starts.push(0.0);
    starts.reverse();
    let ends = starts.iter().skip(1).chain([&end]);
    starts.iter().zip(ends).map(|(&start, &end)| BeatSpan { start, end, in_bar: 0, per_bar: 4 }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tempo_that_drifts_is_followed() {
        let (mut strengths, mut times) = (vec![0.0; 12_200], vec![0.4]);
        while let Some(&time) = times.last().filter(|&&time| time < 120.0) {
            let period = 0.7 - 0.2 * time / 120.0;
            (strengths[frame(time)], strengths[frame(time + period / 2.0)]) = (1.0, 0.4);
            times.push(time + period);
        }
        let beats = track(&Accents::new(&strengths), None, 120.0);
        assert!(
            beats.iter().skip(1).zip(&times).all(|(beat, time)| (beat.start - time).abs() < 0.02),
            "{beats:?}"
        );
    }
}
