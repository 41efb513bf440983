//! Finds the beats, bars, chords and keys of a MIDI file or a recording.
//!
//! The two kinds of input each have a front end, [`midi`] and [`recording`], and share the other stages:
//!
//! ```text
//! MIDI notes ──┐   onset strength                   chroma of     chord      bars, chords
//!              ├─► envelope ──► tempo ──► beats ──► each beat ──► scores ──► and keys
//! STFT frames ─┘
//! ```
//!
//! 1. The front end measures the *onset strength envelope*, which says how strongly something begins in each
//!    hundredth of a second.
//! 2. [`rhythm`] estimates the tempo from the envelope's autocorrelation, and then places the beats.
//! 3. The front end sums what sounds in each beat into *chroma*: a weight for each of the twelve pitch
//!    classes, whatever the octave. The melody, the accompaniment and the bass each have their own. The
//!    beats and their chroma make up a [`harmony::SongFeatures`].
//! 4. [`harmony`] scores every chord at every beat with a small neural network, puts the downbeats where the
//!    chords change, and chooses the likeliest sequence of chords and then of keys. The result is a
//!    [`Song`](crate::song::Song).
//! 5. [`sections`] divides it at bar lines, by its chords and by the power in each of its [`registers`].
//!
//! The weights in stage 4 were fitted to the chroma of stage 3. After a change to how chroma is measured,
//! fit them again as `docs/songs.md` describes.

pub mod harmony;
mod math;
pub mod midi;
mod network;
pub mod recording;
mod registers;
mod rhythm;
mod sections;
