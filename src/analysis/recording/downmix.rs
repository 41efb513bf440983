//! Decodes a sound file into chunks of mono samples at the analysis's sample rate.

use std::path::Path;
use std::sync::mpsc::SyncSender;

use super::stft::SAMPLE_RATE;
use crate::audio::LONGEST_HOURS;
use crate::audio::decode::{Damage, Decoder, Resampler, SoundError, Stereo};
use crate::progress::Progress;

/// A chunk is sent once it holds this many samples, which make one second.
const CHUNK_SAMPLES: usize = SAMPLE_RATE as usize;

/// Sends the whole file in chunks, and returns what was missing from it.
pub fn decode_to_mono(
    path: &Path,
    sender: &SyncSender<Vec<f32>>,
    progress: &Progress,
) -> Result<Damage, SoundError> {
    let mut decoder = Decoder::open(path, 0.0)?;
    let mut resampler = Resampler::new(decoder.rate(), SAMPLE_RATE);
    let mut polarity = PolarityCheck::default();
    let mut chunk: Vec<[f32; 1]> = Vec::new();
    let max_seconds = (3600.0 * LONGEST_HOURS + 1.0) as usize;
    let mut samples_allowed = max_seconds * decoder.rate() as usize;
    loop {
        let block = decoder.read()?;
        let has_ended = block.is_empty();
        samples_allowed = samples_allowed.checked_sub(block.len()).ok_or(SoundError::TooLong)?;

        polarity.observe(block);
        let sign = if polarity.is_inverted() { -1.0 } else { 1.0 };
        resampler.push(block.iter().map(|[left, right]| [0.5 * (left + sign * right)]), &mut chunk);
        if has_ended {
            resampler.finish(&mut chunk);
        }

        if progress.is_cancelled() {
            return Err(SoundError::Cancelled);
        }
        if has_ended || chunk.len() >= CHUNK_SAMPLES {
            sender.send(std::mem::take(&mut chunk).into_flattened()).map_err(|_| SoundError::Cancelled)?;
        }
        if has_ended {
            return Ok(decoder.finish());
        }
    }
}

/// Detects a recording with one channel wired backwards, whose two channels would cancel if they were added.
#[derive(Default)]
struct PolarityCheck {
    /// The total of |left + right| so far.
    mid: f64,
    /// The total of |left − right| so far.
    side: f64,
}

impl PolarityCheck {
    fn observe(&mut self, block: &[Stereo]) {
        /// One sample in this many is enough to compare the two totals.
        const STRIDE: usize = 16;
        for [left, right] in block.iter().step_by(STRIDE) {
            self.mid += f64::from(left + right).abs();
            self.side += f64::from(left - right).abs();
        }
    }

    fn is_inverted(&self) -> bool {
        /// Two unrelated channels give a ratio of about 1, so a wide stereo mix stays well below this.
        const MIN_SIDE_TO_MID: f64 = 3.0;
        self.side > MIN_SIDE_TO_MID * self.mid
    }
}
