//! What begins in each hundredth of a second.

use std::ops::Range;

use super::spectra::{RATE, Spectra};
use crate::analysis::rhythm;
use crate::analysis::rhythm::dot;

const WINDOW: usize = 512;
/// The first bin of each band. A bin is 31.25 Hz wide.
const EDGES: [usize; 33] = [
    1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 21, 24, 27, 31, 35, 40, 45, 51, 58, 66, 75, 85, 96, 109, 123,
    139, 157, 177, 199, 222, 248,
];
const BANDS: usize = EDGES.len() - 1;

#[derive(Clone, Copy, Default)]
pub struct Onset {
    /// How much the spectrum has risen.
    pub rise: f32,
    pub loudness: f32,
    /// The level from 30 to 110 Hz.
    pub boom: f32,
    /// The level between the partials, from 300 Hz to 3 kHz.
    pub rattle: f32,
}

pub struct Onsets {
    spectra: Spectra,
    /// The last two frames' bands, the earlier first.
    recent: [[f32; BANDS]; 2],
    /// A level that leaps up with the music and sinks slowly.
    ceiling: f32,
    onsets: Vec<Onset>,
}

impl Default for Onsets {
    fn default() -> Self {
        let spectra = Spectra::new(WINDOW, RATE as usize / rhythm::RATE as usize);
        Self { spectra, recent: [[0.0; BANDS]; 2], ceiling: 1e-4, onsets: Vec::new() }
    }
}

impl Onsets {
    pub fn push(&mut self, samples: &[f32]) {
        self.spectra.push(samples, |spectrum| {
            let level = |bins: Range<usize>| dot(&spectrum[bins.clone()], &spectrum[bins]).sqrt();
            let bands: [f32; BANDS] = std::array::from_fn(|band| level(EDGES[band]..EDGES[band + 1]));
            let loudness = dot(&bands, &bands).sqrt();
            self.ceiling = (0.9995 * self.ceiling).max(loudness).max(1e-4);
            // Over the floor a rise counts by its ratio, so that a soft band has its say.
            let floor = 0.02 * self.ceiling;
            let rises = bands.iter().zip(self.recent[0]).filter(|(now, before)| *now > before);
            let rise = rises.map(|(now, before)| ((now + floor) / (before + floor)).ln()).sum();
            // The quietest of a few bins lies between partials.
            let between =
                spectrum[10..100].chunks(6).map(|bins| bins.iter().copied().fold(f32::MAX, f32::min));
            let rattle = between.map(f32::sqrt).sum::<f32>().powi(2) / 15.0;
            self.onsets.push(Onset { rise, loudness, boom: level(1..4), rattle });
            self.recent = [self.recent[1], bands];
        });
    }

    pub fn finish(mut self) -> Vec<Onset> {
        self.push(&self.spectra.tail());
        self.onsets
    }
}
