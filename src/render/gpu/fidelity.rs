//! Trades the preview's resolution for its frame rate.

/// The share of the preview's pixels, each way, that is drawn while it moves.
#[derive(Clone, Copy, Debug)]
pub struct Fidelity {
    share: f32,
    /// Seconds for a frame, smoothed.
    pace: f32,
    /// The longest that a frame should take.
    goal: f32,
}

impl Fidelity {
    const LOWEST: f32 = 0.3;

    /// A software adapter spends much of a frame on the rest of the window, so less is asked of it.
    pub fn new(is_software: bool) -> Self {
        let goal = if is_software { 1.0 / 13.0 } else { 1.0 / 50.0 };
        Self { share: 1.0, pace: 0.0, goal }
    }

    pub fn share(&self) -> f32 {
        self.share
    }

    /// Takes the time from one moving frame to the next.
    pub fn observe(&mut self, seconds: f32) {
        // One stall, such as a new pipeline, must not undo the picture.
        self.pace += (seconds.min(4.0 * self.goal) - self.pace) * 0.3;
        if self.pace > self.goal {
            self.share *= (self.goal / self.pace).powf(0.25);
        } else if self.pace < 0.88 * self.goal {
            self.share *= 1.015;
        }
        self.share = self.share.clamp(Self::LOWEST, 1.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settle(fidelity: &mut Fidelity, seconds_at_full: f32) -> f32 {
        for _ in 0..300 {
            fidelity.observe((seconds_at_full * fidelity.share().powi(2)).max(1.0 / 60.0));
        }
        fidelity.share()
    }

    #[test]
    fn fidelity_falls_to_hold_the_rate_and_rises_again() {
        let mut fidelity = Fidelity::new(false);
        assert!((0.44..0.52).contains(&settle(&mut fidelity, 0.08)));
        assert_eq!(settle(&mut fidelity, 5.0), 0.3);
        assert_eq!(settle(&mut fidelity, 0.004), 1.0);
    }
}
