//! The kinds of file that a video can be written as.

use std::path::Path;

/// The most frames in a second that a GIF can play. Viewers slow down a GIF with shorter delays.
pub const FASTEST_GIF: u32 = 50;

/// The file format of a video.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Container {
    Gif,
    Mp4,
    /// A folder of numbered PNGs.
    Frames,
}

impl Container {
    /// The file name extension, without its dot. A folder's is empty.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Gif => "gif",
            Self::Mp4 => "mp4",
            Self::Frames => "",
        }
    }

    /// The container that `path` asks for, by its extension or by being a folder.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("gif") => Some(Self::Gif),
            Some("mp4") => Some(Self::Mp4),
            None => Some(Self::Frames),
            Some(_) => path.is_dir().then_some(Self::Frames),
        }
    }
}
