//! The file behind the open preset, and what another program may have done to it.

use std::path::{Path, PathBuf};

use crate::preset::{Preset, ReadOptions};

/// The file that a preset was read from or saved to.
pub(super) struct OpenFile {
    pub path: PathBuf,
    /// The file's content when it was last read or written here.
    pub seen: Vec<u8>,
    /// Another program's version, which the curator has chosen not to reload.
    pub declined: Option<Vec<u8>>,
    /// It is in this program's own format. A file in any other form is only ever read.
    pub is_native: bool,
    pub options: ReadOptions,
}

/// Where the open preset came from, and how it stood when it was last saved.
pub struct Document {
    pub(super) file: Option<OpenFile>,
    /// The preset as it could be opened again. It is `None` if this window holds the only copy.
    pub(super) saved: Option<Preset>,
}

impl Document {
    pub(super) fn untitled(saved: Option<Preset>) -> Self {
        Self { file: None, saved }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn file_name(&self) -> Option<String> {
        self.path().map(file_name)
    }

    /// Which preset of the file's list this is, if the file holds a list.
    pub fn name_in_list(&self) -> Option<&str> {
        self.file.as_ref()?.options.preset.as_deref()
    }

    /// Whether the file is in another program's form, so that Save must ask for a new one.
    pub fn is_imported(&self) -> bool {
        self.file.as_ref().is_some_and(|file| !file.is_native)
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
