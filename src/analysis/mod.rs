//! Finds the beats, bars, chords and keys of a MIDI file or a recording.
//!
//! The two kinds of input each have a front end, [`midi`] and [`recording`], and share the other stages:
//!
//! ```text
//! MIDI notes ──┐                        chroma of     chord      bars, chords
//!              ├─► onsets ──► beats ──► each beat ──► scores ──► and keys
//! STFT frames ─┘
//! ```
//!
//! 1. The front end measures the *onset strength envelope*, which says how strongly something begins in each
//!    hundredth of a second.
//! 2. [`rhythm`] places the beats: for MIDI from the envelope alone, and for a recording from what a neural
//!    [`network`] hears in the envelope and the spectrum.
//! 3. The front end sums what sounds in each beat into *chroma*: a weight for each of the twelve pitch
//!    classes, whatever the octave. The melody, the accompaniment and the bass each have their own. The
//!    beats and their chroma make up a [`harmony::SongFeatures`].
//! 4. [`harmony`] scores every chord at every beat with another network, puts the downbeats where the
//!    chords change, and chooses the likeliest sequence of chords and then of keys. The result is a
//!    [`Song`](crate::song::Song).
//! 5. [`sections`] divides it at bar lines, by its chords and by the power in each of its [`registers`].
//!
//! The networks were fitted to what the stages before them measure. After a change to those, fit them again as
//! `docs/listening.md` describes.

pub mod harmony;
mod math;
pub mod midi;
mod network;
pub mod recording;
mod registers;
mod rhythm;
mod sections;
