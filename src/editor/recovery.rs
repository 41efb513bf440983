//! Unsaved work on disk. Each window holds a lock beside its own file, which the system frees when
//! the window dies; so a file whose lock can be taken has been left behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Editor;
use super::document::{Disk, Document};
use crate::files;
use crate::preset::{Preset, ReadOptions};

/// Everything needed to go on where a window stopped.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Draft {
    preset: String,
    /// The native file that the work belongs to, and its text as it was last seen.
    file: Option<(String, String)>,
}

impl Draft {
    pub fn new(preset: &Preset, file: Option<(String, String)>) -> Self {
        Self { preset: preset.to_json(), file }
    }
}

impl Document {
    pub(super) fn native_file(&self) -> Option<(String, String)> {
        let disk = self.disk.as_ref().filter(|disk| disk.is_native)?;
        Some((disk.path.to_str()?.into(), String::from_utf8_lossy(&disk.seen).into()))
    }
}

/// A place for one window's draft, held for as long as this lives.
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

    pub fn write(&self, draft: &Draft) -> io::Result<()> {
        files::replace(&self.draft, |file| file.write_all(&serde_json::to_vec(draft)?))
    }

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
    file: Option<(String, String)>,
}

impl RecoveredWork {
    /// The most recent one in the folder.
    pub fn find(folder: &Path) -> Option<Self> {
        let paths = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
        let mut drafts: Vec<PathBuf> =
            paths.filter(|path| path.extension().is_some_and(|ending| ending == "json")).collect();
        drafts.sort_by_key(|path| fs::metadata(path).and_then(|found| found.modified()).ok());
        drafts.into_iter().rev().find_map(|path| {
            let slot = Slot::claim(path).ok()?;
            let draft: Draft = serde_json::from_slice(&fs::read(&slot.draft).ok()?).ok()?;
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

    pub(super) fn adopt(self) -> (Editor, Slot) {
        let disk = self.file.map(|(path, seen)| Disk {
            path: path.into(),
            seen: seen.into_bytes(),
            is_native: true,
            options: ReadOptions::default(),
        });
        (Editor::new(self.preset, Document { disk, saved: None }), self.slot)
    }
}
