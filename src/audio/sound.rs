//! What a song sounds like: its own recording, or else its notes on the synthesiser.

use std::ops::Range;

use super::decode::{Decoder, Resampler, SoundError, Stereo};
use super::recording::Recording;
use super::score::Score;
use super::synth;

/// The fewest frames in a block, unless it is the last.
const BLOCK_FRAMES: usize = 1024;

/// Where the sound of a song comes from.
#[derive(Clone, Copy)]
pub enum Soundtrack<'a> {
    Recorded(&'a Recording),
    Synthesised(Score<'a>),
}

/// Something that has a soundtrack, such as a song.
pub trait Audible {
    /// Where its sound comes from.
    fn soundtrack(&self) -> Soundtrack<'_>;
}

/// A soundtrack that has been opened for reading.
enum OpenSoundtrack<'a> {
    Recorded { decoder: Box<Decoder>, resampler: Box<Resampler<2>> },
    Synthesised(Score<'a>),
}

/// An iterator over a stretch of a song's sound, a block at a time. If a recording ends too soon, silence
/// follows.
pub struct Sound<'a> {
    soundtrack: OpenSoundtrack<'a>,
    rate: u32,
    /// The numbers of the frames that are left, counted from the start of the song.
    frames: Range<u64>,
}

impl<'a> Sound<'a> {
    /// Opens these `seconds` of a soundtrack, to be read at `rate` frames in a second.
    pub fn new(soundtrack: Soundtrack<'a>, rate: u32, seconds: Range<f64>) -> Result<Self, SoundError> {
        let soundtrack = match soundtrack {
            Soundtrack::Synthesised(score) => OpenSoundtrack::Synthesised(score),
            Soundtrack::Recorded(recording) => {
                let decoder = Box::new(Decoder::open(recording.file.path(), seconds.start)?);
                let resampler = Box::new(Resampler::new(decoder.rate(), rate));
                OpenSoundtrack::Recorded { decoder, resampler }
            }
        };
        let [first, end] = [seconds.start, seconds.end].map(|time| (time * f64::from(rate)).round() as u64);
        Ok(Self { soundtrack, rate, frames: first..end })
    }

    /// Makes the next block, which may run past the end of the stretch.
    fn next_block(&mut self) -> Result<Vec<Stereo>, SoundError> {
        match &mut self.soundtrack {
            OpenSoundtrack::Recorded { decoder, resampler } => decode_block(decoder, resampler),
            OpenSoundtrack::Synthesised(score) => {
                let mut mono = [0.0; BLOCK_FRAMES];
                synth::render(*score, self.rate, self.frames.start, &mut mono);
                Ok(mono.map(|sample| [sample; 2]).into())
            }
        }
    }
}

impl Iterator for Sound<'_> {
    type Item = Result<Vec<Stereo>, SoundError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.frames.is_empty() {
            return None;
        }
        Some(self.next_block().map(|mut block| {
            block.truncate((self.frames.end - self.frames.start) as usize);
            self.frames.start += block.len() as u64;
            block
        }))
    }
}

/// Decodes and resamples at least [`BLOCK_FRAMES`] frames, with silence for those past the end of the file.
fn decode_block(decoder: &mut Decoder, resampler: &mut Resampler<2>) -> Result<Vec<Stereo>, SoundError> {
    let mut block = Vec::new();
    while block.len() < BLOCK_FRAMES {
        let frames = decoder.read()?;
        if frames.is_empty() {
            resampler.finish(&mut block);
            block.resize(block.len() + BLOCK_FRAMES, [0.0; 2]);
        } else {
            resampler.push(frames.iter().copied(), &mut block);
        }
    }
    Ok(block)
}
