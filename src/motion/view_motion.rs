//! How beats and drums spin the view and pulse its zoom.

use super::beat::Beat;
use super::tick::{DT, decay_per_tick};
use super::tuning;

/// The drums that are struck during one tick.
#[derive(Clone, Copy, Default)]
pub struct DrumHits {
    pub kick: bool,
    pub snare: bool,
}

/// The view's rotation and zoom pulse, and what keeps them moving.
#[derive(Clone, Copy, Default)]
pub struct ViewMotion {
    /// The view's turn, in radians.
    pub rotation: f64,
    /// The extra magnification, as a share of the anchor's own.
    pub zoom_pulse: f64,
    /// The speed of the rotation, in radians a second.
    spin: f64,
    /// The seconds for which the zoom pulse goes on rising.
    attack_left: f64,
}

impl ViewMotion {
    /// Advances by one tick. `response_tension` is 0 unless the tension response is on. `level` scales both motions,
    /// and is `None` unless the preset follows the song.
    pub fn tick(
        &mut self,
        beat: &Beat,
        is_new_beat: bool,
        drums: DrumHits,
        response_tension: f64,
        level: Option<f64>,
    ) {
        let fastest_spin = level.map_or(f64::INFINITY, |level| level * tuning::FASTEST_SPIN);
        let level = level.unwrap_or(1.0);
        let beat_spin = if beat.count.is_multiple_of(2) { tuning::BEAT_SPIN } else { -tuning::BEAT_SPIN };
        let impulse = beat_spin * f64::from(is_new_beat)
            + tuning::KICK_SPIN * f64::from(drums.kick)
            + tuning::SNARE_SPIN * f64::from(drums.snare);
        self.spin += level * impulse * (1.0 + tuning::RESPONSE_SPIN_GAIN * response_tension);
        self.spin *= decay_per_tick(tuning::SPIN_DECAY_RATE);
        self.spin = self.spin.clamp(-fastest_spin, fastest_spin);
        self.rotation += self.spin * DT;

        let starts_pulse = drums.kick || (is_new_beat && beat.in_bar == 0);
        self.attack_left = if starts_pulse { tuning::ZOOM_ATTACK_SECONDS } else { self.attack_left - DT };
        if self.attack_left > 0.0 {
            self.zoom_pulse +=
                (level * tuning::ZOOM_PULSE_HEIGHT - self.zoom_pulse) * tuning::ZOOM_ATTACK_RATE * DT;
        } else {
            self.zoom_pulse *= decay_per_tick(tuning::ZOOM_DECAY_RATE);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_preset_that_follows_the_song_limits_the_spin_of_rapid_drums() {
        let turn_in_a_second = |level| {
            let mut view = ViewMotion::default();
            for tick in 0..60 {
                let drums = DrumHits { kick: tick % 6 == 0, snare: false };
                view.tick(&Beat::steady(tick, 120.0, 4), false, drums, 0.0, level);
            }
            view.rotation.abs()
        };
        assert!(turn_in_a_second(Some(1.0)) <= tuning::FASTEST_SPIN);
        assert!(turn_in_a_second(None) > 2.0 * tuning::FASTEST_SPIN);
    }
}
