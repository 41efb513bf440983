//! Sums the notes of a MIDI file into the chroma of each beat.

use super::melody::{ONSET_TOLERANCE, is_melody};
use crate::analysis::harmony::{BeatChroma, Chroma, NewNotes};
use crate::audio::Note;
use crate::song::BeatSpan;

/// A note counts in no more beats than this, which bounds the work for one that is never released.
const MAX_BEATS_PER_NOTE: usize = 64;
/// The bass is sampled this many times in each beat, since it may move within one.
const BASS_SAMPLES: usize = 4;

/// The chroma of each beat. The notes are in order of time.
pub fn of_beats(notes: &[Note], beats: &[BeatSpan]) -> Vec<BeatChroma> {
    let mut totals = vec![BeatTotals::default(); beats.len()];
    for (index, note) in notes.iter().enumerate() {
        let is_melody = is_melody(notes, index);
        let start = intended_start(note);
        let first = beats.partition_point(|beat| beat.end <= start);
        let spanned = beats[first..]
            .iter()
            .take(MAX_BEATS_PER_NOTE)
            .take_while(|beat| beat.start < note.end.max(start));
        for (beat, totals) in spanned.zip(&mut totals[first..]) {
            totals.add_duration(note, is_melody, beat);
            totals.add_onset(note, is_melody, beat);
            totals.offer_as_bass(note, beat);
        }
    }
    totals.iter().map(BeatTotals::to_chroma).collect()
}

/// Players strike a little early, so a note is delayed slightly to put it in the beat that was meant.
fn intended_start(note: &Note) -> f64 {
    note.start + ONSET_TOLERANCE
}

fn pitch_class(note: &Note) -> usize {
    usize::from(note.pitch % 12)
}

/// A note's level at a time: 1 while its key is down, and decaying while only the pedal holds it.
fn level_at(note: &Note, time: f64) -> f32 {
    /// The seconds in which a note that only the pedal holds falls to 1/e.
    const PEDAL_DECAY: f64 = 1.0;
    let since_release = (time - note.released).max(0.0);
    (-since_release / PEDAL_DECAY).exp() as f32
}

/// What the notes so far have added to one beat.
#[derive(Clone, Default)]
struct BeatTotals {
    accompaniment: Chroma,
    melody: Chroma,
    on_beat_onsets: Chroma,
    off_beat_onsets: Chroma,
    /// The lowest note at each of the evenly spaced times at which the bass is sampled.
    bass_notes: [Option<BassNote>; BASS_SAMPLES],
}

/// The note that serves as the bass at one instant.
#[derive(Clone, Copy)]
struct BassNote {
    /// Its pitch, raised by a penalty for having decayed. The note with the least is the bass.
    effective_pitch: f32,
    pitch_class: usize,
    weight: f32,
}

impl BeatTotals {
    /// Counts a note by the share of the beat for which it sounds.
    fn add_duration(&mut self, note: &Note, is_melody: bool, beat: &BeatSpan) {
        let start = intended_start(note);
        // Even the shortest note is given some length.
        let end = note.end.max(start + ONSET_TOLERANCE);
        let from = start.max(beat.start);
        let to = end.min(beat.end);
        let share_of_beat = ((to - from).max(0.0) / (beat.end - beat.start)) as f32;
        let chroma = if is_melody { &mut self.melody } else { &mut self.accompaniment };
        chroma[pitch_class(note)] += share_of_beat * level_at(note, from.midpoint(to));
    }

    /// Counts a note's onset, if that is within the beat.
    fn add_onset(&mut self, note: &Note, is_melody: bool, beat: &BeatSpan) {
        /// An onset is on the beat if it comes within this first share of it.
        const ON_BEAT_SHARE: f64 = 0.15;
        /// A melody note says less about the chord than an accompanying note, whose weight is 1.
        const MELODY_WEIGHT: f32 = 0.4;

        let start = intended_start(note);
        if start >= beat.start {
            let is_on_beat = start - beat.start < ONSET_TOLERANCE + ON_BEAT_SHARE * (beat.end - beat.start);
            let onsets = if is_on_beat { &mut self.on_beat_onsets } else { &mut self.off_beat_onsets };
            onsets[pitch_class(note)] += if is_melody { MELODY_WEIGHT } else { 1.0 };
        }
    }

    /// Makes a note the bass at each sampled time at which it is the lowest so far.
    fn offer_as_bass(&mut self, note: &Note, beat: &BeatSpan) {
        /// A note that has died away counts as this many semitones higher, so it gives way to a new bass.
        const DECAY_PENALTY: f32 = 14.0;

        for (sample, bass) in self.bass_notes.iter_mut().enumerate() {
            let time = beat.start + (beat.end - beat.start) * (sample as f64 + 0.5) / BASS_SAMPLES as f64;
            if !(note.start..note.end).contains(&time) {
                continue;
            }
            let effective_pitch = f32::from(note.pitch) + DECAY_PENALTY * (1.0 - level_at(note, time));
            if bass.is_none_or(|bass| effective_pitch < bass.effective_pitch) {
                *bass = Some(BassNote {
                    effective_pitch,
                    pitch_class: pitch_class(note),
                    weight: bass_weight(note),
                });
            }
        }
    }

    fn to_chroma(&self) -> BeatChroma {
        let mut bass = [0.0; 12];
        for note in self.bass_notes.iter().flatten() {
            bass[note.pitch_class] += note.weight / BASS_SAMPLES as f32;
        }
        BeatChroma {
            accompaniment: compress(self.accompaniment),
            melody: compress(self.melody),
            bass,
            new_notes: NewNotes {
                primary: compress(self.on_beat_onsets),
                secondary: compress(self.off_beat_onsets),
            },
        }
    }
}

/// How much the lowest note counts as a bass. One that is high in pitch is hardly a bass at all.
fn bass_weight(note: &Note) -> f32 {
    /// The weight falls in a straight line from 1 at this pitch, G♯2.
    const FULL_AT: f32 = 44.0;
    /// The line would reach 0 at this pitch, E5.
    const NONE_AT: f32 = 76.0;
    const MIN_WEIGHT: f32 = 0.1;
    const MAX_WEIGHT: f32 = 1.2;
    ((NONE_AT - f32::from(note.pitch)) / (NONE_AT - FULL_AT)).clamp(MIN_WEIGHT, MAX_WEIGHT)
}

/// Scales a chroma down to a peak of at most 1 and takes its square root. Doubling a note then says little
/// more, and a thick texture no more than a thin one.
fn compress(chroma: Chroma) -> Chroma {
    let peak = chroma.iter().copied().fold(1.0, f32::max);
    chroma.map(|weight| (weight / peak).sqrt())
}
