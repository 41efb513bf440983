//! Reading and writing files so that a failure loses nothing.

mod drafts;
mod error;
mod paths;
mod reading;
mod writing;

pub use drafts::{DRAFT_PREFIX, ListedDraft, remove_drafts};
pub use error::{FileError, cause};
pub use paths::{folder_of, is_special};
pub use reading::{read, read_up_to};
pub use writing::{replace, replace_by_path, write};
