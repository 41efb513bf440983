//! The front end for recordings, which finds the beats, the chroma of each beat and the drum hits.
//!
//! The sound streams past once, and only a few numbers are kept of each frame. [`downmix`] decodes it to mono
//! on a thread of its own, and two short-time Fourier transforms ([`stft`]) read it side by side:
//!
//! | Module | Window | Frames a second | What each frame keeps |
//! |---|---|---|---|
//! | [`onset_frames`] | 32 ms, to place onsets in time | 100 | the levels of bands and drums, and spectral flux |
//! | [`chromagram`] | 300 ms, to tell semitones apart | 16 | chroma of the melody, accompaniment and bass |
//!
//! When the sound has ended, [`beat_network`] hears the beats in both kinds of frame, in their [`novelty`] and in their
//! [`onset_strength`]. [`drums`] finds the kicks and snares. Last, [`beat_chroma`] averages the chromagram over each beat.

mod background;
mod beat_chroma;
mod beat_network;
mod chroma_frame;
mod chromagram;
mod downmix;
mod drums;
mod nnls;
mod novelty;
mod onset_frames;
mod onset_strength;
mod partials;
mod semitone_spectrum;
mod stft;
#[cfg(test)]
mod tests;
mod tuning;

use std::path::Path;
use std::sync::mpsc;

use beat_network::BeatInputs;
use chromagram::{Chromagram, ChromagramBuilder};
use novelty::Novelty;
use onset_frames::{OnsetFrameBuilder, OnsetFrames};
use stft::SAMPLE_RATE;

use super::harmony::{SongFeatures, Source};
use super::math::thousandths;
use super::rhythm::{self, BeatProbabilities, OnsetEnvelope};
use crate::audio::Waveform;
use crate::audio::decode::{self, Damage, SoundError};
use crate::progress::Progress;

/// A recording must last for this many seconds.
const MIN_SECONDS: f64 = 1.0;
/// A recording is silent if no frame is as loud as this, which is 70 dB below full scale.
const SILENCE: f32 = 3e-4;
/// Below this tonality the partials keep to no scale, so the user is warned about the chords.
const MIN_TONALITY: f32 = 0.11;
/// Below this mean probability on the beats, the user is warned about the timing.
const MIN_BEAT_CLARITY: f32 = 0.25;
/// Damage that loses fewer seconds than this is not worth a warning.
const MIN_REPORTED_DAMAGE: f64 = 0.1;

/// All that is learned from one pass through a recording.
pub struct RecordingAnalysis {
    pub features: SongFeatures,
    /// The loudness through time, for the timeline to draw.
    pub waveform: Waveform,
    /// Messages for the user about damage to the file, and about a beat or chords that are unclear.
    pub warnings: Vec<String>,
}

/// Decodes a sound file and analyses it. `progress` counts seconds of sound, and can cancel the work.
pub fn analyse(path: &Path, progress: &Progress) -> Result<RecordingAnalysis, SoundError> {
    let Frames { onsets, chromagram, seconds, damage } = measure_frames(path, progress)?;
    if seconds < MIN_SECONDS {
        return Err(SoundError::TooShort);
    }
    if onsets.frames.iter().all(|frame| frame.loudness < SILENCE) {
        return Err(SoundError::Silent);
    }

    let (envelope, beat_inputs) = signs_of_beats(&onsets, &chromagram);
    let heard = beat_network::hear(beat_inputs);
    let beats = heard.track(seconds);
    let beat_clarity = beats.iter().map(|beat| heard.beat_at(beat.start)).sum::<f32>() / beats.len() as f32;
    let warnings = warnings(seconds, damage, beat_clarity, chromagram.tonality);

    let features = SongFeatures {
        source: Source::Recording {
            downbeats: beats.iter().map(|beat| heard.downbeat_at(beat.start)).collect(),
            spectra: beat_chroma::spectra_of_beats(&chromagram.spectra, &beats),
        },
        chroma: beat_chroma::of_beats(&chromagram.frames, &beats),
        envelope: with_heard_beats(&envelope, &heard),
        beats,
        hits: drums::find_hits(&onsets.frames),
        powers: onsets.powers,
    };
    let waveform = Waveform::new(onsets.frames.iter().map(|frame| frame.loudness), rhythm::FRAME_RATE);
    Ok(RecordingAnalysis { features, waveform, warnings })
}

