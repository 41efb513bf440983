//! From notes or sound to beats, bars, chords and keys.

pub mod harmony;
pub mod midi;
pub mod recording;
mod rhythm;
