//! Reading and writing files so that a failure loses nothing.

mod drafts;
mod error;
mod paths;
mod reading;
mod writing;

use std::io;
use std::path::Path;

pub use drafts::{DRAFT_PREFIX, ListedDraft, remove_drafts};
pub use error::{FileError, cause};
pub use paths::{folder_of, is_special};
pub use reading::{read, read_up_to};
pub use writing::{replace, replace_by_path, write};

pub fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    read(path, limit).map_err(|error| error.to_string())
}

pub fn write_text(path: &Path, text: &str) -> Result<(), String> {
    write(path, text).map_err(|error| error.to_string())
}

pub fn read_error(name: &str, error: &io::Error) -> String {
    FileError::reading(name.as_ref(), error).to_string()
}

pub fn write_error(path: &Path, error: &io::Error) -> String {
    FileError::writing(path, error).to_string()
}
