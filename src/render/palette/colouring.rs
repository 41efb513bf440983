//! Which of a table's ramps a family's pictures use.

use crate::fractal::{Convergence, Escape, Family};
use crate::render::tone::ColourRamp;

/// The ways in which a family's orbits can end, each of which needs colours. The web player knows the variants
/// by their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colouring {
    /// Orbits only escape.
    Escape,
    /// Orbits only converge, and each basin of attraction has a hue.
    Basins,
    /// Orbits can do either. In the classic colours, escapes are warm and convergence is cool.
    WarmAndCool,
}

impl Colouring {
    /// The colouring that a family needs.
    pub fn of(family: Family) -> Self {
        match (family.facts().convergence, family.facts().escape) {
            (Convergence::Never, _) => Self::Escape,
            (_, Escape::Never) => Self::Basins,
            _ => Self::WarmAndCool,
        }
    }

    /// The exterior ramps that a picture's tones can lie on.
    pub(super) fn ramps(self) -> &'static [ColourRamp] {
        use ColourRamp::{Attractor, AttractorAbove, AttractorBelow};
        match self {
            Self::Escape => &[ColourRamp::Escape],
            Self::Basins | Self::WarmAndCool => {
                &[ColourRamp::Escape, Attractor, AttractorAbove, AttractorBelow]
            }
        }
    }
}
