//! What a front end measures of a song, and the steps from there to a [`Song`].

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::chord_scores::{self, ChordScores};
use super::chroma::{BeatChroma, InputKind, SemitoneSpectrum};
use super::weights::Weights;
use super::{chords, keys};
use crate::analysis::math::thousandths;
use crate::analysis::registers::{self, RegisterPowers};
use crate::analysis::rhythm::{self, OnsetEnvelope};
use crate::analysis::sections;
use crate::audio::{Hit, Note};
use crate::music::{Chord, Key};
use crate::song::labels::Label;
use crate::song::{BeatSpan, ChordSpan, Song, bars, main_key};

/// A song whose beats and chroma are known, but whose bars, chords and keys have yet to be found.
pub struct SongFeatures {
    pub source: Source,
    /// Where beats are likely, from which they can be tracked again at another tempo.
    pub envelope: OnsetEnvelope,
    /// There is at least one beat.
    pub beats: Vec<BeatSpan>,
    /// The chroma of each beat.
    pub chroma: Vec<BeatChroma>,
    /// The drum hits, which are passed on to the song.
    pub hits: Vec<Hit>,
    /// The power in each register through time.
    pub powers: Vec<RegisterPowers>,
}

/// What only one of the front ends gives.
pub enum Source {
    Midi {
        /// They are passed on to the song.
        notes: Vec<Note>,
        /// Whether the beats have their places in the bar from the file. If not, those are placeholders.
        has_written_bars: bool,
    },
    Recording {
        /// The probability that each beat is a downbeat.
        downbeats: Vec<f32>,
        /// The spectrum of each beat.
        spectra: Vec<SemitoneSpectrum>,
    },
}

impl Source {
    fn kind(&self) -> InputKind {
        match self {
            Self::Midi { .. } => InputKind::Midi,
            Self::Recording { .. } => InputKind::Recording,
        }
    }

    fn notes(&self) -> &[Note] {
        match self {
            Self::Midi { notes, .. } => notes,
            Self::Recording { .. } => &[],
        }
    }

    fn spectra(&self) -> &[SemitoneSpectrum] {
        match self {
            Self::Midi { .. } => &[],
            Self::Recording { spectra, .. } => spectra,
        }
    }
}

/// A chord and its key, which hold from `start` seconds until the next such entry.
struct ChordStart {
    start: f64,
    chord: Chord,
    key: Key,
}

impl SongFeatures {
    /// Finds the bars, chords and keys.
    pub fn song(&self) -> Song {
        let scores =
            chord_scores::score_chords(Weights::of(self.source.kind()), &self.chroma, self.source.spectra());
        let change_probabilities: Vec<f32> = scores.iter().map(ChordScores::change_probability).collect();
        let beats = self.beats_in_bars(&change_probabilities);

        let audible = self.audible_beats();
        let audible_beats = &beats[audible.clone()];
        let audible_chroma = &self.chroma[audible.clone()];
        let chords = chords::decode(&scores[audible], audible_beats, audible_chroma);
        let keys = keys::decode(self.source.kind(), audible_chroma, &chords, audible_beats);

        let starts = (audible_beats.iter().zip(chords).zip(keys))
            .map(|((beat, chord), key)| ChordStart { start: beat.start, chord, key })
            .collect();
        self.assemble(beats, starts)
    }

    /// Takes the chords and their times from another analyser's labels, and finds only the bars and keys.
    /// Returns `None` if no label starts before the song ends.
    pub fn with_labels(&self, labels: &[Label]) -> Option<Song> {
        let end = self.beats.last()?.end;
        let labels = &labels[..labels.partition_point(|label| label.start < end)];
        let first_beat = self.beat_index(labels.first()?.start);
        let beats = self.beats_in_bars(&bars::changes(&self.beats, labels.iter().map(|label| label.start)));

        let labelled_beats = &beats[first_beat..];
        let chords: Vec<Chord> = labelled_beats.iter().map(|beat| labelled_chord(labels, beat)).collect();
        let keys = keys::decode(self.source.kind(), &self.chroma[first_beat..], &chords, labelled_beats);

        let starts = labels.iter().map(|label| {
            let middle_beat = self.beat_index(label.start.midpoint(label.end));
            ChordStart { start: label.start, chord: label.chord, key: keys[middle_beat - first_beat] }
        });
        Some(self.assemble(beats, starts.collect()))
    }

