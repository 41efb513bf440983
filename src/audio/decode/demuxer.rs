//! Reading a file's container with symphonia: the packets of its sound track, and what they tell without
//! being decoded.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use symphonia::core::codecs::audio::well_known::{self as codecs, profiles};
use symphonia::core::codecs::audio::{AudioCodecId, AudioCodecParameters, AudioDecoder};
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo, Track, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};
use symphonia::core::meta::MetadataContainer;
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Time};

use super::error::SoundError;
use super::fingerprint::Fingerprint;
use super::{mp4, signature};
use crate::audio::limits::LONGEST_SECONDS;

/// The seconds by which a stated length may pass the limit, as an encoder's padding can make it.
const LENGTH_TOLERANCE: f64 = 1.0;

/// The sound track of an open file.
pub struct Demuxer {
    format: Box<dyn FormatReader>,
    track_id: u32,
    codec: AudioCodecParameters,
    /// The unit of the packets' timestamps.
    seconds_per_tick: f64,
    /// The timestamp at which the music begins, in seconds. Any encoder's delay lies before it.
    origin: f64,
    /// The seconds that the header says the track lasts.
    stated_length: Option<f64>,
    is_length_exact: bool,
}

impl Demuxer {
    /// Opens the default sound track of the file at `path`.
    pub fn open(path: &Path) -> Result<Self, SoundError> {
        let mut file = File::open(path)?;
        let mut head = Vec::new();
        file.by_ref().take(signature::SIGNATURE_BYTES).read_to_end(&mut head)?;
        if let Some(container) = signature::container_for_ffmpeg(&head) {
            return Err(SoundError::NeedsFfmpeg(container));
        }
        let mp4_track = mp4::SoundTrack::of(&mut file).unwrap_or_default();
        let is_cut_short = mp4::is_cut_short(&mut file);
        file.rewind()?;
        // symphonia passes over an MP4 box that runs past the end, unless it cannot see where the end is.
        let source: Box<dyn MediaSource> =
            if is_cut_short { Box::new(ReadOnlySource::new(file)) } else { Box::new(file) };
        let stream = MediaSourceStream::new(source, Default::default());
        let no_hint = Default::default();
        let format = symphonia::default::get_probe()
            .probe(&no_hint, stream, Default::default(), Default::default())
            .map_err(|error| explain_failed_probe(error, &head))?;
        Self::with_format(format, mp4_track)
    }

    /// Chooses the sound track of a container whose format has been recognised.
    fn with_format(format: Box<dyn FormatReader>, mp4_track: mp4::SoundTrack) -> Result<Self, SoundError> {
        let chosen = format.tracks().iter().find(|track| Some(track.id) == mp4_track.id);
        let track = chosen.or(format.default_track(TrackType::Audio)).ok_or(SoundError::NoTrack)?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or(SoundError::NoTrack)?;
        let mut codec = codec.clone();
        if mp4_track.is_big_endian {
            codec.codec = big_endian_twin(codec.codec);
        }
        let seconds_per_tick = seconds_per_tick(track)?;
        Ok(Self {
            track_id: track.id,
            // Without an encoder's header, an MP3's or an AAC stream's length is a guess from its first frames.
            is_length_exact: track.delay.is_some()
                || mp4_track.id.is_some()
                || ![codecs::CODEC_ID_MP3, codecs::CODEC_ID_AAC].contains(&codec.codec),
            codec,
            seconds_per_tick,
            origin: mp4_track.encoder_delay + seconds_per_tick * track.start_ts.get().max(0) as f64,
            stated_length: track.duration.map(|ticks| seconds_per_tick * ticks.get() as f64),
            format,
        })
    }

    /// The seconds that the header says the track lasts, unless that is a guess or a placeholder.
    pub fn exact_length(&self) -> Option<f64> {
        self.stated_length.filter(|&seconds| self.is_length_exact && seconds <= LONGEST_SECONDS)
    }

