//! Samples of a plain orbit through one bar, for checking and for drawing it.

use std::f64::consts::TAU;

use super::groove::Groove;
use super::orbit_state::pulse_offset;
use super::orbiter::Orbiter;
use crate::fractal::Complex;
use crate::preset::{Motion, Orbit};

/// The number of frames at which the audit samples a bar.
pub const BAR_FRAMES: usize = 32;
/// The audit's bar has four beats.
const BEAT_FRAMES: usize = BAR_FRAMES / 4;
/// The bars that are left to pass before sampling, for the spring to settle.
const SETTLING_BARS: f64 = 7.0;

/// Offsets from the centre at `count` even times through one bar, once the spring has settled.
pub fn settled_offsets(orbit: Orbit, motion: Motion, groove: Groove, count: usize) -> Vec<Complex> {
    let bar_seconds = groove.bar_seconds();
    let mut orbiter = Orbiter::around(Complex::ZERO, orbit, motion, groove);
    (0..count)
        .map(|sample| orbiter.c_at(bar_seconds * (SETTLING_BARS + sample as f64 / count as f64)))
        .collect()
}

/// Offsets from the centre at the audit's [`BAR_FRAMES`] frames, at the default tempo and feel.
pub fn bar_offsets(orbit: Orbit, motion: Motion, tension: f64) -> Vec<Complex> {
    let on_pulse = |frame: usize| {
        let phase = (frame % BEAT_FRAMES) as f64 / BEAT_FRAMES as f64;
        pulse_offset(&orbit, frame / BEAT_FRAMES, phase)
    };
    let on_steady_circle = |frame: usize| {
        let angle = TAU * frame as f64 / BAR_FRAMES as f64;
        Complex::from_polar(orbit.base_radius(), orbit.rotation + angle)
    };
    match motion {
        Motion::Pulse => (0..BAR_FRAMES).map(on_pulse).collect(),
        Motion::Circle if tension > 0.0 => {
            settled_offsets(orbit, motion, Groove { tension, ..Groove::default() }, BAR_FRAMES)
        }
        Motion::Circle => (0..BAR_FRAMES).map(on_steady_circle).collect(),
    }
}
