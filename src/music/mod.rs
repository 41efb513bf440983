//! Degrees, qualities and keys: how a chord finds its cell.

mod cell;
mod key;
mod notation;
pub(crate) mod note_name;
pub(crate) mod numeral;
pub(crate) mod symbol;

pub use cell::{Cell, Quality, Row};
pub use key::{Chord, Key, Mode, PitchClass};
pub use notation::NotationError;
