//! Why a video was not written.

use std::io;
use std::path::{Path, PathBuf};

use super::container::FASTEST_GIF;
use crate::audio::decode::SoundError;
use crate::files;
use crate::files::FileError;

/// Why a video was not written. Each message gives the cause and the way out.
#[derive(Debug, thiserror::Error)]
pub enum VideoError {
    #[error("the export was cancelled")]
    Cancelled,
    #[error("the preset has no anchors to play; place one first")]
    NoAnchors,
    #[error("cannot tell the format of {}; end it with .gif or .mp4, or name a folder for PNGs", .0.display())]
    UnknownContainer(PathBuf),
    #[error("{} is the song itself; choose another name for the video", .0.display())]
    WouldReplaceSong(PathBuf),
    #[error("{} is not empty; name a new or empty folder for the frames", .0.display())]
    FolderNotEmpty(PathBuf),
    #[error("a GIF plays at most {FASTEST_GIF} frames a second; lower the rate, or write an MP4")]
    TooFastForGif,
    #[error("an MP4 needs an even width and height; change the size")]
    OddSizeForMp4,
    /// The GPU was asked for by name, and could not start or could not draw a frame.
    #[error("{0}")]
    Gpu(Box<dyn std::error::Error + Send + Sync>),
    #[error("cannot start ffmpeg: {}; install it, or write a GIF or PNGs", files::cause(.0))]
    NoFfmpeg(io::Error),
    #[error(
        "this ffmpeg has no H.264 encoder; install one that is built with libx264, or write a GIF or PNGs"
    )]
    NoEncoder,
    #[error("ffmpeg failed: {complaint}; write a GIF or PNGs instead")]
    FfmpegFailed { complaint: String },
    #[error(
        "cannot write to the temporary folder, {}: {}; free some space there",
        std::env::temp_dir().display(),
        files::cause(.0)
    )]
    TemporaryFolder(io::Error),
    #[error("the song's sound is needed again, and {0}")]
    Sound(SoundError),
    /// Writing failed in code that knows only a draft's path. [`Self::at`] turns this into [`Self::File`].
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    File(FileError),
}

impl VideoError {
    /// Makes a failure to write name `destination`, the path that the user chose.
    pub fn at(self, destination: &Path) -> Self {
        match self {
            Self::Io(error) => Self::File(FileError::writing(destination, &error)),
            other => other,
        }
    }
}
