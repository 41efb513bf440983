//! What every look needs to know of a scene.

use super::curves::Curves;
use crate::fractal::number::Real;
use crate::fractal::{Complex, Family};
use crate::preset::{Exposure, Look};
use crate::render::scene::{Scene, Subject};
use crate::render::tone;

/// The light comes from the upper left, in pixels to the right and down.
pub const LIGHT: [f64; 2] = [-0.6, -0.8];
/// Keeps a division finite where an exposure's two counts nearly meet.
pub const LEAST_OCTAVES: f64 = 1e-3;

/// What a look needs to know of a scene. `look` and `exposure_and_light` in `shaders/common.wgsl` carry it.
#[derive(Clone, Copy)]
pub struct LookParameters {
    pub look: Look,
    pub family: Family,
    pub c: Complex,
    pub phoenix: f64,
    pub budget: u32,
    /// The base-2 logarithm of the exposure's low count.
    pub low_octave: f64,
    /// One over the octaves from there to its high count.
    pub inverse_octaves: f64,
    /// The way to the light. Its length is the frame's width, which is the unit of every size in a look.
    pub towards_light: Complex,
    /// Whether the gradients run from light to dark, so that more light means an earlier place.
    pub is_on_paper: bool,
}

impl LookParameters {
    /// It is `None` for a scene that is drawn flat.
    pub fn of(scene: &Scene) -> Option<Self> {
        let Subject::Picture(c) = scene.subject else { return None };
        let look = scene.shown_look()?;
        let exposure = scene.exposure.unwrap_or(Exposure::USUAL);
        let (right, down) = scene.view.steps();
        Some(Self {
            look,
            family: scene.fractal.family,
            c,
            phoenix: scene.fractal.phoenix,
            budget: scene.budget,
            low_octave: exposure.low().log2(),
            inverse_octaves: (exposure.high() / exposure.low()).log2().max(LEAST_OCTAVES).recip(),
            towards_light: (right * LIGHT[0] + down * LIGHT[1]) * scene.view.size.widescreen_width(),
            is_on_paper: scene.ground().starts_light(),
        })
    }

    /// Reads a point's tone as the exposure sees it. This is [`Exposure::place`] for any number type.
    #[inline(always)]
    pub fn exposed<T: Real>(&self, tone: T) -> Exposed<T> {
        let count = tone::smooth_count_in_lanes(tone, self.family, self.budget).max(tone.of(0.01));
        let share_of_range = count.log2().plus(-self.low_octave).times(self.inverse_octaves);
        // The logistic curve with odds of 9 to 1 at each end of the range is a hyperbolic tangent.
        let (sinh, cosh) = share_of_range.plus(-0.5).times(9_f64.ln()).within(-20.0, 20.0).sinh_cosh();
        Exposed { place: (sinh / cosh).scaled(0.5, 0.5), is_interior: tone.lt(tone.of(0.5)) }
    }

    /// 1 if more light means a later place along a gradient, and otherwise −1.
    pub(super) fn polarity(&self) -> f64 {
        if self.is_on_paper { -1.0 } else { 1.0 }
    }

    /// The factor on the ground's pattern, which is 1 with the slider in the middle.
    pub(super) fn pattern_strength(&self) -> f64 {
        self.look.ground / Look::USUAL_SETTING
    }
}

/// A point's smooth count, as a place from 0 to 1 along the palette.
#[derive(Clone, Copy)]
pub struct Exposed<T: Real> {
    pub place: T,
    pub is_interior: T::Mask,
}
