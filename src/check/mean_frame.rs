//! How alike two anchors look.

use super::{TestFrame, mean_difference};

/// The side of the square of a test frame's pixels that is averaged into one.
const BLOCK: usize = 2;
const WIDTH: usize = TestFrame::SIZE.width / BLOCK;
const HEIGHT: usize = TestFrame::SIZE.height / BLOCK;

/// The average of a bar's frames at half their size. Where in the bar the orbit starts makes no difference
/// to it.
#[derive(Clone, Debug, PartialEq)]
pub struct MeanFrame {
    upright: Vec<f32>,
    /// The same, upside down. Conjugate values of c give mirror images, which a viewer takes for one picture.
    mirrored: Vec<f32>,
    /// The mean distance of its pixels from their own mean.
    contrast: f64,
}

impl MeanFrame {
    /// Two anchors look alike if their [distance](Self::distance) is below this.
    pub const ALIKE: f64 = 0.08;

    pub(super) fn of(frames: &[TestFrame]) -> Self {
        let mut sums = vec![0.0; TestFrame::SIZE.pixels()];
        for frame in frames {
            for (sum, value) in sums.iter_mut().zip(&frame.values) {
                *sum += value;
            }
        }
        let samples_per_pixel = (BLOCK * BLOCK * frames.len()) as f32;
        let mut upright = vec![0.0; WIDTH * HEIGHT];
        for (row, sums) in sums.chunks(TestFrame::SIZE.width).enumerate() {
            for (column, sum) in sums.iter().enumerate() {
                upright[row / BLOCK * WIDTH + column / BLOCK] += sum / samples_per_pixel;
            }
        }
        let mean = upright.iter().sum::<f32>() / upright.len() as f32;
        let contrast = mean_difference(&upright, &[mean; WIDTH * HEIGHT]);
        let mirrored = upright.rchunks(WIDTH).flatten().copied().collect();
        Self { upright, mirrored, contrast }
    }

    /// The difference between two pictures relative to their contrast: 0 for the same picture or its mirror
    /// image, and about 1 for unrelated ones.
    pub fn distance(&self, other: &Self) -> f64 {
        /// Two blank pictures have no contrast to divide by.
        const LEAST_CONTRAST: f64 = 1e-3;
        let upright = mean_difference(&self.upright, &other.upright);
        let mirrored = mean_difference(&self.mirrored, &other.upright);
        let contrast = self.contrast.midpoint(other.contrast).max(LEAST_CONTRAST);
        upright.min(mirrored) / contrast
    }
}
