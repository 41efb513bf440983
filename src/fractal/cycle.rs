//! What the critical orbit of one c does in the long run.

use super::formula::Orbit;
use super::{Complex, Fate, Fractal, Outcome};

/// The longest cycle that is looked for.
const LONGEST_PERIOD: u32 = 256;
/// The steps that an orbit is given to settle on its cycle before the period is measured.
const TRANSIENT_STEPS: u32 = 4000;
/// An orbit has returned to a point when its squared distance from it is below this.
const RETURN_DISTANCE_SQUARED: f64 = 1e-14;

/// The long-run behaviour of a critical orbit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LongRunBehaviour {
    /// The orbit escapes, or converges on an attractor that the family colours.
    Exterior(Outcome),
    /// The orbit is attracted to a cycle. Only an analytic family's cycle has a multiplier.
    Cycle { period: u32, multiplier: Option<Complex> },
    /// The orbit stays bounded, with no cycle up to [`LONGEST_PERIOD`].
    Aperiodic,
}

impl Fractal {
    /// The long-run behaviour of the orbit that decides the locus at `c`.
    pub(crate) fn long_run_behaviour(&self, c: Complex) -> LongRunBehaviour {
        let outcome = self.locus_point(c, TRANSIENT_STEPS);
        let bounded = self.family.locus_orbits(c).next().filter(|_| outcome.fate == Fate::Interior);
        let Some((z, c)) = bounded else { return LongRunBehaviour::Exterior(outcome) };
        let (_, mut orbit) = self.follow(z, c, TRANSIENT_STEPS);
        let start = orbit.z;
        let mut multiplier = Complex::ONE;
        for period in 1..=LONGEST_PERIOD {
            multiplier *= self.derivative(orbit);
            orbit.step(self.family);
            if (orbit.z - start).norm_sqr() < RETURN_DISTANCE_SQUARED {
                let multiplier = self.family.facts().analytic.then_some(multiplier);
                return LongRunBehaviour::Cycle { period, multiplier };
            }
        }
        LongRunBehaviour::Aperiodic
    }

    /// The formula's derivative at an orbit's z. A central difference needs no second formula for each family.
    fn derivative(&self, orbit: Orbit<f64>) -> Complex {
        const DELTA: f64 = 1e-6;
        let image_at =
            |offset: f64| Complex::from(Orbit { z: orbit.z.plus_real(offset), ..orbit }.step(self.family));
        (image_at(DELTA) - image_at(-DELTA)) / (2.0 * DELTA)
    }

    /// Up to `length` points of each critical orbit in the picture of `c`. An orbit that escapes or converges
    /// ends there.
    pub(crate) fn critical_orbits(&self, c: Complex, length: usize) -> Vec<Vec<Complex>> {
        self.family.locus_orbits(c).map(|(z, _)| self.orbit_points(z, c, length)).collect()
    }

    /// Up to `length` finite points of the orbit that starts at `z`.
    fn orbit_points(&self, z: Complex, c: Complex, length: usize) -> Vec<Complex> {
        let mut orbit = Orbit::new(z.into(), c.into(), self.phoenix);
        let mut points = vec![z];
        // The tests for escape and convergence apply only after the first step.
        while points.len() < length && (points.len() == 1 || orbit.is_running(self.family)) {
            points.push(orbit.step(self.family).into());
        }
        points.retain(|z| z.is_finite());
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;

    #[test]
    fn cycles_have_their_known_period_and_multiplier() {
        // The 2-cycle of z² + c has multiplier 4(c + 1); Lambda's fixed point has 2 − c.
        for (family, c, expected_period, expected) in [
            (Family::Standard, Complex::new(-0.9, 0.1), 2, Complex::new(0.4, 0.4)),
            (Family::Lambda, Complex::new(2.5, 0.2), 1, Complex::new(-0.5, -0.2)),
        ] {
            let LongRunBehaviour::Cycle { period, multiplier } = Fractal::from(family).long_run_behaviour(c)
            else {
                panic!("{family}")
            };
            assert_eq!(period, expected_period);
            assert!((multiplier.unwrap() - expected).norm() < 1e-6);
        }
    }

    #[test]
    fn other_orbits_escape_or_stay_bounded_with_no_cycle() {
        let standard = Fractal::from(Family::Standard);
        assert_eq!(
            standard.long_run_behaviour(1.0.into()),
            LongRunBehaviour::Exterior(Outcome { fate: Fate::Escaped, steps: 3 })
        );
        assert_eq!(standard.long_run_behaviour((-1.9).into()), LongRunBehaviour::Aperiodic);
        assert_eq!(standard.critical_orbits(1.0.into(), 50), [[0.0, 1.0, 2.0, 5.0].map(Complex::from)]);
    }
}
