//! Repelling periodic points of a Julia set, and their preimages. They lie on the set and move smoothly with c,
//! so a magnified view can follow one.

use super::formula::Orbit;
use super::{Complex, Family, Fractal};

/// The step of every finite difference here.
const DELTA: f64 = 1e-7;

/// How an orbit comes to repeat itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Itinerary {
    /// The steps before it is on its cycle.
    pub preperiod: u32,
    pub period: u32,
}

/// A point whose orbit lands on a repelling cycle.
#[derive(Clone, Copy, Debug)]
pub struct RepellingPoint {
    pub z: Complex,
    /// Its derivatives by the real and by the imaginary part of c.
    pub drift: [Complex; 2],
}

impl Fractal {
    /// The point with this itinerary that Newton's method finds from `guess`, if its cycle repels.
    pub(crate) fn repelling_point(
        &self,
        c: Complex,
        guess: Complex,
        itinerary: Itinerary,
    ) -> Option<RepellingPoint> {
        /// Phoenix's picture starts with no previous z, so no point of it is periodic. Those that tend to a cycle
        /// are found by asking for the repeat ever later, up to this many steps.
        const PHOENIX_DELAY: u32 = 6;
        /// The change of c by which the drift is measured.
        const C_STEP: f64 = 1e-6;

        let delay = if self.family == Family::Phoenix { PHOENIX_DELAY } else { 0 };
        let delayed = |steps: u32| Itinerary { preperiod: itinerary.preperiod + steps, ..itinerary };
        let z = (0..=delay).try_fold(guess, |z, steps| self.solve(c, z, delayed(steps)))?;
        let itinerary = delayed(delay);
        let drift =
            |direction: Complex| Some((self.solve(c + C_STEP * direction, z, itinerary)? - z) / C_STEP);
        self.repels(c, z, itinerary).then_some(())?;
        Some(RepellingPoint { z, drift: [drift(Complex::ONE)?, drift(Complex::I)?] })
    }

    /// The z at which an orbit reaches its cycle, and the z one period later.
    fn round_the_cycle(&self, c: Complex, z: Complex, itinerary: Itinerary) -> [Complex; 2] {
        let mut orbit = Orbit::new(z.into(), c.into(), self.phoenix);
        [itinerary.preperiod, itinerary.period].map(|steps| {
            for _ in 0..steps {
                orbit.step(self.family);
            }
            orbit.z.into()
        })
    }

    /// Newton's method in two real variables, since a folded formula has no complex derivative.
    fn solve(&self, c: Complex, mut z: Complex, itinerary: Itinerary) -> Option<Complex> {
        const MOST_STEPS: usize = 24;
        const TOLERANCE: f64 = 1e-11;
        /// A longer step would leap to some unrelated solution.
        const LONGEST_STEP: f64 = 0.5;
        let gap = |z: Complex| {
            let [first, again] = self.round_the_cycle(c, z, itinerary);
            again - first
        };
        let cross = |a: Complex, b: Complex| a.re * b.im - a.im * b.re;
        for _ in 0..MOST_STEPS {
            let here = gap(z);
            let [by_x, by_y] =
                [Complex::ONE, Complex::I].map(|direction| (gap(z + DELTA * direction) - here) / DELTA);
            let step = Complex::new(cross(here, by_y), cross(by_x, here)) / cross(by_x, by_y);
            if !step.is_finite() {
                return None;
            }
            z -= step * (LONGEST_STEP / step.norm()).min(1.0);
            if step.norm() < TOLERANCE {
                return Some(z);
            }
        }
        None
    }

    /// Whether a neighbour of the point is farther from it after one more period.
    fn repels(&self, c: Complex, z: Complex, itinerary: Itinerary) -> bool {
        let [first, again] = self.round_the_cycle(c, z, itinerary);
        [Complex::ONE, Complex::I].into_iter().any(|direction| {
            let [near_first, near_again] = self.round_the_cycle(c, z + DELTA * direction, itinerary);
            (near_again - again).norm() > (near_first - first).norm()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIXED: Itinerary = Itinerary { preperiod: 0, period: 1 };

    #[test]
    fn a_fixed_point_and_its_drift_match_the_quadratic_formula() {
        let c = Complex::new(-0.8, 0.2);
        let root = (1.0 - 4.0 * c).sqrt();
        let found =
            Fractal::from(Family::Standard).repelling_point(c, Complex::new(-0.4, 0.0), FIXED).unwrap();
        assert!((found.z - (1.0 - root) / 2.0).norm() < 1e-9);
        assert!(
            (found.drift[0] - 1.0 / root).norm() < 1e-4 && (found.drift[1] - Complex::I / root).norm() < 1e-4
        );
    }

    #[test]
    fn an_attracting_point_is_passed_over() {
        assert!(
            Fractal::from(Family::Standard).repelling_point((-0.1).into(), Complex::ZERO, FIXED).is_none()
        );
        assert!(Fractal::from(Family::Newton).repelling_point(Complex::ONE, 0.9.into(), FIXED).is_none());
    }

    #[test]
    fn phoenixs_point_lies_on_its_set() {
        let fractal = Fractal::from(Family::Phoenix);
        let c = Complex::new(-0.013, 0.4372);
        let found = fractal.repelling_point(c, Complex::new(0.0, 0.3), FIXED).unwrap();
        assert!(fractal.picture_point(c, found.z, 500).steps > 60);
    }
}
