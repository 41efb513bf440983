//! The tension response: an option by which tension and the beat also drive the size, the budget and the light.

use super::beat::Beat;
use super::frame::Frame;
use super::tuning;
use crate::music::Mode;

/// The factor by which the tension response widens a plain orbit.
pub fn response_widening(tension: f64) -> f64 {
    1.0 + tuning::RESPONSE_WIDENING * tension
}

/// Narrows a frame's view, and sets its iteration budget, brightness and saturation.
pub fn apply(frame: &mut Frame, tension: f64, beat: &Beat, mode: Mode) {
    frame.zoom /= 1.0 - tuning::RESPONSE_NARROWING * tension;
    frame.budget = (tuning::RESPONSE_LEAST_BUDGET + tuning::RESPONSE_EXTRA_BUDGET * tension).round() as u32;

    let by_mode = if mode == Mode::Major { tuning::MAJOR_BRIGHTNESS } else { tuning::MINOR_BRIGHTNESS };
    let before_beat = 1.0 + tuning::ANTICIPATION_BRIGHTENING * beat.anticipation();
    let after_beat = 1.0 + tuning::BEAT_BRIGHTENING * beat.envelope();
    frame.brightness = by_mode * before_beat * after_beat;

    let excess_tension = (tension - tuning::SATURATION_THRESHOLD).max(0.0);
    frame.saturation = 1.0 + tuning::SATURATION_GAIN * excess_tension;
}
