//! Writing a preset in each format, with a list of what the format could not carry.

mod maps;
mod native;
pub(super) mod table;
#[cfg(test)]
mod tests;

use std::str::FromStr;

pub(crate) use native::{anchor_json, cell_fields};

use super::{Anchor, Preset};
use crate::music::{Cell, Key};
use crate::text::{excerpt, normalise_name};

/// A format that a preset can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The preset's own JSON, which carries everything.
    Native,
    /// A pitch-class map for Fractured Jukebox.
    Jukebox,
    /// JavaScript that adds that map to Fractured Jukebox's list.
    JukeboxConsole,
    /// A map of degrees 0 to 7.
    Degrees,
    /// A typed constant.
    TypeScript,
    /// One row for each anchor.
    Csv,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] =
        &[Self::Native, Self::Jukebox, Self::JukeboxConsole, Self::Degrees, Self::TypeScript, Self::Csv];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Jukebox => "jukebox",
            Self::JukeboxConsole => "jukebox-console",
            Self::Degrees => "degrees",
            Self::TypeScript => "typescript",
            Self::Csv => "csv",
        }
    }

    /// The usual ending of a file's name, without the dot.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::Native | Self::Jukebox | Self::Degrees => "json",
            Self::JukeboxConsole => "js",
            Self::TypeScript => "ts",
            Self::Csv => "csv",
        }
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL
            .iter()
            .copied()
            .find(|format| normalise_name(format.name()) == normalise_name(text))
            .ok_or_else(|| {
                let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
                format!("\"{}\" is not a format; use one of {}", excerpt(text), names.join(", "))
            })
    }
}

/// A written preset.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The file's content.
    pub text: String,
    /// What the format could not carry, one line each.
    pub losses: Vec<String>,
}

/// Why a preset cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// A map needs an anchor for each key, and there is none to fall back on.
    #[error("the preset has no anchors to export; place one first")]
    Empty,
    /// An anchor holds a number that could not be read back.
    #[error("{0}")]
    Invalid(String),
}

impl Preset {
    /// Writes the preset. `key` places the anchors of a map, and names cells in the list of losses.
    pub fn export(&self, format: Format, key: Key) -> Result<Export, ExportError> {
        for (cell, anchor) in self.anchors() {
            anchor
                .validate()
                .map_err(|why| ExportError::Invalid(format!("{}: {why}", key.mode.numeral(cell))))?;
        }
        let mut losses = Losses { key, lines: Vec::new() };
        let text = match format {
            Format::Native => self.to_json(),
            Format::TypeScript => native::typescript(self),
            Format::Jukebox => pretty(&maps::jukebox(self, &mut losses)?),
            Format::JukeboxConsole => maps::jukebox_console(self, &mut losses)?,
            Format::Degrees => pretty(&maps::degrees(self, &mut losses)?),
            Format::Csv => table::write(self, &mut losses),
        };
        Ok(Export { text, losses: losses.lines })
    }

    /// The native JSON. The same preset always gives the same bytes.
    pub(crate) fn to_json(&self) -> String {
        pretty(&native::preset_json(self))
    }
}

fn pretty(value: &serde_json::Value) -> String {
    format!("{value:#}\n")
}

/// JSON as source code that is also safe inside an HTML script element.
fn as_code(value: &serde_json::Value) -> String {
    let escaped = format!("{value:#}")
        .replace('<', "\\u003c")
        .replace('\u{2028}', "\\u2028")
        .replace('\u{2029}', "\\u2029");
    // In an object literal this key would set the prototype; spelt with an escape it still would.
    escaped.replace("\"__proto__\":", "\"_proto_\":")
}

struct Losses {
    key: Key,
    lines: Vec<String>,
}

impl Losses {
    fn name(&self, cell: Cell, anchor: &Anchor) -> String {
        format!("{} ({})", self.key.mode.numeral(cell), anchor.family)
    }

    /// One line for all the anchors that lose the same thing.
    fn note<'a>(&mut self, what: &str, anchors: impl Iterator<Item = (Cell, &'a Anchor)>) {
        let names: Vec<String> = anchors.map(|(cell, anchor)| self.name(cell, anchor)).collect();
        if !names.is_empty() {
            self.lines.push(format!("{what}: {}", names.join(", ")));
        }
    }

    /// What only the native format and TypeScript carry.
    fn note_extras(&mut self, preset: &Preset, anchors: &[(Cell, &Anchor)]) {
        let anchors = || anchors.iter().copied();
        self.note(
            "pseudo-Kleinian parameters are not carried",
            anchors().filter(|(_, anchor)| anchor.kleinian.is_some()),
        );
        self.note(
            "other tools' fields are not carried",
            anchors().filter(|(_, anchor)| !anchor.unknown.is_empty()),
        );
        if !preset.unknown.is_empty() {
            self.lines.push("other tools' fields on the preset itself are not carried".into());
        }
    }
}
