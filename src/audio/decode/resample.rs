//! From one sample rate to another, with no shift in time.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _, WindowFunction};

pub struct Resampler<const CHANNELS: usize> {
    /// `None` where the rates are the same.
    filter: Option<Fft<f32>>,
    waiting: Vec<[f32; CHANNELS]>,
    /// The frames of the filter's delay that have yet to be dropped.
    early: usize,
    /// The frames that are due for what has been taken in.
    owed: f64,
}

impl<const CHANNELS: usize> Resampler<CHANNELS> {
    /// Neither rate is 0.
    pub fn new(from: u32, to: u32) -> Self {
        let (chunk, window) = (from as usize / 40, WindowFunction::BlackmanHarris2);
        let filter = (from != to).then(|| {
            Fft::new_custom(from as usize, to as usize, chunk.max(256), 1, CHANNELS, window, FixedSync::Both)
                .expect("the rates are not 0")
        });
        Self { early: filter.as_ref().map_or(0, Fft::output_delay), filter, waiting: Vec::new(), owed: 0.0 }
    }

    /// Adds to `out` as much as is ready.
    pub fn push(&mut self, frames: impl Iterator<Item = [f32; CHANNELS]>, out: &mut Vec<[f32; CHANNELS]>) {
        let Some(filter) = &mut self.filter else { return out.extend(frames) };
        let (held, first) = (self.waiting.len(), out.len());
        self.waiting.extend(frames);
        self.owed += (self.waiting.len() - held) as f64 * filter.resample_ratio();
        let (takes, gives) = (filter.input_frames_next(), filter.output_frames_next());
        for chunk in self.waiting.chunks_exact(takes) {
            let start = out.len();
            out.resize(start + gives, [0.0; CHANNELS]);
            let input = InterleavedSlice::new(chunk.as_flattened(), CHANNELS, takes);
            let output = InterleavedSlice::new_mut(out[start..].as_flattened_mut(), CHANNELS, gives);
            let done = input
                .ok()
                .zip(output.ok())
                .and_then(|(input, mut output)| filter.process_into_buffer(&input, &mut output, None).ok());
            debug_assert_eq!(done, Some((takes, gives)));
        }
        self.waiting.drain(..self.waiting.len() / takes * takes);
        self.early -= out.drain(first..out.len().min(first + self.early)).count();
        self.owed -= (out.len() - first) as f64;
    }

    /// Adds the rest.
    pub fn finish(&mut self, out: &mut Vec<[f32; CHANNELS]>) {
        let length = out.len() + self.owed.round() as usize;
        while out.len() < length {
            self.push(std::iter::repeat_n([0.0; CHANNELS], 256), out);
        }
        out.truncate(length);
        self.owed = 0.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_keeps_its_time_and_the_sound_its_length() {
        for (from, to) in [(44_100, 16_000), (8_000, 48_000), (44_101, 48_000), (192_000, 16_000), (9, 9)] {
            let (mut resampler, mut out) = (Resampler::new(from, to), Vec::new());
            let sound: Vec<[f32; 1]> = (0..3 * from).map(|at| [f32::from(at == 2 * from)]).collect();
            sound.chunks(1000).for_each(|chunk| resampler.push(chunk.iter().copied(), &mut out));
            resampler.finish(&mut out);
            let click = (0..out.len()).max_by(|&a, &b| out[a][0].total_cmp(&out[b][0])).unwrap();
            assert!(click.abs_diff(2 * to as usize) <= 1, "{from} to {to}: {click}");
            assert_eq!(out.len(), 3 * to as usize);
        }
    }
}
