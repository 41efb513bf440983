//! The file behind the open preset, and what another program may have done to it.

use std::path::{Path, PathBuf};

use crate::preset::{Preset, ReadOptions};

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
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
