//! Music laid out in time: beats, chords, notes and drum hits. Times are in seconds.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::levels::Levels;
use super::section::Section;
use crate::audio::decode::Credits;
use crate::audio::{Audible, Hit, Note, Recording, Score, Soundtrack};
use crate::music::{Cell, Chord, Key};

/// The most beats that a song may have. What the analysis keeps grows with their number.
pub const MOST_BEATS: usize = 100_000;
/// The least length that a beat counts as in a tempo, in seconds. It keeps the tempo finite.
const SHORTEST_BEAT: f64 = 1e-3;
/// The least length that a loop counts as, in seconds. It keeps the time in an empty loop finite.
const SHORTEST_LOOP: f64 = 1e-9;

/// One beat, which lasts until the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeatSpan {
    pub start: f64,
    pub end: f64,
    /// Its place in its bar, counted from 0.
    pub in_bar: u32,
    /// How many beats its bar has.
    pub per_bar: u32,
}

impl BeatSpan {
    /// The written notes in a beat of a time signature. Compound metres such as 6/8, 9/8 and 12/8 are counted in
    /// dotted beats, of three each.
    pub fn notes_per_beat(numerator: u8, denominator: u8) -> u8 {
        let is_compound = denominator >= 8 && numerator > 3 && numerator.is_multiple_of(3);
        if is_compound { 3 } else { 1 }
    }

    /// Cuts the beat in two. Both halves keep its place in the bar.
    pub fn halves(self) -> [Self; 2] {
        let middle = self.start.midpoint(self.end);
        [Self { end: middle, ..self }, Self { start: middle, ..self }]
    }
}

/// A chord, and the time for which it sounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChordSpan {
    pub start: f64,
    pub end: f64,
    pub chord: Chord,
    /// The key that is in force while it sounds.
    pub key: Key,
}

impl ChordSpan {
    /// The chord's cell in its key.
    pub fn cell(&self) -> Cell {
        self.key.cell(self.chord)
    }
}

/// A piece of music that a preset can play to, whether it came from a lead sheet, a MIDI file or a recording.
/// Every list is in order of time, and there is at least one beat and one chord.
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    /// The key that is in force for longest.
    pub key: Key,
    pub beats: Vec<BeatSpan>,
    pub chords: Vec<ChordSpan>,
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
    pub levels: Levels,
    /// A lead sheet has none.
    pub sections: Vec<Section>,
    /// The recorded sound. A song that has none is heard on the synthesiser.
    pub recording: Option<Arc<Recording>>,
}

/// The key that is in force for longest. A tie goes to the key that comes first.
pub fn main_key(chords: &[ChordSpan]) -> Key {
    let mut totals: Vec<(Key, f64)> = Vec::new();
    for span in chords {
        match totals.iter_mut().find(|(key, _)| *key == span.key) {
            Some((_, seconds)) => *seconds += span.end - span.start,
            None => totals.push((span.key, span.end - span.start)),
        }
    }
    // `max_by` takes the last of equals, so the list is reversed.
    let longest = totals.into_iter().rev().max_by(|(_, a), (_, b)| a.total_cmp(b));
    longest.map(|(key, _)| key).unwrap_or_default()
}

impl Song {
    /// Puts the whole song in `key`, if one is given. The chords stay as they are, so their cells change.
    pub fn in_key(mut self, key: Option<Key>) -> Self {
        if let Some(key) = key {
            self.key = key;
            for span in &mut self.chords {
                span.key = key;
            }
        }
        self
    }

    /// When the last beat ends.
    pub fn duration(&self) -> f64 {
        self.beats.last().map_or(0.0, |beat| beat.end)
    }

    /// The tempo of the median beat, in beats a minute.
    pub fn bpm(&self) -> f64 {
        let mut lengths: Vec<f64> = self.beats.iter().map(|beat| beat.end - beat.start).collect();
        let middle = lengths.len() / 2;
        let (_, median, _) = lengths.select_nth_unstable_by(middle, f64::total_cmp);
        60.0 / median.max(SHORTEST_BEAT)
    }

    /// The index of the last beat to have begun by `time`, or 0 before the first.
    pub fn beat_index(&self, time: f64) -> usize {
        self.beats.partition_point(|beat| beat.start <= time).saturating_sub(1)
    }

    /// The index of the last chord to have begun by `time`, or 0 before the first.
    pub fn chord_index(&self, time: f64) -> usize {
        self.chords.partition_point(|span| span.start <= time).saturating_sub(1)
    }

    /// The last chord to have begun by `time`, or the first if none has.
    pub fn chord_at(&self, time: f64) -> &ChordSpan {
        &self.chords[self.chord_index(time)]
    }

    /// The drum hits that fall within these times.
    pub fn hits_in(&self, times: Range<f64>) -> &[Hit] {
        self.score().hits_in(times)
    }

    /// The title and the artist that its recording's tags give.
    pub fn credits(&self) -> Credits {
        self.recording.as_ref().map(|recording| Credits::of_file(recording.file.path())).unwrap_or_default()
    }

    /// The notes and drum hits, as the synthesiser takes them.
    pub fn score(&self) -> Score<'_> {
        Score { notes: &self.notes, hits: &self.hits }
    }

    /// When this many whole bars are over, not counting a pickup, or when the song ends if it has fewer.
    pub fn end_of_bars(&self, bars: usize) -> f64 {
        self.beats.iter().filter(|beat| beat.in_bar == 0).nth(bars).map_or(self.duration(), |beat| beat.start)
    }

    /// The share of the song's duration for which each cell sounds, where `cell_of` gives a chord its cell.
    pub fn shares_by(&self, cell_of: impl Fn(&ChordSpan) -> Cell) -> BTreeMap<Cell, f64> {
        let mut shares = BTreeMap::new();
        for span in &self.chords {
            *shares.entry(cell_of(span)).or_default() += (span.end - span.start) / self.duration();
        }
        shares
    }
}

impl Audible for Song {
    fn soundtrack(&self) -> Soundtrack<'_> {
        match &self.recording {
            Some(recording) => Soundtrack::Recorded(recording),
            None => Soundtrack::Synthesised(self.score()),
        }
    }
}

/// Wraps `time` into `span`, as when that span is played in a loop.
pub fn wrap_into_loop(time: f64, span: &Range<f64>) -> f64 {
    if span.contains(&time) {
        time
    } else {
        span.start + (time - span.start).rem_euclid((span.end - span.start).max(SHORTEST_LOOP))
    }
}
