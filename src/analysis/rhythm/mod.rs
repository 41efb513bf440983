//! Beat tracking.
//!
//! A MIDI file's beats come from its [`OnsetEnvelope`], after Ellis, "Beat Tracking by Dynamic Programming" (2007).
//! [`tempo`] estimates the beat period through the song, and [`track_beats`] then picks strong onsets that lie about
//! one period apart. A recording's beats come from a network's [`BeatProbabilities`]. Downbeats are found later, with
//! the chords, by [`crate::song::bars`].

mod beats;
mod envelope;
mod probabilities;
mod tempo;

pub use beats::{track_beats, track_beats_at};
pub use envelope::{FRAME_RATE, OnsetEnvelope, frame_at};
pub use probabilities::BeatProbabilities;
