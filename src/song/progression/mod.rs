//! A typed chord progression, or lead sheet, arranged as a song.
//!
//! `tokens` cuts the text into words and marks, `chord_reader` reads each word as a chord, and `layout`
//! follows the bar lines and repeats. An [`Arrangement`] then plays the resulting measures.

mod arrangement;
mod chord_reader;
mod error;
mod labels;
mod layout;
mod measure;
mod sheet;
mod stock;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

pub use arrangement::{Arrangement, TEMPI};
pub use sheet::{Sheet, parse, read};
pub use stock::{STOCK, stock, tour};
