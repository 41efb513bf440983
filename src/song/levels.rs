//! A song's loudness through time, relative to its own range.

use std::ops::Range;
use std::sync::Arc;

/// The level at the foot of a song's range. Below it, the level goes on falling to 0 in silence.
const QUIET_LEVEL: f32 = 0.125;
/// The level is full from this many decibels below the top of the range.
const FULL_WITHIN_DECIBELS: f32 = 0.5;
/// The decibels below the foot of the range at which the level reaches 0.
const FADE_DECIBELS: f32 = 20.0;
/// A song's range counts as at least the first of these many decibels, so that an even song stays lively. It counts
/// as at most the second, so that one hushed passage does not flatten the rest.
const RANGE_DECIBELS: [f32; 2] = [10.0, 22.0];
/// The percentiles of the loudness that stand for a song's quiet and its loud passages.
const RANGE_PERCENTILES: [usize; 2] = [8, 94];
/// A passage this many decibels below the loudest is silence, and no part of the range.
const SILENCE_DECIBELS: f32 = 50.0;
/// The seconds over which the level is measured. This is the momentary window of ITU-R BS.1770.
const MOMENTARY_SECONDS: f64 = 0.4;
/// The seconds over which a passage is measured for the range.
const PASSAGE_SECONDS: f64 = 2.0;

/// A level from 0 to 1 at even steps of time. The default has none, and is 1 throughout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Levels(Arc<[f32]>);

impl Levels {
    /// The steps in a second.
    pub const RATE: f64 = 20.0;

    /// The levels of a song whose power at each step is known, in any unit.
    pub fn of_powers(powers: &[f32]) -> Self {
        let mut passages = smoothed_decibels(powers, PASSAGE_SECONDS);
        let loudest = passages.iter().copied().fold(f32::MIN, f32::max);
        passages.retain(|&passage| passage > loudest - SILENCE_DECIBELS);
        passages.sort_by(f32::total_cmp);
        if passages.is_empty() {
            return Self::default();
        }
        let [quiet, loud] = RANGE_PERCENTILES.map(|percentile| passages[passages.len() * percentile / 100]);
        let [narrowest, widest] = RANGE_DECIBELS;
        let range = (loud - quiet).clamp(narrowest, widest);
        let level = |decibels: f32| {
            let below_top = (loud - FULL_WITHIN_DECIBELS - decibels).max(0.0);
            // Like loudness in sones, the level falls by the same factor with each decibel.
            let within_range = QUIET_LEVEL.powf(below_top.min(range) / range);
            within_range * (1.0 - (below_top - range) / FADE_DECIBELS).clamp(0.0, 1.0)
        };
        Self(smoothed_decibels(powers, MOMENTARY_SECONDS).into_iter().map(level).collect())
    }

    /// The level at a time. Past the end it is the last.
    pub fn at(&self, seconds: f64) -> f64 {
        self.0.get((seconds * Self::RATE) as usize).or(self.0.last()).map_or(1.0, |&level| level.into())
    }

    /// The mean level within these times.
    pub fn mean(&self, seconds: Range<f64>) -> f64 {
        let steps = ((seconds.end - seconds.start) * Self::RATE).ceil().max(1.0) as usize;
        (0..steps).map(|step| self.at(seconds.start + step as f64 / Self::RATE)).sum::<f64>() / steps as f64
    }
}

/// The mean power in a window that is centred on each step, in decibels.
fn smoothed_decibels(powers: &[f32], seconds: f64) -> Vec<f32> {
    let radius = (seconds * Levels::RATE / 2.0) as usize;
    let decibels = |step: usize| {
        let window = &powers[step.saturating_sub(radius)..powers.len().min(step + radius)];
        10.0 * (window.iter().sum::<f32>() / window.len() as f32).max(f32::MIN_POSITIVE).log10()
    };
    (0..powers.len()).map(decibels).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The level in the middle of each of some ten-second passages, given in decibels.
    fn levels_of<const N: usize>(passages: [f32; N]) -> [f64; N] {
        let powers: Vec<f32> =
            passages.iter().flat_map(|decibels| [10_f32.powf(decibels / 10.0); 200]).collect();
        let levels = Levels::of_powers(&powers);
        std::array::from_fn(|passage| (100.0 * levels.at(10.0 * passage as f64 + 5.0)).round() / 100.0)
    }

    #[test]
    fn a_level_is_relative_to_the_songs_own_range_and_silence_is_no_part_of_that() {
        let expected = [0.14, 1.0, 0.0, 0.55, 1.0];
        assert_eq!(levels_of([-18.0, -6.0, f32::NEG_INFINITY, -10.0, -6.0]), expected);
        assert_eq!(levels_of([-48.0, -36.0, -120.0, -40.0, -36.0]), expected);
    }

    #[test]
    fn an_even_song_stays_lively_and_an_empty_one_is_full() {
        assert!(levels_of([-7.0, -6.0, -7.5, -6.0]).iter().all(|&level| level > 0.8));
        assert_eq!(Levels::of_powers(&[]).at(3.0), 1.0);
    }
}
