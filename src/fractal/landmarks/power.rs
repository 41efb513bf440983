//! The families z^d + c: their critical orbit as a function of c, and their external rays.

use std::f64::consts::TAU;

use crate::fractal::{Complex, Family};

/// A family of the form z^d + c, known by its degree d, which is 2, 3 or 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Power(u8);

/// The value of a function of c, and its derivative with respect to c.
#[derive(Clone, Copy)]
pub(super) struct ValueAndDerivative {
    pub value: Complex,
    pub derivative: Complex,
}

impl Power {
    /// The Standard family, z² + c.
    pub(super) const QUADRATIC: Self = Self(2);

    /// A family as a power, if it has the form z^d + c.
    pub fn of(family: Family) -> Option<Self> {
        matches!(family, Family::Standard | Family::Cubic | Family::Quartic)
            .then(|| Self(family.facts().degree))
    }

    pub const fn degree(self) -> u8 {
        self.0
    }

    /// The point of the critical orbit after some steps. It is a polynomial in c of degree d^(steps − 1).
    pub(super) fn critical_orbit(self, c: Complex, steps: u32) -> ValueAndDerivative {
        let mut z = Complex::ZERO;
        let mut derivative = Complex::ZERO;
        for _ in 0..steps {
            let lower_power = z.powu(u32::from(self.degree()) - 1);
            derivative = lower_power * derivative * f64::from(self.degree()) + 1.0;
            z = lower_power * z + c;
        }
        ValueAndDerivative { value: z, derivative }
    }

    /// Follows an external ray from outside inwards, through one escape band for each of `angles`.
    ///
    /// `angles` are the ray's angle and its images under each step of the map, in turns. In band n, a point
    /// of the ray is the c whose critical orbit reaches a target at the nth of those angles after n steps.
    pub(super) fn trace_ray(self, angles: impl Iterator<Item = f64>) -> Vec<Complex> {
        /// Across each band, the target moves in from this radius to the power d to the radius itself.
        const ESCAPE_RADIUS: f64 = 64.0;
        /// Each point is the first guess for the next, so the points must lie close together.
        const POINTS_PER_BAND_AND_DEGREE: u32 = 4;
        /// The ray has landed when a point is this near to the one before it.
        const LANDING_DISTANCE: f64 = 1e-13;
        let degree = f64::from(self.degree());
        let points_per_band = POINTS_PER_BAND_AND_DEGREE * u32::from(self.degree());
        let mut points: Vec<Complex> = Vec::new();
        for (steps, turns) in (1..).zip(angles) {
            for point_in_band in 1..=points_per_band {
                let exponent = degree.powf(-f64::from(point_in_band) / f64::from(points_per_band)) * degree;
                let target = Complex::from_polar(ESCAPE_RADIUS.powf(exponent), TAU * turns);
                let previous = points.last().copied();
                let c = self.solve_for_target(target, steps, previous.unwrap_or(target));
                let has_landed = previous.is_some_and(|previous| (previous - c).norm() < LANDING_DISTANCE);
                if !c.is_finite() || has_landed {
                    return points;
                }
                points.push(c);
            }
        }
        points
    }

    /// The c near `guess` whose critical orbit is at `target` after some steps, by Newton's method.
    fn solve_for_target(self, target: Complex, steps: u32, guess: Complex) -> Complex {
        const LARGEST_BUDGET: usize = 24;
        /// A correction smaller than this is near the precision of f64.
        const TOLERANCE: f64 = 1e-14;
        let mut c = guess;
        for _ in 0..LARGEST_BUDGET {
            let ValueAndDerivative { value, derivative } = self.critical_orbit(c, steps);
            let correction = (value - target).fdiv(derivative);
            c -= correction;
            if correction.norm() < TOLERANCE {
                break;
            }
        }
        c
    }
}
