//! Reading every form of preset.
//!
//! The bytes are decoded to text. `code` (JSON, JavaScript and TypeScript) or `table` (CSV) turns the text
//! into trees of `Node`s, and `forms` finds the entries in a tree. `entry` reads each as an anchor, and
//! `placement` puts it in its cell. Fractint's and XaoS's files go through `parameters` instead.

mod choice;
mod code;
#[cfg(feature = "app")]
pub(crate) mod colours;
mod entry;
mod error;
mod fields;
mod forms;
mod kleinian;
mod markdown;
mod node;
mod optional;
mod options;
mod parameters;
mod placement;
mod reading;
mod table;
#[cfg(test)]
mod tests;

use code::TopLevelValue;
use entry::EntryError;
pub use error::ReadError;
pub use options::{MapKeys, ReadOptions};
pub use reading::{Form, Reading};

use super::file_format::LARGEST_FILE;
use super::{Anchor, Preset};
use crate::text::encoding;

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
        let mut reading = find_preset(&code::values(&text)?, options)?;
        // Code that holds a preset is not a file to save JSON over.
        if reading.form == Form::Native && !decoded.trim_start().starts_with('{') {
            reading.form = Form::Anchors;
        }
        Ok(reading)
    }
}

/// Reads the one value of the code that is a preset. A value that cannot be evaluated is reported only if
/// no other is a preset.
fn find_preset(values: &[TopLevelValue], options: &ReadOptions) -> Result<Reading, ReadError> {
    // A constant that another value is built from is probably only a part of the preset, so it is tried last.
    for is_referenced in [false, true] {
        let candidates = || values.iter().filter(|value| value.is_referenced == is_referenced);
        let mut presets = candidates()
            .filter_map(|value| value.tree.as_ref().ok())
            .map(|tree| forms::read(tree, options))
            .filter(|reading| !matches!(reading, Err(ReadError::NotAPreset)));
        if let Some(first) = presets.next() {
            if first.is_ok() && presets.next().is_some() {
                let problem = "it declares more than one set of anchors; keep only the one to open";
                return Err(ReadError::invalid("the code", problem));
            }
            return first;
        }
        if let Some(error) = candidates().find_map(|value| value.tree.as_ref().err()) {
            return Err(error.clone());
        }
    }
    Err(ReadError::NotAPreset)
}

/// The anchor in a text that holds just one, whatever cell it names; `None` for any other text.
pub(crate) fn parse_one_anchor(text: &str) -> Option<Result<Anchor, EntryError>> {
    if text.len() > LARGEST_FILE {
        return None;
    }
    let node = code::last_value(&markdown::unfence(text))?;
    let is_anchor = ["cr", "real"].iter().any(|name| fields::field(&node, name).is_some());
    is_anchor.then(|| entry::read(&node).map(|entry| entry.anchor))
}
