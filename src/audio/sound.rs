//! What a song sounds like: its own recording, or else its notes on the synthesiser.

use std::ops::Range;

use super::decode::{Decoder, Resampler, SoundError, Stereo};
use super::{Recording, Score, synth};

/// Where the sound of a song comes from.
#[derive(Clone, Copy)]
pub enum Soundtrack<'a> {
    Recorded(&'a Recording),
    Synthesised(Score<'a>),
}

/// Something that has a soundtrack, such as a song.
pub trait Audible {
    fn soundtrack(&self) -> Soundtrack<'_>;
}

/// A soundtrack that has been opened for reading.
enum Input<'a> {
    File(Decoder, Box<Resampler<2>>),
    Synthesiser(Score<'a>),
}

/// A stretch of a song's sound, a block at a time. Where a recording ends too soon, silence follows.
pub struct Sound<'a> {
    input: Input<'a>,
    rate: u32,
    /// The numbers of the frames that are left.
    frames: Range<u64>,
}

impl<'a> Sound<'a> {
    const BLOCK: usize = 1024;

    pub fn new(soundtrack: Soundtrack<'a>, rate: u32, seconds: Range<f64>) -> Result<Self, SoundError> {
        let input = match soundtrack {
            Soundtrack::Synthesised(score) => Input::Synthesiser(score),
            Soundtrack::Recorded(recording) => {
                let decoder = Decoder::open(recording.file.path(), seconds.start)?;
                let resampler = Box::new(Resampler::new(decoder.rate(), rate));
                Input::File(decoder, resampler)
            }
        };
        let [first, end] = [seconds.start, seconds.end].map(|time| (time * f64::from(rate)).round() as u64);
        Ok(Self { input, rate, frames: first..end })
    }

    fn block(&mut self) -> Result<Vec<Stereo>, SoundError> {
        let (decoder, resampler) = match &mut self.input {
            Input::File(decoder, resampler) => (decoder, resampler),
            Input::Synthesiser(score) => {
                let mut mono = [0.0; Self::BLOCK];
                synth::render(*score, self.rate, self.frames.start, &mut mono);
                return Ok(mono.map(|sample| [sample; 2]).into());
            }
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
