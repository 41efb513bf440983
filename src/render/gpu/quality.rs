//! Dynamic resolution: trades the preview's sharpness and smoothness for its frame rate.

use crate::render::scene::Scene;

/// The least share of the preview's pixels, along each side, that is drawn.
const MIN_RESOLUTION: f32 = 0.3;
/// Timing a frame means waiting for the GPU, so only one in this many is timed.
const TIMED_EVERY: u32 = 6;
/// The share of the target time that extra samples may fill. The rest keeps their number from oscillating.
const HEADROOM: f32 = 0.7;
/// The weight of a new timing in the moving average.
const SMOOTHING: f32 = 0.4;
/// A timing counts as at most this many times the usual one, so that a single stall, such as building a
/// pipeline, does not blur the picture.
const MAX_SURPRISE: f32 = 3.0;

/// Chooses the preview's resolution and samples from the time that its frames have taken.
#[derive(Clone, Copy, Debug)]
pub struct AdaptiveQuality {
    /// A moving average of the seconds that it takes to draw one sample in every pixel.
    full_frame_seconds: f32,
    /// The longest that drawing a frame should take.
    target_seconds: f32,
    /// The total number of samples that a picture at rest may take.
    still_sample_budget: usize,
    /// The number of moving frames so far.
    frames: u32,
}

impl AdaptiveQuality {
    /// Starts at full resolution. Less is asked of a software adapter, which cannot reach a display's rate in
    /// any case.
    pub fn new(is_software: bool) -> Self {
        let target_seconds = if is_software { 0.035 } else { 0.011 };
        let still_sample_budget = if is_software { 1 << 20 } else { 1 << 25 };
        Self { full_frame_seconds: target_seconds, target_seconds, still_sample_budget, frames: 0 }
    }

    /// The share of the preview's pixels, along each side, to draw while it moves.
    pub fn resolution(&self) -> f32 {
        (self.target_seconds / self.full_frame_seconds).sqrt().clamp(MIN_RESOLUTION, 1.0)
    }

    /// The number of samples along each side of a pixel while the preview moves.
    pub fn samples(&self) -> u8 {
        let affordable = HEADROOM * self.target_seconds / self.full_frame_seconds;
        (affordable.sqrt() as u8).clamp(1, 3)
    }

    /// The number of samples along each side of a pixel while the preview is at rest.
    pub fn samples_at_rest(&self, scene: &Scene) -> u8 {
        let cost_per_sample = if scene.fractal.family.is_raymarched() { 2 } else { 1 };
        let affordable = self.still_sample_budget / (cost_per_sample * scene.view.size.pixels());
        affordable.isqrt().clamp(2, 4) as u8
    }

    /// Counts a moving frame, and says whether to time it.
    pub fn wants_timing(&mut self) -> bool {
        self.frames = self.frames.wrapping_add(1);
        self.frames.is_multiple_of(TIMED_EVERY)
    }

    /// Records the time that one frame took at the current resolution and samples.
    pub fn observe(&mut self, seconds: f32) {
        let usual = self.full_frame_seconds.max(self.target_seconds);
        let measured = (seconds / self.samples_per_screen_pixel()).min(MAX_SURPRISE * usual);
        self.full_frame_seconds += (measured - self.full_frame_seconds) * SMOOTHING;
    }

    fn samples_per_screen_pixel(&self) -> f32 {
        (self.resolution() * f32::from(self.samples())).powi(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs frames of a given cost until the quality is steady, and gives the resolution.
    fn settle(quality: &mut AdaptiveQuality, seconds_at_full: f32) -> f32 {
        for _ in 0..300 {
            if quality.wants_timing() {
                quality.observe(seconds_at_full * quality.samples_per_screen_pixel());
            }
        }
        quality.resolution()
    }

    #[test]
    fn quality_falls_to_hold_the_cost_and_rises_again() {
        let mut quality = AdaptiveQuality::new(false);
        assert!((0.49..0.51).contains(&settle(&mut quality, 0.044)));
        assert_eq!(settle(&mut quality, 5.0), 0.3);
        assert_eq!(settle(&mut quality, 0.01), 1.0);
        quality.observe(2.0);
        assert!(quality.resolution() > 0.7, "one stall costs little");
        assert_eq!(
            [0.01, 0.0015, 0.0001].map(|seconds| (settle(&mut quality, seconds), quality.samples())),
            [(1.0, 1), (1.0, 2), (1.0, 3)]
        );
    }
}
