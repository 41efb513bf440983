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

use crate::audio::{Hit, Note};
use crate::music::{Chord, Key};
use crate::song::labels::Label;
use crate::song::{BeatSpan, ChordSpan, Song, bars, main_key};

/// A weight from about 0 to 1 for each pitch class, from C.
pub type Classes = [f32; 12];

/// What one beat holds.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    /// The accompaniment.
    pub body: Classes,
    pub tune: Classes,
    pub bass: Classes,
    /// Of notes, what is struck on the beat and what later in it. Of sound, what stands above all that
    /// lingers, in the middle register and in the bass.
    pub fresh: [Classes; 2],
}

impl Evidence {
    fn rows(&self) -> [Classes; 5] {
        [self.body, self.tune, self.bass, self.fresh[0], self.fresh[1]]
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
pub struct SongFeatures {
    pub source: Source,
    pub beats: Vec<BeatSpan>,
    /// The beats come with a file's own bars.
    pub has_bars: bool,
    /// For each beat.
    pub evidence: Vec<Evidence>,
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
}

impl SongFeatures {
    pub fn song(&self) -> Song {
        let (table, evidence) = (Table::of(self.source), &self.evidence);
        let guesses = network::guess(table, evidence);
        let beats = self.in_bars(&guesses.iter().map(network::Guess::chance_of_change).collect::<Vec<_>>());
        let first = evidence.iter().position(|heard| !heard.is_silent()).unwrap_or(0);
        let last = evidence.iter().rposition(|heard| !heard.is_silent()).unwrap_or(first);
        let chords = chords::decode(&guesses[first..=last], &beats[first..=last], &evidence[first..=last]);
        let keys = keys::decode(self.source, &evidence[first..=last], &chords, &beats[first..=last]);
        let starts: Vec<f64> = beats[first..].iter().map(|beat| beat.start).collect();
        self.assemble(beats, starts.into_iter().zip(chords.into_iter().zip(keys)))
    }

    /// With another analyser's chords, at their own times. `None` if they all come after the end.
    pub fn labelled(&self, labels: &[Label]) -> Option<Song> {
        let end = self.beats.last()?.end;
        let labels = &labels[..labels.partition_point(|label| label.start < end)];
        let beat_at = |time: f64| self.beats.partition_point(|beat| beat.start <= time).saturating_sub(1);
        let first = beat_at(labels.first()?.start);
        let chord_of = |beat: &BeatSpan| {
            labels[labels
                .partition_point(|label| label.start <= beat.start.midpoint(beat.end))
                .saturating_sub(1)]
            .chord
        };
        let beats = self.in_bars(&bars::changes(&self.beats, labels.iter().map(|label| label.start)));
        let chords: Vec<Chord> = beats[first..].iter().map(chord_of).collect();
        let keys = keys::decode(self.source, &self.evidence[first..], &chords, &beats[first..]);
        let key_of = |label: &Label| keys[beat_at(label.start.midpoint(label.end)) - first];
        Some(self.assemble(beats, labels.iter().map(|label| (label.start, (label.chord, key_of(label))))))
    }

    fn in_bars(&self, changes: &[f32]) -> Vec<BeatSpan> {
        let mut beats = self.beats.clone();
        if self.has_bars {
            bars::shift_bars(&mut beats, changes)
        } else {
            bars::find_bars(&mut beats, changes)
        }
        beats
    }

    /// Each chord holds until another begins.
    fn assemble(&self, beats: Vec<BeatSpan>, chords: impl Iterator<Item = (f64, (Chord, Key))>) -> Song {
        let (mut spans, end) = (Vec::<ChordSpan>::new(), beats.last().map_or(0.0, |beat| beat.end));
        for (start, (chord, key)) in chords {
            match spans.last_mut() {
                Some(last) if (last.chord, last.key) == (chord, key) => continue,
                Some(last) => last.end = start,
                None => {}
            }
            spans.push(ChordSpan { start, end, chord, key });
        }
        let (notes, hits) = (self.notes.clone(), self.hits.clone());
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
