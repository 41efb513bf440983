//! The file behind the open preset, and what another program may have done to it.

use std::path::{Path, PathBuf};

use super::input::file_name;
use super::{Action, Editor, Input, Opened};
use crate::files;
use crate::preset::{LARGEST_FILE, Preset, ReadOptions};

pub(super) struct Disk {
    pub path: PathBuf,
    /// The file's content when it was last read or written here.
    pub seen: Vec<u8>,
    /// A file in any other form is only ever read.
    pub is_native: bool,
    pub options: ReadOptions,
}

pub struct Document {
    pub(super) disk: Option<Disk>,
    /// The preset as it can be had again; `None` if this window holds the only copy.
    pub(super) saved: Option<Preset>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum SaveError {
    /// The preset is new or imported.
    NeedsPath,
    ChangedOutside,
    Failed(String),
}

impl Document {
    pub(super) fn untitled(saved: Option<Preset>) -> Self {
        Self { disk: None, saved }
    }

    pub fn path(&self) -> Option<&Path> {
        self.disk.as_ref().map(|disk| disk.path.as_path())
    }

    pub fn file_name(&self) -> Option<String> {
        self.path().map(file_name)
    }

    /// Which preset of the file's list this is, if the file holds a list.
    pub fn name_in_list(&self) -> Option<&str> {
        self.disk.as_ref()?.options.preset.as_deref()
    }

    pub fn is_imported(&self) -> bool {
        self.disk.as_ref().is_some_and(|disk| !disk.is_native)
    }

    /// The file's new content, if another program has changed it. A file that has gone has none.
    pub fn outside_change(&self) -> Option<Input> {
        let disk = self.disk.as_ref().filter(|disk| disk.path.is_file())?;
        let bytes = files::read_file(&disk.path, LARGEST_FILE).ok().filter(|bytes| *bytes != disk.seen)?;
        Some(Input {
            name: file_name(&disk.path),
            path: Some(disk.path.clone()),
            bytes,
            options: disk.options.clone(),
        })
    }
}

impl Editor {
    pub fn has_unsaved_work(&self) -> bool {
        self.document.saved.as_ref() != Some(&self.preset)
    }

    /// Lets unsaved work go, when the curator has said so.
    pub fn abandon(&mut self) {
        self.document.saved = Some(self.preset.clone());
    }

    /// A name for files made from this preset, without an ending.
    pub fn file_stem(&self) -> String {
        let own =
            self.document.path().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into_owned());
        let name = own.unwrap_or_else(|| self.preset.name.to_lowercase());
        let words: Vec<&str> = name
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(8)
            .collect();
        if words.is_empty() { "preset".into() } else { words.join("-") }
    }

    pub fn save(&mut self) -> Result<(), SaveError> {
        let disk = self.document.disk.as_ref().filter(|disk| disk.is_native).ok_or(SaveError::NeedsPath)?;
        if self.document.outside_change().is_some() {
            return Err(SaveError::ChangedOutside);
        }
        self.save_as(&disk.path.clone()).map_err(SaveError::Failed)
    }

    /// Replaces whatever is at `path`, so the curator must have agreed to that.
    pub fn save_as(&mut self, path: &Path) -> Result<(), String> {
        self.commit();
        let text = self.preset.to_json();
        files::write_text(path, &text)?;
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let disk = Disk { path, seen: text.into_bytes(), is_native: true, options: ReadOptions::default() };
        self.document = Document { disk: Some(disk), saved: Some(self.preset.clone()) };
        Ok(())
    }

    /// Takes another program's version of the file, as an edit that can be undone.
    pub fn reload(&mut self, input: &Input) -> Result<(), String> {
        let Opened::Preset { editor, .. } = input.open()? else {
            return Err(format!("{} no longer holds this one preset; open it again", input.name));
        };
        self.apply(Action::Reload(editor.preset))?;
        self.document = editor.document;
        Ok(())
    }

    /// Keeps this window's version in spite of the file's. It is now the only copy, and Save will ask again.
    pub fn keep_own_version(&mut self) {
        self.document.saved = None;
    }
}
