//! What the curator has set out to do, held while a question is asked.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::editor::{Editor, RecoveredWork};
use crate::export::Target;
use crate::music::{Key, PitchClass};
use crate::progress::Progress;

/// Something that ends the work on the open preset.
pub enum Departure {
    Replace {
        editor: Box<Editor>,
        /// The key in which its anchors were placed, if that is not the key that is set.
        key: Option<Key>,
        /// What reading it had to say. It is shown only once the preset is open.
        warnings: Vec<String>,
    },
    Restore(Box<RecoveredWork>),
    Quit,
}

/// Draws to a path, and gives any warning.
pub type Draw = Box<dyn FnOnce(&Path, &Progress) -> Result<Option<String>> + Send>;

/// What a path is wanted for. An export carries all that it needs, since the preset can change meanwhile.
pub enum Purpose {
    Open,
    Song,
    /// Another program's chords, for the song that plays.
    Labels,
    /// Another program's palette, for this root.
    Import(PitchClass),
    /// A picture, a song or a palette, whose colours are to be the preset's theme.
    Theme,
    /// With what is to follow a successful save.
    Save(Option<Departure>),
    Text(Target, String),
    Drawing {
        /// The start of the suggested name, if that is not the preset's.
        stem: Option<String>,
        /// The end of the suggested name.
        kind: &'static str,
        /// Empty for a folder.
        extension: &'static str,
        draw: Draw,
    },
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Song => "Open a song",
            Self::Labels | Self::Import(_) | Self::Theme => "Import",
            Self::Save(_) => "Save",
            Self::Text(..) | Self::Drawing { .. } => "Export",
        }
    }

    pub fn writes(&self) -> bool {
        !matches!(self, Self::Open | Self::Song | Self::Labels | Self::Import(_) | Self::Theme)
    }

    pub fn extension(&self) -> &'static str {
        match self {
            Self::Open | Self::Song | Self::Labels | Self::Import(_) | Self::Theme => "",
            Self::Save(_) => "json",
            Self::Text(target, _) => target.extension(),
            Self::Drawing { extension, .. } => extension,
        }
    }

    /// The path with the usual ending, if it was given none.
    pub fn completed(&self, path: PathBuf) -> PathBuf {
        if path.extension().is_none() && !path.exists() {
            path.with_extension(self.extension())
        } else {
            path
        }
    }
}
