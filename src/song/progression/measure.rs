//! The chords of a lead sheet in the order of playing, before they have a tempo or a metre.

use crate::music::{Chord, Key};

/// A chord, and the slashes that are written after it. Each slash holds it for one more beat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeldChord {
    pub chord: Chord,
    pub slashes: u32,
    /// The key that the sheet has changed to by then, if it has.
    pub modulation: Option<Key>,
}

/// Chords that are timed together: those of one bar, or a single chord that is in no bar.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Measure {
    pub chords: Vec<HeldChord>,
    /// Whether it stands between two bar lines, so that its chords share one bar.
    pub is_bar: bool,
}

/// A chord that stands by itself, in no bar.
impl From<Chord> for Measure {
    fn from(chord: Chord) -> Self {
        Self { chords: vec![HeldChord { chord, slashes: 0, modulation: None }], is_bar: false }
    }
}
