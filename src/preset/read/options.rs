//! The choices that a caller makes in reading a preset.

use crate::music::Key;

/// What the keys of a map stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapKeys {
    /// Pitch classes, 0 for C.
    Notes,
    /// Degrees, 0 for the first chromatic row.
    Degrees,
}

/// What a file may leave unsaid. The default suits a native preset.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The key that places a map's anchors in cells, since they have no quality of their own.
    pub key: Key,
    /// Overrides the guess at what a map's keys are.
    pub keys: Option<MapKeys>,
    /// Which preset of a list to read: its name, its id, or its place such as `#2`.
    pub preset: Option<String>,
}
