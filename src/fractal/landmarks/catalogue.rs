//! The landmarks of each kind: named values, bulbs, centres and Misiurewicz points.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::curves::bulb_roots;
use super::fraction::Fraction;
use super::power::Power;
use super::roots::{CentresError, Misiurewicz};
use crate::fractal::{Complex, Family};

/// The extent of a landmark that has no size of its own, such as a named value.
pub(super) const DEFAULT_EXTENT: f64 = 0.3;

/// A place in a family's locus that has a name or a number.
#[derive(Clone, Debug, PartialEq)]
pub struct Landmark {
    pub family: Family,
    pub c: Complex,
    /// The name or number that the window shows, such as "Rabbit", "2/5" or "period 7".
    pub label: String,
    /// The rough size of the feature that it marks, in units of the plane.
    pub extent: f64,
}

/// The family, the name, and the real and imaginary parts of c.
const NAMED: &[(Family, &str, f64, f64)] = &[
    (Family::Standard, "Rabbit", -0.122_561_166_876_653_6, 0.744_861_766_619_744_2),
    (Family::Standard, "Basilica", -1.0, 0.0),
    (Family::Standard, "Dendrite", 0.0, 1.0),
    (Family::Standard, "San Marco", -0.75, 0.0),
    (Family::Standard, "Siegel Disc", -0.390_540_870_218_4, -0.586_787_907_346_969),
    (Family::Standard, "Airplane", -1.754_877_666_246_693, 0.0),
    (Family::Standard, "Cauliflower", 0.25, 0.0),
    (Family::Sine, "Pure Real", 1.0, 0.0),
    (Family::Sine, "Vortex", 1.0, 0.1),
    (Family::Sine, "Swirl", 1.0, 0.3),
    (Family::Sine, "Complex Swirl", 1.0, 0.5),
    (Family::Sine, "Virus", 1.0, 1.0),
    (Family::Sine, "Florets", 0.2, 1.0),
    (Family::Sine, "Vertical", 0.0, 1.5),
    (Family::Sine, "Tilted", 0.984_808, 0.173_648),
    (Family::Sine, "Asymmetric", -1.299_04, -0.75),
    (Family::Sine, "Offset Florets", -0.2, 1.0),
    (Family::Sine, "Quarter Period", FRAC_PI_2, 0.0),
    (Family::Sine, "45° Phase", FRAC_1_SQRT_2, FRAC_1_SQRT_2),
];

/// The well-known values of every family.
pub fn named() -> impl Iterator<Item = Landmark> {
    NAMED.iter().map(|&(family, name, re, im)| Landmark {
        family,
        c: Complex::new(re, im),
        label: name.into(),
        extent: DEFAULT_EXTENT,
    })
}

/// The roots of the bulbs with this rotation number. A family that has no numbered bulbs gives none.
pub fn bulbs(family: Family, fraction: Fraction) -> impl Iterator<Item = Landmark> {
    // The diameter of the p/q bulb is at most about 2/q².
    let extent = 2.0 / f64::from(fraction.denominator()).powi(2);
    let landmark = move |c| Landmark { family, c, label: fraction.to_string(), extent };
    bulb_roots(family, fraction).into_iter().map(landmark)
}

/// The centres of the hyperbolic components with this period, from left to right.
pub fn centres(family: Family, period: u32) -> Result<Vec<Landmark>, CentresError> {
    let power = Power::of(family).ok_or(CentresError::NoTable(family))?;
    let landmark = |&c: &Complex| {
        // The faster the critical orbit changes with c, the smaller the component is.
        let sensitivity = power.critical_orbit(c, period).derivative.norm();
        let extent = sensitivity.recip() / f64::from(period);
        Landmark { family, c, label: format!("period {period}"), extent }
    };
    Ok(power.centres(period)?.iter().map(landmark).collect())
}

/// The prominent Misiurewicz points, labelled with their preperiod and period. Only z^d + c has any.
pub fn misiurewicz_points(family: Family) -> Vec<Landmark> {
    let points = Power::of(family).map(Power::misiurewicz_points).unwrap_or_default();
    let landmark = |&Misiurewicz { c, preperiod, period }: &Misiurewicz| Landmark {
        family,
        c,
        label: format!("M{preperiod},{period}"),
        // A point has no size, so it is ranked as a bulb whose period is its whole number of steps.
        extent: 2.0 / f64::from(preperiod + period).powi(2),
    };
    points.iter().map(landmark).collect()
}
