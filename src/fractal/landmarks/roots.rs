//! Centres and Misiurewicz points of z^d + c, as roots of polynomials in c.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::power::{Power, ValueAndDerivative};
use crate::fractal::{Complex, Family};

/// The highest degree of a polynomial that is solved for centres. The work grows with its square.
const MOST_CENTRE_ROOTS: u32 = 512;
/// The highest degree of a polynomial that is solved for Misiurewicz points. It admits only the points
/// that are prominent enough to matter by eye.
const MOST_MISIUREWICZ_ROOTS: u32 = 32;
/// Two points of a critical orbit that are nearer than this count as the same point.
const SAME_POINT: f64 = 1e-7;
/// The number of degrees that a [`Power`] can have.
const DEGREES: usize = 3;
/// The longest period that any degree has centres for.
const PERIODS: usize = Power::QUADRATIC.longest_period() as usize;

/// A c whose critical orbit lands on a repelling cycle.
#[derive(Clone, Copy, Debug)]
pub struct Misiurewicz {
    pub c: Complex,
    /// Steps from the critical point to the cycle.
    pub preperiod: u32,
    pub period: u32,
}

/// Why there is no list of centres.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CentresError {
    #[error("{0} has no table of centres; choose Standard, Cubic or Quartic")]
    NoTable(Family),
    #[error("period {period} is out of reach; choose one from 1 to {longest}")]
    PeriodOutOfReach { period: u32, longest: u32 },
}

impl Power {
    /// The longest period whose centres can be found.
    pub const fn longest_period(self) -> u32 {
        self.most_steps(MOST_CENTRE_ROOTS)
    }

    /// The most steps after which the critical orbit's polynomial has no more than this many roots.
    const fn most_steps(self, most_roots: u32) -> u32 {
        1 + most_roots.ilog(self.degree() as u32)
    }

    /// This degree's place in the caches of roots.
    fn cache_index(self) -> usize {
        usize::from(self.degree() - Self::QUADRATIC.degree())
    }

    /// Every c whose critical orbit first returns to 0 at step `period`, from left to right.
    pub fn centres(self, period: u32) -> Result<&'static [Complex], CentresError> {
        static CACHE: [[OnceLock<Vec<Complex>>; PERIODS]; DEGREES] =
            [const { [const { OnceLock::new() }; PERIODS] }; DEGREES];
        let longest = self.longest_period();
        if !(1..=longest).contains(&period) {
            return Err(CentresError::PeriodOutOfReach { period, longest });
        }
        Ok(CACHE[self.cache_index()][period as usize - 1].get_or_init(|| {
            let mut roots = self.all_roots(period, |c| self.critical_orbit(c, period));
            // The centres of the period's divisors are roots too.
            roots.retain(|&c| {
                (1..period).all(|sooner| self.critical_orbit(c, sooner).value.norm() > SAME_POINT)
            });
            roots
        }))
    }

    /// The Misiurewicz points whose preperiod and period are small enough to matter by eye.
    pub fn misiurewicz_points(self) -> &'static [Misiurewicz] {
        /// An orbit with a shorter preperiod returns to the critical point, so its c is a centre.
        const LEAST_PREPERIOD: u32 = 2;
        static CACHE: [OnceLock<Vec<Misiurewicz>>; DEGREES] = [const { OnceLock::new() }; DEGREES];
        CACHE[self.cache_index()].get_or_init(|| {
            // The polynomial is that of the step before the orbit repeats.
            let most_steps = self.most_steps(MOST_MISIUREWICZ_ROOTS) + 1;
            let mut points = Vec::new();
            for steps in LEAST_PREPERIOD + 1..=most_steps {
                for preperiod in LEAST_PREPERIOD..steps {
                    points.extend(self.misiurewicz_points_with(preperiod, steps - preperiod));
                }
            }
            points
        })
    }

    /// The Misiurewicz points with exactly this preperiod and period.
    ///
    /// Two points have the same image when one is the other times a d-th root of unity. Solving that for the
    /// step before the cycle leaves out the lower preperiods and their multiple roots.
    fn misiurewicz_points_with(self, preperiod: u32, period: u32) -> Vec<Misiurewicz> {
        let before_cycle = preperiod - 1;
        let mut roots = Vec::new();
        for turn in 1..self.degree() {
            let root_of_unity = Complex::cis(TAU * f64::from(turn) / f64::from(self.degree()));
            roots.extend(self.all_roots(before_cycle + period, |c| {
                let early = self.critical_orbit(c, before_cycle);
                let late = self.critical_orbit(c, before_cycle + period);
                ValueAndDerivative {
                    value: late.value - root_of_unity * early.value,
                    derivative: late.derivative - root_of_unity * early.derivative,
                }
            }));
        }
        roots.retain(|&c| {
            let has_shorter_preperiod = self.repeats(c, before_cycle, period);
            let has_shorter_period = (1..period).any(|sooner| self.repeats(c, preperiod, sooner));
            !has_shorter_preperiod && !has_shorter_period
        });
        roots.into_iter().map(|c| Misiurewicz { c, preperiod, period }).collect()
    }

    /// Whether the critical orbit's point at `step` comes again `period` steps later.
    fn repeats(self, c: Complex, step: u32, period: u32) -> bool {
        (self.critical_orbit(c, step + period).value - self.critical_orbit(c, step).value).norm() < SAME_POINT
    }

    /// All the roots, from left to right, of a polynomial whose degree is that of the critical orbit after
    /// `steps`. It is given as a function because its coefficients would overflow.
    fn all_roots(self, steps: u32, polynomial: impl Fn(Complex) -> ValueAndDerivative) -> Vec<Complex> {
        /// The share of their spacing by which the guesses are turned, so that they are not symmetric about
        /// the real axis.
        const GUESS_OFFSET: f64 = 0.3;
        /// A part smaller than this is rounding error, and becomes 0.
        const NEGLIGIBLE: f64 = 1e-14;
        /// Sorting looks at 11 decimals, so that rounding error does not decide the order of a conjugate pair.
        const SORTING_SCALE: f64 = 1e11;
        let count = usize::from(self.degree()).pow(steps - 1);
        let angles = (0..count).map(|index| (index as f64 + GUESS_OFFSET) / count as f64);
        let mut roots: Vec<Complex> = angles.map(|turns| self.first_guess(steps, turns)).collect();
        refine_by_aberth(&mut roots, polynomial);

        let tidy = |part: f64| if part.abs() < NEGLIGIBLE { 0.0 } else { part };
        for root in &mut roots {
            *root = Complex::new(tidy(root.re), tidy(root.im));
        }
        roots.sort_by_key(|root| [root.re, root.im].map(|part| (part * SORTING_SCALE).round() as i64));
        roots
    }

    /// The inner end of the external ray at an angle. The roots gather on the locus as its rays do, so this
    /// is a good first guess at one.
    fn first_guess(self, steps: u32, turns: f64) -> Complex {
        let angles =
            std::iter::successors(Some(turns), |turns| Some((turns * f64::from(self.degree())).fract()));
        self.trace_ray(angles.take(steps as usize + 1)).last().copied().unwrap_or_default()
    }
}

