//! Decoding with symphonia. Each packet's sound is placed where its timestamp says, so that neither an
//! encoder's delay nor a damaged stretch moves what follows.

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::codecs::audio::well_known::CODEC_ID_MP3;
use symphonia::core::errors::Error;
use symphonia::core::packet::Packet;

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
/// A sound that stops fewer seconds than this before it should has not ended early.
const LEAST_SHORTFALL: f64 = 1.0;

/// A sound file that is decoded within this program.
pub struct NativeDecoder {
    demuxer: Demuxer,
    codec: Box<dyn AudioDecoder>,
    /// The sample rate of the last packet, in which the frames below are counted.
    rate: u32,
    /// The number of the next frame to give, counted from the start of the music.
    next_frame: i64,
    /// Whether any frame has been given.
    has_begun: bool,
    /// The seconds that could not be decoded, and were given as silence.
    seconds_lost: f64,
    /// Whether the sound has stopped at something that could not be read.
    has_ended_early: bool,
    /// Scratch space for one packet's samples.
    interleaved: Vec<f32>,
}

impl NativeDecoder {
    /// Opens the file at `path`, and starts `from` seconds into its sound.
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        catch_panic(|| {
            let mut decoder = Self::at_start(path, from)?;
            // A file that does not allow seeking is decoded from its start. So is one whose rate has changed by then,
            // since its timestamps no longer count seconds.
            if from > PRE_ROLL && !(decoder.demuxer.seek(from - PRE_ROLL) && decoder.keeps_its_rate()) {
                decoder = Self::at_start(path, from)?;
            }
            Ok(decoder)
        })
    }

    /// A decoder at the start of the file, which will drop what comes before `from`.
    fn at_start(path: &Path, from: f64) -> Result<Self, SoundError> {
        let demuxer = Demuxer::open(path)?;
        let codec = demuxer.make_decoder()?;
        let rate = plausible_rate(codec.codec_params().sample_rate)?;
        Ok(Self {
            demuxer,
            codec,
            rate,
            next_frame: (from * f64::from(rate)).round() as i64,
            has_begun: false,
            seconds_lost: 0.0,
            has_ended_early: false,
            interleaved: Vec::new(),
        })
    }

    /// Whether the file still has the rate with which it began. An MP3's is seen by using up a packet of the pre-roll.
    fn keeps_its_rate(&mut self) -> bool {
        if self.codec.codec_params().codec != CODEC_ID_MP3 {
            return true;
        }
        let Ok(Some(packet)) = self.demuxer.next_packet() else { return false };
        self.codec.decode(&packet).ok().is_none_or(|sound| sound.spec().rate() == self.rate)
    }

    /// The sample rate of the frames that were read last, in frames a second. It can change within a file.
    pub fn rate(&self) -> u32 {
        self.rate
    }

    pub fn may_be_half_rate_core(&self) -> bool {
        self.demuxer.may_be_half_rate_core()
    }

    /// The seconds so far that could not be decoded, and were given as silence.
    pub fn seconds_lost(&self) -> f64 {
        self.seconds_lost
    }

    /// Whether the sound, which has been read to its end, stopped before the file did or before it said it would.
    pub fn has_ended_early(&self) -> bool {
        let seconds = self.next_frame as f64 / f64::from(self.rate);
        self.has_ended_early
            || self.demuxer.exact_length().is_some_and(|length| length > seconds + LEAST_SHORTFALL)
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
        // During the pre-roll of a seek, these are short of `next_frame`.
        let mut seconds_reached = self.next_frame as f64 / f64::from(self.rate);
        let mut seconds_decoded = seconds_reached;
        while block.is_empty() {
            let packet = match self.demuxer.next_packet() {
                Ok(Some(packet)) => packet,
                // Ogg streams can be chained end to end, each with a clock and a rate of its own.
                Err(Error::ResetRequired) => {
                    self.demuxer.follow_chain()?;
                    self.codec = self.demuxer.make_decoder()?;
                    is_new_stream = true;
                    continue;
                }
                Err(Error::IoError(error)) if error.raw_os_error().is_some() => return Err(error.into()),
                // A file that is cut short after some sound is still a song.
                ended @ (Ok(None) | Err(_)) if self.has_begun => {
                    let is_unreadable = matches!(ended, Err(error) if !matches!(error, Error::IoError(_)));
                    self.has_ended_early |=
                        is_unreadable || seconds_reached > seconds_decoded + LEAST_SHORTFALL;
                    return Ok(());
                }
                Ok(None) => return decoding_error.map_or(Ok(()), Err),
                Err(error) => return Err(error.into()),
            };
            if std::mem::take(&mut is_new_stream) {
                self.demuxer.set_time_of(&packet, seconds_reached);
            }
            let outcome = self.decode(&packet, block);
            let start = self.demuxer.time_of(&packet);
            seconds_reached = start + block.len() as f64 / f64::from(self.rate);
            match outcome {
                Ok(()) => seconds_decoded = seconds_reached,
                Err(error) => decoding_error = Some(error),
            }
            self.align((start * f64::from(self.rate)).round() as i64, block);
        }
        Ok(())
    }

    /// Appends a packet's sound to `block`, and follows any change of its rate or its channels.
    fn decode(&mut self, packet: &Packet, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        let mut decode_with = |codec: &mut dyn AudioDecoder| {
            let sound = codec.decode(packet)?;
            let rate = plausible_rate(Some(sound.spec().rate()))?;
            append_as_stereo(&sound, &mut self.interleaved, block);
            Ok::<u32, SoundError>(rate)
        };
        // A decoder refuses a packet whose format differs from that of its first.
        let rate = decode_with(self.codec.as_mut()).or_else(|error| {
            let mut fresh = self.demuxer.make_decoder()?;
            let rate = decode_with(fresh.as_mut()).or(Err(error))?;
            self.codec = fresh;
            Ok::<u32, SoundError>(rate)
        })?;
        if rate != self.rate {
            self.demuxer.change_rate(packet, rate);
            self.next_frame =
                (self.next_frame as f64 * f64::from(rate) / f64::from(self.rate)).round() as i64;
            self.rate = rate;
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
                self.seconds_lost += gap as f64 / f64::from(self.rate);
            }
        }
        self.next_frame += block.len() as i64;
        self.has_begun |= !block.is_empty();
    }
}

fn plausible_rate(rate: Option<u32>) -> Result<u32, SoundError> {
    let rate = rate.filter(|rate| PLAUSIBLE_RATES.contains(rate));
    rate.ok_or_else(|| SoundError::Damaged("its sample rate is impossible".into()))
}