    /// Whether the track may be HE-AAC that does not say so, of which symphonia would decode only the lower half.
    pub fn may_be_half_rate_core(&self) -> bool {
        const HIGHEST_CORE_RATE: u32 = 24_000;
        self.codec.codec == codecs::CODEC_ID_AAC
            && self.codec.sample_rate.is_some_and(|rate| rate <= HIGHEST_CORE_RATE)
    }

    /// Takes up a new sample rate from `packet` on, in a stream whose timestamps count samples, as an MP3's do.
    pub fn change_rate(&mut self, packet: &Packet, rate: u32) {
        let seconds = self.time_of(packet);
        self.seconds_per_tick = 1.0 / f64::from(rate);
        self.set_time_of(packet, seconds);
    }

    /// Moves to a packet at or before this time in the music, and returns whether it could.
    pub fn seek(&mut self, seconds: f64) -> bool {
        let Some(time) = Time::try_from_secs_f64(self.origin + seconds) else { return false };
        self.format.seek(SeekMode::Accurate, SeekTo::Time { time, track_id: Some(self.track_id) }).is_ok()
    }

    /// Reads the sound track's next packet, or `None` at its end.
    pub fn next_packet(&mut self) -> Result<Option<Packet>, Error> {
        while let Some(mut packet) = self.format.next_packet()? {
            if packet.track_id == self.track_id {
                if self.codec.codec == codecs::CODEC_ID_MP3 {
                    // Without a header an MP3's length is a guess, and all that lay past it would be trimmed.
                    packet.trim_end = Duration::ZERO;
                }
                return Ok(Some(packet));
            }
        }
        Ok(None)
    }

    /// When a packet's sound begins, in seconds from the start of the music.
    pub fn time_of(&self, packet: &Packet) -> f64 {
        self.timestamp_of(packet) - self.origin
    }

    /// Moves the origin of the timestamps, so that `packet` begins at this time in the music.
    pub fn set_time_of(&mut self, packet: &Packet, seconds: f64) {
        self.origin = self.timestamp_of(packet) - seconds;
    }

    /// When a packet's sound begins, in seconds by the file's own clock.
    fn timestamp_of(&self, packet: &Packet) -> f64 {
        self.seconds_per_tick * (packet.pts.get() as f64 + packet.trim_start.get() as f64)
    }

    /// Takes up the next stream of a chained Ogg file.
    pub fn follow_chain(&mut self) -> Result<(), SoundError> {
        let track = self.format.default_track(TrackType::Audio).ok_or(SoundError::NoTrack)?;
        self.codec =
            track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or(SoundError::NoTrack)?.clone();
        self.seconds_per_tick = seconds_per_tick(track)?;
        self.track_id = track.id;
        Ok(())
    }

    /// Every set of tags and pictures that was read on opening the file.
    pub fn into_metadata(mut self) -> Vec<MetadataContainer> {
        let mut log = self.format.metadata();
        // The newest revision cannot be popped.
        let mut revisions: Vec<_> = std::iter::from_fn(|| log.pop()).collect();
        revisions.extend(log.current().cloned());
        let containers = revisions.into_iter().flat_map(|revision| {
            std::iter::once(revision.media).chain(revision.per_track.into_iter().map(|track| track.metadata))
        });
        containers.collect()
    }

    /// Makes a decoder for the track's packets.
    pub fn make_decoder(&self) -> Result<Box<dyn AudioDecoder>, SoundError> {
        match symphonia::default::get_codecs().make_audio_decoder(&self.codec, &Default::default()) {
            Err(Error::Unsupported(_)) => Err(SoundError::NeedsFfmpeg(unsupported_codec_name(&self.codec))),
            made => Ok(made?),
        }
    }
}

fn seconds_per_tick(track: &Track) -> Result<f64, SoundError> {
    let base = track.time_base.ok_or_else(|| SoundError::Damaged("it has no sample rate".into()))?;
    Ok(f64::from(base.numer.get()) / f64::from(base.denom.get()))
}

/// The codec of the same samples with the high byte first.
fn big_endian_twin(codec: AudioCodecId) -> AudioCodecId {
    match codec {
        codecs::CODEC_ID_PCM_S24LE => codecs::CODEC_ID_PCM_S24BE,
        codecs::CODEC_ID_PCM_S32LE => codecs::CODEC_ID_PCM_S32BE,
        codecs::CODEC_ID_PCM_F32LE => codecs::CODEC_ID_PCM_F32BE,
        codecs::CODEC_ID_PCM_F64LE => codecs::CODEC_ID_PCM_F64BE,
        other => other,
    }
}

