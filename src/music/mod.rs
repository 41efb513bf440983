//! Degrees, qualities and keys: how a chord finds its cell.

mod cell;
mod key;
mod notation;
mod symbol;

#[cfg(feature = "app")]
pub(crate) mod correction;
#[cfg(feature = "app")]
pub(crate) mod harmony;
#[cfg(feature = "app")]
pub(crate) mod labels;
#[cfg(feature = "app")]
pub(crate) mod midi;
#[cfg(feature = "app")]
pub(crate) mod progression;
#[cfg(feature = "app")]
pub(crate) mod recording;
#[cfg(feature = "app")]
mod rhythm;
#[cfg(feature = "app")]
pub(crate) mod song;
#[cfg(feature = "app")]
pub(crate) mod test_songs;
#[cfg(feature = "app")]
pub(crate) mod test_sounds;

pub use cell::{Cell, Quality, Row};
pub use key::{Chord, Key, Mode, PitchClass};
pub use notation::NotationError;
