//! Places in the locus that have a name or a number.

mod curves;
mod roots;

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

pub use curves::{Fraction, bulb_roots, external_ray, outlines};
pub use roots::Power;

use super::{Complex, Family, parse_complex};
use crate::text::{excerpt, normalise_name};

#[derive(Clone, Debug, PartialEq)]
pub struct Landmark {
    pub family: Family,
    pub c: Complex,
    pub label: String,
    /// About how much of the plane round it is its own.
    pub extent: f64,
}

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
        extent: 0.3,
    })
}

pub fn bulbs(family: Family, fraction: Fraction) -> impl Iterator<Item = Landmark> {
    let extent = 2.0 / f64::from(fraction.denominator()).powi(2);
    bulb_roots(family, fraction).into_iter().map(move |c| Landmark {
        family,
        c,
        label: fraction.to_string(),
        extent,
    })
}

pub fn centres(family: Family, period: u32) -> Result<Vec<Landmark>, String> {
    let power = Power::of(family)
        .ok_or_else(|| format!("{family} has no table of centres; choose Standard, Cubic or Quartic"))?;
    let landmark = |&c: &Complex| {
        let extent = power.orbit(c, period).1.norm().recip() / f64::from(period);
        Landmark { family, c, label: format!("period {period}"), extent }
    };
    Ok(power.centres(period)?.iter().map(landmark).collect())
}

pub fn misiurewicz_points(family: Family) -> Vec<Landmark> {
    let points = Power::of(family).map(Power::misiurewicz_points).unwrap_or_default();
    let landmark = |point: &roots::Misiurewicz| Landmark {
        family,
        c: point.c,
        label: format!("M{},{}", point.preperiod, point.period),
        extent: 2.0 / f64::from(point.preperiod + point.period).powi(2),
    };
    points.iter().map(landmark).collect()
}

/// What a curator may mean by a name, `2/5`, `period 7`, `M3,1` or a c; the most prominent first.
pub fn search(family: Family, query: &str) -> Result<Vec<Landmark>, String> {
    let squashed = normalise_name(query);
    if let Some(period) = squashed.strip_prefix("period") {
        let mut found = centres(family, period.parse().map_err(|_| "write a whole number, as in period 7")?)?;
        found.sort_by(|a, b| b.extent.total_cmp(&a.extent));
        return Ok(found);
    }
    if query.contains('/') {
        let found: Vec<Landmark> = bulbs(family, query.parse()?).collect();
        if found.is_empty() {
            return Err(format!("{family} has no numbered bulbs; choose Standard, Cubic, Quartic or Lambda"));
        }
        return Ok(found);
    }
    if let Ok(c) = parse_complex(query) {
        return Ok(vec![Landmark { family, c, label: "c".into(), extent: 0.3 }]);
    }
    let wanted = squashed.strip_prefix("the").unwrap_or(&squashed);
    let mut found: Vec<Landmark> =
        named().filter(|landmark| normalise_name(&landmark.label).contains(wanted)).collect();
    found.sort_by_key(|landmark| (normalise_name(&landmark.label) != wanted, landmark.family != family));
    if wanted.starts_with('m') {
        let matches = |landmark: &Landmark| {
            "misiurewicz".starts_with(wanted) || normalise_name(&landmark.label).starts_with(wanted)
        };
        found.extend(misiurewicz_points(family).into_iter().filter(matches));
    }
    if found.is_empty() {
        return Err(format!(
            "nothing is called \"{}\"; try rabbit, 2/5, period 7 or -0.8+0.156i",
            excerpt(query)
        ));
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_query_finds_its_place() {
        let first = |query| search(Family::Standard, query).unwrap().remove(0);
        assert!((first("the rabbit").c - first("period 3").c).re.abs() < 1e-12);
        assert!((first("1/2").c - first("San Marco").c).norm() < 1e-12);
        assert_eq!(first("0.1-0.2i").c, Complex::new(0.1, -0.2));
        assert_eq!((first("swirl").family, first("swirl").c), (Family::Sine, Complex::new(1.0, 0.3)));
        assert!((first("M2,1").c + 2.0).norm() < 1e-12);
        assert_eq!(search(Family::Standard, "period 7").unwrap().len(), 63);
    }

    #[test]
    fn a_query_without_an_answer_says_why() {
        for (family, query, expected) in [
            (Family::Standard, "period 40", "from 1 to 10"),
            (Family::Standard, "2/0", "denominator is zero"),
            (Family::Celtic, "period 3", "Celtic has no table of centres"),
            (Family::Celtic, "2/5", "Celtic has no numbered bulbs"),
            (Family::Standard, "unicorn", "nothing is called \"unicorn\""),
        ] {
            assert!(search(family, query).unwrap_err().contains(expected), "{query}");
        }
    }
}
