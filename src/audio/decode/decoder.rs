//! One decoder for every format: symphonia where it can read the file, and otherwise ffmpeg.

use std::path::Path;

use super::error::SoundError;
use super::ffmpeg::FfmpegDecoder;
use super::native::NativeDecoder;
use super::resample::Resampler;
use super::stereo::Stereo;

/// The size at which samples are clipped, where 1 is full scale. A file of floats can hold any value.
const LARGEST_SAMPLE: f32 = 4.0;

/// What does the decoding.
enum DecoderBackend {
    Native(Box<NativeDecoder>),
    Ffmpeg(FfmpegDecoder),
}

impl DecoderBackend {
    /// The choice is made by the start of the file, so that it is the same wherever the file is played from.
    fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        let ffmpeg = |refusal| FfmpegDecoder::open(path, from, refusal).map(Self::Ffmpeg);
        let native = || NativeDecoder::open(path, from).map(|decoder| Self::Native(Box::new(decoder)));
        let trial = NativeDecoder::open(path, 0.0).and_then(|mut decoder| {
            let mut block = Vec::new();
            decoder.read(&mut block)?;
            if block.is_empty() { Err(SoundError::TooShort) } else { Ok(decoder) }
        });
        match trial {
            Ok(decoder) if decoder.may_be_half_rate_core() => {
                ffmpeg(SoundError::NeedsFfmpeg("AAC")).or_else(|_| native())
            }
            Ok(_) => native(),
            Err(error @ SoundError::Unreadable(_)) => Err(error),
            Err(refusal) => ffmpeg(refusal),
        }
    }

    /// The sample rate of the frames that were read last.
    fn rate(&self) -> u32 {
        match self {
            Self::Native(decoder) => decoder.rate(),
            Self::Ffmpeg(_) => FfmpegDecoder::RATE,
        }
    }

    fn read(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        block.clear();
        match self {
            Self::Native(decoder) => decoder.read(block)?,
            Self::Ffmpeg(decoder) => decoder.read(block)?,
        }
        for sample in block.as_flattened_mut() {
            *sample = if sample.is_nan() { 0.0 } else { sample.clamp(-LARGEST_SAMPLE, LARGEST_SAMPLE) };
        }
        Ok(())
    }
}

/// What was missing from a sound that has been read to its end.
#[derive(Clone, Copy)]
pub struct Damage {
    /// The seconds that could not be decoded, and were given as silence.
    pub seconds_lost: f64,
    pub has_ended_early: bool,
}

/// An open sound file, which gives finite stereo frames at the sample rate [`Self::rate`].
pub struct Decoder {
    backend: DecoderBackend,
    rate: u32,
    /// The rate that the file has now, and what converts that to the rate with which it began.
    source_rate: u32,
    resampler: Resampler<2>,
    /// The frames that were read last, before and after that.
    decoded: Vec<Stereo>,
    block: Vec<Stereo>,
}

impl Decoder {
    /// Opens the file at `path`, and starts `from` seconds into its sound.
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        let backend = DecoderBackend::open(path, from)?;
        let rate = backend.rate();
        let resampler = Resampler::new(rate, rate);
        Ok(Self { backend, rate, source_rate: rate, resampler, decoded: Vec::new(), block: Vec::new() })
    }

    /// The sample rate, in frames a second.
    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// Decodes the next few frames. It returns none at the end of the file.
    pub fn read(&mut self) -> Result<&[Stereo], SoundError> {
        self.block.clear();
        while self.block.is_empty() {
            self.backend.read(&mut self.decoded)?;
            if self.decoded.is_empty() {
                self.resampler.finish(&mut self.block);
                break;
            }
            if self.backend.rate() != self.source_rate {
                self.resampler.finish(&mut self.block);
                self.source_rate = self.backend.rate();
                self.resampler = Resampler::new(self.source_rate, self.rate);
            }
            self.resampler.push(self.decoded.iter().copied(), &mut self.block);
        }
        Ok(&self.block)
    }

    /// What was missing from the sound. It must have been read to its end.
    pub fn finish(self) -> Damage {
        match self.backend {
            DecoderBackend::Native(decoder) => {
                Damage { seconds_lost: decoder.seconds_lost(), has_ended_early: decoder.has_ended_early() }
            }
            DecoderBackend::Ffmpeg(mut decoder) => {
                Damage { seconds_lost: 0.0, has_ended_early: decoder.has_ended_early() }
            }
        }
    }
}
