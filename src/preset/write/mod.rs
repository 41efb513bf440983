//! Writing a preset in each format, with a list of what the format could not carry.

mod error;
mod format;
mod javascript;
mod losses;
mod maps;
mod native;
mod table;
#[cfg(test)]
mod tests;

pub use error::ExportError;
pub use format::Format;
use losses::Losses;
pub(crate) use native::{anchor_json, cell_fields};

use super::Preset;
use crate::music::Key;

/// A written preset.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The file's content.
    pub text: String,
    /// What the format could not carry, one line each.
    pub losses: Vec<String>,
}

impl Preset {
    /// Writes the preset. `key` places the anchors of a map, and names cells in the list of losses.
    pub fn export(&self, format: Format, key: Key) -> Result<Export, ExportError> {
        for (cell, anchor) in self.anchors() {
            anchor
                .check_numbers()
                .map_err(|error| ExportError::Invalid(format!("{}: {error}", key.mode.numeral(cell))))?;
        }
        let mut losses = Losses::new(key);
        let text = match format {
            Format::Native => self.to_json(),
            Format::TypeScript => javascript::typescript(self),
            Format::Jukebox => pretty(&maps::jukebox(self, key, &mut losses)?),
            Format::JukeboxConsole => {
                let map = maps::jukebox(self, key, &mut losses)?;
                javascript::jukebox_console(&self.name, &map, &mut losses)
            }
            Format::Degrees => pretty(&maps::degrees(self, key, &mut losses)?),
            Format::Csv => table::write(self, &mut losses),
        };
        Ok(Export { text, losses: losses.into_lines() })
    }

    /// The native JSON. The same preset always gives the same bytes.
    pub(crate) fn to_json(&self) -> String {
        pretty(&native::preset_json(self))
    }
}

/// Indented JSON with a final newline.
fn pretty(value: &serde_json::Value) -> String {
    format!("{value:#}\n")
}
