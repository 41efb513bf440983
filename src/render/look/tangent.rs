//! An orbit together with its derivative in the direction of the light.
//!
//! The derivative comes from a second orbit that is put back close to the first before each step, as in Benettin's
//! method for Lyapunov exponents. So no family needs a second formula, and the folded ones work as well.

use super::curves::{Curves, l1_norm};
use super::parameters::LookParameters;
use super::tuning::*;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, Real, point};
use crate::fractal::{Convergence, Escape, Family};

/// An orbit of the family `Family::ALL[INDEX]`. `Tangent` in `shaders/look.wgsl` is its counterpart.
#[derive(Clone, Copy)]
pub struct Tangent<T: Real, const INDEX: usize> {
    orbit: Orbit<T>,
    /// The derivative of z.
    dz: Point<T>,
    /// The derivative of the z before.
    dprevious: Point<T>,
    /// How many times z would have to be doubled to undo all its scaling back.
    dropped_octaves: T,
    /// The lanes whose orbits can still add to a figure.
    pub is_near: T::Mask,
}

/// Where z lies as seen from the middle of the set, which is where domes and pearls stand.
#[derive(Clone, Copy)]
pub struct Position<T> {
    /// The square of its distance.
    pub norm: T,
    pub speed_squared: T,
    /// The dot product of the position and its derivative, which is positive on the side that faces the light.
    pub towards_light: T,
}

/// The number whose angle and size draw the ground's patterns. It is z itself where orbits escape, and the last
/// step where they converge.
#[derive(Clone, Copy)]
pub struct Heading<T> {
    pub value: Point<T>,
    pub norm: T,
    /// Nearly 1 / `norm`, but finite at 0.
    pub inverse_norm: T,
    pub rate_squared: T,
    /// The base-2 logarithm of its true size.
    pub octave: T,
}

impl<T: Real, const INDEX: usize> Tangent<T, INDEX> {
    const FAMILY: Family = Family::ALL[INDEX];

    #[inline(always)]
    pub fn new(parameters: &LookParameters, z: Point<T>) -> Self {
        let LookParameters { c, phoenix, towards_light, .. } = *parameters;
        let zero = z.x.of(0.0);
        Self {
            orbit: Orbit::new(z, point(zero.of(c.re), zero.of(c.im)), phoenix),
            dz: point(zero.of(towards_light.re), zero.of(towards_light.im)),
            dprevious: point(zero, zero),
            dropped_octaves: zero,
            is_near: zero.le(zero),
        }
    }

    /// Whether some of the family's orbits converge.
    #[inline(always)]
    pub fn can_converge(&self) -> bool {
        Self::FAMILY.facts().convergence != Convergence::Never
    }

    #[inline(always)]
    pub fn step(&mut self) {
        let Self { mut orbit, dz, dprevious, .. } = *self;
        let family = Self::FAMILY;
        let facts = family.facts();
        let has_memory = family == Family::Phoenix;
        let length = if has_memory { l1_norm(dz) + l1_norm(dprevious) } else { l1_norm(dz) }.plus(1e-12);
        let distance = l1_norm(orbit.z).scaled(NUDGE, NUDGE);
        let nudge = distance / length;
        let mut twin = Orbit { z: orbit.z + dz.scale(nudge), ..orbit };
        if has_memory {
            twin.previous = orbit.previous + dprevious.scale(nudge);
        }
        twin.step_in::<INDEX>();
        orbit.step_in::<INDEX>();
        let difference = twin.z - orbit.z;

        let shrink = (nudge.of(LARGEST_Z) / l1_norm(orbit.z).plus(1.0)).min(nudge.of(1.0));
        self.orbit.z = orbit.z.scale(shrink);
        self.orbit.previous = orbit.previous.scale(shrink);
        // Dividing by the nudge would have to wait for it.
        self.dz = difference.scale(shrink * (length / distance));
        self.dprevious = dz.scale(shrink);
        self.dropped_octaves = self.dropped_octaves.times(facts.degree.into()) - shrink.log2();
        // Where z grows slowly, an orbit can come back after it has escaped, and the picture leaves that out.
        let is_near = if facts.degree == 1 {
            self.orbit.is_bounded(family)
        } else {
            self.orbit.z.norm_sqr().lt(nudge.of(FIGURE_NORM))
        };
        self.is_near = self.is_near & is_near;
    }

    /// The square of the last step's length.
    #[inline(always)]
    pub fn step_norm(&self) -> T {
        (self.orbit.z - self.orbit.previous).norm_sqr()
    }

    /// The lanes in which further steps would still mean something.
    #[inline(always)]
    pub fn is_moving(&self) -> T::Mask {
        let zero = self.dropped_octaves.of(0.0);
        if self.can_converge() {
            zero.of(RESTING_STEP).lt(self.step_norm())
        } else if matches!(Self::FAMILY.facts().escape, Escape::Height(_)) {
            self.is_near
        } else {
            zero.le(zero)
        }
    }

    #[inline(always)]
    pub fn position(&self) -> Position<T> {
        let Orbit { z, c, .. } = self.orbit;
        let (z, dz) = match Self::FAMILY {
            // This change of variable turns Lambda's formula into Standard's.
            Family::Lambda => (z.plus_real(-0.5) * c, self.dz * c),
            Family::Magnet | Family::Sine => {
                (z.scale(z.x.of(LARGE_SET_SCALE)), self.dz.scale(z.x.of(LARGE_SET_SCALE)))
            }
            _ => (z, self.dz),
        };
        Position {
            norm: z.norm_sqr(),
            speed_squared: dz.norm_sqr(),
            towards_light: z.x.times_plus(dz.x, z.y * dz.y),
        }
    }

    #[inline(always)]
    pub fn heading(&self) -> Heading<T> {
        let Orbit { z, previous, c, .. } = self.orbit;
        let (value, derivative, softening) = if self.can_converge() {
            (z - previous, self.dz - self.dprevious, CONVERGENCE_SOFTENING)
        } else if Self::FAMILY == Family::Lambda {
            (z.plus_real(-0.5) * c, self.dz * c, ESCAPE_SOFTENING)
        } else {
            (z, self.dz, ESCAPE_SOFTENING)
        };
        let norm = value.norm_sqr();
        let inverse_norm = norm.of(1.0) / norm.plus(softening);
        Heading {
            value,
            norm,
            inverse_norm,
            rate_squared: derivative.norm_sqr() * inverse_norm,
            octave: norm.plus(1e-20).log2().times_plus(norm.of(0.5), self.dropped_octaves),
        }
    }
}
