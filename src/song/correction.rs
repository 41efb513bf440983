//! What a curator can put right in a song's analysis.

use std::ops::RangeInclusive;

use super::bars;
use super::model::{BeatSpan, MOST_BEATS, Song, main_key};
use crate::motion::Shot;
use crate::music::{Chord, Key};

/// The tempi that halving or doubling may lead to, in beats a minute.
const TEMPI: RangeInclusive<f64> = 20.0..=480.0;
/// The tempi that may be typed or tapped, in beats a minute.
pub const GIVEN_TEMPI: RangeInclusive<f64> = 30.0..=300.0;
/// The numbers of beats in a bar that may be chosen.
pub const METRES: RangeInclusive<u32> = 2..=7;
/// The weight that is added at the old first bar line when bars are found again. It is less than a change
/// of chord, which weighs 1, so the line stays only where the chords leave a choice.
const FIRST_BAR_LINE_BONUS: f32 = 0.5;

/// A correction to the beats of a whole song.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retiming {
    /// Halves the tempo, by joining the beats in pairs.
    Halve,
    /// Doubles the tempo, by cutting each beat in two.
    Double,
    /// Moves every bar line one beat earlier.
    BarsEarlier,
    /// Moves every bar line one beat later.
    BarsLater,
}

/// One correction to a song's analysis. A time is in seconds, and picks out the chord that sounds then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Correction {
    /// Replaces the chord at that time.
    Chord(f64, Chord),
    /// Sets the key from the chord at that time until the key next changes.
    Key(f64, Key),
    /// Sets one key for the whole song.
    OneKey(Key),
    /// Changes the beats or the bar lines.
    Timing(Retiming),
    /// Lays bars of this many beats, if that is one of the [`METRES`].
    Metre(u32),
    /// Moves the start of the section at this index to the bar line that is nearest to a time.
    SectionStart(usize, f64),
    /// Sets the shot of the section at this index.
    SectionShot(usize, Shot),
}

impl Song {
    /// Applies a correction. A retiming that [`Self::allows`] refuses does nothing.
    pub fn correct(&mut self, correction: Correction) {
        match correction {
            Correction::Chord(time, chord) => {
                let index = self.chord_index(time);
                self.chords[index].chord = chord;
            }
            Correction::Key(time, key) => {
                let index = self.chord_index(time);
                let old = self.chords[index].key;
                for span in self.chords[index..].iter_mut().take_while(|span| span.key == old) {
                    span.key = key;
                }
                self.key = main_key(&self.chords);
            }
            Correction::OneKey(key) => *self = self.clone().in_key(Some(key)),
            Correction::Timing(retiming) if self.allows(retiming) => self.retime(retiming),
            Correction::Metre(per_bar) if METRES.contains(&per_bar) => {
                self.lay_bars(self.beats.clone(), Some(per_bar));
                self.align_sections();
            }
            Correction::Timing(_) | Correction::Metre(_) => {}
            Correction::SectionStart(index, time) => {
                if let Some(start) = self.moved_section_start(index, time) {
                    self.sections[index].start = start;
                }
            }
            Correction::SectionShot(index, shot) => {
                if let Some(section) = self.sections.get_mut(index) {
                    section.shot = shot;
                }
            }
        }
    }

    /// Whether a retiming would keep the tempo and the number of beats within their limits.
    pub fn allows(&self, retiming: Retiming) -> bool {
        match retiming {
            Retiming::Halve => self.beats.len() > 2 && self.bpm() / 2.0 >= *TEMPI.start(),
            Retiming::Double => 2 * self.beats.len() <= MOST_BEATS && 2.0 * self.bpm() <= *TEMPI.end(),
            Retiming::BarsEarlier | Retiming::BarsLater => true,
        }
    }

    fn retime(&mut self, retiming: Retiming) {
        match retiming {
            Retiming::Halve => self.replace_beats(in_pairs(&self.beats)),
            Retiming::Double => {
                self.replace_beats(self.beats.iter().flat_map(|beat| beat.halves()).collect())
            }
            Retiming::BarsEarlier => {
                for beat in &mut self.beats {
                    beat.in_bar = (beat.in_bar + 1) % beat.per_bar;
                }
            }
            Retiming::BarsLater => {
                for beat in &mut self.beats {
                    beat.in_bar = (beat.in_bar + beat.per_bar - 1) % beat.per_bar;
                }
            }
        }
        self.align_sections();
    }

