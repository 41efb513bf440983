//! Beat tracking, after Ellis, "Beat Tracking by Dynamic Programming" (2007), with a tempo that may drift.
//!
//! The input is an [`OnsetEnvelope`]. [`tempo`] estimates the beat period through the song, and
//! [`track_beats`] then picks strong onsets that lie about one period apart. Downbeats are found later, from
//! the chords, by [`crate::song::bars`].

mod beats;
mod envelope;
mod tempo;

pub use beats::track_beats;
pub use envelope::{FRAME_RATE, OnsetEnvelope, frame_at};
