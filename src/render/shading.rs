//! Shadings that show the structure of a locus, and the families in which each means something.

use serde::{Deserialize, Serialize};

use crate::fractal::{Convergence, Escape, Family, Start};

/// How each side of a locus is shaded. `None` leaves the interior black, and colours the exterior by its
/// smooth count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shading {
    pub interior: Option<Interior>,
    pub exterior: Option<Exterior>,
}

/// A way to shade the interior of a locus. [`Self::describe`] says what each one shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Interior {
    Period,
    ClosestApproach,
    AtomDomains,
    LevelSets,
}

/// A way to shade the exterior of a locus. [`Self::describe`] says what each one shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Exterior {
    LevelSets,
    Potential,
    BinaryDecomposition,
    /// Lights the places where the critical orbit is back at its start after this many steps.
    Wave(u32),
}

const NOT_A_LOCUS: &str = "This map shows how much surface each c gives; it has no orbits to shade.";
const NO_CRITICAL_POINT: &str = "This family's locus does not start from a critical point.";

/// Whether the orbits of a family's locus start from a critical point.
fn has_critical_point(family: Family) -> bool {
    matches!(family.facts().start, Start::At(_) | Start::Pair(_))
}

impl Interior {
    /// Every interior shading, in the order in which they are offered.
    pub const ALL: [Self; 4] = [Self::Period, Self::ClosestApproach, Self::AtomDomains, Self::LevelSets];

    /// The shading's name, and a sentence on what it shows.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Period => ("Period", "The length of the cycle: the number of arms in nearby spirals."),
            Self::ClosestApproach => {
                ("Closest approach", "Brightest where the critical orbit comes back to its start.")
            }
            Self::AtomDomains => {
                ("Atom domains", "Which step of the critical orbit comes closest to its start.")
            }
            Self::LevelSets => {
                ("Approach to the cycle", "Rings of equal time to settle, quickest at each centre.")
            }
        }
    }

    /// The reason why this shading means nothing for a family, or `None` if it can be used.
    pub fn why_unavailable(self, family: Family) -> Option<&'static str> {
        match self {
            _ if family.is_raymarched() => Some(NOT_A_LOCUS),
            _ if family.facts().start == Start::Basins => Some("Newton has no interior."),
            Self::ClosestApproach | Self::AtomDomains if !has_critical_point(family) => {
                Some(NO_CRITICAL_POINT)
            }
            _ => None,
        }
    }
}

impl Exterior {
    /// The longest period that can be chosen for [`Self::Wave`].
    pub const LONGEST_WAVE: u32 = 24;

    /// The shading's name, and a sentence on what it shows.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::LevelSets => ("Level sets", "Bands of equal steps to leave."),
            Self::Potential => {
                ("Continuous potential", "Each ripple is one doubling of the smooth escape time.")
            }
            Self::BinaryDecomposition => (
                "Binary decomposition",
                "Light or dark by the side on which the orbit leaves; edges follow the rays.",
            ),
            Self::Wave(_) => {
                ("Wave function", "Glows round each centre whose period divides the chosen one.")
            }
        }
    }

    /// The reason why this shading means nothing for a family, or `None` if it can be used.
    pub fn why_unavailable(self, family: Family) -> Option<&'static str> {
        let facts = family.facts();
        let is_polynomial = facts.degree > 1
            && matches!(facts.escape, Escape::Norm(_))
            && facts.convergence == Convergence::Never;
        match self {
            _ if family.is_raymarched() => Some(NOT_A_LOCUS),
            Self::Potential | Self::BinaryDecomposition if !is_polynomial => {
                Some("Only a polynomial's orbits have a potential and an angle.")
            }
            Self::Wave(_) if !has_critical_point(family) => Some(NO_CRITICAL_POINT),
            _ => None,
        }
    }
}

impl Shading {
    /// Drops the shadings that mean nothing for this family.
    pub fn for_family(self, family: Family) -> Self {
        Self {
            interior: self.interior.filter(|shading| shading.why_unavailable(family).is_none()),
            exterior: self.exterior.filter(|shading| shading.why_unavailable(family).is_none()),
        }
    }
}
