//! A typed chord progression, or lead sheet, arranged as a song.
//!
//! `lines` tells chords from lyrics, tablature and instructions. `tokens` cuts the chords' lines into words and marks,
//! `chord_reader` reads each word as a chord, and `layout` follows the bar lines, repeats and sections. An
//! [`Arrangement`] then plays the resulting measures.

mod arrangement;
mod choices;
mod chord_reader;
mod directive;
mod error;
mod heading;
mod layout;
mod lines;
mod lyrics;
mod measure;
mod setting;
mod sheet;
mod solfege;
mod stock;
mod tablature;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

pub use arrangement::{Arrangement, TEMPI};
pub use choices::{Choices, likely_key};
pub use sheet::{Sheet, Stated, parse, read};
pub use stock::{STOCK, Stock, stock, tour};

/// The endings of the names of ChordPro and OnSong files. Most other sheets end in `txt`.
pub const EXTENSIONS: [&str; 6] = ["cho", "chopro", "chordpro", "crd", "pro", "onsong"];
