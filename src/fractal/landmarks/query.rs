//! Finding the landmarks that a curator means by what they type.

use super::catalogue::{DEFAULT_EXTENT, Landmark, bulbs, centres, misiurewicz_points, named};
use super::fraction::{Fraction, FractionError};
use super::roots::CentresError;
use crate::fractal::{Family, parse_complex};
use crate::text::{excerpt, normalise_name};

/// Why a query finds no landmark.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum QueryError {
    #[error("write a whole number, as in period 7")]
    PeriodNotWhole,
    #[error(transparent)]
    Centres(#[from] CentresError),
    #[error(transparent)]
    Fraction(#[from] FractionError),
    #[error("{0} has no numbered bulbs; choose Standard, Cubic, Quartic or Lambda")]
    NoBulbs(Family),
    #[error("nothing is called \"{query}\"; try rabbit, 2/5, period 7 or -0.8+0.156i")]
    UnknownName { query: String },
}

/// The landmarks that a name, `2/5`, `period 7`, `M3,1` or a value of c may mean, the most prominent first.
pub fn search(family: Family, query: &str) -> Result<Vec<Landmark>, QueryError> {
    let normalised = normalise_name(query);
    if let Some(period) = normalised.strip_prefix("period") {
        let period = period.parse().map_err(|_| QueryError::PeriodNotWhole)?;
        let mut found = centres(family, period)?;
        found.sort_by(|a, b| b.extent.total_cmp(&a.extent));
        return Ok(found);
    }
    if query.contains('/') {
        let found: Vec<Landmark> = bulbs(family, Fraction::parse(query)?).collect();
        return if found.is_empty() { Err(QueryError::NoBulbs(family)) } else { Ok(found) };
    }
    if let Ok(c) = parse_complex(query) {
        return Ok(vec![Landmark { family, c, label: "c".into(), extent: DEFAULT_EXTENT }]);
    }
    let found = find_by_name(family, normalised.strip_prefix("the").unwrap_or(&normalised));
    if found.is_empty() { Err(QueryError::UnknownName { query: excerpt(query) }) } else { Ok(found) }
}

/// The landmarks whose labels match a normalised name. An exact match comes first, then those of this
/// family, then those of others, and last any Misiurewicz points.
fn find_by_name(family: Family, name: &str) -> Vec<Landmark> {
    let label_of = |landmark: &Landmark| normalise_name(&landmark.label);
    let mut found: Vec<Landmark> = named().filter(|landmark| label_of(landmark).contains(name)).collect();
    found.sort_by_key(|landmark| (label_of(landmark) != name, landmark.family != family));
    if name.starts_with('m') {
        let wants_all = "misiurewicz".starts_with(name);
        let points = misiurewicz_points(family).into_iter();
        found.extend(points.filter(|point| wants_all || label_of(point).starts_with(name)));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Complex;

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
            assert!(search(family, query).unwrap_err().to_string().contains(expected), "{query}");
        }
    }
}
