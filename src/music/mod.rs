//! Degrees, qualities and keys: how a chord finds its cell.

mod cell;
mod key;
pub(crate) mod notation;
pub(crate) mod symbol;

pub use cell::{Cell, Quality, Row};
pub use key::{Chord, Key, Mode, PitchClass};
pub use notation::NotationError;
