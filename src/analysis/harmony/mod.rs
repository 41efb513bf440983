//! Names the chords and keys from the chroma of each beat.
//!
//! [`SongFeatures::song`] runs the steps in order:
//!
//! 1. [`chord_scores`] scores every chord at every beat, and the chance that the chord changes there.
//! 2. [`crate::song::bars`] puts the downbeats where the changes are likeliest.
//! 3. [`chords`] chooses the best sequence of chords, with the Viterbi algorithm.
//! 4. [`scales`] cuts the song where its scale changes, and [`keys`] names the key of each segment.
//!
//! MIDI files and recordings take the same steps with different [`weights`], which `scripts/fit_harmony.py`
//! makes.

mod chord_scores;
mod chords;
mod chroma;
mod key_features;
mod key_profiles;
mod keys;
mod played_notes;
mod scales;
mod song_features;
#[cfg(test)]
mod tests;
mod viterbi;
mod weights;

pub use chroma::{BeatChroma, Chroma, LOWEST_PITCH, NewNotes, SEMITONES, SemitoneSpectrum};
pub use song_features::{SongFeatures, Source};