    /// How many beats most of its bars have.
    pub fn metre(&self) -> u32 {
        let mut lengths: Vec<u32> = self.beats.iter().map(|beat| beat.per_bar).collect();
        lengths.sort_unstable();
        lengths.chunk_by(u32::eq).max_by_key(|same| same.len()).map_or(4, |same| same[0])
    }

    /// Takes beats at another tempo, and finds their bar lines afresh. The chords stay at their times.
    pub fn replace_beats(&mut self, beats: Vec<BeatSpan>) {
        // A metre that would not be found again was written or chosen, so it is kept.
        let kept_metre = Some(self.metre()).filter(|metre| !bars::FOUND_METRES.contains(metre));
        self.lay_bars(beats, kept_metre);
        self.align_sections();
    }

    /// Takes beats, and lays bars over them by the changes of chord: of a given length, or of the likeliest.
    fn lay_bars(&mut self, beats: Vec<BeatSpan>, per_bar: Option<u32>) {
        let first_bar_line = self.end_of_bars(0);
        self.beats = beats;
        let mut changes = bars::changes(&self.beats, self.chords.iter().map(|span| span.start));
        changes[self.beat_index(first_bar_line)] += FIRST_BAR_LINE_BONUS;
        match per_bar {
            Some(per_bar) => bars::lay_bars(&mut self.beats, &changes, per_bar),
            None => bars::find_bars(&mut self.beats, &changes),
        }
    }
}

/// Joins the beats in pairs. In bars of an even length, each bar starts a pair.
fn in_pairs(beats: &[BeatSpan]) -> Vec<BeatSpan> {
    let mut pairs: Vec<BeatSpan> = Vec::new();
    let mut awaits_second = false;
    for &beat in beats {
        let is_second = if beat.per_bar % 2 == 0 { beat.in_bar % 2 == 1 } else { awaits_second };
        awaits_second = !is_second;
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
    use crate::song::{Section, SectionName};
    use crate::testing::songs::arranged;

    fn retimed(steps: &[Retiming]) -> Song {
        corrected(steps.iter().copied().map(Correction::Timing))
    }

    fn corrected(corrections: impl IntoIterator<Item = Correction>) -> Song {
        let mut song = arranged("I I V V vi vi IV IV", 120.0);
        corrections.into_iter().for_each(|correction| song.correct(correction));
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
    fn a_metre_is_taken_if_it_is_in_range_and_outlasts_a_change_of_tempo() {
        for (corrections, bpm, first_bar) in [
            (&[Correction::Metre(2)][..], 120.0, 1.0),
            (&[Correction::Metre(2), Correction::Timing(Halve)], 60.0, 2.0),
            (&[Correction::Metre(0), Correction::Metre(99)], 120.0, 2.0),
        ] {
            let song = corrected(corrections.iter().copied());
            assert_eq!((song.bpm(), song.end_of_bars(1)), (bpm, first_bar), "{corrections:?}");
        }
    }

    #[test]
    fn a_chosen_metre_gives_regular_bars_though_the_chords_do_not_fit_it() {
        for per_bar in METRES {
            let song = corrected([Correction::Metre(per_bar)]);
            assert_eq!(song.metre(), per_bar);
            assert!(
                song.beats.windows(2).all(|pair| (pair[0].in_bar + 1) % per_bar == pair[1].in_bar),
                "{per_bar}"
            );
        }
    }

    #[test]
    fn a_section_starts_on_a_bar_line_between_its_neighbours() {
        let section = |start: f64| Section { start, name: SectionName(0), repeat: 0, shot: Shot::Wide };
        let mut song = Song { sections: [0.0, 4.0, 12.0].map(section).into(), ..retimed(&[]) };
        for (correction, starts) in [
            (Correction::SectionStart(1, 6.7), [0.0, 6.0, 12.0]),
            (Correction::SectionStart(1, 99.0), [0.0, 10.0, 12.0]),
            (Correction::SectionStart(0, 2.0), [0.0, 10.0, 12.0]),
            (Correction::SectionStart(3, 2.0), [0.0, 10.0, 12.0]),
            (Correction::Timing(BarsLater), [0.0, 10.5, 12.5]),
        ] {
            song.correct(correction);
            assert_eq!(song.sections, starts.map(section), "{correction:?}");
        }
    }

    #[test]
    fn each_step_has_its_reverse_and_three_reach_the_off_beat() {
        assert_eq!(retimed(&[Double, Halve, BarsLater, BarsEarlier, Halve, Double]), retimed(&[]));
        assert_eq!(retimed(&[Double, BarsLater, Halve]).beats[2].start, 0.75);
    }
}
