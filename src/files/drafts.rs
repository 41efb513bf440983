//! The list of half-written files and folders, so that they can be removed when a signal ends the process.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// How the name of a draft begins when it is written beside its destination. The dot hides it.
pub const DRAFT_PREFIX: &str = ".anchor-atlas-";

/// A guard that keeps a half-written file or folder on the list of [`remove_drafts`] until it is dropped.
/// Dropping it does not remove the file.
#[derive(Debug)]
pub struct ListedDraft(PathBuf);

impl ListedDraft {
    /// Puts `path` on the list.
    pub fn new(path: &Path) -> Self {
        listed_drafts().push(path.into());
        Self(path.into())
    }
}

impl Drop for ListedDraft {
    fn drop(&mut self) {
        listed_drafts().retain(|path| *path != self.0);
    }
}

/// Removes every listed draft from the disk. A process that is about to end without unwinding calls this,
/// since the destructors of its temporary files will not run.
pub fn remove_drafts() {
    for path in listed_drafts().drain(..) {
        let removed = if path.is_dir() { fs::remove_dir_all(&path) } else { fs::remove_file(&path) };
        if let Err(error) = removed {
            log::warn!("cannot remove {}: {error}", path.display());
        }
    }
}

/// Locks the process's one list of drafts.
fn listed_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
