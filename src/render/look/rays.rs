//! The look `rays`: a glowing figure in relief, over rays that stream out from it.

use super::curves::Curves;
use super::measures::{Layers, Measures};
use super::parameters::{Exposed, LookParameters};
use super::patterns::Pattern;
use super::relief::{Domes, Relief};
use super::tangent::Tangent;
use super::tuning::*;
use crate::fractal::number::{Point, Real};
use crate::preset::Look;

/// What the look measures at one point.
#[derive(Clone, Copy)]
pub struct Rays<T> {
    relief: Relief<T>,
    ray: T,
    /// 1 in a gap of the figure, and 0 on the set.
    gap: T,
    /// 0 if a cycle attracts the orbit. It is 1 for the slow points of a spiral, which only seem to be interior.
    repelled: T,
}

impl<T: Real> Rays<T> {
    /// Combines each measure with its counterpart at another point. All are continuous, so they can be interpolated.
    #[inline(always)]
    pub fn zip(self, other: Self, combine: impl Fn(T, T) -> T) -> Self {
        Self {
            relief: self.relief.zip(other.relief, &combine),
            ray: combine(self.ray, other.ray),
            gap: combine(self.gap, other.gap),
            repelled: combine(self.repelled, other.repelled),
        }
    }
}

impl<T: Real> Measures<T> for Rays<T> {
    #[inline(always)]
    fn in_family<const INDEX: usize>(parameters: &LookParameters, z: Point<T>) -> Self {
        let zero = z.x.of(0.0);
        let mut tangent = Tangent::<T, INDEX>::new(parameters, z);
        let mut domes = Domes::new(zero);
        let mut pattern = Pattern::new(zero);
        let mut squared_speeds = zero;
        let mut last_speed_squared = zero;
        let mut is_active = zero.le(zero);
        for _ in 0..PATTERN_STEPS as u32 {
            let position = tangent.position();
            let within_dome = position.norm.falloff(DOME_NORM).squared();
            squared_speeds = squared_speeds + (position.speed_squared * within_dome).only(is_active);
            last_speed_squared = T::choose(is_active, position.speed_squared, last_speed_squared);
            domes.add(&tangent, is_active);
            pattern.add_rays(&tangent, is_active);
            is_active = is_active & pattern.can_grow(FINEST_RAY_RATE) & tangent.is_moving();
            if !T::any(is_active) {
                break;
            }
            tangent.step();
        }
        Self {
            relief: domes.finish(),
            ray: pattern.wave(),
            gap: squared_speeds.falloff(GAP_SPEED.powi(2)),
            repelled: last_speed_squared.saturating(ATTRACTED_SPEED.powi(2)),
        }
    }

    #[inline(always)]
    fn half_turned(self) -> Self {
        Self { relief: self.relief.half_turned(), ..self }
    }

    #[inline(always)]
    fn layers(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T> {
        let one = self.ray.of(1.0);
        let place = T::choose(exposed.is_interior, self.repelled, exposed.place);
        let light = self.relief.light(parameters).scaled(parameters.look.figure / Look::USUAL_SETTING, 1.0);
        let gap_shade = (self.gap * (one - place.squared()) * (one - self.ray)).times(GAP_SHADE);
        let lit = (place * light * (one - gap_shade)).max(one.of(0.0));
        let faded_in = one - place.plus(-FIGURE_START).max(one.of(0.0)).falloff(FIGURE_FADE);
        let ray = self.ray.squared() * place.sqrt().scaled(RAY_GLOW, RAY_STRENGTH);
        Layers {
            figure: soft_highlight(lit.scaled(1.0 - FIGURE_FLOOR, FIGURE_FLOOR)),
            ground: ray.scaled(parameters.pattern_strength(), RAY_GROUND),
            opacity: T::choose(exposed.is_interior, one, faded_in),
        }
    }
}

/// Bends the places above the knee so that they tend to 1.
#[inline(always)]
pub(super) fn soft_highlight<T: Real>(place: T) -> T {
    const ROOM: f64 = 1.0 - HIGHLIGHT_KNEE;
    let excess = place.plus(-HIGHLIGHT_KNEE).max(place.of(0.0));
    place - excess + excess.saturating(ROOM).times(ROOM)
}
