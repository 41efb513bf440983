//! Trades the preview's resolution and smoothness for its frame rate, by what its drawing costs.

use crate::render::Scene;

/// The share of the preview's pixels, each way, that is drawn while it moves.
#[derive(Clone, Copy, Debug)]
pub struct Fidelity {
    /// Seconds to draw every pixel once, smoothed.
    cost: f32,
    /// The longest that the drawing of a frame should take.
    goal: f32,
    /// The samples that a picture at rest may take.
    allowance: usize,
    frames: u32,
}

impl Fidelity {
    const LOWEST: f32 = 0.3;
    /// Timing a frame means waiting for the GPU, so only one in this many is timed.
    const TIMED_EVERY: u32 = 6;

    /// Less is asked of a software adapter, which cannot reach a display's rate in any case.
    pub fn new(is_software: bool) -> Self {
        let (goal, allowance) = if is_software { (0.035, 1 << 20) } else { (0.011, 1 << 25) };
        Self { cost: goal, goal, allowance, frames: 0 }
    }

    pub fn share(&self) -> f32 {
        (self.goal / self.cost).sqrt().clamp(Self::LOWEST, 1.0)
    }

    /// Along each side of a moving pixel. Some time is left over, so that it does not go to and fro.
    pub fn samples(&self) -> u8 {
        ((0.7 * self.goal / self.cost).sqrt() as u8).clamp(1, 3)
    }

    pub fn samples_at_rest(&self, scene: &Scene) -> u8 {
        let weight = if scene.fractal.family.is_raymarched() { 2 } else { 1 };
        (self.allowance / (weight * scene.view.size.pixels())).isqrt().clamp(2, 4) as u8
    }

    /// Counts a moving frame, and says whether to time it.
    pub fn wants_timing(&mut self) -> bool {
        self.frames = self.frames.wrapping_add(1);
        self.frames.is_multiple_of(Self::TIMED_EVERY)
    }

    fn samples_in_a_pixel(&self) -> f32 {
        (self.share() * f32::from(self.samples())).powi(2)
    }

    /// Takes the time that one picture took to draw as finely as it now is.
    pub fn observe(&mut self, seconds: f32) {
        // One stall, such as a new pipeline, must not undo the picture.
        let cost = (seconds / self.samples_in_a_pixel()).min(3.0 * self.cost.max(self.goal));
        self.cost += (cost - self.cost) * 0.4;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settle(fidelity: &mut Fidelity, seconds_at_full: f32) -> f32 {
        for _ in 0..300 {
            if fidelity.wants_timing() {
                fidelity.observe(seconds_at_full * fidelity.samples_in_a_pixel());
            }
        }
        fidelity.share()
    }

    #[test]
    fn fidelity_falls_to_hold_the_cost_and_rises_again() {
        let mut fidelity = Fidelity::new(false);
        assert!((0.49..0.51).contains(&settle(&mut fidelity, 0.044)));
        assert_eq!(settle(&mut fidelity, 5.0), 0.3);
        assert_eq!(settle(&mut fidelity, 0.01), 1.0);
        fidelity.observe(2.0);
        assert!(fidelity.share() > 0.7, "one stall costs little");
        assert_eq!(
            [0.01, 0.0015, 0.0001].map(|seconds| (settle(&mut fidelity, seconds), fidelity.samples())),
            [(1.0, 1), (1.0, 2), (1.0, 3)]
        );
    }
}
