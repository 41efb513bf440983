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

pub fn write_error(path: &Path, error: &io::Error) -> String {
    FileError::writing(path, error).to_string()
}
