//! The audition's sound, and the clock that the picture follows while it plays.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result, anyhow, bail};
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample};

use crate::audio::LoopedStream;
use crate::editor::Playback;

/// A device that asks for nothing in this long has stopped.
const STALL_TIMEOUT: Duration = Duration::from_secs(2);
/// 1 itself overflows a 24-bit sample.
const ALMOST_ONE: f32 = 0.9999;

/// What the window's thread and the sound device's callback share.
#[derive(Default)]
struct Output {
    source: Option<LoopedStream>,
    /// Frames in a second, as the device wants them.
    rate: u32,
    /// Frames of this source that the device has been given.
    played: u64,
    /// Seconds of this source that had been heard at an instant.
    heard: Option<(f64, Instant)>,
    volume: f32,
    failure: Option<String>,
    /// The last error that the stream may get over, as PulseAudio's does while it starts.
    passing_error: Option<String>,
    /// The output has changed, and the stream must be opened again.
    is_stale: bool,
}

impl Output {
    /// Starts another source, and gives back the last.
    fn restart(&mut self, source: LoopedStream) -> Option<LoopedStream> {
        self.played = 0;
        self.heard = None;
        self.source.replace(source)
    }

    /// Fills a buffer of the device. A source that is not ready gives silence, and its clock waits.
    fn feed<T: SizedSample + FromSample<f32>>(
        &mut self,
        output: &mut [T],
        channels: usize,
        latency: Duration,
    ) {
        output.fill(T::EQUILIBRIUM);
        let heard = self.played as f64 / f64::from(self.rate) - latency.as_secs_f64();
        self.heard = Some((heard, Instant::now()));
        self.passing_error = None;
        let Some(source) = &mut self.source else { return };
        for speakers in output.chunks_mut(channels) {
            let [left, right] = match source.frame() {
                Ok(Some(frame)) => frame,
                Ok(None) => return,
                Err(error) => return self.failure = Some(error.to_string()),
            };
            let samples = if channels == 1 { [left.midpoint(right); 2] } else { [left, right] };
            for (speaker, sample) in speakers.iter_mut().zip(samples) {
                *speaker = T::from_sample((sample * self.volume).clamp(-1.0, ALMOST_ONE));
            }
            self.played += 1;
        }
    }
}

#[derive(Clone, Default)]
struct SharedOutput(Arc<Mutex<Output>>);

impl SharedOutput {
    fn lock(&self) -> MutexGuard<'_, Output> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Plays the audition through the default sound device.
#[derive(Default)]
pub struct Sound {
    shared: SharedOutput,
    /// Open only while music plays, so that a paused window costs nothing.
    stream: Option<cpal::Stream>,
    /// The player's count of seeks when the source was set, and when that was.
    started: Option<(u64, Instant)>,
    /// The seconds of this source that `follow` has returned so far.
    reported: f64,
    silence: Option<String>,
    /// Whether the device has been asked for since the music last began to play.
    has_tried: bool,
    /// Tests must make no noise, and keep their own clock.
    is_switched_off: bool,
}

impl Sound {
    #[cfg(test)]
    pub fn switched_off() -> Self {
        Self { is_switched_off: true, ..Self::default() }
    }

    /// Plays what the player plays. Returns the seconds heard since the last call, if it sounds.
    pub fn follow(&mut self, playback: &Playback, volume: f64) -> Option<f64> {
        if self.is_switched_off {
            return None;
        }
        let Some(song) = playback.song().filter(|_| playback.is_playing) else {
            // The reason stays on show, and the device is tried again at the next Play.
            *self = Self {
                silence: self.silence.take().filter(|_| playback.song().is_some()),
                ..Self::default()
            };
            return None;
        };
        if self.shared.lock().is_stale {
            *self = Self::default();
        }
        if !std::mem::replace(&mut self.has_tried, true) {
            let opened = open(&self.shared);
            self.silence = opened.as_ref().err().map(|why| format!("Silent: {why}"));
            self.stream = opened.ok();
        }
        self.stream.as_ref()?;
        if self.started.is_none_or(|(seeks, _)| seeks != playback.seeks()) {
            // The device's callback waits for the lock, so the source is made and dropped outside it.
            let rate = self.shared.lock().rate;
            let source = LoopedStream::new(song.clone(), playback.span(), playback.seconds(), rate);
            let old_source = self.shared.lock().restart(source);
            drop(old_source);
            self.started = Some((playback.seeks(), Instant::now()));
            self.reported = 0.0;
        }
        let mut shared = self.shared.lock();
        shared.volume = (volume * volume).min(1.0) as f32;
        let last_sign = shared.heard.map(|(_, at)| at).or(self.started.map(|(_, at)| at));
        let stalled = last_sign
            .is_some_and(|at| at.elapsed() > STALL_TIMEOUT)
            .then(|| shared.passing_error.take().unwrap_or_else(|| "the sound device has stopped".into()));
        let failure = shared.failure.take().or(stalled);
        let heard = shared.heard;
        drop(shared);
        if let Some(why) = failure {
            *self = Self { silence: Some(format!("Silent: {why}")), has_tried: true, ..Self::default() };
            return None;
        }
        let heard =
            heard.map_or(0.0, |(seconds, at)| seconds + at.elapsed().as_secs_f64()).max(self.reported);
        Some(heard - std::mem::replace(&mut self.reported, heard))
    }

    /// Why nothing can be heard, if so.
    pub fn silence(&self) -> Option<&str> {
        self.silence.as_deref()
    }
}

fn open(shared: &SharedOutput) -> Result<cpal::Stream> {
    // ALSA always names a default device, and only fails when it is asked what that can do.
    const ABSENT: &str = "there is no sound device";
    let device = cpal::default_host().default_output_device().context(ABSENT)?;
    let config = device.default_output_config().map_err(|error| match error.kind() {
        ErrorKind::DeviceBusy | ErrorKind::PermissionDenied => Error::new(error),
        _ => anyhow!(ABSENT),
    })?;
    let stream = match config.sample_format() {
        SampleFormat::F32 => stream::<f32>(&device, config.into(), shared),
        SampleFormat::F64 => stream::<f64>(&device, config.into(), shared),
        SampleFormat::I16 => stream::<i16>(&device, config.into(), shared),
        SampleFormat::I24 => stream::<cpal::I24>(&device, config.into(), shared),
        SampleFormat::I32 => stream::<i32>(&device, config.into(), shared),
        SampleFormat::U16 => stream::<u16>(&device, config.into(), shared),
        other => bail!("the sound device wants {other} samples"),
    };
    let stream = stream?;
    stream.play()?;
    Ok(stream)
}

fn stream<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    shared: &SharedOutput,
) -> Result<cpal::Stream, cpal::Error> {
    shared.lock().rate = config.sample_rate;
    let for_errors = shared.clone();
    let shared = shared.clone();
    let channels = usize::from(config.channels).max(1);
    let feed = move |output: &mut [T], info: &cpal::OutputCallbackInfo| {
        let latency = info.timestamp().playback.saturating_duration_since(info.timestamp().callback);
        shared.lock().feed(output, channels, latency);
    };
    let fail = move |error: cpal::Error| match error.kind() {
        ErrorKind::DeviceChanged | ErrorKind::Xrun | ErrorKind::RealtimeDenied => {}
        ErrorKind::StreamInvalidated => for_errors.lock().is_stale = true,
        ErrorKind::DeviceNotAvailable => for_errors.lock().failure = Some(error.to_string()),
        _ => for_errors.lock().passing_error = Some(error.to_string()),
    };
    device.build_output_stream(config, feed, fail, Some(STALL_TIMEOUT))
}
