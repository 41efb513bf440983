//! Light and shade at a large scale.
//!
//! Each step of an orbit raises a dome round the middle of the set. In the picture, that is a dome on every copy of
//! the middle, each smaller than the last. Their sum makes even a dense set look solid.

use super::curves::Curves;
use super::parameters::LookParameters;
use super::tangent::Tangent;
use super::tuning::*;
use crate::fractal::number::Real;

/// The running sums over the domes.
#[derive(Clone, Copy)]
pub struct Domes<T> {
    peak_speed_squared: T,
    slope: T,
    height: T,
    weight: T,
}

/// The surface at one point.
#[derive(Clone, Copy)]
pub struct Relief<T> {
    /// From −1, facing away from the light, to 1, facing it.
    slope: T,
    /// From 0 to 1.
    height: T,
}

impl<T: Real> Domes<T> {
    #[inline(always)]
    pub fn new(zero: T) -> Self {
        Self { peak_speed_squared: zero, slope: zero, height: zero, weight: zero }
    }

    /// Adds the dome of the orbit's present step, in the lanes that are active.
    #[inline(always)]
    pub fn add<const INDEX: usize>(&mut self, tangent: &Tangent<T, INDEX>, is_active: T::Mask) {
        let position = tangent.position();
        let dome = position.norm.falloff(DOME_NORM);
        self.peak_speed_squared = self.peak_speed_squared.max(position.speed_squared);
        let mut weight = dome * self.peak_speed_squared.falloff(DOME_SPEED.powi(2));
        if tangent.can_converge() {
            weight = weight * tangent.step_norm().saturating(SETTLING_STEP);
        }
        let slope = position.towards_light / position.speed_squared.plus(FULL_SLOPE_SPEED.powi(2)).sqrt();
        self.slope = self.slope + (weight * dome * slope).only(is_active);
        self.height = self.height + (weight * dome * dome.squared()).only(is_active);
        self.weight = self.weight + weight.only(is_active);
    }

    #[inline(always)]
    pub fn finish(self) -> Relief<T> {
        // Slopes partly cancel, so their sum grows as the root of their number.
        let steep = self.slope.times(STEEPNESS);
        Relief {
            slope: steep / (steep.squared() + self.weight.plus(1.5)).sqrt(),
            height: self.height / self.weight.plus(0.2),
        }
    }
}

impl<T: Real> Relief<T> {
    /// Combines each number with its counterpart in another relief.
    #[inline(always)]
    pub fn zip(self, other: Self, combine: &impl Fn(T, T) -> T) -> Self {
        Self { slope: combine(self.slope, other.slope), height: combine(self.height, other.height) }
    }

    #[inline(always)]
    pub fn half_turned(self) -> Self {
        Self { slope: -self.slope, ..self }
    }

    /// The share by which the light moves a place along the figure's gradient.
    #[inline(always)]
    pub fn light(self, parameters: &LookParameters) -> T {
        self.slope.times(SLOPE_LIGHT * parameters.polarity())
            + self.height.plus(-NEUTRAL_HEIGHT).times(HEIGHT_LIGHT)
    }
}
