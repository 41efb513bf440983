//! Something that a curator has brought, and what it turns out to be.

use std::path::{Path, PathBuf};

use super::Editor;
use super::document::{Disk, Document};
use crate::music::midi;
use crate::music::song::Song;
use crate::preset::{Form, LARGEST_FILE, Preset, ReadError, ReadOptions, store};

#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// `None` for the clipboard and standard input.
    pub path: Option<PathBuf>,
    pub bytes: Vec<u8>,
    pub options: ReadOptions,
}

pub enum Opening {
    Preset {
        editor: Box<Editor>,
        needs_key: bool,
        warnings: Vec<String>,
    },
    /// The names in a list, one of which must be chosen.
    Choice(Vec<String>),
    Song(Song),
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Source {
    pub fn file(path: &Path) -> Result<Self, String> {
        let bytes = store::read_file(path, LARGEST_FILE)?;
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        Ok(Self { name: file_name(&path), path: Some(path), bytes, options: ReadOptions::default() })
    }

    pub fn pasted(text: String) -> Self {
        Self {
            name: "the pasted text".into(),
            path: None,
            bytes: text.into_bytes(),
            options: ReadOptions::default(),
        }
    }

    pub fn validate(&self) -> Result<(), String> {
        self.open().map(drop)
    }

    pub fn open(&self) -> Result<Opening, String> {
        let ending = self.path.as_deref().and_then(Path::extension).unwrap_or_default().to_ascii_lowercase();
        if midi::looks_like_midi(&self.bytes) || ending == "mid" || ending == "midi" {
            return midi::read(&self.bytes)
                .map(Opening::Song)
                .map_err(|error| format!("{}: {error}", self.name));
        }
        let reading = match Preset::read(&self.bytes, &self.options) {
            Err(ReadError::SeveralPresets(names)) => return Ok(Opening::Choice(names)),
            reading => reading.map_err(|error| format!("{}: {error}", self.name))?,
        };
        let document = match self.path.clone() {
            Some(path) => {
                let disk = Disk {
                    path,
                    seen: self.bytes.clone(),
                    is_native: reading.form == Form::Native,
                    options: self.options.clone(),
                };
                Document { disk: Some(disk), saved: Some(reading.preset.clone()) }
            }
            None => Document::untitled(None),
        };
        let editor = Box::new(Editor::new(reading.preset, document));
        Ok(Opening::Preset {
            editor,
            needs_key: reading.form == Form::PitchClassMap,
            warnings: reading.warnings,
        })
    }
}
