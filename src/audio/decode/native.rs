//! Decoding with symphonia. Each packet is laid where its timestamp says, so that neither an encoder's delay
//! nor a damaged stretch moves what follows.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use symphonia::core::audio::{Channels, GenericAudioBufferRef, Position};
use symphonia::core::codecs::audio::well_known::{self as codecs, profiles};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder};
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Time};

use super::error::SoundError;
use super::{Fingerprint, Stereo, ffmpeg, looks_like_sound, mp4};
use crate::audio::LONGEST_HOURS;

const RATES: std::ops::RangeInclusive<u32> = 1_000..=1_536_000;
/// Seconds decoded ahead of a seek, since a packet leans on those before it.
const RUN_UP: f64 = 0.5;
/// Seconds. A shorter gap between timestamps is rounding, and a longer one is a new clock.
const HOLES: std::ops::Range<f64> = 0.02..30.0;

/// The sound track of an open file.
struct Demuxer {
    format: Box<dyn FormatReader>,
    id: u32,
    codec: AudioCodecParameters,
    /// The seconds in one step of a timestamp.
    tick: f64,
    /// The timestamp at which the sound begins, in seconds.
    origin: f64,
    stated_length: Option<f64>,
}

impl Demuxer {
    fn open(path: &Path) -> Result<Self, SoundError> {
        let (mut file, mut head) = (File::open(path)?, Vec::new());
        file.by_ref().take(12).read_to_end(&mut head)?;
        if head.starts_with(ffmpeg::MATROSKA) {
            return Err(SoundError::NeedsFfmpeg("in WebM or Matroska"));
        }
        let (priming, is_cut_short) = (mp4::priming(&mut file).unwrap_or(0.0), mp4::is_cut_short(&mut file));
        file.rewind()?;
        // symphonia passes over a box that runs past the end, unless it cannot see where the end is.
        let source: Box<dyn MediaSource> =
            if is_cut_short { Box::new(ReadOnlySource::new(file)) } else { Box::new(file) };
        let (hint, stream) = (Default::default(), MediaSourceStream::new(source, Default::default()));
        match symphonia::default::get_probe().probe(&hint, stream, Default::default(), Default::default()) {
            Ok(format) => Self::of(format, priming),
            Err(_) if !looks_like_sound(&head) => Err(SoundError::NotSound),
            Err(Error::Unsupported(_)) if head.get(8..) == Some(b"WAVE") => {
                Err(SoundError::NeedsFfmpeg("in an unusual kind of WAV"))
            }
            Err(Error::Unsupported(why)) if why.contains("probe") => {
                Err(SoundError::Damaged("no sound follows its opening".into()))
            }
            Err(Error::Unsupported(why)) if why.contains("moov") => {
                Err(SoundError::Damaged("its index is missing, as when a copy is cut short".into()))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn of(format: Box<dyn FormatReader>, priming: f64) -> Result<Self, SoundError> {
        let track = format.default_track(TrackType::Audio).ok_or(SoundError::NoTrack)?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or(SoundError::NoTrack)?;
        let base = track.time_base.ok_or_else(|| SoundError::Damaged("it has no sample rate".into()))?;
        let tick = f64::from(base.numer.get()) / f64::from(base.denom.get());
        Ok(Self {
            id: track.id,
            codec: codec.clone(),
            tick,
            origin: priming + tick * track.start_ts.get().max(0) as f64,
            stated_length: track.duration.map(|length| tick * length.get() as f64),
            format,
        })
    }

    fn seek(&mut self, seconds: f64) -> bool {
        let (time, track_id) = (Time::try_from_secs_f64(self.origin + seconds), Some(self.id));
        time.is_some_and(|time| self.format.seek(SeekMode::Accurate, SeekTo::Time { time, track_id }).is_ok())
    }

    fn packet(&mut self) -> Result<Option<Packet>, Error> {
        loop {
            match self.format.next_packet()? {
                Some(packet) if packet.track_id != self.id => {}
                packet => return Ok(packet),
            }
        }
    }

    fn decoder(&self) -> Result<Box<dyn AudioDecoder>, SoundError> {
        match symphonia::default::get_codecs().make_audio_decoder(&self.codec, &Default::default()) {
            Err(Error::Unsupported(_)) => Err(SoundError::NeedsFfmpeg(codec_name(&self.codec))),
            made => Ok(made?),
        }
    }
}

fn codec_name(codec: &AudioCodecParameters) -> &'static str {
    let is_efficient =
        matches!(codec.profile, Some(profiles::CODEC_PROFILE_AAC_HE | profiles::CODEC_PROFILE_AAC_HE_V2));
    let is_surround = codec.channels.as_ref().is_some_and(|channels| channels.count() > 2);
    match codec.codec {
        codecs::CODEC_ID_OPUS => "Opus",
        codecs::CODEC_ID_AAC if is_surround && !is_efficient => "surround AAC",
        codecs::CODEC_ID_AAC => "HE-AAC or another extended AAC",
        codecs::CODEC_ID_AC3 | codecs::CODEC_ID_EAC3 => "AC-3",
        codecs::CODEC_ID_MP1 | codecs::CODEC_ID_MP2 => "MPEG Layer I or II",
        _ => "in an unusual codec",
    }
}

/// symphonia can panic on a file that contradicts itself.
fn guarded<T>(work: impl FnOnce() -> Result<T, SoundError>) -> Result<T, SoundError> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(SoundError::Damaged("its headers contradict each other".into())))
}

