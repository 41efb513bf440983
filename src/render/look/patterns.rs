//! The patterns in the ground: rays along the angle of z, and rings along its size.
//!
//! Rays are Härkönen's stripe average. Here the steps are weighed by their rate instead of equally, so the average
//! needs no smooth count to be continuous, and has the same grain near the set as far from it.

use std::f64::consts::{LN_2, TAU};

use super::curves::Curves;
use super::tangent::{Heading, Tangent};
use super::tuning::*;
use crate::fractal::number::Real;

/// A weighted sum of waves, one for each step.
#[derive(Clone, Copy)]
pub struct Pattern<T> {
    peak_rate_squared: T,
    sum: T,
    squared_weights: T,
}

impl<T: Real> Pattern<T> {
    #[inline(always)]
    pub fn new(zero: T) -> Self {
        Self { peak_rate_squared: zero, sum: zero, squared_weights: zero }
    }

    /// Whether a later step could still be coarser than the rate `finest`, and so add to the pattern.
    #[inline(always)]
    pub fn can_grow(&self, finest: f64) -> T::Mask {
        self.peak_rate_squared.lt(self.sum.of(finest * finest))
    }

    /// Notes a step's rate, and gives its weight in a band-pass filter between two rates.
    #[inline(always)]
    fn band_pass(&mut self, heading: &Heading<T>, broadest: f64, finest: f64) -> T {
        self.peak_rate_squared = self.peak_rate_squared.max(heading.rate_squared);
        let rise = heading.rate_squared.times(broadest.powi(-2)).min(self.sum.of(1.0));
        rise * self.peak_rate_squared.falloff(finest * finest).squared() * heading.norm * heading.inverse_norm
    }

    #[inline(always)]
    fn add_wave(&mut self, weight: T, wave: T, is_active: T::Mask) {
        self.sum = self.sum + (weight * wave).only(is_active);
        self.squared_weights = self.squared_weights + weight.squared().only(is_active);
    }

    /// Adds the rays of the orbit's present step.
    #[inline(always)]
    pub fn add_rays<const INDEX: usize>(&mut self, tangent: &Tangent<T, INDEX>, is_active: T::Mask) {
        let heading = tangent.heading();
        // The imaginary part of this is the sine of four times the angle.
        let turns = heading.value.square().scale(heading.inverse_norm).square();
        // A converging orbit comes to rest within a few steps, so each has twice the rays.
        let wave = if tangent.can_converge() { turns.square().y } else { turns.y };
        let weight = self.band_pass(&heading, BROADEST_RAY_RATE, FINEST_RAY_RATE);
        self.add_wave(weight, wave, is_active);
    }

    /// Adds the ripples of the orbit's present step, one for each doubling.
    #[inline(always)]
    pub fn add_ripples<const INDEX: usize>(&mut self, tangent: &Tangent<T, INDEX>, is_active: T::Mask) {
        let heading = tangent.heading();
        let weight =
            self.band_pass(&heading, BROADEST_RIPPLE_RATE, FINEST_RING_RATE) * ring_weight(tangent, &heading);
        let (_, wave) = heading.octave.times(TAU).sin_cos();
        self.add_wave(weight, wave, is_active);
    }

    /// The strength of the rays or the ripples, from 0 in a trough to about 1 on a crest.
    #[inline(always)]
    pub fn wave(self) -> T {
        let spread = self.sum.squared().times(0.5) + self.squared_weights.plus(0.3);
        (self.sum / spread.sqrt()).scaled(0.5, 0.5)
    }

    /// Adds the contours of the orbit's present step: a thin line at each doubling.
    #[inline(always)]
    pub fn add_contours<const INDEX: usize>(&mut self, tangent: &Tangent<T, INDEX>, is_active: T::Mask) {
        let heading = tangent.heading();
        let before = self.peak_rate_squared;
        self.peak_rate_squared = before.max(heading.rate_squared);
        // A step that is hardly finer than the last would only crowd its lines among that one's.
        let novelty = (before / self.peak_rate_squared.plus(1e-9)).scaled(-1.5, 1.5).min(before.of(1.0));
        let octaves_from_line = heading.octave - heading.octave.plus(0.5).floor();
        let distance_squared = octaves_from_line.times(LN_2).squared() / heading.rate_squared.plus(1e-9);
        let weight = self.peak_rate_squared.falloff(FINEST_RING_RATE.powi(2))
            * novelty
            * ring_weight(tangent, &heading);
        self.sum = self.sum.max((weight * distance_squared.falloff(CONTOUR_WIDTH.powi(2))).only(is_active));
    }

    /// The strength of the contours, from 0 to 1.
    #[inline(always)]
    pub fn line(self) -> T {
        self.sum
    }
}

#[inline(always)]
fn ring_weight<T: Real, const INDEX: usize>(tangent: &Tangent<T, INDEX>, heading: &Heading<T>) -> T {
    heading.norm.saturating(if tangent.can_converge() { CONVERGENCE_SOFTENING } else { RING_NORM })
}
