//! A shape's outline in numbers that turning and mirroring do not change.

use std::sync::LazyLock;

use num_complex::Complex32;

use crate::check::still::{FRAME, Still, mean_difference};

const RINGS: usize = 5;
const WAVES: usize = 9;

/// For each ring round the centre, the strength of each number of waves round it. Then the detail.
#[derive(Clone)]
pub struct Silhouette(Vec<f32>);

impl Silhouette {
    pub fn of(still: &Still) -> Self {
        /// Each pixel's ring and direction.
        static POLAR: LazyLock<Vec<(usize, Complex32)>> = LazyLock::new(|| {
            let from_middle = |index: usize, count: usize| index as f32 + 0.5 - count as f32 / 2.0;
            let polar = |at: usize| {
                let offset = Complex32::new(
                    from_middle(at % FRAME.width, FRAME.width),
                    from_middle(at / FRAME.width, FRAME.height),
                );
                (((offset.norm() / 5.0) as usize).min(RINGS - 1), offset / offset.norm())
            };
            (0..FRAME.pixels()).map(polar).collect()
        });
        let mut sums = [[Complex32::ZERO; WAVES]; RINGS];
        for (&value, &(ring, direction)) in still.values.iter().zip(POLAR.iter()) {
            // Neither the ground nor the brightness of the set is its shape.
            let mut wave = Complex32::from((value - 0.2).clamp(0.0, 0.15));
            if wave.re > 0.0 {
                for sum in &mut sums[ring] {
                    *sum += wave;
                    wave *= direction;
                }
            }
        }
        let strengths = sums
            .iter()
            .zip(1_u8..)
            .flat_map(|(ring, size)| ring.map(|sum| sum.norm() / f32::from(size).sqrt()));
        Self(strengths.chain([600.0 * still.figures.detail as f32]).collect())
    }

    pub fn distance(&self, other: &Self) -> f64 {
        mean_difference(&self.0, &other.0)
    }
}
