//! What works for the window and draws none of it.

pub mod cache;
pub mod file_dialog;
pub mod jobs;
mod panic;
pub mod pictures;
pub mod screens;
pub mod software;
#[cfg(feature = "audio")]
pub mod sound;
#[cfg(not(feature = "audio"))]
#[path = "silence.rs"]
pub mod sound;
