//! Reading every form of preset: bytes, then text, then a tree, then anchors in cells.

mod code;
#[cfg(feature = "app")]
pub(crate) mod colours;
mod entry;
mod fields;
mod forms;
mod markdown;
mod node;
mod optional;
mod parameters;
mod table;
#[cfg(test)]
mod tests;

use super::{FORMAT_VERSION, Preset};
use crate::music::Key;
use crate::text::{encoding, excerpt};

/// Bytes. A full preset takes about 200 kB.
pub(crate) const LARGEST_FILE: usize = 16 << 20;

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
    /// Places a map's anchors, which have no quality.
    pub key: Key,
    /// Overrides the guess at what a map's keys are.
    pub keys: Option<MapKeys>,
    /// Which preset of a list to read: its name, its id, or its place such as `#2`.
    pub preset: Option<String>,
}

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
    /// The form that it had.
    pub form: Form,
    /// What could not be kept as it was.
    pub warnings: Vec<String>,
}

/// Why bytes are not a usable preset.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There are more bytes than any preset has.
    #[error("it is larger than {} MB, which no preset is; check that it is the right file", LARGEST_FILE >> 20)]
    TooLarge,
    /// There is no text at all.
    #[error("it is empty; give a preset, a map of anchors or a CSV table")]
    Empty,
    /// The text is something else.
    #[error("it holds no anchors; give a preset, a map of anchors or a CSV table")]
    NotAPreset,
    /// The format's version, which is later than this release knows.
    #[error(
        "it is version {0} of the format and this release reads version {FORMAT_VERSION}; it needs a newer release of Anchor Atlas"
    )]
    NewerVersion(f64),
    /// The names in a list, one of which must be chosen.
    #[error("it holds several presets; choose one by name: {}", listed(.0))]
    SeveralPresets(Vec<String>),
    /// The list has no preset of the chosen name.
    #[error("it holds no preset called \"{wanted}\"; choose one of: {}", listed(.names))]
    NoSuchPreset {
        /// The name that was asked for.
        wanted: String,
        /// The names that there are.
        names: Vec<String>,
    },
    /// Something is wrong at one place.
    #[error("{place}: {problem}")]
    Invalid {
        /// A line, a key or an anchor's number.
        place: String,
        /// What is wrong there.
        problem: String,
    },
}

fn listed(names: &[String]) -> String {
    const MOST: usize = 50;
    let quoted = names.iter().take(MOST).map(|name| format!("\"{}\"", excerpt(name)));
    let rest = (names.len() > MOST).then(|| format!("and {} more", names.len() - MOST));
    quoted.chain(rest).collect::<Vec<_>>().join(", ")
}

impl ReadError {
    fn invalid(place: impl Into<String>, problem: impl Into<String>) -> Self {
        Self::Invalid { place: place.into(), problem: problem.into() }
    }
}

impl Preset {
    /// Reads a preset in any known form and text encoding.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
        if bytes.len() > LARGEST_FILE {
            return Err(ReadError::TooLarge);
        }
        let mut reading = Self::read_text(&encoding::decode(bytes), options)?;
        if encoding::is_doubtful(bytes) {
            reading.warnings.push(
                "it was read as Windows-1252, so its names and notes may be garbled; save it as UTF-8".into(),
            );
        }
        Ok(reading)
    }

    fn read_text(decoded: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
        let text = markdown::unfence(decoded);
        if text.trim().is_empty() {
            return Err(ReadError::Empty);
        }
        if let Some(header) = table::find_header(&text) {
            return table::read(&text, header, options);
        }
        if let Some(reading) = parameters::read(&text, options) {
            return reading;
        }
        let mut reading = the_preset(&code::values(&text)?, options)?;
        // Code that holds a preset is not a file to save JSON over.
        if reading.form == Form::Native && !decoded.trim_start().starts_with('{') {
            reading.form = Form::Anchors;
        }
        Ok(reading)
    }
}

/// The one value that is a preset. What cannot be read matters only if nothing else is one.
fn the_preset(values: &[code::Found], options: &ReadOptions) -> Result<Reading, ReadError> {
    for is_a_part in [false, true] {
        let found = || values.iter().filter(|found| found.is_a_part == is_a_part);
        let readings = found().filter_map(|found| Some(forms::read(found.value.as_ref().ok()?, options)));
        let mut presets = readings.filter(|reading| !matches!(reading, Err(ReadError::NotAPreset)));
        if let Some(reading) = presets.next() {
            let several = ReadError::invalid(
                "the code",
                "it declares more than one set of anchors; keep only the one to open",
            );
            return if reading.is_ok() && presets.next().is_some() { Err(several) } else { reading };
        }
        if let Some(why) = found().find_map(|found| found.value.as_ref().err()) {
            return Err(why.clone());
        }
    }
    Err(ReadError::NotAPreset)
}

/// The anchor in a text that holds just one, whatever cell it names; `None` for any other text.
pub(crate) fn read_one_anchor(text: &str) -> Option<Result<super::Anchor, String>> {
    let node = (text.len() <= LARGEST_FILE).then(|| code::one_value(&markdown::unfence(text)))??;
    let node =
        Some(&node).filter(|node| ["cr", "real"].iter().any(|name| fields::field(node, name).is_some()))?;
    Some(entry::read(node).map(|entry| entry.anchor))
}
