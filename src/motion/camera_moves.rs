//! How the camera moves through a song: a slow drift within each section, and a push or a pull into the next.

use std::f64::consts::TAU;
use std::ops::Range;

use super::camera::Shot;
use super::tick::{DT, lerp, smoothstep};
use super::tuning;

/// Where the camera is, for any anchor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// From 0 for the wide shot to 1 for the close-up.
    pub closeness: f64,
    /// Multiplies the zoom of either shot.
    pub magnification: f64,
    /// The turn of the close-up, in radians.
    pub roll: f64,
}

impl Pose {
    fn of(shot: Shot) -> Self {
        Self { closeness: shot.closeness(), magnification: 1.0, roll: 0.0 }
    }

    fn lerp(self, other: Self, fraction: f64) -> Self {
        Self {
            closeness: lerp(self.closeness, other.closeness, fraction),
            magnification: lerp(self.magnification, other.magnification, fraction),
            roll: lerp(self.roll, other.roll, fraction),
        }
    }

    /// The largest difference in any of the three.
    fn distance(self, other: Self) -> f64 {
        let differences = [
            self.closeness - other.closeness,
            self.magnification - other.magnification,
            self.roll - other.roll,
        ];
        differences.into_iter().map(f64::abs).fold(0.0, f64::max)
    }
}

/// A section of a song, as the camera needs to know it.
pub struct Take {
    pub seconds: Range<f64>,
    pub bars: f64,
    pub shot: Shot,
    /// How many sections of the same name have come before it.
    pub repeat: u32,
}

impl Take {
    /// The pose at a time within this take. It reaches the first pose of `next` exactly as that begins.
    pub fn pose_at(&self, time: f64, next: Option<&Self>) -> Pose {
        let length = (self.seconds.end - self.seconds.start).max(DT);
        let own = self.drifted(((time - self.seconds.start) / length).clamp(0.0, 1.0));
        let Some(next) = next else { return own };
        let move_seconds = tuning::MOVE_SECONDS.min(tuning::MOST_MOVING_SHARE * length);
        let progress = 1.0 - (self.seconds.end - time) / move_seconds;
        own.lerp(next.drifted(0.0), smoothstep(progress.clamp(0.0, 1.0)))
    }

    /// The take's own pose, at a share of its length. It drifts in over one phrase, and out over the next. Each repeat
    /// starts the other way, and turns a close-up to another angle.
    fn drifted(&self, share: f64) -> Pose {
        let phrases = (self.bars / tuning::PHRASE_BARS).ceil().max(1.0);
        let there_and_back = (share * phrases + f64::from(self.repeat)) % 2.0;
        let nearness = 1.0 - (there_and_back - 1.0).abs();
        let [farthest, nearest] = match self.shot {
            Shot::Wide => tuning::WIDE_DRIFT,
            Shot::Close => tuning::CLOSE_DRIFT,
        };
        let roll = tuning::REPEAT_ROLLS[self.repeat as usize % tuning::REPEAT_ROLLS.len()];
        let closeness = self.shot.closeness();
        Pose { closeness, magnification: lerp(farthest, nearest, nearness), roll: closeness * roll }
    }
}

/// What the camera is asked to do during a tick.
#[derive(Clone, Copy)]
pub enum Cue {
    /// To show this shot at once.
    Hold(Shot),
    /// To keep up with this pose.
    Follow(Pose),
}

/// The camera's pose from tick to tick.
#[derive(Clone, Copy, Default)]
pub struct CameraMotion {
    /// It is `None` before the first tick.
    pose: Option<Pose>,
    /// The phase of a close-up's swing, in radians.
    swing_phase: f64,
}

impl CameraMotion {
    /// Advances by one tick. A pose is followed at a limited speed, which falls to 0 in silence. A close-up
    /// that is followed also swings, faster as the level rises.
    pub fn tick(&mut self, cue: Cue, level: f64) -> Pose {
        let pose = match (cue, self.pose) {
            (Cue::Hold(shot), _) => Pose::of(shot),
            (Cue::Follow(target), None) => target,
            (Cue::Follow(target), Some(pose)) => {
                let step = tuning::FASTEST_MOVE * (level / tuning::FULL_MOVE_LEVEL).min(1.0) * DT;
                let distance = pose.distance(target);
                if distance <= step { target } else { pose.lerp(target, step / distance) }
            }
        };
        self.pose = Some(pose);
        if matches!(cue, Cue::Hold(_)) {
            return pose;
        }
        self.swing_phase += level * TAU * DT / tuning::SWING_SECONDS;
        Pose { roll: pose.roll + pose.closeness * tuning::CLOSE_SWING * self.swing_phase.sin(), ..pose }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn take(seconds: Range<f64>, shot: Shot, repeat: u32) -> Take {
        Take { bars: (seconds.end - seconds.start) / 2.0, seconds, shot, repeat }
    }

    /// The poses that the camera reaches in each tick of a take.
    fn played(own: &Take, next: &Take, level: f64) -> Vec<Pose> {
        let mut camera = CameraMotion::default();
        let times = (0..=(own.seconds.end / DT).round() as u32).map(|tick| f64::from(tick) * DT);
        times.map(|time| camera.tick(Cue::Follow(own.pose_at(time, Some(next))), level)).collect()
    }

    #[test]
    fn a_push_lands_on_the_bar_line_unless_the_music_is_silent() {
        let [verse, chorus] = [take(0.0..16.0, Shot::Wide, 0), take(16.0..48.0, Shot::Close, 1)];
        let poses = played(&verse, &chorus, 0.25);
        let target = chorus.pose_at(16.0, None);
        assert!(Pose { roll: target.roll, ..poses[poses.len() - 1] }.distance(target) < 1e-9);
        assert!(poses[7 * 60].closeness == 0.0 && poses.is_sorted_by(|a, b| a.closeness <= b.closeness));
        assert_eq!(played(&verse, &chorus, 0.0).last(), Some(&poses[0]));
    }

    #[test]
    fn a_close_up_swings_and_a_wide_shot_stays_upright() {
        let widest_roll = |shot, level| {
            let own = take(0.0..32.0, shot, 0);
            played(&own, &own, level).iter().map(|pose| pose.roll.abs()).fold(0.0, f64::max)
        };
        assert!((widest_roll(Shot::Close, 1.0) - tuning::CLOSE_SWING).abs() < 1e-3);
        assert_eq!([widest_roll(Shot::Close, 0.0), widest_roll(Shot::Wide, 1.0)], [0.0; 2]);
    }

    #[test]
    fn a_long_section_keeps_drifting_and_a_repeat_differs() {
        let long = take(0.0..128.0, Shot::Wide, 0);
        let magnifications = [0.0, 32.0, 64.0, 96.0].map(|time| long.pose_at(time, None).magnification);
        assert!(magnifications.windows(2).all(|pair| (pair[1] - pair[0]).abs() > 0.1));
        assert!(magnifications.iter().all(|&magnification| magnification <= 1.0));
        let [first, second] = [0, 1].map(|repeat| take(0.0..32.0, Shot::Close, repeat).pose_at(4.0, None));
        assert!(first.closeness == second.closeness && first.distance(second) > 0.3);
    }
}
