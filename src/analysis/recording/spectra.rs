//! A stream of samples as a run of spectra.

use std::f32::consts::PI;
use std::sync::Arc;

use realfft::num_complex::Complex32;
use realfft::{RealFftPlanner, RealToComplex};

/// Samples in a second. Notes and drums are plain below half of this.
pub const RATE: u32 = 16_000;

/// Spectrum number n is centred on sample n × `hop`.
pub struct Spectra {
    transform: Arc<dyn RealToComplex<f32>>,
    window: Vec<f32>,
    hop: usize,
    waiting: Vec<f32>,
}

impl Spectra {
    pub fn new(length: usize, hop: usize) -> Self {
        // Hann's window, scaled so that a sine's peak is its amplitude.
        let weight = |at: usize| (PI * at as f32 / length as f32).sin().powi(2) * 4.0 / length as f32;
        Self {
            transform: RealFftPlanner::new().plan_fft_forward(length),
            window: (0..length).map(weight).collect(),
            hop,
            waiting: vec![0.0; length / 2],
        }
    }

    /// The silence that brings out the last spectra.
    pub fn tail(&self) -> Vec<f32> {
        vec![0.0; self.window.len() / 2 + 2 * self.hop]
    }

    /// Gives the magnitudes of each spectrum that these samples complete.
    pub fn push(&mut self, samples: &[f32], mut take: impl FnMut(&[f32])) {
        self.waiting.extend(samples);
        let (mut input, mut output) = (self.transform.make_input_vec(), self.transform.make_output_vec());
        let (mut scratch, mut magnitudes) = (self.transform.make_scratch_vec(), Vec::new());
        let mut used = 0;
        for samples in self.waiting.windows(self.window.len()).step_by(self.hop) {
            for ((windowed, sample), weight) in input.iter_mut().zip(samples).zip(&self.window) {
                *windowed = sample * weight;
            }
            self.transform.process_with_scratch(&mut input, &mut output, &mut scratch).expect("it made them");
            magnitudes.clear();
            magnitudes.extend(output.iter().map(|bin: &Complex32| bin.norm_sqr().sqrt()));
            take(&magnitudes);
            used += self.hop;
        }
        self.waiting.drain(..used);
    }
}
