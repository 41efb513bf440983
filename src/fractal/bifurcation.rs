//! The data of a bifurcation diagram: the long-run behaviour of the critical orbit for real c.

use std::ops::RangeInclusive;

use super::Family;
use super::formula::Orbit;
use super::number::point;

/// The steps that an orbit is given to settle on its attractor before any point is recorded.
const TRANSIENT_STEPS: usize = 600;
/// Keeps the logarithm finite where an orbit meets the critical point, at which the slope is zero.
const LEAST_SLOPE: f64 = 1e-12;

/// The attractor of one real c.
pub struct Attractor {
    /// Successive points of the orbit, once it has settled.
    pub points: Vec<f64>,
    /// The Lyapunov exponent, which is the mean logarithm of the slope. It is negative on a cycle and
    /// positive in chaos.
    pub lyapunov: f64,
}

/// A family whose real slice is a map of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RealMap {
    Standard,
    Lambda,
}

impl RealMap {
    /// The real map of a family, if it has one.
    pub fn of(family: Family) -> Option<Self> {
        match family {
            Family::Standard => Some(Self::Standard),
            Family::Lambda => Some(Self::Lambda),
            _ => None,
        }
    }

    /// The interval that holds the attractors of every c.
    pub fn extent(self) -> RangeInclusive<f64> {
        match self {
            Self::Standard => -2.0..=2.0,
            Self::Lambda => -0.5..=1.5,
        }
    }

    /// `count` points of the attractor, or `None` where the orbit escapes.
    pub fn attractor(self, c: f64, count: usize) -> Option<Attractor> {
        // The orbit starts just beside the critical point, whose own orbit lands exactly on a repelling
        // point at the end of the range of c.
        let (family, start) = match self {
            Self::Standard => (Family::Standard, 0.001_234),
            Self::Lambda => (Family::Lambda, 0.501_234),
        };
        let mut orbit = Orbit::new(point(start, 0.0), point(c, 0.0), 0.0);
        let mut points = Vec::with_capacity(count);
        for step in 0..TRANSIENT_STEPS + count {
            orbit.step(family);
            if !orbit.is_bounded(family) {
                return None;
            }
            if step >= TRANSIENT_STEPS {
                points.push(orbit.z.x);
            }
        }
        let slope = |x: f64| match self {
            Self::Standard => 2.0 * x,
            Self::Lambda => c * (1.0 - 2.0 * x),
        };
        let total: f64 = points.iter().map(|&x| slope(x).abs().max(LEAST_SLOPE).ln()).sum();
        Some(Attractor { lyapunov: total / count as f64, points })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lambda_at_four_has_exponent_ln_two() {
        let exponent = RealMap::Lambda.attractor(4.0, 20_000).unwrap().lyapunov;
        assert!((exponent - 2f64.ln()).abs() < 1e-3, "{exponent}");
        assert!(RealMap::Lambda.attractor(4.1, 100).is_none());
    }

    #[test]
    fn lambdas_period_three_window_opens_at_one_plus_root_eight() {
        let opening = 1.0 + 8f64.sqrt();
        assert!(RealMap::Lambda.attractor(opening - 1e-4, 20_000).unwrap().lyapunov > 0.0);
        let inside = RealMap::Lambda.attractor(opening + 1e-4, 3000).unwrap();
        let last = &inside.points[2996..];
        assert!(inside.lyapunov < 0.0 && (last[0] - last[3]).abs() < 1e-9 && (last[0] - last[1]).abs() > 0.1);
    }
}
