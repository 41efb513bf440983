//! A file or pasted text that the curator wants to open, and what it turns out to be.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::document::{Document, OpenFile, file_name};
use super::file_kind::{FileKind, WrongKind};
use super::{Editor, SongFile, read_theme};
use crate::files;
use crate::preset::{Form, Gradient, LARGEST_FILE, Preset, ReadError, ReadOptions, colours};
use crate::render::theme::ColourScheme;
use crate::text::encoding;

/// Some bytes to open, with where they came from.
#[derive(Clone, Debug)]
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// `None` for the clipboard and standard input.
    pub path: Option<PathBuf>,
    pub bytes: Vec<u8>,
    pub options: ReadOptions,
}

/// What an [`Input`] holds.
pub enum Opened {
    Preset {
        editor: Box<Editor>,
        /// Its anchors belong to notes, so the curator should be asked for the key that places them.
        needs_key: bool,
        warnings: Vec<String>,
    },
    /// The names of the presets in a list, one of which must be chosen.
    Choice(Vec<String>),
    Song(SongFile),
    /// The text of a lead sheet, which may have a fault for the curator to mend.
    Sheet(String),
    /// Chords for the song that is open. The input's bytes hold them.
    Labels,
    Palette(Gradient),
    Theme(ColourScheme),
}

impl Input {
    pub fn file(path: &Path) -> Result<Self> {
        let bytes = files::read(path, LARGEST_FILE)?;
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

    /// Reports whether it can be opened, without opening a window or analysing a recording.
    pub fn validate(&self) -> Result<()> {
        match self.open()? {
            Opened::Song(file) => file.validate(),
            _ => Ok(()),
        }
    }

    fn song(&self) -> Result<Opened> {
        if self.bytes.len() > LARGEST_FILE && self.path.as_deref().is_none_or(files::is_special) {
            bail!("{} is too large to open from a pipe; name its file instead", self.name);
        }
        SongFile::read(self.name.clone(), self.path.as_deref(), &self.bytes[..]).map(Opened::Song)
    }

    /// Finds what kind of thing it is, and reads it.
    pub fn open(&self) -> Result<Opened> {
        let named = || self.name.clone();
        match (FileKind::of(&self.bytes, self.path.as_deref()), &self.path) {
            (FileKind::Preset, _) => self.preset(),
            _ if self.bytes.trim_ascii().is_empty() => self.preset(),
            // ffmpeg reads more kinds of recording than have a known signature.
            (FileKind::Midi | FileKind::Recording | FileKind::OtherBinary, _) => self.song(),
            (FileKind::Sheet, _) => Ok(Opened::Sheet(encoding::decode(&self.bytes).into())),
            (FileKind::Labels, _) => Ok(Opened::Labels),
            (FileKind::Palette, _) => Ok(Opened::Palette(colours::read(&self.bytes).with_context(named)?)),
            (FileKind::Picture, Some(path)) => Ok(Opened::Theme(read_theme(path)?)),
            (found, _) => Err(WrongKind { found, wanted: "a preset or a song" }).with_context(named),
        }
    }

    fn preset(&self) -> Result<Opened> {
        let reading = match Preset::read(&self.bytes, &self.options) {
            Err(ReadError::SeveralPresets(names)) => return Ok(Opened::Choice(names)),
            reading => reading.with_context(|| self.name.clone())?,
        };
        let document = match self.path.clone() {
            Some(path) => {
                let file = OpenFile {
                    path,
                    seen: self.bytes.clone(),
                    declined: None,
                    is_native: reading.form == Form::Native,
                    options: self.options.clone(),
                };
                Document { file: Some(file), saved: Some(reading.preset.clone()) }
            }
            None => Document::untitled(None),
        };
        let editor = Box::new(Editor::new(reading.preset, document));
        Ok(Opened::Preset {
            editor,
            needs_key: reading.form == Form::PitchClassMap,
            warnings: reading.warnings,
        })
    }
}
