//! Why a file was not read or written, in words that tell the user what to do.

use std::io;
use std::path::{Path, PathBuf};

use super::paths::folder_of;

/// A failure to read or write the file at `path`. A `cause` is the system's reason, as [`cause`] words it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {}: {cause}; check the path", path.display())]
    Unreadable { path: PathBuf, cause: String },
    #[error("cannot write {}: its folder does not exist; choose another place", path.display())]
    NoFolder { path: PathBuf },
    #[error("cannot write {}: the disk is full; free some space, or choose another place", path.display())]
    DiskFull { path: PathBuf },
    #[error("cannot write {}: {cause}; choose another place", path.display())]
    Unwritable { path: PathBuf, cause: String },
}

impl FileError {
    /// Describes an error that arose while `path` was being read.
    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Self::Unreadable { path: path.into(), cause: cause(error) }
    }

    /// Describes an error that arose while `path` was being written.
    pub fn writing(path: &Path, error: &io::Error) -> Self {
        let path = path.to_owned();
        match error.kind() {
            io::ErrorKind::NotFound if !folder_of(&path).is_dir() => Self::NoFolder { path },
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Self::DiskFull { path },
            _ => Self::Unwritable { path, cause: cause(error) },
        }
    }
}

/// The system's reason for an error, in small letters and without its number, for use inside a sentence.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().trim_end_matches('.').to_lowercase()
}
