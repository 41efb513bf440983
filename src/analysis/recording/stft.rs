//! The short-time Fourier transform (STFT), which turns a stream of samples into magnitude spectra.

use std::f32::consts::PI;
use std::sync::Arc;

use realfft::num_complex::Complex32;
use realfft::{RealFftPlanner, RealToComplex};

/// The samples in a second of the sound that is analysed. Notes and drums are plain below half of this rate.
pub const SAMPLE_RATE: u32 = 16_000;

/// A streaming STFT with a Hann window. Frame number n is centred on sample n × `hop`.
pub struct Stft {
    fft: Arc<dyn RealToComplex<f32>>,
    window: Vec<f32>,
    /// The samples from the start of one frame to the start of the next.
    hop: usize,
    /// The samples from the start of the next frame onwards.
    pending: Vec<f32>,
}

impl Stft {
    /// Both lengths are in samples.
    pub fn new(window_length: usize, hop: usize) -> Self {
        // The window is scaled so that a sine's peak in the spectrum is its amplitude.
        let hann = |index: usize| {
            (PI * index as f32 / window_length as f32).sin().powi(2) * 4.0 / window_length as f32
        };
        Self {
            fft: RealFftPlanner::new().plan_fft_forward(window_length),
            window: (0..window_length).map(hann).collect(),
            hop,
            // Half a window of silence centres the first frame on the first sample.
            pending: vec![0.0; window_length / 2],
        }
    }

    /// The silence to push after the last sample, so that the frames reach past the end of the sound.
    pub fn end_padding(&self) -> Vec<f32> {
        vec![0.0; self.window.len() / 2 + 2 * self.hop]
    }

    /// Takes more samples, and calls `on_frame` with the magnitude spectrum of each frame that they complete.
    pub fn push(&mut self, samples: &[f32], mut on_frame: impl FnMut(&[f32])) {
        self.pending.extend(samples);
        let mut input = self.fft.make_input_vec();
        let mut output = self.fft.make_output_vec();
        let mut scratch = self.fft.make_scratch_vec();
        let mut magnitudes = Vec::new();
        let mut consumed = 0;
        for frame in self.pending.windows(self.window.len()).step_by(self.hop) {
            for ((windowed, sample), weight) in input.iter_mut().zip(frame).zip(&self.window) {
                *windowed = sample * weight;
            }
            self.fft
                .process_with_scratch(&mut input, &mut output, &mut scratch)
                .expect("the transform made these buffers, so their lengths are right");
            magnitudes.clear();
            magnitudes.extend(output.iter().map(|bin: &Complex32| bin.norm_sqr().sqrt()));
            on_frame(&magnitudes);
            consumed += self.hop;
        }
        self.pending.drain(..consumed);
    }
}
