//! Music laid out in time: beats, chords, notes and drum hits. Times are in seconds.

use std::ops::Range;
use std::sync::Arc;

use crate::audio::{Audible, Hit, Note, Recording, Score, Soundtrack};
use crate::music::{Cell, Chord, Key};

pub const MOST_BEATS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeatSpan {
    pub start: f64,
    pub end: f64,
    /// Counted from 0.
    pub in_bar: u32,
    pub per_bar: u32,
}

impl BeatSpan {
    pub fn halves(self) -> [Self; 2] {
        let middle = self.start.midpoint(self.end);
        [Self { end: middle, ..self }, Self { start: middle, ..self }]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChordSpan {
    pub start: f64,
    pub end: f64,
    pub chord: Chord,
    /// The key in force.
    pub key: Key,
}

impl ChordSpan {
    pub fn cell(&self) -> Cell {
        self.key.cell(self.chord)
    }
}

/// Every list is in order of time, and there is at least one beat and one chord.
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    /// The one that is in force for longest.
    pub key: Key,
    pub beats: Vec<BeatSpan>,
    pub chords: Vec<ChordSpan>,
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
    /// What is heard in place of the notes.
    pub recording: Option<Arc<Recording>>,
}

/// The key that is in force for longest, or of two the earlier.
pub fn main_key(chords: &[ChordSpan]) -> Key {
    let mut times: Vec<(Key, f64)> = Vec::new();
    for span in chords {
        match times.iter_mut().find(|(key, _)| *key == span.key) {
            Some((_, time)) => *time += span.end - span.start,
            None => times.push((span.key, span.end - span.start)),
        }
    }
    times.into_iter().rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key).unwrap_or_default()
}

impl Song {
    /// With one key for all of it, if one is given.
    pub fn in_key(mut self, key: Option<Key>) -> Self {
        if let Some(key) = key {
            self.key = key;
            for span in &mut self.chords {
                span.key = key;
            }
        }
        self
    }

    pub fn duration(&self) -> f64 {
        self.beats.last().map_or(0.0, |beat| beat.end)
    }

    /// The tempo of the median beat.
    pub fn bpm(&self) -> f64 {
        let mut lengths: Vec<f64> = self.beats.iter().map(|beat| beat.end - beat.start).collect();
        let middle = lengths.len() / 2;
        60.0 / lengths.select_nth_unstable_by(middle, f64::total_cmp).1.max(1e-3)
    }

    pub fn beat_index(&self, time: f64) -> usize {
        self.beats.partition_point(|beat| beat.start <= time).saturating_sub(1)
    }

    pub fn chord_index(&self, time: f64) -> usize {
        self.chords.partition_point(|span| span.start <= time).saturating_sub(1)
    }

    pub fn chord_at(&self, time: f64) -> &ChordSpan {
        &self.chords[self.chord_index(time)]
    }

    pub fn hits_in(&self, times: Range<f64>) -> &[Hit] {
        self.score().hits_in(times)
    }

    pub fn score(&self) -> Score<'_> {
        Score { notes: &self.notes, hits: &self.hits }
    }

    /// When this many bars are over, or the song is.
    pub fn end_of_bars(&self, bars: usize) -> f64 {
        self.beats.iter().filter(|beat| beat.in_bar == 0).nth(bars).map_or(self.duration(), |beat| beat.start)
    }

    /// The share of the song that each cell gets, in cell order.
    pub fn shares(&self) -> std::collections::BTreeMap<Cell, f64> {
        let mut shares = std::collections::BTreeMap::new();
        for span in &self.chords {
            *shares.entry(span.cell()).or_default() += (span.end - span.start) / self.duration();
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

/// Where a clock that goes round `span` stands at this time.
pub fn wrapped(time: f64, span: &Range<f64>) -> f64 {
    if span.contains(&time) {
        time
    } else {
        span.start + (time - span.start).rem_euclid((span.end - span.start).max(1e-9))
    }
}