pub fn stated_length(path: &Path) -> Result<Option<f64>, SoundError> {
    const LIMIT: f64 = 3600.0 * LONGEST_HOURS;
    guarded(|| {
        let mut demuxer = match Demuxer::open(path) {
            Err(SoundError::NeedsFfmpeg(_)) => return Ok(None),
            opened => opened?,
        };
        if demuxer.stated_length.is_none_or(|seconds| seconds <= LIMIT + 1.0) {
            return Ok(demuxer.stated_length);
        }
        // A header can overstate, so the sound must really be there.
        let is_there = demuxer.seek(LIMIT + 0.5) && matches!(demuxer.packet(), Ok(Some(_)));
        if is_there { Err(SoundError::TooLong) } else { Ok(None) }
    })
}

pub fn fingerprint(path: &Path) -> Result<Fingerprint, SoundError> {
    guarded(|| {
        let (mut demuxer, mut fingerprint) = (Demuxer::open(path)?, Fingerprint::default());
        while let Some(packet) = demuxer.packet()? {
            fingerprint.add(&packet.data);
        }
        Ok(fingerprint)
    })
}

pub struct Reader {
    demuxer: Demuxer,
    decoder: Box<dyn AudioDecoder>,
    pub rate: u32,
    /// The number of the next frame to give, and whether any has been given.
    next: i64,
    has_begun: bool,
    /// Frames given as silence.
    pub lost: usize,
    interleaved: Vec<f32>,
}

impl Reader {
    pub fn open(path: &Path, from: f64) -> Result<Self, SoundError> {
        guarded(|| {
            let mut demuxer = Demuxer::open(path)?;
            let decoder = demuxer.decoder()?;
            let rate = decoder.codec_params().sample_rate.filter(|rate| RATES.contains(rate));
            let rate = rate.ok_or_else(|| SoundError::Damaged("its sample rate is impossible".into()))?;
            // Where a file cannot be sought in, it is decoded from its start.
            if from > RUN_UP && !demuxer.seek(from - RUN_UP) {
                demuxer = Demuxer::open(path)?;
            }
            let next = (from * f64::from(rate)).round() as i64;
            Ok(Self { demuxer, decoder, rate, next, has_begun: false, lost: 0, interleaved: Vec::new() })
        })
    }

