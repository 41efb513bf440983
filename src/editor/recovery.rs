//! Unsaved work on disk. Each window holds a lock beside its own file, which the system frees when
//! the window dies; so a file whose lock can be taken has been left behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Editor;
use super::document::{Document, OpenFile};
use crate::files;
use crate::preset::{Preset, ReadOptions};

/// The path of the preset file that some work belongs to, and its text when it was last read or written. A
/// recovery file holds them as an array.
pub(super) type NativeFile = (String, String);

/// Everything needed to go on where a window stopped.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct RecoveryFile {
    /// The preset as JSON.
    preset: String,
    file: Option<NativeFile>,
}

impl RecoveryFile {
    pub fn new(preset: &Preset, file: Option<NativeFile>) -> Self {
        Self { preset: preset.to_json(), file }
    }
}

impl Document {
    pub(super) fn native_file(&self) -> Option<NativeFile> {
        let file = self.file.as_ref().filter(|file| file.is_native)?;
        Some((file.path.to_str()?.into(), String::from_utf8_lossy(&file.seen).into()))
    }
}

/// One window's recovery file. It is locked for as long as this lives.
pub(super) struct Slot {
    draft: PathBuf,
    _lock: File,
}

impl Slot {
    pub fn create(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        Self::claim(folder.join(format!("{}-{:08x}.json", std::process::id(), fastrand::u32(..))))
    }

    fn claim(draft: PathBuf) -> io::Result<Self> {
        let lock = File::create(draft.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { draft, _lock: lock })
    }

    pub fn write(&self, draft: &RecoveryFile) -> io::Result<()> {
        files::replace(&self.draft, |file| file.write_all(&serde_json::to_vec(draft)?))
    }

    /// Deletes the recovery file and its lock.
    pub fn clear(self) {
        // What cannot be removed is offered once more, which loses nothing.
        for path in [self.draft.clone(), self.draft.with_extension("lock")] {
            if let Err(error) = fs::remove_file(&path) {
                log::debug!("cannot remove {}: {error}", path.display());
            }
        }
    }
}

/// Work that a window left behind. While this lives, no other window offers it.
pub struct RecoveredWork {
    slot: Slot,
    preset: Preset,
    file: Option<NativeFile>,
}

impl RecoveredWork {
    /// The most recent work in the folder that no running window holds.
    pub fn find(folder: &Path) -> Option<Self> {
        let paths = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
        let mut drafts: Vec<PathBuf> =
            paths.filter(|path| path.extension().is_some_and(|ending| ending == "json")).collect();
        drafts.sort_by_key(|path| fs::metadata(path).and_then(|found| found.modified()).ok());
        drafts.into_iter().rev().find_map(|path| {
            let slot = Slot::claim(path).ok()?;
            let draft: RecoveryFile = serde_json::from_slice(&fs::read(&slot.draft).ok()?).ok()?;
            let preset = Preset::read(draft.preset.as_bytes(), &ReadOptions::default()).ok()?.preset;
            Some(Self { slot, preset, file: draft.file })
        })
    }

    pub fn preset(&self) -> &Preset {
        &self.preset
    }

    pub fn discard(self) {
        self.slot.clear();
    }

    /// An editor for the work, and the recovery file in which it goes on.
    pub(super) fn adopt(self) -> (Editor, Slot) {
        let file = self.file.map(|(path, seen)| OpenFile {
            path: path.into(),
            seen: seen.into_bytes(),
            declined: None,
            is_native: true,
            options: ReadOptions::default(),
        });
        (Editor::new(self.preset, Document { file, saved: None }), self.slot)
    }
}
