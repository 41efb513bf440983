//! A sound file that a song plays, and the outline of its loudness.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The stored level of a recording's loudest moment.
const FULL_SCALE: f32 = u8::MAX as f32;

/// The loudness of a recording at even steps of time, for drawing on the timeline.
#[derive(Debug, PartialEq)]
pub struct Waveform {
    /// The level at each step, scaled so that the loudest is [`FULL_SCALE`].
    levels: Vec<u8>,
    steps_per_second: f64,
}

impl Waveform {
    /// Stores `levels`, which may be on any scale that starts at 0.
    pub fn new(levels: impl Iterator<Item = f32> + Clone, steps_per_second: f64) -> Self {
        let loudest = levels.clone().fold(f32::MIN_POSITIVE, f32::max);
        let levels = levels.map(|level| (FULL_SCALE * (level / loudest)).round() as u8).collect();
        Self { levels, steps_per_second }
    }

    /// The highest level within `seconds`, from 0 to 1. A span shorter than a step gets that step's level.
    pub fn peak(&self, seconds: Range<f64>) -> f32 {
        let [first, end] = [seconds.start, seconds.end].map(|time| (time * self.steps_per_second) as usize);
        let levels = self.levels.iter().take(end.max(first + 1)).skip(first);
        f32::from(levels.copied().max().unwrap_or(0)) / FULL_SCALE
    }
}

/// The file from which a recording is read each time that it plays.
#[derive(Clone, Debug)]
pub enum SoundFile {
    /// The user's own file.
    Original(PathBuf),
    /// A temporary copy of what came through a pipe. It is deleted with the last clone of this value.
    Copied(Arc<dyn TemporaryFile>),
}

/// A file that is deleted when this is dropped.
pub trait TemporaryFile: std::fmt::Debug + Send + Sync {
    fn path(&self) -> &Path;
}

impl SoundFile {
    /// Where the file is.
    pub fn path(&self) -> &Path {
        match self {
            Self::Original(path) => path,
            Self::Copied(file) => file.path(),
        }
    }
}

/// A song's recorded sound. The samples stay in the file, and only the waveform is kept in memory.
#[derive(Debug)]
pub struct Recording {
    pub file: SoundFile,
    pub waveform: Waveform,
}

/// Recordings are equal if they play the same file.
impl PartialEq for Recording {
    fn eq(&self, other: &Self) -> bool {
        self.file.path() == other.file.path()
    }
}
