//! The open document: its edits, their history, its file, and the copy that survives a crash.

mod action;
mod autosave;
mod colour_files;
mod corrections_file;
mod data_folder;
mod document;
mod edit_name;
mod file_kind;
mod history;
mod input;
mod music_settings;
mod playback;
mod recovery;
mod saving;
mod song_file;
#[cfg(test)]
mod tests;
mod track;

pub use action::{Action, Handle};
pub use autosave::{Autosave, FileEvent};
pub use colour_files::{read_palette, read_theme};
pub use data_folder::DataFolder;
pub use document::Document;
pub use edit_name::EditName;
pub use file_kind::FileKind;
pub use history::Editor;
pub use input::{Input, Opened};
pub use music_settings::MusicSettings;
pub use playback::Playback;
pub use recovery::RecoveredWork;
pub use saving::SaveError;
pub use song_file::{SongFile, SongSource};
pub use track::Track;
