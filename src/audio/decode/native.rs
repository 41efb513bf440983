//! Decoding with symphonia. Each packet's sound is placed where its timestamp says, so that neither an
//! encoder's delay nor a damaged stretch moves what follows.

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::errors::Error;

use super::demuxer::{Demuxer, catch_panic};
use super::error::SoundError;
use super::stereo::{Stereo, append_as_stereo};

/// The sample rates that are believed, in hertz. Any other comes from a damaged header.
const PLAUSIBLE_RATES: RangeInclusive<u32> = 1_000..=1_536_000;
/// The seconds that are decoded and dropped ahead of a seek, since a packet depends on those before it.
const PRE_ROLL: f64 = 0.5;
/// The gaps between timestamps that are filled with silence, in seconds. A shorter gap is rounding, and a
/// longer one means that the file's clock has jumped.
const DROPOUT_SECONDS: Range<f64> = 0.02..30.0;

/// A sound file that is decoded within this program.
pub struct NativeDecoder {
    demuxer: Demuxer,
    codec: Box<dyn AudioDecoder>,
    rate: u32,
    /// The number of the next frame to give, counted from the start of the music.
    next_frame: i64,
    /// Whether any frame has been given.
    has_begun: bool,
    /// How many frames could not be decoded, and were given as silence.
    frames_lost: usize,
    /// Scratch space for one packet's samples.
    interleaved: Vec<f32>,
}

impl NativeDecoder {
    /// Opens the file at `path`, and starts `from` seconds into its sound.
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        catch_panic(|| {
            let mut demuxer = Demuxer::open(path)?;
            let codec = demuxer.make_decoder()?;
            let rate = codec.codec_params().sample_rate.filter(|rate| PLAUSIBLE_RATES.contains(rate));
            let rate = rate.ok_or_else(|| SoundError::Damaged("its sample rate is impossible".into()))?;
            // A file that does not allow seeking is decoded from its start.
            if from > PRE_ROLL && !demuxer.seek(from - PRE_ROLL) {
                demuxer = Demuxer::open(path)?;
            }
            let next_frame = (from * f64::from(rate)).round() as i64;
            Ok(Self {
                demuxer,
                codec,
                rate,
                next_frame,
                has_begun: false,
                frames_lost: 0,
                interleaved: Vec::new(),
            })
        })
    }

    /// The sample rate, in frames a second.
    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// The seconds so far that could not be decoded, and were given as silence.
    pub fn seconds_lost(&self) -> f64 {
        self.frames_lost as f64 / f64::from(self.rate)
    }

    /// Puts the next few frames in the empty `block`. It stays empty at the end of the file.
    pub fn read(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        catch_panic(|| self.decode_until_frames(block))
    }

    /// Decodes packets until one gives frames that are wanted. A packet that cannot be decoded is skipped,
    /// and its error is reported only if the file ends without having given any sound.
    fn decode_until_frames(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        let mut decoding_error = None;
        let mut is_new_stream = false;
        // During the pre-roll of a seek, this is short of `next_frame`.
        let mut frame_reached = self.next_frame;
        while block.is_empty() {
            let packet = match self.demuxer.next_packet() {
                Ok(Some(packet)) => packet,
                // Ogg streams can be chained end to end, each with a clock of its own.
                Err(Error::ResetRequired) => {
                    self.demuxer.follow_chain(self.rate)?;
                    self.codec = self.demuxer.make_decoder()?;
                    is_new_stream = true;
                    continue;
                }
                Err(Error::IoError(error)) if error.raw_os_error().is_some() => return Err(error.into()),
                // A file that is cut short after some sound is still a song.
                Ok(None) | Err(_) if self.has_begun => return Ok(()),
                Ok(None) => return decoding_error.map_or(Ok(()), Err),
                Err(error) => return Err(error.into()),
            };
            if std::mem::take(&mut is_new_stream) {
                self.demuxer.set_time_of(&packet, frame_reached as f64 / f64::from(self.rate));
            }
            let first_frame = (self.demuxer.time_of(&packet) * f64::from(self.rate)).round() as i64;
            match self.codec.decode(&packet) {
                Ok(sound) => append_as_stereo(&sound, &mut self.interleaved, block),
                Err(error) => decoding_error = Some(error.into()),
            }
            frame_reached = first_frame.saturating_add(block.len() as i64);
            self.align(first_frame, block);
        }
        Ok(())
    }

    /// Trims or pads a block that belongs at `first_frame`, so that it follows the frames given last.
    fn align(&mut self, first_frame: i64, block: &mut Vec<Stereo>) {
        if block.is_empty() {
            return;
        }
        let gap = first_frame.saturating_sub(self.next_frame);
        if gap < 0 && !self.has_begun {
            // These frames are pre-roll, or the encoder's delay.
            block.drain(..block.len().min(gap.unsigned_abs() as usize));
        } else if DROPOUT_SECONDS.contains(&(gap as f64 / f64::from(self.rate))) {
            block.splice(..0, std::iter::repeat_n([0.0; 2], gap as usize));
            if self.has_begun {
                self.frames_lost += gap as usize;
            }
        }
        self.next_frame += block.len() as i64;
        self.has_begun |= !block.is_empty();
    }
}
