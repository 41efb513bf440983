//! A sound file that a song plays, and the outline of its loudness.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The loudness through a recording.
#[derive(Debug, PartialEq)]
pub struct Waveform {
    /// 255 is the loudest.
    levels: Vec<u8>,
    per_second: f64,
}

impl Waveform {
    pub fn new(levels: impl Iterator<Item = f32> + Clone, per_second: f64) -> Self {
        let loudest = levels.clone().fold(f32::MIN_POSITIVE, f32::max);
        Self { levels: levels.map(|level| (255.0 * (level / loudest)).round() as u8).collect(), per_second }
    }

    /// From 0 to 1.
    pub fn peak(&self, seconds: Range<f64>) -> f32 {
        let [first, last] = [seconds.start, seconds.end].map(|time| (time * self.per_second) as usize);
        let levels = self.levels.iter().take(last.max(first + 1)).skip(first);
        f32::from(levels.copied().max().unwrap_or(0)) / 255.0
    }
}

/// Where a recording can be read again.
#[derive(Clone, Debug)]
pub enum SoundFile {
    Own(PathBuf),
    /// What came through a pipe. It is deleted with the last of its clones.
    Copied(Arc<tempfile::TempPath>),
}

impl SoundFile {
    pub fn path(&self) -> &Path {
        match self {
            Self::Own(path) => path,
            Self::Copied(path) => path,
        }
    }
}

#[derive(Debug)]
pub struct Recording {
    pub file: SoundFile,
    pub waveform: Waveform,
}

impl PartialEq for Recording {
    fn eq(&self, other: &Self) -> bool {
        self.file.path() == other.file.path()
    }
}
