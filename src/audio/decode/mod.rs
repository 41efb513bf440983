//! A sound file as a stream of stereo frames. The analysis, the audition and a video all hear a recording
//! through here, so they agree on its time.

mod error;
mod ffmpeg;
mod fingerprint;
mod mp4;
mod native;
mod resample;

use std::path::Path;

pub use error::SoundError;
pub use ffmpeg::as_file;
pub use fingerprint::Fingerprint;
pub use resample::Resampler;

pub type Stereo = [f32; 2];

/// The endings of the files that are read, for a file dialog.
pub const ENDINGS: [&str; 11] =
    ["mp3", "wav", "flac", "ogg", "oga", "opus", "m4a", "mp4", "aac", "aif", "aiff"];

pub fn looks_like_sound(bytes: &[u8]) -> bool {
    let has = |at: usize, marks: &[&[u8]]| {
        marks.iter().any(|mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark)))
    };
    // UTF-16's byte-order mark would pass for MPEG's Layer I.
    let is_a_frame = matches!(bytes, [0xff, 0xe0..0xfe, ..]);
    is_a_frame
        || has(0, &[b"ID3", b"fLaC", b"OggS", ffmpeg::MATROSKA])
        || has(4, &[b"ftyp"])
        || has(8, &[b"WAVE", b"AIFF", b"AIFC"])
}

enum Source {
    Native(Box<native::Reader>),
    Ffmpeg(ffmpeg::Reader),
}

pub struct Decoder {
    source: Source,
    block: Vec<Stereo>,
}

impl Decoder {
    /// Starts `from` seconds into the sound.
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        let source = match native::Reader::open(path, from) {
            Ok(reader) => Source::Native(Box::new(reader)),
            Err(SoundError::NeedsFfmpeg(codec)) => Source::Ffmpeg(ffmpeg::Reader::open(path, from, codec)?),
            Err(error) => return Err(error),
        };
        Ok(Self { source, block: Vec::new() })
    }

    /// Frames in a second.
    pub fn rate(&self) -> u32 {
        match &self.source {
            Source::Native(reader) => reader.rate,
            Source::Ffmpeg(_) => ffmpeg::RATE,
        }
    }

    /// The next few frames; none at the end.
    pub fn read(&mut self) -> Result<&[Stereo], SoundError> {
        self.block.clear();
        match &mut self.source {
            Source::Native(reader) => reader.read(&mut self.block)?,
            Source::Ffmpeg(reader) => reader.read(&mut self.block)?,
        }
        // A file of floats can hold anything.
        for sample in self.block.as_flattened_mut() {
            *sample = if sample.is_nan() { 0.0 } else { sample.clamp(-4.0, 4.0) };
        }
        Ok(&self.block)
    }

    /// The seconds so far that could not be decoded, and were given as silence.
    pub fn seconds_lost(&self) -> f64 {
        match &self.source {
            Source::Native(reader) => reader.lost as f64 / f64::from(reader.rate),
            Source::Ffmpeg(_) => 0.0,
        }
    }
}

/// The seconds that the file says it lasts, if it says. Refuses one that is too long, without decoding it.
pub fn stated_length(path: &Path) -> Result<Option<f64>, SoundError> {
    native::stated_length(path)
}

/// Of the encoded sound alone where that can be had, so that new tags or cover art do not change it.
pub fn fingerprint(path: &Path) -> Result<Fingerprint, SoundError> {
    native::fingerprint(path).or_else(|_| {
        let mut whole = Fingerprint::default();
        std::io::copy(&mut std::fs::File::open(path)?, &mut whole)?;
        Ok(whole)
    })
}