    pub fn read(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        guarded(|| {
            // `end` is the frame that the file has come to, which during a seek is short of `next`.
            let (mut failure, mut is_new_stream, mut end) = (None, false, self.next);
            while block.is_empty() {
                let mut packet = match self.demuxer.packet() {
                    Ok(Some(packet)) => packet,
                    // Ogg files can be joined end to end.
                    Err(Error::ResetRequired) => {
                        self.follow_chain()?;
                        is_new_stream = true;
                        continue;
                    }
                    Err(Error::IoError(error)) if error.raw_os_error().is_some() => return Err(error.into()),
                    Err(error) if !self.has_begun => return Err(error.into()),
                    // What came before a cut is a song all the same.
                    Ok(None) | Err(_) => return failure.filter(|_| !self.has_begun).map_or(Ok(()), Err),
                };
                if self.demuxer.codec.codec == codecs::CODEC_ID_MP3 {
                    // Without a header an MP3's length is a guess, and all that lay past it would be trimmed.
                    packet.trim_end = Duration::ZERO;
                }
                let stamp = self.demuxer.tick * (packet.pts.get() as f64 + packet.trim_start.get() as f64);
                if std::mem::take(&mut is_new_stream) {
                    self.demuxer.origin = stamp - end as f64 / f64::from(self.rate);
                }
                let start = ((stamp - self.demuxer.origin) * f64::from(self.rate)).round() as i64;
                match self.decoder.decode(&packet) {
                    Ok(sound) => fold_to_stereo(&sound, &mut self.interleaved, block),
                    Err(error) => failure = Some(error.into()),
                }
                end = start.saturating_add(block.len() as i64);
                self.lay(start, block);
            }
            Ok(())
        })
    }

    fn follow_chain(&mut self) -> Result<(), SoundError> {
        let track = self.demuxer.format.default_track(TrackType::Audio).ok_or(SoundError::NoTrack)?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio());
        let codec = codec.filter(|codec| codec.sample_rate == Some(self.rate));
        self.demuxer.codec =
            codec.ok_or_else(|| SoundError::Damaged("its sample rate changes".into()))?.clone();
        self.demuxer.id = track.id;
        self.decoder = self.demuxer.decoder()?;
        Ok(())
    }

    /// Trims or pads a block that belongs at the frame `start`, so that it follows what was given last.
    fn lay(&mut self, start: i64, block: &mut Vec<Stereo>) {
        let gap = start.saturating_sub(self.next);
        if block.is_empty() {
            return;
        } else if gap < 0 && !self.has_begun {
            block.drain(..block.len().min(gap.unsigned_abs() as usize));
        } else if HOLES.contains(&(gap as f64 / f64::from(self.rate))) {
            block.splice(..0, std::iter::repeat_n([0.0; 2], gap as usize));
            self.lost += if self.has_begun { gap as usize } else { 0 };
        }
        self.next += block.len() as i64;
        self.has_begun |= !block.is_empty();
    }
}

/// Each speaker's share in the left and the right.
fn shares(channels: &Channels) -> Vec<Stereo> {
    let lefts = Position::REAR_LEFT | Position::SIDE_LEFT | Position::FRONT_LEFT_CENTER;
    let rights = Position::REAR_RIGHT | Position::SIDE_RIGHT | Position::FRONT_RIGHT_CENTER;
    let share = |speaker: Position| match speaker {
        Position::FRONT_LEFT => [1.0, 0.0],
        Position::FRONT_RIGHT => [0.0, 1.0],
        Position::LFE1 => [0.3, 0.3],
        _ if lefts.contains(speaker) => [0.7, 0.0],
        _ if rights.contains(speaker) => [0.0, 0.7],
        _ => [0.7, 0.7],
    };
    let shares: Vec<Stereo> = match channels {
        Channels::Positioned(speakers) => speakers.iter().map(share).collect(),
        _ => vec![[1.0; 2]; channels.count()],
    };
    let total = shares.iter().flatten().sum::<f32>() / 2.0;
    shares.into_iter().map(|share| share.map(|side| side / total)).collect()
}

fn fold_to_stereo(sound: &GenericAudioBufferRef<'_>, interleaved: &mut Vec<f32>, block: &mut Vec<Stereo>) {
    sound.copy_to_vec_interleaved(interleaved);
    match sound.spec().channels().count() {
        0 | 1 => block.extend(interleaved.iter().map(|&sample| [sample; 2])),
        2 => block.extend(interleaved.as_chunks::<2>().0),
        count => {
            let shares = shares(sound.spec().channels());
            block.extend(interleaved.chunks(count).map(|frame| {
                [0, 1].map(|side| frame.iter().zip(&shares).map(|(sample, share)| sample * share[side]).sum())
            }));
        }
    }
}