/// The onset strength envelope, and the inputs of the beat network, which include it.
fn signs_of_beats(onsets: &OnsetFrames, chromagram: &Chromagram) -> (OnsetEnvelope, Vec<BeatInputs>) {
    let novelty = Novelty::of(&chromagram.frames);
    let envelope = onset_strength::envelope(&onsets.frames, &novelty);
    let inputs = beat_network::inputs(onsets, &novelty, &envelope);
    (envelope, inputs)
}

/// The onsets, of which those that the network hears as beats count most.
fn with_heard_beats(envelope: &OnsetEnvelope, heard: &BeatProbabilities) -> OnsetEnvelope {
    /// A sure beat adds this much, which is more than a strong onset has.
    const BEAT_STRENGTH: f32 = 6.0;
    let strength = |(frame, onset): (usize, &f32)| {
        onset + BEAT_STRENGTH * heard.beat_at(frame as f64 / rhythm::FRAME_RATE)
    };
    OnsetEnvelope::new(&envelope.strengths().iter().enumerate().map(strength).collect::<Vec<f32>>())
}

/// What the beat network is given of a sound file, in thousandths. `chords --beat-evidence` prints this for the fitting
/// script.
pub fn beat_evidence(path: &Path, progress: &Progress) -> Result<Vec<Vec<i32>>, SoundError> {
    let Frames { onsets, chromagram, .. } = measure_frames(path, progress)?;
    let (_, inputs) = signs_of_beats(&onsets, &chromagram);
    Ok(inputs.iter().map(|frame| thousandths(frame)).collect())
}

/// What is kept of a recording once its samples have streamed past.
struct Frames {
    onsets: OnsetFrames,
    chromagram: Chromagram,
    /// The length of the recording.
    seconds: f64,
    damage: Damage,
}

/// Decodes a file on another thread while this one measures its frames.
fn measure_frames(path: &Path, progress: &Progress) -> Result<Frames, SoundError> {
    /// The decoder may run this many chunks ahead, which bounds the memory that waiting samples take.
    const QUEUED_CHUNKS: usize = 8;

    progress.begin(decode::stated_length(path)?.map_or(usize::MAX, |seconds| seconds as usize + 1));
    let mut onset_frames = OnsetFrameBuilder::default();
    let mut chromagram = ChromagramBuilder::default();
    let mut sample_count = 0;
    let damage = std::thread::scope(|scope| {
        let (sender, chunks) = mpsc::sync_channel(QUEUED_CHUNKS);
        let decoding = scope.spawn(move || downmix::decode_to_mono(path, &sender, progress));
        for chunk in chunks {
            onset_frames.push(&chunk);
            chromagram.push(&chunk);
            sample_count += chunk.len();
            progress.advance();
        }
        decoding.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    Ok(Frames {
        onsets: onset_frames.finish(),
        chromagram: chromagram.finish(),
        seconds: sample_count as f64 / f64::from(SAMPLE_RATE),
        damage,
    })
}

/// What the user should know before trusting the analysis.
fn warnings(seconds: f64, damage: Damage, beat_clarity: f32, tonality: f32) -> Vec<String> {
    let Damage { seconds_lost, has_ended_early } = damage;
    let mut warnings = Vec::new();
    if has_ended_early {
        warnings.push(format!(
            "it is cut short or damaged, and ends after {seconds:.0} seconds; copy or export it again"
        ));
    }
    if seconds_lost >= MIN_REPORTED_DAMAGE {
        warnings.push(format!("{seconds_lost:.1} seconds of it are damaged, and play as silence"));
    }
    let lacks_beat = beat_clarity < MIN_BEAT_CLARITY;
    let lacks_chords = tonality < MIN_TONALITY;
    match (lacks_beat, lacks_chords) {
        (true, true) => warnings.push("no clear beat or chords were found; it may be speech or noise".into()),
        (true, false) => warnings.push("no clear beat was found, so the picture may not keep time".into()),
        (false, true) => warnings.push("no clear chords were found, so those shown are guesses".into()),
        (false, false) => {}
    }
    warnings
}
