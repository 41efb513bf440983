//! Centres and Misiurewicz points of z^d + c, as roots of polynomials in c.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use crate::fractal::{Complex, Family};

/// A family of the form z^d + c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Power(u8);

/// A c whose critical orbit lands on a repelling cycle.
#[derive(Clone, Copy, Debug)]
pub struct Misiurewicz {
    pub c: Complex,
    /// Steps from the critical point to the cycle.
    pub preperiod: u32,
    pub period: u32,
}

impl Power {
    pub fn of(family: Family) -> Option<Self> {
        matches!(family, Family::Standard | Family::Cubic | Family::Quartic)
            .then(|| Self(family.facts().degree))
    }

    pub fn degree(self) -> u8 {
        self.0
    }

    /// The last period with no more than 512 roots to find.
    pub fn longest_period(self) -> u32 {
        1 + 512_u32.ilog(self.0.into())
    }

    /// Every c whose critical orbit first returns at step `period`, from left to right.
    pub fn centres(self, period: u32) -> Result<&'static [Complex], String> {
        static FOUND: [[OnceLock<Vec<Complex>>; 10]; 3] = [const { [const { OnceLock::new() }; 10] }; 3];
        if !(1..=self.longest_period()).contains(&period) {
            return Err(format!(
                "period {period} is out of reach; choose one from 1 to {}",
                self.longest_period()
            ));
        }
        Ok(FOUND[usize::from(self.0) - 2][period as usize - 1].get_or_init(|| {
            let mut roots = self.solve(period, |c| self.orbit(c, period));
            roots.retain(|&c| (1..period).all(|sooner| self.orbit(c, sooner).0.norm() > 1e-7));
            roots
        }))
    }

    /// The Misiurewicz points whose preperiod and period are small enough to matter by eye.
    pub fn misiurewicz_points(self) -> &'static [Misiurewicz] {
        static FOUND: [OnceLock<Vec<Misiurewicz>>; 3] = [const { OnceLock::new() }; 3];
        FOUND[usize::from(self.0) - 2].get_or_init(|| {
            let most = 2 + 32_u32.ilog(self.0.into());
            let kinds =
                (3..=most).flat_map(|steps| (2..steps).map(move |preperiod| (preperiod, steps - preperiod)));
            kinds.flat_map(|(preperiod, period)| self.misiurewicz(preperiod, period)).collect()
        })
    }

    /// Two points share an image when one is the other times a d-th root of unity. Solving that for
    /// the step before the cycle leaves out the lower preperiods and their multiple roots.
    fn misiurewicz(self, preperiod: u32, period: u32) -> Vec<Misiurewicz> {
        let meets = |c: Complex, from: u32, after: u32| {
            (self.orbit(c, from + after).0 - self.orbit(c, from).0).norm() < 1e-7
        };
        let roots = (1..self.0).flat_map(|turns| {
            let unity = Complex::cis(TAU * f64::from(turns) / f64::from(self.0));
            self.solve(preperiod + period - 1, |c| {
                let (late, early) = (self.orbit(c, preperiod + period - 1), self.orbit(c, preperiod - 1));
                (late.0 - unity * early.0, late.1 - unity * early.1)
            })
        });
        roots
            .filter(|&c| {
                !meets(c, preperiod - 1, period) && (1..period).all(|sooner| !meets(c, preperiod, sooner))
            })
            .map(|c| Misiurewicz { c, preperiod, period })
            .collect()
    }

    /// The critical orbit's point after `steps`, and its derivative by c.
    pub(super) fn orbit(self, c: Complex, steps: u32) -> (Complex, Complex) {
        (0..steps).fold((Complex::ZERO, Complex::ZERO), |(z, slope), _| {
            let lower = z.powu(u32::from(self.0) - 1);
            (lower * z + c, lower * slope * f64::from(self.0) + 1.0)
        })
    }

    /// All roots at once, by Aberth's method, of a polynomial with the degree of the orbit's point
    /// after `steps`. It is only ever evaluated through the orbit: its coefficients overflow.
    fn solve(self, steps: u32, evaluate: impl Fn(Complex) -> (Complex, Complex)) -> Vec<Complex> {
        let count = usize::from(self.0).pow(steps - 1);
        let mut roots: Vec<Complex> =
            (0..count).map(|at| self.guess(steps, (at as f64 + 0.3) / count as f64)).collect();
        let mut settled = vec![false; count];
        for _ in 0..500 {
            for at in 0..count {
                if settled[at] {
                    continue;
                }
                let (value, slope) = evaluate(roots[at]);
                let newton = value.fdiv(slope);
                let others: Complex = (0..count)
                    .filter(|&other| other != at)
                    .map(|other| (roots[at] - roots[other]).inv())
                    .sum();
                let step = newton / (1.0 - newton * others);
                // An estimate thrown so far out that the orbit overflows is drawn back in.
                let step = if step.is_finite() { step } else { roots[at] * 0.1 };
                roots[at] -= step;
                settled[at] = step.norm() < 1e-15;
            }
        }
        for root in &mut roots {
            let tidy = |part: f64| if part.abs() < 1e-14 { 0.0 } else { part };
            *root = Complex::new(tidy(root.re), tidy(root.im));
        }
        roots.sort_by_key(|root| ((root.re * 1e11).round() as i64, (root.im * 1e11).round() as i64));
        roots
    }

    /// The roots gather on the locus as its external rays do, so a ray's end is a good first guess.
    fn guess(self, steps: u32, turns: f64) -> Complex {
        self.ray(turns, steps + 1).last().copied().unwrap_or_default()
    }

    /// The external ray at an angle in turns, from outside inwards through `depth` escape bands.
    fn ray(self, turns: f64, depth: u32) -> Vec<Complex> {
        let angles = std::iter::successors(Some(turns), |turns| Some((turns * f64::from(self.0)).fract()));
        self.trace_ray(angles.take(depth as usize))
    }

    /// Follows a ray by Newton's method. `angles` is its angle under each step of the map.
    pub(super) fn trace_ray(self, angles: impl Iterator<Item = f64>) -> Vec<Complex> {
        const RADIUS: f64 = 64.0;
        let points_per_band = 4 * u32::from(self.0);
        let mut points: Vec<Complex> = Vec::new();
        for (steps, turns) in (1..).zip(angles) {
            for part in 1..=points_per_band {
                let exponent = f64::from(self.0).powf(-f64::from(part) / f64::from(points_per_band));
                let target = Complex::from_polar(RADIUS.powf(exponent * f64::from(self.0)), TAU * turns);
                let mut c = points.last().copied().unwrap_or(target);
                for _ in 0..24 {
                    let (z, slope) = self.orbit(c, steps);
                    let step = (z - target).fdiv(slope);
                    c -= step;
                    if step.norm() < 1e-14 {
                        break;
                    }
                }
                if !c.is_finite() || points.last().is_some_and(|last| (last - c).norm() < 1e-13) {
                    return points;
                }
                points.push(c);
            }
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_centre_is_found_once_with_exactly_its_period() {
        for (degree, counts) in [
            (2, &[1, 1, 3, 6, 15, 27, 63, 120, 252, 495][..]),
            (3, &[1, 2, 8, 24, 80, 232]),
            (4, &[1, 3, 15, 60, 255]),
        ] {
            let power = Power(degree);
            assert_eq!(power.longest_period() as usize, counts.len());
            for (period, &count) in (1..).zip(counts) {
                let centres = power.centres(period).unwrap();
                assert_eq!(centres.len(), count, "degree {degree}, period {period}");
                for (at, &c) in centres.iter().enumerate() {
                    let (value, slope) = power.orbit(c, period);
                    assert!((value / slope).norm() < 1e-13);
                    assert_eq!(
                        (1..=period).find(|&steps| power.orbit(c, steps).0.norm() < 1e-8),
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
        assert!(Power(2).centres(11).unwrap_err().contains("from 1 to 10"));
        assert!(Power(4).centres(0).is_err());
    }

    #[test]
    fn minus_two_and_i_are_misiurewicz_points() {
        let kind = |c: Complex| {
            let mut found = Power(2).misiurewicz_points().iter().filter(|point| (point.c - c).norm() < 1e-10);
            found.next().map(|point| (point.preperiod, point.period, found.count()))
        };
        assert_eq!(kind((-2.0).into()), Some((2, 1, 0)));
        assert_eq!(kind(Complex::I), Some((2, 2, 0)));
        assert_eq!(kind((-1.0).into()), None);
        for power in [Power(2), Power(3), Power(4)] {
            for point in power.misiurewicz_points() {
                let at = |steps| power.orbit(point.c, steps).0;
                assert!(
                    (at(point.preperiod) - at(point.preperiod + point.period)).norm() < 1e-8,
                    "{power:?} {point:?}"
                );
                assert!((1..8).all(|steps| at(steps).norm() > 1e-4), "{point:?} is a centre");
            }
        }
    }
}
