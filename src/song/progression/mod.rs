//! A typed chord progression, arranged as a song.

mod sheet;
#[cfg(test)]
mod tests;
mod tokens;
mod word;

use std::ops::RangeInclusive;

use sheet::Step;
pub use sheet::{Measure, Sheet, read};

use super::{BeatSpan, ChordSpan, Song};
use crate::audio::{Drum, Hit, Note};
use crate::music::{Cell, Chord, Key, Mode};

pub const TEMPI: RangeInclusive<f64> = 20.0..=400.0;

pub const STOCK: [(&str, &str); 6] = [
    ("Pop", "I V vi IV"),
    ("Jazz cadence", "ii7 V7 I I"),
    ("Doo-wop", "I vi IV V7"),
    ("Canon", "I V vi iii IV I IV V"),
    ("Twelve-bar blues", "I7 I7 I7 I7 IV7 IV7 I7 I7 V7 IV7 I7 V7"),
    ("Andalusian", "i bVII bVI V"),
];

/// A progression that is at home in a mode.
pub fn stock(mode: Mode) -> &'static str {
    let [(_, pop), .., (_, andalusian)] = STOCK;
    if mode == Mode::Major { pop } else { andalusian }
}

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

/// A lead sheet's chords, or why it cannot be read.
pub fn parse(text: &str, key: Key) -> Result<Vec<Measure>, String> {
    read(text, key).measures.map_err(|why| why.to_string())
}

impl From<Chord> for Measure {
    fn from(chord: Chord) -> Self {
        Self { steps: vec![Step { chord, slashes: 0 }], is_bar: false }
    }
}

/// A progression that visits each of these cells.
pub fn tour(cells: impl Iterator<Item = Cell>, key: Key) -> String {
    cells.map(|cell| key.mode.numeral(cell)).collect::<Vec<_>>().join(" ")
}

impl Arrangement {
    /// Each chord of a measure with its beats. A slash is one; in a bar, the chords without any share the rest.
    fn timed(&self, measure: &Measure) -> Vec<(Chord, f64)> {
        let counted = |step: &Step| (step.slashes > 0).then(|| f64::from(step.slashes + 1));
        let left = f64::from(self.beats_per_bar) - measure.steps.iter().filter_map(counted).sum::<f64>();
        let sharers = measure.steps.iter().filter(|step| step.slashes == 0).count() as f64;
        let usual = match (measure.is_bar, left > 0.0) {
            (false, _) => self.beats_per_chord.into(),
            (true, true) => left / sharers,
            (true, false) => 1.0,
        };
        measure.steps.iter().map(|step| (step.chord, counted(step).unwrap_or(usual))).collect()
    }

    /// Plays the chords, round again if need be, for `bars` or else to the end of the last one's bar.
    pub fn song(&self, measures: &[Measure], bars: Option<u32>) -> Song {
        /// Thirds of a bar add up to a little more or less than one.
        const ROUNDING: f64 = 1e-6;
        let Self { key, bpm, beats_per_bar, .. } = *self;
        let chords: Vec<(Chord, f64)> = measures.iter().flat_map(|measure| self.timed(measure)).collect();
        let length: f64 = chords.iter().map(|(_, beats)| beats).sum();
        let count =
            bars.unwrap_or(((length - ROUNDING) / f64::from(beats_per_bar)).ceil() as u32) * beats_per_bar;
        let time = |beat: f64| beat.min(count.into()) * 60.0 / bpm;
        let mut song = Song {
            key,
            beats: Vec::new(),
            chords: Vec::new(),
            notes: Vec::new(),
            hits: Vec::new(),
            recording: None,
        };
        for beat in 0..count {
            let (start, end, in_bar) = (time(beat.into()), time((beat + 1).into()), beat % beats_per_bar);
            song.beats.push(BeatSpan { start, end, in_bar, per_bar: beats_per_bar });
            let is_kick = in_bar == 0 || (beats_per_bar % 2 == 0 && in_bar % 2 == 0);
            song.hits.push(Hit { time: start, drum: if is_kick { Drum::Kick } else { Drum::Snare } });
            song.hits.push(Hit { time: start.midpoint(end), drum: Drum::Cymbal });
        }
        let mut first = 0.0;
        for &(chord, beats) in chords.iter().cycle() {
            if first >= f64::from(count) - ROUNDING {
                break;
            }
            let (start, end) = (time(first), time(first + beats));
            first += beats;
            song.chords.push(ChordSpan { start, end, chord, key });
            // Every chord is voiced in the octave from G3, so that the parts move little.
            let voiced = chord
                .quality
                .intervals()
                .iter()
                .map(|&interval| 55 + (chord.root.up(interval).number() + 5) % 12);
            song.notes.extend(voiced.chain([36 + chord.root.number()]).map(|pitch| Note {
                start,
                end,
                released: end,
                pitch,
                velocity: 0.7,
            }));
        }
        song
    }
}
