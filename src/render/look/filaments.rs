//! The look `filaments`: the set itself in fine bright lines, over contours.
//!
//! The distance to the set is estimated from the spherical derivative |dz| / (1 + |z|²), which stays bounded along
//! an orbit only away from the set. Unlike the usual estimate, it serves orbits that converge as well.

use super::curves::Curves;
use super::measures::{Layers, Measures};
use super::parameters::{Exposed, LookParameters};
use super::patterns::Pattern;
use super::rays::soft_highlight;
use super::relief::{Domes, Relief};
use super::tangent::Tangent;
use super::tuning::*;
use crate::fractal::number::{Point, Real};

#[derive(Clone, Copy)]
pub struct Filaments<T> {
    relief: Relief<T>,
    contour: T,
    /// The frame's width over the distance to the set.
    nearness: T,
}

impl<T: Real> Measures<T> for Filaments<T> {
    #[inline(always)]
    fn in_family<const INDEX: usize>(parameters: &LookParameters, z: Point<T>) -> Self {
        let zero = z.x.of(0.0);
        let mut tangent = Tangent::<T, INDEX>::new(parameters, z);
        let mut domes = Domes::new(zero);
        let mut pattern = Pattern::new(zero);
        let mut nearness_squared = zero;
        let mut is_active = zero.le(zero);
        for step in 1..=FILAMENT_STEPS as u32 {
            let position = tangent.position();
            let spherical = position.speed_squared / position.norm.plus(1.0).squared();
            nearness_squared = nearness_squared + spherical.only(is_active & tangent.is_near);
            let mut has_more = tangent.is_near;
            if f64::from(step) <= PATTERN_STEPS {
                domes.add(&tangent, is_active);
                pattern.add_contours(&tangent, is_active);
                has_more = has_more | pattern.can_grow(FINEST_RING_RATE);
            }
            let is_off_the_set = nearness_squared.lt(zero.of(GREATEST_NEARNESS.powi(2)));
            is_active = is_active & has_more & is_off_the_set & tangent.is_moving();
            if !T::any(is_active) {
                break;
            }
            tangent.step();
        }
        let nearness = nearness_squared.sqrt().within(0.0, GREATEST_NEARNESS);
        Self { relief: domes.finish(), contour: pattern.line(), nearness }
    }

    #[inline(always)]
    fn half_turned(self) -> Self {
        Self { relief: self.relief.half_turned(), ..self }
    }

    #[inline(always)]
    fn layers(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T> {
        // From end to end, the slider makes the lines sixteen times as wide.
        let nearness = self.nearness.times(16_f64.powf(parameters.look.figure - 0.5));
        let place = T::choose(exposed.is_interior, nearness.of(1.0), exposed.place);
        let filament = (nearness / place.squared().scaled(DENSE_THINNING, 1.0)).saturating(FILAMENT_NEARNESS);
        let halo = nearness.saturating(HALO_NEARNESS);
        let unlit = filament * place.scaled(DEEP_FILAMENT_SHARE, FILAMENT_SHARE) + halo.times(HALO_SHARE);
        let contour = (self.contour * halo.plus(1.0)).times(CONTOUR_STRENGTH * parameters.pattern_strength());
        Layers {
            figure: soft_highlight(unlit * self.relief.light(parameters).plus(1.0)),
            ground: halo.sqrt().scaled(CONTOUR_GLOW, CONTOUR_GROUND) + contour,
            opacity: halo.smoothstep(0.0, OPAQUE_HALO),
        }
    }
}
