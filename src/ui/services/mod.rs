//! The parts of the window that do work for the panels and lay out nothing themselves.

pub mod button_events;
pub mod cache;
pub mod computations;
pub mod file_dialog;
pub mod hashable;
pub mod jobs;
pub mod panic;
pub mod screens;
pub mod software;
#[cfg(feature = "audio")]
pub mod sound;
#[cfg(not(feature = "audio"))]
#[path = "silence.rs"]
pub mod sound;
pub mod texture;
pub mod wake_lock;
