//! Measures a tempo from a person's taps.

use super::correction::GIVEN_TEMPI;

/// A tempo takes at least this many taps.
const LEAST_TAPS: usize = 4;
/// The tapping is over after a pause of this many seconds.
const PAUSE: f64 = 2.0;

/// The times of the taps so far, in seconds.
#[derive(Clone, Default)]
pub struct Taps(Vec<f64>);

impl Taps {
    pub fn add(&mut self, time: f64) {
        if self.are_over(time) {
            self.0.clear();
        }
        self.0.push(time);
    }

    /// Whether there has been a pause since the last tap, or no tap at all.
    pub fn are_over(&self, now: f64) -> bool {
        self.0.last().is_none_or(|last| now - last > PAUSE)
    }

    /// The tempo in beats a minute, once there are enough taps. One that is missed or doubled does not upset it.
    pub fn bpm(&self) -> Option<f64> {
        if self.0.len() < LEAST_TAPS {
            return None;
        }
        let mut gaps: Vec<f64> = self.0.windows(2).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort_by(f64::total_cmp);
        let usual_gap = gaps[gaps.len() / 2];
        let beats: f64 = gaps.iter().map(|gap| (gap / usual_gap).round()).sum();
        Some(60.0 * beats / gaps.iter().sum::<f64>()).filter(|bpm| GIVEN_TEMPI.contains(bpm))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tempo_is_that_of_the_last_run_of_taps() {
        for (times, bpm) in [
            (&[0.0, 0.52, 0.99, 1.5][..], Some(120.0)),
            (&[0.0, 0.5, 1.5, 2.0, 2.05, 2.5, 3.0], Some(120.0)),
            (&[0.0, 0.3, 0.6, 9.0, 10.0, 11.0, 12.0], Some(60.0)),
            (&[0.0, 0.5, 1.0], None),
            (&[1.0; 4], None),
        ] {
            let mut taps = Taps::default();
            times.iter().for_each(|&time| taps.add(time));
            assert_eq!(taps.bpm().map(f64::round), bpm, "{times:?}");
        }
    }
}
