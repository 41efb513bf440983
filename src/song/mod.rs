//! Songs: what one holds, the files that it is read from, and playing it through a preset.

pub mod bars;
pub mod correction;
pub mod labels;
mod levels;
pub mod midi;
mod model;
pub mod performance;
pub mod progression;
mod section;
mod structure;
pub mod taps;

pub use levels::Levels;
pub use model::{BeatSpan, ChordSpan, MOST_BEATS, Song, main_key, wrap_into_loop};
pub use section::{Section, SectionName};
