//! A typed chord progression, arranged as a song.

use std::ops::RangeInclusive;

use super::song::{BeatSpan, ChordSpan, Drum, Hit, Note, Song};
use super::{Cell, Chord, Key};
use crate::fractal::excerpt;

pub const TEMPI: RangeInclusive<f64> = 20.0..=400.0;
const MOST_CHORDS: usize = 1000;

pub const STOCK: [(&str, &str); 6] = [
    ("Pop", "I V vi IV"),
    ("Jazz cadence", "ii7 V7 I I"),
    ("Doo-wop", "I vi IV V7"),
    ("Canon", "I V vi iii IV I IV V"),
    ("Twelve-bar blues", "I7 I7 I7 I7 IV7 IV7 I7 I7 V7 IV7 I7 V7"),
    ("Andalusian", "i bVII bVI V"),
];

/// How a progression is played.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrangement {
    pub key: Key,
    pub bpm: f64,
    pub beats_per_bar: u32,
    pub beats_per_chord: u32,
}

impl Default for Arrangement {
    fn default() -> Self {
        Self { key: Key::default(), bpm: 120.0, beats_per_bar: 4, beats_per_chord: 4 }
    }
}

/// Reads Roman numerals or chord names, parted by spaces, commas, dashes or bar lines.
pub fn parse(text: &str, key: Key) -> Result<Vec<Chord>, String> {
    let words = text
        .split(|letter: char| letter.is_whitespace() || ",|-–".contains(letter))
        .filter(|word| !word.is_empty());
    let read = |(at, word): (usize, &str)| {
        key.mode.parse_cell(word).map(|cell| key.chord(cell)).or_else(|_| word.parse()).map_err(|_| {
            format!(
                "chord {}, \"{}\", is unknown; write numerals (I V vi IV) or names (Am F C G7)",
                at + 1,
                excerpt(word)
            )
        })
    };
    let chords: Vec<Chord> = words.take(MOST_CHORDS + 1).enumerate().map(read).collect::<Result<_, _>>()?;
    match chords.len() {
        0 => Err("the progression has no chords; try I V vi IV".into()),
        1..=MOST_CHORDS => Ok(chords),
        _ => Err(format!("the progression has more than {MOST_CHORDS} chords; shorten it")),
    }
}

/// A progression that visits each of these cells.
pub fn tour(cells: impl Iterator<Item = Cell>, key: Key) -> String {
    cells.map(|cell| key.mode.numeral(cell)).collect::<Vec<_>>().join(" ")
}

impl Arrangement {
    /// Plays the chords, round again if need be, for `bars` or else to the end of the last one's bar.
    pub fn song(&self, chords: &[Chord], bars: Option<u32>) -> Song {
        let Self { key, bpm, beats_per_bar, beats_per_chord } = *self;
        let bars = bars.unwrap_or((chords.len() as u32 * beats_per_chord).div_ceil(beats_per_bar));
        let count = bars * beats_per_bar;
        let time = |beat: u32| f64::from(beat.min(count)) * 60.0 / bpm;
        let mut song =
            Song { key, beats: Vec::new(), chords: Vec::new(), notes: Vec::new(), hits: Vec::new() };
        for beat in 0..count {
            let (start, end, in_bar) = (time(beat), time(beat + 1), beat % beats_per_bar);
            song.beats.push(BeatSpan { start, end, in_bar, per_bar: beats_per_bar });
            let is_kick = in_bar == 0 || (beats_per_bar % 2 == 0 && in_bar % 2 == 0);
            song.hits.push(Hit { time: start, drum: if is_kick { Drum::Kick } else { Drum::Snare } });
            song.hits.push(Hit { time: start.midpoint(end), drum: Drum::Cymbal });
        }
        for (first, &chord) in (0..count).step_by(beats_per_chord as usize).zip(chords.iter().cycle()) {
            let (start, end) = (time(first), time(first + beats_per_chord));
            song.chords.push(ChordSpan { start, end, chord });
            // Every chord is voiced in the octave from G3, so that the parts move little.
            let voiced = chord
                .quality
                .intervals()
                .iter()
                .map(|&interval| 55 + (chord.root.up(interval).number() + 5) % 12);
            song.notes.extend(voiced.chain([36 + chord.root.number()]).map(|pitch| Note {
                start,
                end,
                pitch,
                velocity: 0.7,
            }));
        }
        song
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_and_names_give_the_same_chords() {
        let key = Key::default();
        assert_eq!(parse("vi-IV | I, V7", key), parse("Am F C G7", key));
        assert!(STOCK.iter().all(|(_, text)| parse(text, key).is_ok()));
        assert_eq!(parse(&tour(Cell::all(), key), key).unwrap().len(), 72);
    }

    #[test]
    fn an_unknown_chord_is_reported_with_its_position() {
        assert!(parse("I V Hm IV", Key::default()).unwrap_err().starts_with("chord 3, \"Hm\""));
        assert!(parse(" | ", Key::default()).unwrap_err().contains("no chords"));
    }

    #[test]
    fn a_song_fills_whole_bars() {
        let arrangement =
            Arrangement { bpm: 60.0, beats_per_bar: 3, beats_per_chord: 2, ..Arrangement::default() };
        let song = arrangement.song(&parse("C G", Key::default()).unwrap(), None);
        assert_eq!(song.duration(), 6.0);
        assert_eq!([0.0, 2.0, 5.9].map(|time| song.chord_at(time).chord.to_string()), ["C", "G", "C"]);
        assert!((song.shares()[&Cell::FIRST] - 2.0 / 3.0).abs() < 1e-12);
    }
}
