//! The two motions round a plain orbit: the circle and the pulse.

use std::f64::consts::{PI, TAU};

use super::beat::Beat;
use super::groove::Feel;
use super::tick::DT;
use super::tuning::{self, FeelTuning};
use crate::fractal::Complex;
use crate::preset::{Motion, Orbit};

/// How far round its circle c is, and the damped spring on the circle's radius that the beat drives. The
/// pulse needs no state, since it depends on the beat alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct OrbitState {
    /// The angle travelled, on top of the orbit's rotation.
    angle: f64,
    /// What the spring adds to the radius.
    stretch: f64,
    /// How fast the stretch grows.
    speed: f64,
}

impl OrbitState {
    /// Advances by one tick.
    pub fn tick(&mut self, beat: &Beat, tension: f64, feel: Feel) {
        let nearness_to_beat = (1.0 + beat.cosine()) / 2.0;
        let pace = 1.0 + tuning::CIRCLE_SURGE * tension * (nearness_to_beat - 0.5);
        self.angle += TAU / beat.bar_seconds() * pace * DT;

        if feel != Feel::Resolution {
            self.speed += tension * radial_impulse(beat, feel);
        }
        let FeelTuning { stiffness, damping, .. } = FeelTuning::of(feel);
        let acceleration = -stiffness * self.stretch - damping * self.speed;
        self.speed += acceleration * DT;
        self.stretch += self.speed * DT;
    }

    /// Turns on at the mean pace. Whole turns are dropped, since a huge angle would round each later tick.
    pub fn skip(&mut self, beat: &Beat, seconds: f64) {
        self.angle += TAU * (seconds / beat.bar_seconds()).fract();
    }

    /// The offset of c from the orbit's centre.
    pub fn offset(&self, orbit: &Orbit, motion: Motion, beat: &Beat, feel: Feel) -> Complex {
        match motion {
            Motion::Circle => {
                let resting_radius = FeelTuning::of(feel).radius_scale * orbit.base_radius();
                let radius = (resting_radius + self.stretch).max(0.0);
                Complex::from_polar(radius, orbit.rotation + self.angle)
            }
            Motion::Pulse => pulse_offset(orbit, beat.in_bar as usize, beat.phase),
        }
    }
}

/// The outward impulse that the beat gives the spring in one tick, at full tension.
fn radial_impulse(beat: &Beat, feel: Feel) -> f64 {
    let is_stressed = if feel == Feel::Climax { beat.in_bar == 0 } else { beat.in_bar.is_multiple_of(2) };
    let stress = if is_stressed { 1.0 } else { tuning::UNSTRESSED_SHARE };
    let from_beat = tuning::BEAT_IMPULSE * beat.envelope() * stress;
    let from_bar = tuning::BAR_IMPULSE * beat.bar_envelope();
    let before_next_beat = tuning::ANTICIPATION_IMPULSE * beat.anticipation();
    from_beat + from_bar - before_next_beat
}

/// The offset of c in the pulse motion, which goes out to one beat point and back during each beat.
pub fn pulse_offset(orbit: &Orbit, beat_in_bar: usize, phase: f64) -> Complex {
    let points = orbit.beat_points();
    points[beat_in_bar % points.len()] * (PI * phase).sin()
}
