//! The exterior-ratio probe, which asks whether c lies just outside the locus.
//!
//! It follows c and eight points round it. If most of them are exterior but not all, the edge of the locus
//! is near. It always works in scalar f64, so its verdict is the same on every processor.

use std::f64::consts::FRAC_PI_4;

use serde::Serialize;

use super::ProbeSettings;
use crate::fractal::{Complex, Escape, Family, Fractal, Outcome};

/// The points on the ring round c, an eighth of a turn apart.
const RING_POINTS: u8 = 8;
const ALL_POINTS: usize = RING_POINTS as usize + 1;

/// What the probe concludes from the share of its points that are exterior.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    TooInterior,
    TooExterior,
    /// The family has no interior. This is no failure.
    NotApplicable,
}

/// The result of probing one value of c.
#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    /// c and then the points round it, each with its fate. A raymarched family has no locus, and so no points.
    pub points: Vec<(Complex, Outcome)>,
    pub verdict: Verdict,
}

impl Probe {
    /// Follows all nine points.
    pub fn of(fractal: &Fractal, c: Complex, settings: &ProbeSettings) -> Self {
        let mut probe = Self { points: Vec::new(), verdict: Verdict::NotApplicable };
        if !fractal.family.is_raymarched() {
            let follow = |point: Complex| (point, fractal.locus_point(point, settings.budget));
            probe.points.extend(points_round(c, settings.radius).map(follow));
        }
        if Self::applies_to(fractal.family) {
            probe.verdict = Verdict::of(probe.exterior(), settings);
        }
        probe
    }

    /// Whether [`Self::of`] would find no fault. It stops as soon as too many points are interior, which
    /// saves much, because an interior point uses the whole budget.
    pub fn passes(fractal: &Fractal, c: Complex, settings: &ProbeSettings) -> bool {
        if !Self::applies_to(fractal.family) {
            return true;
        }
        let mut exterior_at_most = ALL_POINTS;
        for point in points_round(c, settings.radius) {
            if !fractal.locus_point(point, settings.budget).fate.is_exterior() {
                exterior_at_most -= 1;
            }
            if Verdict::of(exterior_at_most, settings) == Verdict::TooInterior {
                return false;
            }
        }
        Verdict::of(exterior_at_most, settings) == Verdict::Pass
    }

    /// How many of the points are exterior.
    pub fn exterior(&self) -> usize {
        self.points.iter().filter(|(_, outcome)| outcome.fate.is_exterior()).count()
    }

    /// The share of the points that are exterior.
    pub fn ratio(&self) -> f64 {
        self.exterior() as f64 / self.points.len().max(1) as f64
    }

    /// Whether the probe means anything in this family, which it does only where there is an interior.
    pub fn applies_to(family: Family) -> bool {
        family.facts().escape != Escape::Never
    }

    /// Whether the probe would pass with each number of exterior points, from none to all.
    pub fn pass_zone(settings: &ProbeSettings) -> [bool; ALL_POINTS + 1] {
        std::array::from_fn(|exterior| Verdict::of(exterior, settings) == Verdict::Pass)
    }

    /// The count and the verdict, such as "7/9 pass".
    pub fn summary(&self) -> String {
        match self.verdict {
            Verdict::NotApplicable => self.verdict.words().into(),
            verdict => format!("{}/{} {}", self.exterior(), self.points.len(), verdict.words()),
        }
    }
}

/// c, and then the ring, anticlockwise from the point to its right.
fn points_round(c: Complex, radius: f64) -> impl Iterator<Item = Complex> {
    let ring =
        (0..RING_POINTS).map(move |index| c + Complex::from_polar(radius, f64::from(index) * FRAC_PI_4));
    std::iter::once(c).chain(ring)
}

impl Verdict {
    fn of(exterior_points: usize, settings: &ProbeSettings) -> Self {
        let ratio = exterior_points as f64 / ALL_POINTS as f64;
        if ratio <= settings.lower {
            Self::TooInterior
        } else if ratio >= settings.upper {
            Self::TooExterior
        } else {
            Self::Pass
        }
    }

    pub fn fails(self) -> bool {
        matches!(self, Self::TooInterior | Self::TooExterior)
    }

    /// The verdict as the window and the command line print it.
    pub fn words(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::TooInterior => "too interior",
            Self::TooExterior => "too exterior",
            Self::NotApplicable => "not applicable",
        }
    }

    /// A sentence that tells the curator what the verdict means, and which way to move.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Pass => "Near the boundary and mostly outside it.",
            Self::TooInterior => "Likely dark: move outward.",
            Self::TooExterior => "May lack detail: move towards the locus.",
            Self::NotApplicable => "This family has no interior to probe.",
        }
    }
}
