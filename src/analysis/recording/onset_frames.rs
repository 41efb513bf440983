//! Measures what shows an onset, in each hundredth of a second: the spectral flux, the loudness, and the
//! levels at which a kick and a snare are heard. It sums the power in each register as it goes.

use std::ops::Range;

use super::stft::{SAMPLE_RATE, Stft};
use crate::analysis::math::norm;
use crate::analysis::registers::{RegisterPowers, k_weight, register_of};
use crate::analysis::rhythm::FRAME_RATE;
use crate::song::Levels;

/// The window is 32 ms long, which makes each bin of the spectrum 31.25 Hz wide.
const WINDOW_SAMPLES: usize = 512;
/// The first bin of each band, and the end of the last. The bands widen with frequency, so that the many
/// high bins do not outweigh the few low ones.
const BAND_EDGES: [usize; 33] = [
    1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 21, 24, 27, 31, 35, 40, 45, 51, 58, 66, 75, 85, 96, 109, 123,
    139, 157, 177, 199, 222, 248,
];
pub const BANDS: usize = BAND_EDGES.len() - 1;
/// The bins from about 30 to 110 Hz.
const KICK_BINS: Range<usize> = 1..4;
/// The bins from about 300 Hz to 3 kHz.
const SNARE_BINS: Range<usize> = 10..100;
/// The recent peak of the loudness is multiplied by this in each frame, which halves it in 14 seconds.
const PEAK_DECAY: f32 = 0.9995;
/// The recent peak never falls below this, 80 dB under full scale, so faint noise in a pause has little flux.
const MIN_PEAK: f32 = 1e-4;

/// The level of each band.
pub type BandLevels = [f32; BANDS];

/// The measurements of one frame. There is one for each frame of the onset strength envelope.
#[derive(Clone, Copy)]
pub struct OnsetFrame {
    /// How much the spectrum has risen since two frames before.
    pub spectral_flux: f32,
    /// The level of the whole spectrum, which is about 1 for a sine at full scale.
    pub loudness: f32,
    /// The level of the lowest frequencies, where a kick drum sounds.
    pub low_band_level: f32,
    /// The level of the noise between the partials in the middle frequencies, where a snare drum sounds.
    pub noise_level: f32,
}

/// All that is kept of the short frames of a recording.
#[derive(Default)]
pub struct OnsetFrames {
    pub frames: Vec<OnsetFrame>,
    /// The level of each band as a share of the recent peak, in the mean of each two frames.
    pub spectrogram: Vec<BandLevels>,
    pub powers: Vec<RegisterPowers>,
}

/// Turns a stream of samples into [`OnsetFrames`].
pub struct OnsetFrameBuilder {
    stft: Stft,
    one_frame_ago: BandLevels,
    two_frames_ago: BandLevels,
    /// The loudness as a peak meter shows it, rising at once and falling slowly.
    recent_peak: f32,
    kept: OnsetFrames,
}

impl Default for OnsetFrameBuilder {
    fn default() -> Self {
        Self {
            stft: Stft::new(WINDOW_SAMPLES, SAMPLE_RATE as usize / FRAME_RATE as usize),
            one_frame_ago: [0.0; BANDS],
            two_frames_ago: [0.0; BANDS],
            recent_peak: MIN_PEAK,
            kept: OnsetFrames::default(),
        }
    }
}

impl OnsetFrameBuilder {
    /// Takes the next samples of the recording.
    pub fn push(&mut self, samples: &[f32]) {
        self.stft.push(samples, |spectrum| {
            let bands: BandLevels =
                std::array::from_fn(|band| norm(&spectrum[BAND_EDGES[band]..BAND_EDGES[band + 1]]));
            let OnsetFrames { frames, spectrogram, powers } = &mut self.kept;
            let step = frames.len() / (FRAME_RATE / Levels::RATE) as usize;
            powers.resize(step + 1, RegisterPowers::default());
            add_powers(&mut powers[step], &bands);
            let loudness = norm(&bands);
            self.recent_peak = (PEAK_DECAY * self.recent_peak).max(loudness).max(MIN_PEAK);
            frames.push(OnsetFrame {
                spectral_flux: spectral_flux(&self.two_frames_ago, &bands, self.recent_peak),
                loudness,
                low_band_level: norm(&spectrum[KICK_BINS]),
                noise_level: noise_level(&spectrum[SNARE_BINS]),
            });
            if frames.len().is_multiple_of(2) {
                let level = |band: usize| self.one_frame_ago[band].midpoint(bands[band]) / self.recent_peak;
                spectrogram.push(std::array::from_fn(level));
            }
            self.two_frames_ago = self.one_frame_ago;
            self.one_frame_ago = bands;
        });
    }

    /// Ends the stream, and returns all that was kept of it.
    pub fn finish(mut self) -> OnsetFrames {
        self.push(&self.stft.end_padding());
        self.kept
    }
}

/// Adds the power of each band to its register's, as the ear weighs it.
fn add_powers(powers: &mut RegisterPowers, bands: &BandLevels) {
    const BIN_HERTZ: f32 = SAMPLE_RATE as f32 / WINDOW_SAMPLES as f32;
    for (level, edges) in bands.iter().zip(BAND_EDGES.windows(2)) {
        let middle = BIN_HERTZ * (edges[0] + edges[1] - 1) as f32 / 2.0;
        powers[register_of(middle)] += k_weight(middle) * level * level;
    }
}

/// The total rise in the logarithm of each band that has risen. Logarithms give a soft band its say.
fn spectral_flux(earlier: &BandLevels, later: &BandLevels, recent_peak: f32) -> f32 {
    /// This share of the recent peak is added to each level, so that an inaudible band adds nothing.
    const FLOOR_SHARE: f32 = 0.02;
    let floor = FLOOR_SHARE * recent_peak;
    (earlier.iter().zip(later))
        .filter(|(earlier, later)| later > earlier)
        .map(|(earlier, later)| ((later + floor) / (earlier + floor)).ln())
        .sum()
}

/// The level of the noise in part of a spectrum, leaving out the peaks that pitched notes make.
fn noise_level(spectrum: &[f32]) -> f32 {
    /// A group of this many bins is wider than a partial's peak, so its quietest bin lies between partials.
    const GROUP_BINS: usize = 6;
    let groups = spectrum.chunks(GROUP_BINS);
    let group_count = groups.len() as f32;
    let minima = groups.map(|bins| bins.iter().copied().fold(f32::MAX, f32::min));
    // Summing square roots favours noise that is spread over every group, as a snare's is.
    minima.map(f32::sqrt).sum::<f32>().powi(2) / group_count
}
