//! How alike two anchors look.

use super::still::{FRAME, Still, mean_difference};

const WIDTH: usize = FRAME.width / 2;

/// A long exposure of the bar, so that where the orbit starts makes no difference.
#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    upright: Vec<f32>,
    /// Conjugate values of c give mirror images, which a viewer takes for the same picture.
    mirrored: Vec<f32>,
    /// The mean distance of the exposure from its own mean.
    contrast: f64,
}

impl Look {
    /// Anchors nearer than this are reported as alike.
    pub const ALIKE: f64 = 0.08;

    pub fn of(stills: &[Still]) -> Self {
        let mut sums = vec![0.0; FRAME.pixels()];
        for still in stills {
            for (sum, value) in sums.iter_mut().zip(&still.values) {
                *sum += value;
            }
        }
        let mut upright = vec![0.0; FRAME.pixels() / 4];
        for (at, sum) in sums.iter().enumerate() {
            upright[at / FRAME.width / 2 * WIDTH + at % FRAME.width / 2] += sum / (4 * stills.len()) as f32;
        }
        let mean = upright.iter().sum::<f32>() / upright.len() as f32;
        let contrast = mean_difference(&upright, &vec![mean; upright.len()]);
        Self { mirrored: upright.rchunks(WIDTH).flatten().copied().collect(), upright, contrast }
    }

    /// 0 for the same picture, and about 1 for unrelated ones.
    pub fn distance(&self, other: &Self) -> f64 {
        let nearer = mean_difference(&self.upright, &other.upright)
            .min(mean_difference(&self.mirrored, &other.upright));
        nearer / self.contrast.midpoint(other.contrast).max(1e-3)
    }
}
