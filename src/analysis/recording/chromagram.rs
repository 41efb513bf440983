//! Turns a stream of samples into a chromagram, which is the chroma of each frame.
//!
//! The method is NNLS chroma, after Mauch and Dixon, "Approximate Note Transcription for the Improved
//! Identification of Difficult Chords" (2010). Each frame of the STFT takes these steps:
//!
//! 1. [`partials`] picks the peaks of the spectrum.
//! 2. [`TuningEstimator`] finds the tuning from a batch of frames.
//! 3. [`semitone_spectrum`] gathers the partials by semitone in that tuning, and whitens the result.
//! 4. [`nnls`] finds the notes whose harmonics add up to that spectrum.
//! 5. [`BackgroundFilter`] finds how much of each note is a sustained background.
//! 6. [`ChromaFrame`] folds the notes into pitch classes.

use super::background::BackgroundFilter;
use super::chroma_frame::{CHROMA_RATE, ChromaFrame};
use super::partials::{self, Partial};
use super::stft::{SAMPLE_RATE, Stft};
use super::tuning::TuningEstimator;
use super::{nnls, semitone_spectrum};
use crate::analysis::harmony::SemitoneSpectrum;

/// The window is 300 ms long, which makes each bin 3.3 Hz wide. Bass notes lie only a few hertz apart.
const WINDOW_SAMPLES: usize = 4800;
/// The tuning is estimated from a batch of at least this many frames, which make 25 seconds.
const TUNING_BATCH_FRAMES: usize = 400;

/// The pitched content of a whole recording.
pub struct Chromagram {
    /// Frame number n is centred on n / [`CHROMA_RATE`] seconds.
    pub frames: Vec<ChromaFrame>,
    /// The whitened semitone spectrum of each frame.
    pub spectra: Vec<SemitoneSpectrum>,
    /// How well the partials keep to a grid of semitones, from 0 to 1.
    pub tonality: f32,
}

/// Builds a [`Chromagram`] as the samples arrive.
pub struct ChromagramBuilder {
    stft: Stft,
    /// The partials of each frame that is waiting for its tuning to be known.
    batch: Vec<Vec<Partial>>,
    tuning: TuningEstimator,
    background: BackgroundFilter,
    frames: Vec<ChromaFrame>,
    spectra: Vec<SemitoneSpectrum>,
}

impl Default for ChromagramBuilder {
    fn default() -> Self {
        Self {
            stft: Stft::new(WINDOW_SAMPLES, SAMPLE_RATE as usize / CHROMA_RATE as usize),
            batch: Vec::new(),
            tuning: TuningEstimator::default(),
            background: BackgroundFilter::default(),
            frames: Vec::new(),
            spectra: Vec::new(),
        }
    }
}

impl ChromagramBuilder {
    /// Takes the next samples of the recording.
    pub fn push(&mut self, samples: &[f32]) {
        let hertz_per_bin = SAMPLE_RATE as f32 / WINDOW_SAMPLES as f32;
        self.stft.push(samples, |spectrum| self.batch.push(partials::find(spectrum, hertz_per_bin)));
        if self.batch.len() >= TUNING_BATCH_FRAMES {
            self.transcribe_batch();
        }
    }

    /// Ends the stream, and returns all its frames.
    pub fn finish(mut self) -> Chromagram {
        self.push(&self.stft.end_padding());
        self.transcribe_batch();
        self.background.finish(|notes, background| self.frames.push(ChromaFrame::new(notes, background)));
        Chromagram { frames: self.frames, spectra: self.spectra, tonality: self.tuning.tonality() }
    }

    /// Estimates the tuning of the waiting frames, and finds their notes in that tuning.
    fn transcribe_batch(&mut self) {
        self.tuning.update(self.batch.iter().flatten());
        for partials in self.batch.drain(..) {
            let spectrum = semitone_spectrum::from_partials(&partials, self.tuning.offset());
            let spectrum = semitone_spectrum::whiten(&spectrum);
            self.spectra.push(spectrum);
            let notes = nnls::note_activations(&spectrum);
            self.background
                .push(notes, |notes, background| self.frames.push(ChromaFrame::new(notes, background)));
        }
    }
}
