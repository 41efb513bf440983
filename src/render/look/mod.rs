//! The looks, each of which lays a lit figure over a patterned ground. `shaders/look.wgsl` does the same on the GPU.
//!
//! A look follows a point's orbit together with its derivative. The derivative says how large each step's features
//! are on the screen, so a look can weigh the steps by that size. It therefore needs no neighbouring pixels, and is
//! the same at every picture size and magnification. `tangent` follows the orbit, `relief` and `patterns` gather
//! what the looks share, and each look turns that into [`Layers`], which `table` colours.

mod curves;
mod filaments;
mod patterns;
mod pearls;
mod rays;
mod relief;
mod table;
mod tangent;
#[cfg(test)]
mod tests;
pub mod tuning;

use std::marker::PhantomData;

use curves::Curves;
pub use rays::Rays;
pub use table::LookTable;

use super::scene::{Scene, Subject};
use super::tone;
use crate::fractal::number::{Point, Real};
use crate::fractal::{Complex, Family, PerFamily};
use crate::preset::{Exposure, Look, LookKind};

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
        let look = scene.look.filter(|_| !scene.fractal.family.is_raymarched())?;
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

    /// Runs the version of a task that was compiled for this kind of look.
    #[inline(always)]
    pub fn specialise<T: Real, Task: PerLook<T>>(&self, task: Task) -> Task::Output {
        match self.look.kind {
            LookKind::Rays => task.run::<Rays<T>>(),
            LookKind::Filaments => task.run::<filaments::Filaments<T>>(),
            LookKind::Pearls => task.run::<pearls::Pearls<T>>(),
        }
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

    /// The layers at one point whose tone is known, in plain `f64`.
    pub fn layers_at(&self, z: Complex, tone: f64) -> Layers<f64> {
        struct AtPoint<'a>(&'a LookParameters, Complex, f64);
        impl PerLook<f64> for AtPoint<'_> {
            type Output = Layers<f64>;

            fn run<M: Measures<f64>>(self) -> Layers<f64> {
                let Self(parameters, z, tone) = self;
                M::of(parameters, z.into()).layers(parameters, parameters.exposed(tone))
            }
        }
        self.specialise(AtPoint(self, z, tone))
    }

    /// 1 if more light means a later place along a gradient, and otherwise −1.
    fn polarity(&self) -> f64 {
        if self.is_on_paper { -1.0 } else { 1.0 }
    }

    /// The factor on the ground's pattern, which is 1 with the slider in the middle.
    fn pattern_strength(&self) -> f64 {
        self.look.ground / Look::USUAL_SETTING
    }
}

/// A point's smooth count, as a place from 0 to 1 along the palette.
#[derive(Clone, Copy)]
pub struct Exposed<T: Real> {
    place: T,
    is_interior: T::Mask,
}

/// How to colour a point. Each number is from 0 to 1.
#[derive(Clone, Copy)]
pub struct Layers<T> {
    /// The place along the figure's gradient.
    pub figure: T,
    /// The place along the ground's gradient.
    pub ground: T,
    /// How much the figure hides the ground.
    pub opacity: T,
}

/// What one kind of look measures along a point's orbit.
pub trait Measures<T: Real>: Copy {
    /// Follows the orbit from `z`.
    #[inline(always)]
    fn of(parameters: &LookParameters, z: Point<T>) -> Self {
        parameters.family.specialise(Measure { parameters, z, kind: PhantomData })
    }
    /// Does the same in the family `Family::ALL[INDEX]`. With the formula inlined, the orbit stays in registers.
    fn in_family<const INDEX: usize>(parameters: &LookParameters, z: Point<T>) -> Self;
    /// The measures at −z, in a family whose pictures have half-turn symmetry. Only the slope differs there.
    fn half_turned(self) -> Self;
    /// The layers, which are not yet clamped.
    fn layers(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T>;
}

/// The task of taking the measures `M` at one point, which is compiled once for each family.
struct Measure<'a, T, M> {
    parameters: &'a LookParameters,
    z: Point<T>,
    kind: PhantomData<M>,
}

impl<T: Real, M: Measures<T>> PerFamily for Measure<'_, T, M> {
    type Output = M;

    #[inline(never)]
    fn run<const INDEX: usize>(self) -> M {
        self.z.x.enabled(
            #[inline(always)]
            || M::in_family::<INDEX>(self.parameters, self.z),
        )
    }
}

/// Code that is compiled once for each kind of look.
pub trait PerLook<T: Real> {
    type Output;

    fn run<M: Measures<T>>(self) -> Self::Output;
}
