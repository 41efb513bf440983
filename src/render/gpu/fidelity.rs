//! Trades the preview's resolution for its frame rate, by what its drawing costs.

/// The share of the preview's pixels, each way, that is drawn while it moves.
#[derive(Clone, Copy, Debug)]
pub struct Fidelity {
    /// Seconds to draw every pixel once, smoothed.
    cost: f32,
    /// The longest that the drawing of a frame should take.
    goal: f32,
    frames: u32,
}

impl Fidelity {
    const LOWEST: f32 = 0.3;
    /// Timing a frame means waiting for the GPU, so only one in this many is timed.
    const TIMED_EVERY: u32 = 6;

    /// Less is asked of a software adapter, which cannot reach a display's rate in any case.
    pub fn new(is_software: bool) -> Self {
        let goal = if is_software { 0.035 } else { 0.011 };
        Self { cost: goal, goal, frames: 0 }
    }

    pub fn share(&self) -> f32 {
        (self.goal / self.cost).sqrt().clamp(Self::LOWEST, 1.0)
    }

    /// Counts a moving frame, and says whether to time it.
    pub fn wants_timing(&mut self) -> bool {
        self.frames = self.frames.wrapping_add(1);
        self.frames.is_multiple_of(Self::TIMED_EVERY)
    }

    /// Takes the time that one picture took to draw at the present share.
    pub fn observe(&mut self, seconds: f32) {
        // One stall, such as a new pipeline, must not undo the picture.
        let cost = (seconds / self.share().powi(2)).min(3.0 * self.cost.max(self.goal));
        self.cost += (cost - self.cost) * 0.4;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settle(fidelity: &mut Fidelity, seconds_at_full: f32) -> f32 {
        for _ in 0..300 {
            if fidelity.wants_timing() {
                fidelity.observe(seconds_at_full * fidelity.share().powi(2));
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
    }
}
