//! The formats that a preset can be written in.

use std::str::FromStr;

use crate::text::{excerpt, normalise_name};

/// A format that a preset can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The preset's own JSON, which carries everything.
    Native,
    /// A pitch-class map for Fractured Jukebox.
    Jukebox,
    /// JavaScript that adds a pitch-class map to Fractured Jukebox's list.
    JukeboxConsole,
    /// A map of degrees 0 to 7.
    Degrees,
    /// The whole preset as a typed constant.
    TypeScript,
    /// A table with one row for each anchor.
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
