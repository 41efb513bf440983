//! What the critical orbit of one c does in the long run.

use super::formula::Orbit;
use super::{Complex, Fate, Fractal, Outcome};

/// The longest cycle that is looked for.
const LONGEST_PERIOD: u32 = 256;
const SETTLING_STEPS: u32 = 4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Destiny {
    Leaves(Outcome),
    /// It is drawn into a cycle. Only an analytic family's cycle has a multiplier.
    Cycle {
        period: u32,
        multiplier: Option<Complex>,
    },
    /// It stays bounded with no short cycle.
    Wanders,
}

impl Fractal {
    /// The destiny of the locus at `c`.
    pub(crate) fn destiny(&self, c: Complex) -> Destiny {
        let outcome = self.locus_point(c, SETTLING_STEPS);
        let settled = self.family.locus_orbits(c).next().filter(|_| outcome.fate == Fate::Interior);
        let Some((z, c)) = settled else { return Destiny::Leaves(outcome) };
        let mut orbit = self.follow(z, c, SETTLING_STEPS).1;
        let first = orbit.z;
        let mut multiplier = Complex::ONE;
        for period in 1..=LONGEST_PERIOD {
            multiplier *= self.slope(orbit);
            orbit.step(self.family);
            if (orbit.z - first).norm_sqr() < 1e-14 {
                return Destiny::Cycle {
                    period,
                    multiplier: self.family.facts().analytic.then_some(multiplier),
                };
            }
        }
        Destiny::Wanders
    }

    /// The derivative by a central difference, which needs no second formula for each family.
    fn slope(&self, orbit: Orbit<f64>) -> Complex {
        const NUDGE: f64 = 1e-6;
        let beside =
            |offset: f64| Complex::from(Orbit { z: orbit.z.plus_real(offset), ..orbit }.step(self.family));
        (beside(NUDGE) - beside(-NUDGE)) / (2.0 * NUDGE)
    }

    /// The first points of each critical orbit in the picture of `c`, up to where it leaves.
    pub(crate) fn critical_orbits(&self, c: Complex, length: usize) -> Vec<Vec<Complex>> {
        let trace = |(z, _): (Complex, Complex)| {
            let mut orbit = Orbit::new(z.into(), c.into(), self.phoenix);
            let mut points = vec![z];
            while points.len() < length && (points.len() == 1 || orbit.is_running(self.family)) {
                orbit.step(self.family);
                points.push(orbit.z.into());
            }
            points.retain(|z| z.is_finite());
            points
        };
        self.family.locus_orbits(c).map(trace).collect()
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
            let Destiny::Cycle { period, multiplier } = Fractal::from(family).destiny(c) else {
                panic!("{family}")
            };
            assert_eq!(period, expected_period);
            assert!((multiplier.unwrap() - expected).norm() < 1e-6);
        }
    }

    #[test]
    fn other_orbits_leave_or_wander() {
        let standard = Fractal::from(Family::Standard);
        assert_eq!(standard.destiny(1.0.into()), Destiny::Leaves(Outcome { fate: Fate::Escaped, steps: 3 }));
        assert_eq!(standard.destiny((-1.9).into()), Destiny::Wanders);
        assert_eq!(standard.critical_orbits(1.0.into(), 50), [[0.0, 1.0, 2.0, 5.0].map(Complex::from)]);
    }
}