/// Moves estimates on to all the roots of a polynomial at once, by Aberth's method: Newton's method with a
/// term that pushes each estimate away from the others.
fn refine_by_aberth(estimates: &mut [Complex], polynomial: impl Fn(Complex) -> ValueAndDerivative) {
    const LARGEST_BUDGET: usize = 500;
    /// A correction smaller than this is at the precision of f64.
    const TOLERANCE: f64 = 1e-15;
    /// An estimate so far out that the polynomial overflows is drawn in by this share of its distance.
    const PULL_BACK: f64 = 0.1;
    let mut has_converged = vec![false; estimates.len()];
    for _ in 0..LARGEST_BUDGET {
        for index in 0..estimates.len() {
            if has_converged[index] {
                continue;
            }
            let estimate = estimates[index];
            let ValueAndDerivative { value, derivative } = polynomial(estimate);
            let newton_step = value.fdiv(derivative);
            let others = (0..estimates.len()).filter(|&other| other != index);
            let repulsion: Complex = others.map(|other| (estimate - estimates[other]).inv()).sum();
            let aberth_step = newton_step / (1.0 - newton_step * repulsion);
            let correction = if aberth_step.is_finite() { aberth_step } else { estimate * PULL_BACK };
            estimates[index] -= correction;
            has_converged[index] = correction.norm() < TOLERANCE;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn power_of(family: Family) -> Power {
        Power::of(family).unwrap()
    }

    #[test]
    fn every_centre_is_found_once_with_exactly_its_period() {
        for (family, counts) in [
            (Family::Standard, &[1, 1, 3, 6, 15, 27, 63, 120, 252, 495][..]),
            (Family::Cubic, &[1, 2, 8, 24, 80, 232]),
            (Family::Quartic, &[1, 3, 15, 60, 255]),
        ] {
            let power = power_of(family);
            assert_eq!(power.longest_period() as usize, counts.len());
            for (period, &count) in (1..).zip(counts) {
                let centres = power.centres(period).unwrap();
                assert_eq!(centres.len(), count, "{family}, period {period}");
                for (at, &c) in centres.iter().enumerate() {
                    let ValueAndDerivative { value, derivative } = power.critical_orbit(c, period);
                    assert!((value / derivative).norm() < 1e-13);
                    assert_eq!(
                        (1..=period).find(|&steps| power.critical_orbit(c, steps).value.norm() < 1e-8),
                        Some(period)
                    );
                    assert!(centres[..at].iter().all(|other| (other - c).norm() > 1e-9));
                    assert!(centres.iter().any(|other| (other - c.conj()).norm() < 1e-12));
                }
            }
        }
    }

    #[test]
    fn a_period_past_the_limit_is_refused() {
        assert!(Power::QUADRATIC.centres(11).unwrap_err().to_string().contains("from 1 to 10"));
        assert!(power_of(Family::Quartic).centres(0).is_err());
    }

    #[test]
    fn minus_two_and_i_are_misiurewicz_points() {
        // Gives the preperiod and the period at c, and the number of further points there.
        let kind = |c: Complex| {
            let mut found =
                Power::QUADRATIC.misiurewicz_points().iter().filter(|point| (point.c - c).norm() < 1e-10);
            found.next().map(|point| (point.preperiod, point.period, found.count()))
        };
        assert_eq!(kind((-2.0).into()), Some((2, 1, 0)));
        assert_eq!(kind(Complex::I), Some((2, 2, 0)));
        assert_eq!(kind((-1.0).into()), None);
        for power in [Family::Standard, Family::Cubic, Family::Quartic].map(power_of) {
            for point in power.misiurewicz_points() {
                let at = |steps| power.critical_orbit(point.c, steps).value;
                assert!(
                    (at(point.preperiod) - at(point.preperiod + point.period)).norm() < 1e-8,
                    "{power:?} {point:?}"
                );
                assert!((1..8).all(|steps| at(steps).norm() > 1e-4), "{point:?} is a centre");
            }
        }
    }
}
