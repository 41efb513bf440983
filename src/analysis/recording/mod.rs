//! Listening to a recording. The sound streams past once, and only a few numbers are kept of each moment.

mod drums;
mod evidence;
mod lingering;
mod notes;
mod onsets;
mod partials;
mod spectra;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::mpsc::{self, SyncSender};

use notes::Notes;
use onsets::Onsets;
use spectra::RATE;

use super::harmony::{SongFeatures, Source};
use super::rhythm;
use crate::audio::decode::{Decoder, Resampler, SoundError};
use crate::audio::{LONGEST_HOURS, Waveform, decode};
use crate::progress::Progress;
use crate::song::BeatSpan;

/// The samples that pass from the decoding thread at a time.
const CHUNK: usize = RATE as usize;
/// The loudest 10 ms of a silent file, which is 70 dB below full scale.
const SILENCE: f32 = 3e-4;
/// Below these, partials keep to no scale and accents to no beat.
const LEAST_TONALITY: f32 = 0.11;
const LEAST_PULSE: f32 = 1.1;

pub struct RecordingAnalysis {
    pub features: SongFeatures,
    pub waveform: Waveform,
    pub warnings: Vec<String>,
}

pub fn analyse(path: &Path, progress: &Progress) -> Result<RecordingAnalysis, SoundError> {
    progress.begin(decode::stated_length(path)?.map_or(usize::MAX, |seconds| seconds as usize + 1));
    let (mut onsets, mut notes, mut samples) = (Onsets::default(), Notes::default(), 0);
    let lost = std::thread::scope(|scope| {
        let (sender, chunks) = mpsc::sync_channel(8);
        let decoding = scope.spawn(move || decode_to_mono(path, &sender, progress));
        for chunk in chunks {
            onsets.push(chunk.as_flattened());
            notes.push(chunk.as_flattened());
            samples += chunk.len();
            progress.advance();
        }
        decoding.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    let (seconds, onsets, notes) = (samples as f64 / f64::from(RATE), onsets.finish(), notes.finish());
    if seconds < 1.0 {
        return Err(SoundError::TooShort);
    } else if onsets.iter().all(|onset| onset.loudness < SILENCE) {
        return Err(SoundError::Silent);
    }

    let accents = evidence::accents(&onsets, &notes.moments);
    let mut beats = rhythm::track(&accents, None, seconds);
    let unclear = match (accents.pulse(&beats) < LEAST_PULSE, notes.tonality < LEAST_TONALITY) {
        (true, true) => Some("no clear beat or chords were found; it may be speech or noise"),
        (true, false) => Some("no clear beat was found, so the picture may not keep time"),
        (false, true) => Some("no clear chords were found, so those shown are guesses"),
        (false, false) => None,
    };
    let hits = drums::hits(&onsets);
    if drums::want_double_time(&onsets, &hits, &beats) {
        beats = beats.into_iter().flat_map(BeatSpan::halves).collect();
    }
    let damage = (lost >= 0.1).then(|| format!("{lost:.1} seconds of it are damaged, and play as silence"));
    let heard = SongFeatures {
        source: Source::Sound,
        evidence: evidence::of_beats(&notes.moments, &beats),
        beats,
        has_bars: false,
        notes: Vec::new(),
        hits,
    };
    let waveform = Waveform::new(onsets.iter().map(|onset| onset.loudness), rhythm::RATE);
    Ok(RecordingAnalysis {
        features: heard,
        waveform,
        warnings: damage.into_iter().chain(unclear.map(Into::into)).collect(),
    })
}

/// Returns the seconds that were lost to damage.
fn decode_to_mono(
    path: &Path,
    sender: &SyncSender<Vec<[f32; 1]>>,
    progress: &Progress,
) -> Result<f64, SoundError> {
    let mut decoder = Decoder::open(path, 0.0)?;
    let (mut resampler, mut chunk) = (Resampler::new(decoder.rate(), RATE), Vec::new());
    let mut left = (3600.0 * LONGEST_HOURS + 1.0) as usize * decoder.rate() as usize;
    // Where one side is wired backwards, the sum of the two is nothing.
    let (mut sums, mut differences) = (0.0, 0.0);
    loop {
        let block = decoder.read()?;
        let has_ended = block.is_empty();
        left = left.checked_sub(block.len()).ok_or(SoundError::TooLong)?;
        for [left, right] in block.iter().step_by(16) {
            sums += f64::from(left + right).abs();
            differences += f64::from(left - right).abs();
        }
        let sign = if differences > 3.0 * sums { -1.0 } else { 1.0 };
        resampler.push(block.iter().map(|[left, right]| [0.5 * (left + sign * right)]), &mut chunk);
        if has_ended {
            resampler.finish(&mut chunk);
        }
        let is_due = has_ended || chunk.len() >= CHUNK;
        if progress.is_cancelled() || (is_due && sender.send(std::mem::take(&mut chunk)).is_err()) {
            return Err(SoundError::Cancelled);
        } else if has_ended {
            return Ok(decoder.seconds_lost());
        }
    }
}
