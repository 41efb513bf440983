//! From what each beat holds to chords and keys. Notes and recordings differ only in their tables of
//! weights, which `scripts/fit_harmony.py` makes.

mod chords;
mod keys;
mod network;
mod table;
#[cfg(test)]
mod tests;

use serde_json::{Value, json};
use table::Table;

use super::rhythm;
use super::song::{BeatSpan, ChordSpan, Hit, Note, Song, main_key};

/// A weight from about 0 to 1 for each pitch class, from C.
pub type Classes = [f32; 12];

/// What one beat holds.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    /// The accompaniment.
    pub body: Classes,
    pub tune: Classes,
    pub bass: Classes,
    /// What is struck on the beat, and what later in it.
    pub early: Classes,
    pub late: Classes,
}

impl Evidence {
    fn rows(&self) -> [Classes; 5] {
        [self.body, self.tune, self.bass, self.early, self.late]
    }

    fn is_silent(&self) -> bool {
        self.body.iter().chain(&self.tune).all(|&weight| weight < 0.2)
    }
}

#[derive(Clone, Copy)]
pub enum Source {
    Notes,
    Sound,
}

/// A song whose harmony has yet to be named.
pub struct Heard {
    pub source: Source,
    pub beats: Vec<BeatSpan>,
    /// The beats come with a file's own bars.
    pub has_bars: bool,
    /// For each beat.
    pub evidence: Vec<Evidence>,
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
}

impl Heard {
    pub fn into_song(self) -> Song {
        let Self { source, mut beats, has_bars, evidence, notes, hits } = self;
        let table = Table::of(source);
        let guesses = network::guess(table, &evidence);
        let changes: Vec<f32> = guesses.iter().map(network::Guess::chance_of_change).collect();
        if has_bars {
            rhythm::shift_bars(&mut beats, &changes)
        } else {
            rhythm::find_bars(&mut beats, &changes)
        }

        let first = evidence.iter().position(|heard| !heard.is_silent()).unwrap_or(0);
        let last = evidence.iter().rposition(|heard| !heard.is_silent()).unwrap_or(first);
        let chords = chords::decode(&guesses[first..=last], &beats[first..=last], &evidence[first..=last]);
        let keys = keys::decode(table, &evidence[first..=last], &chords, &beats[first..=last]);
        let mut spans: Vec<ChordSpan> = Vec::new();
        for ((beat, chord), key) in beats[first..].iter().zip(chords).zip(keys) {
            match spans.last_mut() {
                Some(span) if (span.chord, span.key) == (chord, key) => span.end = beat.end,
                _ => spans.push(ChordSpan { start: beat.start, end: beat.end, chord, key }),
            }
        }
        if let Some((span, beat)) = spans.last_mut().zip(beats.last()) {
            span.end = beat.end;
        }
        Song { key: main_key(&spans), beats, chords: spans, notes, hits, recording: None }
    }

    /// What the fitting script reads.
    pub fn to_json(&self) -> Value {
        let thousandths =
            |heard: &Evidence| heard.rows().map(|row| row.map(|weight| (1e3 * weight).round() as i32));
        let times: Vec<[f64; 2]> = self.beats.iter().map(|beat| [beat.start, beat.end]).collect();
        json!({"beats": times, "evidence": self.evidence.iter().map(thousandths).collect::<Vec<_>>()})
    }
}
