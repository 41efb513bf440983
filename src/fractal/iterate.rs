//! The fate of one point, in plain f64. This is the reference that the faster kernels are tested against.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::family::PerFamily;
use super::formula::Orbit;
use super::{Complex, Family, Kleinian};

/// Phoenix's p where an anchor gives none.
pub(crate) const DEFAULT_PHOENIX: f64 = -0.5;

/// How an orbit ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    /// It passed the family's limit, or met a pole.
    Escaped,
    /// It settled on an attractor that the family colours.
    Converged,
    /// The budget ran out.
    Interior,
}

impl Fate {
    /// Whether the point gets a colour.
    pub fn is_exterior(self) -> bool {
        self != Self::Interior
    }
}

/// A fate and the number of steps that it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// How the orbit ended.
    pub fate: Fate,
    /// The step that decided it; the budget for an interior point.
    pub steps: u32,
}

/// A family together with the parameters that an anchor gives it, apart from c.
#[derive(Clone, Debug, PartialEq)]
pub struct Fractal {
    pub(crate) family: Family,
    pub(crate) phoenix: f64,
    /// The pseudo-Kleinian parameters. `None` stands for the defaults.
    pub(crate) kleinian: Option<Arc<Kleinian>>,
}

impl From<Family> for Fractal {
    fn from(family: Family) -> Self {
        Self { family, phoenix: DEFAULT_PHOENIX, kleinian: None }
    }
}

impl Hash for Fractal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { family, phoenix, kleinian } = self;
        (family, phoenix.to_bits(), kleinian).hash(state);
    }
}

impl Fractal {
    /// The formula.
    pub fn family(&self) -> Family {
        self.family
    }

    /// Phoenix's p. No other family uses it.
    pub fn phoenix(&self) -> f64 {
        self.phoenix
    }

    /// The fate of the point `z` in the picture of `c`.
    pub fn picture_point(&self, c: Complex, z: Complex, budget: u32) -> Outcome {
        let (outcome, _) = self.follow(z, c, budget);
        outcome
    }

    /// The fate of the point `c` of the locus. With two critical points, the first to leave decides.
    pub fn locus_point(&self, c: Complex, budget: u32) -> Outcome {
        let interior = Outcome { fate: Fate::Interior, steps: budget };
        self.family
            .locus_orbits(c)
            .map(|(z, c)| self.picture_point(c, z, budget))
            .filter(|outcome| outcome.fate.is_exterior())
            .min_by_key(|outcome| outcome.steps)
            .unwrap_or(interior)
    }

    /// Iterates from `z` until its fate is decided, and gives the outcome with the orbit's last state.
    pub(crate) fn follow(&self, z: Complex, c: Complex, budget: u32) -> (Outcome, Orbit<f64>) {
        let orbit = Orbit::new(z.into(), c.into(), self.phoenix);
        self.family.specialise(IterateToFate { orbit, budget })
    }

    /// The parameters of the pseudo-Kleinian family.
    pub(crate) fn kleinian(&self) -> Arc<Kleinian> {
        self.kleinian.clone().unwrap_or_default()
    }
}

/// The loop of [`Fractal::follow`], compiled once for each family.
struct IterateToFate {
    orbit: Orbit<f64>,
    budget: u32,
}

impl PerFamily for IterateToFate {
    type Output = (Outcome, Orbit<f64>);

    fn run<const INDEX: usize>(self) -> Self::Output {
        let family = const { Family::ALL[INDEX] };
        let Self { mut orbit, budget } = self;
        for steps in 1..=budget {
            orbit.step_in::<INDEX>();
            if !orbit.is_running(family) {
                let fate = if orbit.is_bounded(family) { Fate::Converged } else { Fate::Escaped };
                return (Outcome { fate, steps }, orbit);
            }
        }
        (Outcome { fate: Fate::Interior, steps: budget }, orbit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{complex, family_of, vectors};

    #[test]
    fn picture_points_match_the_vectors() {
        for case in vectors(include_str!("../../tests/vectors/points.json")) {
            let fractal = Fractal::from(family_of(&case));
            let outcome = fractal.picture_point(complex(&case, "cr", "ci"), complex(&case, "zr", "zi"), 150);
            assert_eq!(outcome, serde_json::from_value(case.clone()).unwrap(), "{case}");
        }
    }

    #[test]
    fn a_pole_is_an_escape() {
        for family in [Family::Newton, Family::Nova] {
            let outcome = Fractal::from(family).picture_point(Complex::ONE, Complex::ZERO, 150);
            assert_eq!(outcome, Outcome { fate: Fate::Escaped, steps: 1 });
        }
    }

    #[test]
    fn two_critical_is_exterior_when_either_orbit_escapes() {
        let fractal = Fractal::from(Family::TwoCritical);
        let bounded = |c: f64| {
            let orbits = Family::TwoCritical.locus_orbits(c.into());
            orbits.filter(|&(z, c)| fractal.follow(z, c, 500).0.fate == Fate::Interior).count()
        };
        assert_eq!([bounded(0.2), bounded(0.9), bounded(1.6)], [2, 1, 0]);
        assert_eq!(fractal.locus_point(0.2.into(), 500).fate, Fate::Interior);
        assert_eq!(fractal.locus_point(0.9.into(), 500).fate, Fate::Escaped);
    }
}