    /// The beats at about a given tempo. Their places in the bar are placeholders.
    pub fn beats_at(&self, bpm: f64) -> Vec<BeatSpan> {
        rhythm::track_beats_at(&self.envelope, bpm, self.beats[self.beats.len() - 1].end)
    }

    /// The beats, and their chroma and spectra in thousandths. `chords --evidence` prints this for the fitting script.
    pub fn to_json(&self) -> Value {
        let times: Vec<[f64; 2]> = self.beats.iter().map(|beat| [beat.start, beat.end]).collect();
        let chroma: Vec<_> =
            self.chroma.iter().map(|beat| beat.rows().map(|row| thousandths(&row))).collect();
        let spectra: Vec<_> = self.source.spectra().iter().map(|spectrum| thousandths(spectrum)).collect();
        json!({"beats": times, "evidence": chroma, "spectra": spectra})
    }

    /// The index of the beat that a time falls in.
    fn beat_index(&self, time: f64) -> usize {
        self.beats.partition_point(|beat| beat.start <= time).saturating_sub(1)
    }

    /// The indices of the beats without the silence at each end, or of the first beat if all are silent.
    fn audible_beats(&self) -> RangeInclusive<usize> {
        let first = self.chroma.iter().position(|beat| !beat.is_silent()).unwrap_or(0);
        let last = self.chroma.iter().rposition(|beat| !beat.is_silent()).unwrap_or(first);
        first..=last
    }

    /// The beats with their places in the bar, given the probability of a change of chord on each.
    fn beats_in_bars(&self, changes: &[f32]) -> Vec<BeatSpan> {
        let mut beats = self.beats.clone();
        match &self.source {
            Source::Midi { has_written_bars: true, .. } => bars::shift_bars(&mut beats, changes),
            Source::Midi { has_written_bars: false, .. } => bars::find_bars(&mut beats, changes),
            Source::Recording { downbeats, .. } => {
                // A downbeat that is heard counts as much as a change of chord.
                let signs = changes.iter().zip(downbeats).map(|(change, heard)| change + heard);
                bars::find_bars(&mut beats, &signs.collect::<Vec<f32>>());
            }
        }
        beats
    }

    /// Builds the song. Neighbouring entries with the same chord and key become one span.
    fn assemble(&self, beats: Vec<BeatSpan>, starts: Vec<ChordStart>) -> Song {
        let end = beats.last().map_or(0.0, |beat| beat.end);
        let mut spans: Vec<ChordSpan> = Vec::new();
        for ChordStart { start, chord, key } in starts {
            match spans.last_mut() {
                Some(last) if last.chord == chord && last.key == key => continue,
                Some(last) => last.end = start,
                None => {}
            }
            spans.push(ChordSpan { start, end, chord, key });
        }
        let song = Song {
            key: main_key(&spans),
            beats,
            chords: spans,
            notes: self.source.notes().to_vec(),
            hits: self.hits.clone(),
            levels: registers::levels(&self.powers),
            sections: Vec::new(),
            recording: None,
        };
        Song { sections: sections::find(&song, &self.powers), ..song }
    }
}

/// The chord that the labels give at the middle of a beat, or the first label's if that comes later.
fn labelled_chord(labels: &[Label], beat: &BeatSpan) -> Chord {
    let middle = beat.start.midpoint(beat.end);
    labels[labels.partition_point(|label| label.start <= middle).saturating_sub(1)].chord
}
