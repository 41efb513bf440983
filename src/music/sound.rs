//! What a song sounds like: its own recording, or else its notes on the synthesiser.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::decode::{Decoder, Resampler, SoundError, Stereo};
use super::song::Song;
use super::synth;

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

/// A stretch of a song's sound, a block at a time. Where a recording ends too soon, silence follows.
pub struct Sound<'a> {
    song: &'a Song,
    recording: Option<(Decoder, Resampler<2>)>,
    rate: u32,
    /// The numbers of the frames that are left.
    frames: Range<u64>,
}

impl<'a> Sound<'a> {
    const BLOCK: usize = 1024;

    pub fn new(song: &'a Song, rate: u32, seconds: Range<f64>) -> Result<Self, SoundError> {
        let open = |recording: &Recording| Decoder::open(recording.file.path(), seconds.start);
        let recording = song.recording.as_deref().map(open).transpose()?.map(|decoder| {
            let resampler = Resampler::new(decoder.rate(), rate);
            (decoder, resampler)
        });
        let [first, end] = [seconds.start, seconds.end].map(|time| (time * f64::from(rate)).round() as u64);
        Ok(Self { song, recording, rate, frames: first..end })
    }

    fn block(&mut self) -> Result<Vec<Stereo>, SoundError> {
        let Some((decoder, resampler)) = &mut self.recording else {
            let mut mono = [0.0; Self::BLOCK];
            synth::render(self.song, self.rate, self.frames.start, &mut mono);
            return Ok(mono.map(|sample| [sample; 2]).into());
        };
        let mut block = Vec::new();
        while block.len() < Self::BLOCK {
            let frames = decoder.read()?;
            if frames.is_empty() {
                resampler.finish(&mut block);
                block.resize(block.len() + Self::BLOCK, [0.0; 2]);
            } else {
                resampler.push(frames.iter().copied(), &mut block);
            }
        }
        Ok(block)
    }
}

impl Iterator for Sound<'_> {
    type Item = Result<Vec<Stereo>, SoundError>;

    fn next(&mut self) -> Option<Self::Item> {
        let left = self.frames.end.checked_sub(self.frames.start).filter(|&left| left > 0)?;
        Some(self.block().map(|mut block| {
            block.truncate(left as usize);
            self.frames.start += block.len() as u64;
            block
        }))
    }
}
