//! The look `pearls`: strings of lit spheres, over ripples.
//!
//! A disc in the middle of the set is an orbit trap. The first step that falls in it lies on a pearl, and its
//! position in the disc gives the slope of a sphere.

use super::curves::Curves;
use super::measures::{Layers, Measures};
use super::parameters::{Exposed, LookParameters};
use super::patterns::Pattern;
use super::tangent::Tangent;
use super::tuning::*;
use crate::fractal::number::{Point, Real};

#[derive(Clone, Copy)]
pub struct Pearls<T: Real> {
    is_on_pearl: T::Mask,
    /// The square of the distance from the pearl's middle, in radii.
    norm: T,
    /// The part of the pearl's normal that points across the screen to the light.
    slope: T,
    /// The share of the light that the pearls in front let through.
    light: T,
    ripple: T,
}

impl<T: Real> Measures<T> for Pearls<T> {
    #[inline(always)]
    fn in_family<const INDEX: usize>(parameters: &LookParameters, z: Point<T>) -> Self {
        let zero = z.x.of(0.0);
        let one = zero.of(1.0);
        let size = 0.5 + parameters.look.figure;
        let mut tangent = Tangent::<T, INDEX>::new(parameters, z);
        let mut pattern = Pattern::new(zero);
        let mut found = Self { is_on_pearl: one.le(zero), norm: zero, slope: zero, light: one, ripple: zero };
        let mut is_active = zero.le(zero);
        for step in 1..=PEARL_STEPS as u32 {
            let position = tangent.position();
            let shrink = position.speed_squared.plus(1e-9).saturating((PEARL_RADIUS / LARGEST_PEARL).powi(2));
            let radius_squared = shrink.times((size * PEARL_RADIUS).powi(2));
            let norm = (position.norm / radius_squared).min(one.of(1e9));
            let is_searching = is_active & tangent.is_near;
            let is_hit = is_searching & norm.lt(one);
            let slope = position.towards_light / (position.speed_squared * radius_squared).plus(1e-18).sqrt();
            found.is_on_pearl = found.is_on_pearl | is_hit;
            found.norm = T::choose(is_hit, norm, found.norm);
            found.slope = T::choose(is_hit, slope, found.slope);
            let shadow = one.of(PEARL_SHADOW) / norm.squared();
            found.light = found.light * (one - shadow.only(is_searching & !is_hit));
            let mut has_more = tangent.is_near;
            if f64::from(step) <= PATTERN_STEPS {
                pattern.add_ripples(&tangent, is_active);
                has_more = has_more | pattern.can_grow(FINEST_RING_RATE);
            }
            let is_visible = position.speed_squared.lt(one.of(GREATEST_NEARNESS.powi(2))) | !tangent.is_near;
            is_active = is_active & !is_hit & has_more & is_visible & tangent.is_moving();
            if !T::any(is_active) {
                break;
            }
            tangent.step();
        }
        Self { ripple: pattern.wave(), ..found }
    }

    #[inline(always)]
    fn half_turned(self) -> Self {
        Self { slope: -self.slope, ..self }
    }

    #[inline(always)]
    fn layers(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T> {
        let on_pearl = self.on_pearl(parameters);
        let between = self.between_pearls(parameters, exposed);
        Layers {
            figure: T::choose(self.is_on_pearl, on_pearl.figure, between.figure),
            ground: T::choose(self.is_on_pearl, on_pearl.ground, between.ground),
            opacity: T::choose(self.is_on_pearl, on_pearl.opacity, between.opacity),
        }
    }
}

impl<T: Real> Pearls<T> {
    /// Blinn–Phong lighting, with the ground's colour reflected in the far rim.
    #[inline(always)]
    fn on_pearl(self, parameters: &LookParameters) -> Layers<T> {
        let one = self.norm.of(1.0);
        let height = (one - self.norm).max(one.of(0.0)).sqrt();
        let angle = LIGHT_SLANT.asin();
        let diffuse = (self.slope.times(angle.sin()) + height.times(angle.cos())).within(0.0, 1.0);
        let halfway =
            (self.slope.times((angle / 2.0).sin()) + height.times((angle / 2.0).cos())).within(0.0, 1.0);
        let highlight = halfway.squared().squared().squared().squared().squared();
        let unshadowed = diffuse.squared().scaled(PEARL_DIFFUSE, PEARL_AMBIENT);
        let lit = unshadowed * self.light.scaled(SHADOW_ON_PEARLS, 1.0 - SHADOW_ON_PEARLS)
            + highlight.times(PEARL_HIGHLIGHT);
        let rim = self.norm.squared() * (-self.slope).within(0.0, 1.0);
        Layers {
            figure: if parameters.is_on_paper { one - lit } else { lit },
            ground: one.of(RIM_PLACE),
            opacity: rim.scaled(-PEARL_RIM, 1.0),
        }
    }

    #[inline(always)]
    fn between_pearls(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T> {
        let place = T::choose(exposed.is_interior, self.light.of(1.0), exposed.place);
        let ripple = self.ripple.squared() * place.sqrt().scaled(RIPPLE_GLOW, RIPPLE_STRENGTH);
        // A shadow takes a place towards the dark end, whichever that is.
        let darkest = if parameters.is_on_paper { 1.0 } else { 0.0 };
        let ground = ripple.scaled(parameters.pattern_strength(), RIPPLE_GROUND - darkest);
        Layers {
            figure: (place.scaled(STRING_SHARE, -darkest) * self.light.scaled(0.5, 0.5)).plus(darkest),
            ground: (ground * self.light).plus(darkest),
            opacity: place.smoothstep(STRING_START, STRING_OPAQUE),
        }
    }
}
