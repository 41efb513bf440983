//! The exterior-ratio probe: is c just outside the locus? It always works in plain f64.

use std::f64::consts::FRAC_PI_4;

use serde::{Deserialize, Serialize};

use super::{Judge, nudges};
use crate::fractal::{Complex, Escape, Fractal, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ProbeSettings {
    pub radius: f64,
    pub budget: u32,
    /// A pass has a ratio strictly between these two.
    pub lower: f64,
    pub upper: f64,
}

impl Default for ProbeSettings {
    fn default() -> Self {
        Self { radius: 0.03, budget: 150, lower: 0.6, upper: 0.95 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    TooInterior,
    TooExterior,
    NotApplicable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    /// c and the eight points round it; none for a raymarched family, which has no locus.
    pub points: Vec<(Complex, Outcome)>,
    pub verdict: Verdict,
}

impl ProbeSettings {
    pub const LARGEST_BUDGET: u32 = 10_000;

    pub fn validate(&self) -> Result<(), String> {
        let Self { radius, budget, lower, upper } = *self;
        if !(radius > 0.0 && radius <= 1.0) {
            Err(format!("the probe's radius is {radius}; it must be above 0 and at most 1"))
        } else if !(1..=Self::LARGEST_BUDGET).contains(&budget) {
            Err(format!("the probe's budget is {budget}; it must be from 1 to {}", Self::LARGEST_BUDGET))
        } else if !(0.0 <= lower && lower < upper && upper <= 1.0) {
            Err(format!("the probe's limits are {lower} and {upper}; they must rise, from 0 to 1"))
        } else {
            Ok(())
        }
    }

    fn points(&self, c: Complex) -> impl Iterator<Item = Complex> {
        let radius = self.radius;
        std::iter::once(c)
            .chain((0..8).map(move |k| c + Complex::from_polar(radius, f64::from(k) * FRAC_PI_4)))
    }

    fn verdict(&self, exterior: usize) -> Verdict {
        match exterior as f64 / 9.0 {
            ratio if ratio <= self.lower => Verdict::TooInterior,
            ratio if ratio >= self.upper => Verdict::TooExterior,
            _ => Verdict::Pass,
        }
    }
}

fn has_interior(fractal: &Fractal) -> bool {
    fractal.family.facts().escape != Escape::Never
}

impl Judge {
    pub fn probe(&self, fractal: &Fractal, c: Complex) -> Probe {
        let settings = self.standards.probe;
        let points = settings.points(c).filter(|_| !fractal.family.is_raymarched());
        let points = points.map(|c| (c, fractal.locus_point(c, settings.budget))).collect();
        let probe = Probe { points, verdict: Verdict::NotApplicable };
        if has_interior(fractal) {
            Probe { verdict: settings.verdict(probe.exterior()), ..probe }
        } else {
            probe
        }
    }

    /// Whether the probe finds no fault. It stops as soon as too many points are interior.
    pub fn passes_probe(&self, fractal: &Fractal, c: Complex) -> bool {
        let settings = self.standards.probe;
        let count = |exterior: usize, c: Complex| {
            let exterior =
                exterior - usize::from(!fractal.locus_point(c, settings.budget).fate.is_exterior());
            (settings.verdict(exterior) != Verdict::TooInterior).then_some(exterior)
        };
        !has_interior(fractal)
            || settings
                .points(c)
                .try_fold(9, count)
                .is_some_and(|exterior| settings.verdict(exterior) == Verdict::Pass)
    }

    /// Whether the probe passes however c is rounded.
    pub fn probe_holds(&self, fractal: &Fractal, c: Complex) -> bool {
        std::iter::once(c).chain(nudges(c)).all(|c| self.passes_probe(fractal, c))
    }
}

impl Probe {
    pub fn exterior(&self) -> usize {
        self.points.iter().filter(|(_, outcome)| outcome.fate.is_exterior()).count()
    }

    pub fn ratio(&self) -> f64 {
        self.exterior() as f64 / self.points.len().max(1) as f64
    }

    /// The count and the verdict, such as "7/9 pass".
    pub fn summary(&self) -> String {
        match self.verdict {
            Verdict::NotApplicable => self.verdict.words().into(),
            verdict => format!("{}/{} {}", self.exterior(), self.points.len(), verdict.words()),
        }
    }
}

impl Verdict {
    pub fn fails(self) -> bool {
        matches!(self, Self::TooInterior | Self::TooExterior)
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::TooInterior => "too interior",
            Self::TooExterior => "too exterior",
            Self::NotApplicable => "not applicable",
        }
    }

    pub fn advice(self) -> &'static str {
        match self {
            Self::Pass => "Near the boundary and mostly outside it.",
            Self::TooInterior => "Likely dark: move outward.",
            Self::TooExterior => "May lack detail: move towards the locus.",
            Self::NotApplicable => "This family has no interior to probe.",
        }
    }
}
