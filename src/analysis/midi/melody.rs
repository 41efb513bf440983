//! Tells the melody from the accompaniment by the skyline rule: the melody is the highest note that sounds.
//!
//! A melody is full of notes that are not in the chord, so the two are weighed apart.

use crate::audio::Note;

/// Notes that start within this many seconds of each other count as struck together.
pub const ONSET_TOLERANCE: f64 = 0.04;
/// Players release a chord less precisely than they strike it.
const RELEASE_TOLERANCE: f64 = 2.0 * ONSET_TOLERANCE;
/// A note below this pitch, A3, is never melody.
const LOWEST_MELODY_PITCH: u8 = 57;
/// Only this many notes before and after a note are compared with it, which bounds the work.
const SEARCH_RADIUS: usize = 24;
/// This many notes that start and stop together are a block chord, whose top note is accompaniment.
const BLOCK_CHORD_NOTES: usize = 3;
const OCTAVE: u8 = 12;

/// Whether `notes[index]` is the top voice and no part of a block chord. The notes are in order of time.
pub fn is_melody(notes: &[Note], index: usize) -> bool {
    let note = &notes[index];
    let nearby = &notes[index.saturating_sub(SEARCH_RADIUS)..notes.len().min(index + SEARCH_RADIUS)];
    let just_after_onset = note.start + ONSET_TOLERANCE;
    let held =
        nearby.iter().filter(|other| other.start < just_after_onset && other.released > just_after_onset);
    // A melody that is doubled an octave higher is still the melody.
    let is_above = |other: &Note| other.pitch > note.pitch && other.pitch != note.pitch + OCTAVE;

    note.pitch >= LOWEST_MELODY_PITCH
        && !held.clone().any(is_above)
        && held.filter(|other| are_in_one_chord(note, other)).count() < BLOCK_CHORD_NOTES
}

/// Whether two notes are struck and released together, less than an octave apart.
fn are_in_one_chord(note: &Note, other: &Note) -> bool {
    (other.start - note.start).abs() < ONSET_TOLERANCE
        && (other.released - note.released).abs() < RELEASE_TOLERANCE
        && note.pitch.abs_diff(other.pitch) < OCTAVE
}
