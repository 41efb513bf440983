//! Converting a stream from one sample rate to another, with no shift in time.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _, WindowFunction};

/// The filter is asked to work on about this many chunks in a second of sound.
const CHUNKS_PER_SECOND: usize = 40;
/// The fewest frames in a chunk, which matters only at low sample rates.
const SHORTEST_CHUNK: usize = 256;

/// A streaming resampler. It takes any number of frames at a time, removes its filter's delay, and in the
/// end gives exactly as long a sound as it took.
pub struct Resampler<const CHANNELS: usize> {
    /// `None` if the two rates are the same.
    filter: Option<Fft<f32>>,
    /// The input that does not yet fill a chunk.
    pending: Vec<[f32; CHANNELS]>,
    /// How many frames of the filter's delay have yet to be dropped from the output.
    delay_left: usize,
    /// How many output frames are still due for the input so far.
    frames_due: f64,
}

impl<const CHANNELS: usize> Resampler<CHANNELS> {
    /// Makes a resampler between two sample rates.
    ///
    /// # Panics
    /// If the rates differ and one of them is 0.
    pub fn new(from: u32, to: u32) -> Self {
        let filter = (from != to).then(|| {
            let chunk = (from as usize / CHUNKS_PER_SECOND).max(SHORTEST_CHUNK);
            let sub_chunks = 1;
            let window = WindowFunction::BlackmanHarris2;
            Fft::new_custom(from as usize, to as usize, chunk, sub_chunks, CHANNELS, window, FixedSync::Both)
                .expect("the rates are not 0")
        });
        let delay_left = filter.as_ref().map_or(0, Fft::output_delay);
        Self { filter, pending: Vec::new(), delay_left, frames_due: 0.0 }
    }

    /// Takes in `frames`, and appends to `out` as much output as is ready.
    pub fn push(&mut self, frames: impl Iterator<Item = [f32; CHANNELS]>, out: &mut Vec<[f32; CHANNELS]>) {
        let Some(filter) = &mut self.filter else { return out.extend(frames) };
        let already_pending = self.pending.len();
        self.pending.extend(frames);
        self.frames_due += (self.pending.len() - already_pending) as f64 * filter.resample_ratio();

        let first_new = out.len();
        let chunk_length = filter.input_frames_next();
        for chunk in self.pending.chunks_exact(chunk_length) {
            resample_chunk(filter, chunk, out);
        }
        self.pending.drain(..self.pending.len() / chunk_length * chunk_length);

        let delay = self.delay_left.min(out.len() - first_new);
        out.drain(first_new..first_new + delay);
        self.delay_left -= delay;
        self.frames_due -= (out.len() - first_new) as f64;
    }

    /// Appends the output that is still due, by flushing the filter with silence.
    pub fn finish(&mut self, out: &mut Vec<[f32; CHANNELS]>) {
        let length = out.len() + self.frames_due.round() as usize;
        while out.len() < length {
            self.push(std::iter::repeat_n([0.0; CHANNELS], SHORTEST_CHUNK), out);
        }
        out.truncate(length);
        self.frames_due = 0.0;
    }
}

/// Passes one chunk of the filter's own length through it, and appends the result to `out`.
fn resample_chunk<const CHANNELS: usize>(
    filter: &mut Fft<f32>,
    chunk: &[[f32; CHANNELS]],
    out: &mut Vec<[f32; CHANNELS]>,
) {
    let start = out.len();
    let output_length = filter.output_frames_next();
    out.resize(start + output_length, [0.0; CHANNELS]);
    let input = InterleavedSlice::new(chunk.as_flattened(), CHANNELS, chunk.len());
    let output = InterleavedSlice::new_mut(out[start..].as_flattened_mut(), CHANNELS, output_length);
    let read_and_written = match (input, output) {
        (Ok(input), Ok(mut output)) => filter.process_into_buffer(&input, &mut output, None).ok(),
        _ => None,
    };
    debug_assert_eq!(read_and_written, Some((chunk.len(), output_length)));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_keeps_its_time_and_the_sound_its_length() {
        for (from, to) in [(44_100, 16_000), (8_000, 48_000), (44_101, 48_000), (192_000, 16_000), (9, 9)] {
            let mut resampler = Resampler::new(from, to);
            let mut out = Vec::new();
            let sound: Vec<[f32; 1]> = (0..3 * from).map(|at| [f32::from(at == 2 * from)]).collect();
            sound.chunks(1000).for_each(|chunk| resampler.push(chunk.iter().copied(), &mut out));
            resampler.finish(&mut out);
            let click = (0..out.len()).max_by(|&a, &b| out[a][0].total_cmp(&out[b][0])).unwrap();
            assert!(click.abs_diff(2 * to as usize) <= 1, "{from} to {to}: {click}");
            assert_eq!(out.len(), 3 * to as usize);
        }
    }
}
