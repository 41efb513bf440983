//! What a curator can put right in a song's analysis.

use super::{BeatSpan, MOST_BEATS, Song, bars, main_key};
use crate::music::{Chord, Key};

/// Beats in a minute, beyond which a tempo is not halved or doubled.
const TEMPI: std::ops::RangeInclusive<f64> = 20.0..=480.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retiming {
    Halve,
    Double,
    /// Every bar line, by one beat.
    BarsEarlier,
    BarsLater,
}

/// Times are in seconds, and name the chord that sounds then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Correction {
    Chord(f64, Chord),
    /// From that chord until the key next changes.
    Key(f64, Key),
    /// For the whole song.
    OneKey(Key),
    Timing(Retiming),
}

impl Song {
    pub fn correct(&mut self, correction: Correction) {
        match correction {
            Correction::Chord(time, chord) => {
                let at = self.chord_index(time);
                self.chords[at].chord = chord;
            }
            Correction::Key(time, key) => {
                let at = self.chord_index(time);
                let old = self.chords[at].key;
                for span in self.chords[at..].iter_mut().take_while(|span| span.key == old) {
                    span.key = key;
                }
                self.key = main_key(&self.chords);
            }
            Correction::OneKey(key) => *self = self.clone().in_key(Some(key)),
            Correction::Timing(retiming) if self.allows(retiming) => self.retime(retiming),
            Correction::Timing(_) => {}
        }
    }

    pub fn allows(&self, retiming: Retiming) -> bool {
        match retiming {
            Retiming::Halve => self.beats.len() > 2 && self.bpm() / 2.0 >= *TEMPI.start(),
            Retiming::Double => 2 * self.beats.len() <= MOST_BEATS && 2.0 * self.bpm() <= *TEMPI.end(),
            Retiming::BarsEarlier | Retiming::BarsLater => true,
        }
    }

    fn retime(&mut self, retiming: Retiming) {
        let (beats, first_bar) = (self.beats.iter().copied(), self.end_of_bars(0));
        let shifted =
            |beat: BeatSpan, by: u32| BeatSpan { in_bar: (beat.in_bar + by) % beat.per_bar, ..beat };
        self.beats = match retiming {
            Retiming::Halve => in_pairs(&self.beats),
            Retiming::Double => beats.flat_map(BeatSpan::halves).collect(),
            Retiming::BarsEarlier => beats.map(|beat| shifted(beat, 1)).collect(),
            Retiming::BarsLater => beats.map(|beat| shifted(beat, beat.per_bar - 1)).collect(),
        };
        if matches!(retiming, Retiming::Halve | Retiming::Double) {
            let mut changes = bars::changes(&self.beats, self.chords.iter().map(|span| span.start));
            // Where the chords leave a choice, the first bar line stays.
            changes[self.beat_index(first_bar)] += 0.5;
            bars::find_bars(&mut self.beats, &changes);
        }
    }
}

/// In bars of an even length, the first beat of each stays a beat.
fn in_pairs(beats: &[BeatSpan]) -> Vec<BeatSpan> {
    let (mut pairs, mut is_open) = (Vec::<BeatSpan>::new(), false);
    for &beat in beats {
        let is_second = if beat.per_bar % 2 == 0 { beat.in_bar % 2 == 1 } else { is_open };
        is_open = !is_second;
        match pairs.last_mut() {
            Some(pair) if is_second => pair.end = beat.end,
            _ => pairs.push(beat),
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::Retiming::*;
    use super::*;
    use crate::testing::songs::arranged;

    fn retimed(steps: &[Retiming]) -> Song {
        let mut song = arranged("I I V V vi vi IV IV", 120.0);
        steps.iter().for_each(|&step| song.correct(Correction::Timing(step)));
        assert!(song.beats.windows(2).all(|pair| pair[0].end == pair[1].start) && song.duration() == 16.0);
        song
    }

    #[test]
    fn the_tempo_is_halved_and_doubled_and_the_bars_move() {
        for (steps, bpm, first_bar) in [
            (&[Halve][..], 60.0, 4.0),
            (&[Double], 240.0, 1.0),
            (&[BarsLater], 120.0, 2.5),
            (&[BarsEarlier], 120.0, 3.5),
            (&[Double; 9], 480.0, 0.5),
        ] {
            let song = retimed(steps);
            assert_eq!((song.bpm(), song.end_of_bars(1)), (bpm, first_bar), "{steps:?}");
        }
        assert_eq!(retimed(&[Halve; 9]).bpm(), 30.0);
    }

    #[test]
    fn each_step_has_its_reverse_and_three_reach_the_off_beat() {
        assert_eq!(retimed(&[Double, Halve, BarsLater, BarsEarlier, Halve, Double]), retimed(&[]));
        assert_eq!(retimed(&[Double, BarsLater, Halve]).beats[2].start, 0.75);
    }
}
