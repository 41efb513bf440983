//! A song on its way to a sound device, round and round a span.

use std::ops::Range;
use std::sync::Arc;

use super::song::{Song, wrapped};
use super::synth;

/// Seconds over which the sound fades at each end of the span, so that the seam does not click.
const SEAM: f64 = 0.004;

#[derive(Clone)]
pub struct Deck {
    pub song: Arc<Song>,
    pub span: Range<f64>,
    pub start: f64,
}

impl Deck {
    /// Fills `samples` with what sounds from `played` samples after the start.
    pub fn render(&self, rate: u32, mut played: u64, mut samples: &mut [f32]) {
        let per_second = f64::from(rate);
        while !samples.is_empty() {
            let time = wrapped(self.start + played as f64 / per_second, &self.span);
            let count = (((self.span.end - time) * per_second).ceil() as usize).clamp(1, samples.len());
            let run = samples.split_off_mut(..count).unwrap_or_default();
            synth::render(&self.song, rate, (time * per_second).round() as u64, run);
            for (offset, sample) in run.iter_mut().enumerate() {
                let time = time + offset as f64 / per_second;
                *sample *= ((time - self.span.start).min(self.span.end - time) / SEAM).clamp(0.0, 1.0) as f32;
            }
            played += count as u64;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::progression::{Arrangement, parse};

    #[test]
    fn the_second_time_round_sounds_like_the_first() {
        let arrangement = Arrangement::default();
        let song = arrangement.song(&parse("I V", arrangement.key).unwrap(), None);
        let (deck, mut samples) = (Deck { song: song.into(), span: 2.0..2.5, start: 2.25 }, vec![0.0; 8192]);
        deck.render(8192, 0, &mut samples);
        assert!(samples[..4096] == samples[4096..] && samples.iter().any(|sample| sample.abs() > 0.1));
        assert_eq!(samples[2048], 0.0);
    }
}
