//! How the music's level drives the picture. A level of 1 is as loud as the song gets, and 0 is silence.

use super::frame::Frame;
use super::tick::{decay_per_tick, lerp};
use super::tuning;

/// A level that follows the music's with a quick attack and a slow release, so that single beats do not pump it.
#[derive(Clone, Copy, Default)]
pub struct LevelFollower {
    /// It is `None` before the first tick.
    level: Option<f64>,
}

impl LevelFollower {
    /// Advances by one tick towards the music's level, and gives its own.
    pub fn tick(&mut self, target: f64) -> f64 {
        let level = self.level.unwrap_or(target);
        let rate = if target > level { tuning::LEVEL_ATTACK_RATE } else { tuning::LEVEL_RELEASE_RATE };
        *self.level.insert(lerp(target, level, decay_per_tick(rate)))
    }
}

/// Dims a frame and weakens its ground as the level falls. A level of 1 changes nothing.
pub fn light(frame: &mut Frame, level: f64) {
    // Dimmed paper would only look dirty.
    if !frame.is_on_paper() {
        frame.brightness *= lerp(1.0, tuning::SILENT_BRIGHTNESS, 1.0 - level.sqrt());
    }
    if let Some(look) = &mut frame.look {
        look.ground *= lerp(1.0, tuning::SILENT_GROUND, 1.0 - level);
    }
}
