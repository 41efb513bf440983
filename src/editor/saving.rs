//! Saving the open preset, and noticing when another program has changed its file.

use std::path::Path;

use anyhow::{Result, bail};

use super::document::{Document, OpenFile, file_name};
use super::{Action, Editor, Input, Opened};
use crate::files;
use crate::preset::{LARGEST_FILE, ReadOptions};

/// Why Save did not write the file. The window asks a different question for each.
#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("the preset is new or imported, and has no file of its own yet")]
    NeedsPath,
    #[error("another program has changed the file")]
    ChangedOutside,
    #[error(transparent)]
    Failed(anyhow::Error),
}

impl Editor {
    /// The file's new content, if another program has changed it. A file that has gone has none.
    pub fn outside_change(&self) -> Option<Input> {
        let file = self.document.file.as_ref().filter(|file| file.path.is_file())?;
        let bytes = files::read(&file.path, LARGEST_FILE).ok().filter(|bytes| *bytes != file.seen)?;
        Some(Input {
            name: file_name(&file.path),
            path: Some(file.path.clone()),
            bytes,
            options: file.options.clone(),
        })
    }

    /// The [`Self::outside_change`], unless the curator has already declined that version.
    pub fn new_outside_change(&self) -> Option<Input> {
        let declined = self.document.file.as_ref()?.declined.as_ref();
        self.outside_change().filter(|input| Some(&input.bytes) != declined)
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.document.saved.as_ref() != Some(self.preset())
    }

    /// Lets unsaved work go, when the curator has said so.
    pub fn abandon(&mut self) {
        self.document.saved = Some(self.preset().clone());
    }

    /// What the window calls the open preset: its file's name, or else its own.
    pub fn title(&self) -> String {
        self.document.file_name().unwrap_or_else(|| self.preset().shown_name().into())
    }

    /// A name for files made from this preset, without an ending.
    pub fn file_stem(&self) -> String {
        let own =
            self.document.path().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into_owned());
        let name = own.unwrap_or_else(|| self.preset().name.to_lowercase());
        let words: Vec<&str> = name
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(8)
            .collect();
        if words.is_empty() { "preset".into() } else { words.join("-") }
    }

    /// Writes the preset to its own file, unless another program has changed that.
    pub fn save(&mut self) -> Result<(), SaveError> {
        let file = self.document.file.as_ref().filter(|file| file.is_native).ok_or(SaveError::NeedsPath)?;
        if self.outside_change().is_some() {
            return Err(SaveError::ChangedOutside);
        }
        self.save_as(&file.path.clone()).map_err(SaveError::Failed)
    }

    /// Replaces whatever is at `path`, so the curator must have agreed to that. A preset that has no name of
    /// its own takes that of a new file.
    pub fn save_as(&mut self, path: &Path) -> Result<()> {
        self.commit();
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let is_new_file = self.document.path() != Some(path);
        let new_name = (is_new_file && self.preset().is_untitled()).then_some(stem);
        let mut named = self.preset().clone();
        if let Some(name) = &new_name {
            named.name = name.to_string();
        }
        let text = named.to_json();
        files::write(path, &text)?;
        if let Some(name) = &new_name {
            self.name_untitled(name);
        }
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let file = OpenFile {
            path,
            seen: text.into_bytes(),
            declined: None,
            is_native: true,
            options: ReadOptions::default(),
        };
        self.document = Document { file: Some(file), saved: Some(self.preset().clone()) };
        Ok(())
    }

    /// Takes another program's version of the file, as an edit that can be undone.
    pub fn reload(&mut self, input: &Input) -> Result<()> {
        let Opened::Preset { editor, .. } = input.open()? else {
            bail!("{} no longer holds this one preset; open it again", input.name);
        };
        self.apply(Action::Reload(editor.preset().clone()))?;
        self.document = editor.document;
        Ok(())
    }

    /// Keeps this window's version in spite of the file's. It is now the only copy, and Save will ask again.
    pub fn keep_own_version(&mut self) {
        self.document.saved = None;
        let declined = self.outside_change().map(|input| input.bytes);
        if let Some(file) = &mut self.document.file {
            file.declined = declined;
        }
    }
}
