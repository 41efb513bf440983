//! Why an animation was not written.

use std::io;
use std::path::Path;

use crate::audio::decode::SoundError;
use crate::files;
use crate::render::Image;

/// Frames in order. An error ends the export.
pub type Frames<'a> = &'a mut dyn Iterator<Item = Result<Image, MovieError>>;

#[derive(Debug, thiserror::Error)]
pub enum MovieError {
    #[error("the export was cancelled")]
    Cancelled,
    /// What was asked for cannot be done.
    #[error("{0}")]
    Refused(String),
    #[error("cannot start ffmpeg: {0}; install it, or write a GIF or PNGs")]
    NoFfmpeg(String),
    #[error(
        "this ffmpeg has no H.264 encoder; install one that is built with libx264, or write a GIF or PNGs"
    )]
    NoEncoder,
    #[error("ffmpeg failed: {0}; write a GIF or PNGs instead")]
    Ffmpeg(String),
    #[error(
        "cannot write to the temporary folder, {}: {}; free some space there",
        std::env::temp_dir().display(),
        files::cause(.0)
    )]
    Scratch(io::Error),
    #[error("the song's sound is needed again, and {0}")]
    Sound(#[from] SoundError),
    #[error(transparent)]
    Write(#[from] io::Error),
}

impl MovieError {
    /// The cause and the way out, for an export to `path`.
    pub fn explain(&self, path: &Path) -> String {
        match self {
            Self::Write(error) => files::write_error(path, error),
            other => other.to_string(),
        }
    }
}