/// Says in plain words why symphonia could not open a file that starts with `head`.
fn explain_failed_probe(error: Error, head: &[u8]) -> SoundError {
    match error {
        _ if !signature::looks_like_sound(head) => SoundError::NotSound,
        Error::Unsupported(_) if signature::is_wav(head) => {
            SoundError::NeedsFfmpeg("in an unusual kind of WAV")
        }
        Error::Unsupported(why) if why.contains("probe") => {
            SoundError::Damaged("no sound follows its opening".into())
        }
        Error::Unsupported(why) if why.contains("moov") => {
            SoundError::Damaged("its index is missing, as when a copy is cut short".into())
        }
        error => error.into(),
    }
}

/// Names a codec that symphonia lacks, in words that complete "its sound is".
fn unsupported_codec_name(codec: &AudioCodecParameters) -> &'static str {
    let is_he_aac =
        matches!(codec.profile, Some(profiles::CODEC_PROFILE_AAC_HE | profiles::CODEC_PROFILE_AAC_HE_V2));
    let is_surround = codec.channels.as_ref().is_some_and(|channels| channels.count() > 2);
    match codec.codec {
        codecs::CODEC_ID_OPUS => "Opus",
        codecs::CODEC_ID_AAC if is_surround && !is_he_aac => "surround AAC",
        codecs::CODEC_ID_AAC => "HE-AAC or another extended AAC",
        codecs::CODEC_ID_AC3 | codecs::CODEC_ID_EAC3 => "AC-3",
        codecs::CODEC_ID_MP1 | codecs::CODEC_ID_MP2 => "MPEG Layer I or II",
        _ => "in an unusual codec",
    }
}

/// Runs `work`, and turns a panic into an error. symphonia can panic on a file that contradicts itself.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, SoundError>) -> Result<T, SoundError> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(SoundError::Damaged("its headers contradict each other".into())))
}

/// The seconds that a file says it lasts, if it says. A file that is too long is refused without being
/// decoded.
pub fn stated_length(path: &Path) -> Result<Option<f64>, SoundError> {
    // What symphonia cannot open, ffmpeg may.
    let Ok(mut demuxer) = catch_panic(|| Demuxer::open(path)) else { return Ok(None) };
    catch_panic(|| {
        if demuxer.stated_length.is_none_or(|seconds| seconds <= LONGEST_SECONDS + LENGTH_TOLERANCE) {
            return Ok(demuxer.stated_length);
        }
        // A header can overstate, so there must really be sound past the limit.
        let past_the_limit = LONGEST_SECONDS + LENGTH_TOLERANCE / 2.0;
        let is_too_long = demuxer.seek(past_the_limit) && matches!(demuxer.next_packet(), Ok(Some(_)));
        if is_too_long { Err(SoundError::TooLong) } else { Ok(None) }
    })
}

/// The fingerprint of a sound file. It covers only the encoded sound, so that new tags or cover art do not
/// change it. If symphonia cannot read the container, it covers the whole file.
pub fn fingerprint(path: &Path) -> Result<Fingerprint, SoundError> {
    catch_panic(|| fingerprint_of_packets(path)).or_else(|_| {
        let mut whole = Fingerprint::default();
        std::io::copy(&mut File::open(path)?, &mut whole)?;
        Ok(whole)
    })
}

/// The fingerprint of the packets of a file's sound track.
fn fingerprint_of_packets(path: &Path) -> Result<Fingerprint, SoundError> {
    let mut demuxer = Demuxer::open(path)?;
    let mut fingerprint = Fingerprint::default();
    let mut has_sound = false;
    while let Some(packet) = demuxer.next_packet()? {
        fingerprint.add(&packet.data);
        has_sound = true;
    }
    if has_sound { Ok(fingerprint) } else { Err(SoundError::NoTrack) }
}
