//! One decoder for every format: symphonia where it has the codec, and otherwise ffmpeg.

use std::path::Path;

use super::error::SoundError;
use super::ffmpeg::FfmpegDecoder;
use super::native::NativeDecoder;
use super::stereo::Stereo;

/// The size at which samples are clipped, where 1 is full scale. A file of floats can hold any value.
const LARGEST_SAMPLE: f32 = 4.0;

/// What does the decoding.
enum DecoderBackend {
    Native(Box<NativeDecoder>),
    Ffmpeg(FfmpegDecoder),
}

/// An open sound file, which gives finite stereo frames at the sample rate [`Self::rate`].
pub struct Decoder {
    backend: DecoderBackend,
    /// The frames that were read last.
    block: Vec<Stereo>,
}

impl Decoder {
    /// Opens the file at `path`, and starts `from` seconds into its sound.
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        let backend = match NativeDecoder::open(path, from) {
            Ok(decoder) => DecoderBackend::Native(Box::new(decoder)),
            Err(SoundError::NeedsFfmpeg(codec)) => {
                DecoderBackend::Ffmpeg(FfmpegDecoder::open(path, from, codec)?)
            }
            Err(error) => return Err(error),
        };
        Ok(Self { backend, block: Vec::new() })
    }

    /// The sample rate, in frames a second.
    pub fn rate(&self) -> u32 {
        match &self.backend {
            DecoderBackend::Native(decoder) => decoder.rate(),
            DecoderBackend::Ffmpeg(_) => FfmpegDecoder::RATE,
        }
    }

    /// Decodes the next few frames. It returns none at the end of the file.
    pub fn read(&mut self) -> Result<&[Stereo], SoundError> {
        self.block.clear();
        match &mut self.backend {
            DecoderBackend::Native(decoder) => decoder.read(&mut self.block)?,
            DecoderBackend::Ffmpeg(decoder) => decoder.read(&mut self.block)?,
        }
        for sample in self.block.as_flattened_mut() {
            *sample = if sample.is_nan() { 0.0 } else { sample.clamp(-LARGEST_SAMPLE, LARGEST_SAMPLE) };
        }
        Ok(&self.block)
    }

    /// The seconds so far that could not be decoded, and were given as silence.
    pub fn seconds_lost(&self) -> f64 {
        match &self.backend {
            DecoderBackend::Native(decoder) => decoder.seconds_lost(),
            DecoderBackend::Ffmpeg(_) => 0.0,
        }
    }
}
