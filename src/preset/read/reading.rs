//! The result of reading a preset.

use crate::preset::Preset;

/// The form that a file turned out to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A preset in this crate's own JSON.
    Native,
    /// Native anchors in other surroundings, such as TypeScript.
    Anchors,
    /// A map from pitch classes, placed by the key.
    PitchClassMap,
    /// A map from degrees, placed by the key's mode.
    DegreeMap,
    /// A table.
    Csv,
    /// Julia sets from Fractint's or XaoS's files.
    Parameters,
}

/// A preset, and what was noticed in reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What was read.
    pub preset: Preset,
    /// The form that the file had.
    pub form: Form,
    /// What could not be kept as it was.
    pub warnings: Vec<String>,
}
