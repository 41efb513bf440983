//! The texture of a small picture, which tells spirals and branches from an even carpet.

use crate::fractal::Size;
use crate::render::{Scene, cpu};

/// One pixel of a picture, in octaves of the smooth count.
#[derive(Clone, Copy)]
pub struct Sample {
    /// Its position, from −1 to 1 across the width and across the height.
    pub x: f64,
    pub y: f64,
    pub level: f64,
    /// How far its level lies from those of its neighbours: the size of the Laplacian along each axis, summed.
    pub roughness: f64,
}

impl Sample {
    /// Whether it lies among fine detail, and not in the ground or in a gap.
    pub fn is_detailed(&self) -> bool {
        const LEAST_ROUGHNESS: f64 = 0.5;
        self.roughness > LEAST_ROUGHNESS
    }
}

/// The samples of a scene, but for those on its edge.
pub fn samples(scene: &Scene) -> Vec<Sample> {
    /// A lone speck counts for no more than this.
    const MOST_ROUGHNESS: f64 = 3.0;
    let Size { width, height } = scene.view.size;
    let level_of = |count: Option<f64>| count.unwrap_or(scene.budget.into()).max(1.0).log2();
    let levels: Vec<f64> = cpu::counts(scene).map(level_of).collect();
    let mut samples = Vec::with_capacity(levels.len());
    for row in 1..height - 1 {
        for column in 1..width - 1 {
            let index = row * width + column;
            let level = levels[index];
            let along = |stride: usize| (levels[index - stride] + levels[index + stride] - 2.0 * level).abs();
            let position = |index: usize, count: usize| (2 * index + 1) as f64 / count as f64 - 1.0;
            let roughness = (along(1) + along(width)).min(MOST_ROUGHNESS);
            samples.push(Sample { x: position(column, width), y: position(row, height), level, roughness });
        }
    }
    samples
}

/// The mean of some numbers, or 0 if there are none.
pub fn mean(numbers: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = numbers.fold((0.0, 0_u32), |(sum, count), number| (sum + number, count + 1));
    sum / f64::from(count.max(1))
}

/// The standard deviation of the samples' levels.
pub fn spread(samples: &[Sample]) -> f64 {
    let middle = mean(samples.iter().map(|sample| sample.level));
    mean(samples.iter().map(|sample| (sample.level - middle).powi(2))).sqrt()
}

/// 0 outside the outer two limits, 1 between the inner two, and a straight line between them.
pub fn trapezoid(value: f64, [start, low, high, end]: [f64; 4]) -> f64 {
    ((value - start) / (low - start)).min((end - value) / (end - high)).clamp(0.0, 1.0)
}
