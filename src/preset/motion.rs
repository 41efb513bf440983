//! The two ways in which a preset can ask for c to move.

use std::str::FromStr;

use crate::text::{excerpt, normalise_name};

/// How c moves round an anchor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Motion {
    /// Along the anchor's path and back in each bar, or where it has none, once round the centre with
    /// the radius breathing to the beat.
    #[default]
    Circle,
    /// Out to a beat point and back on each beat.
    Pulse,
}

impl Motion {
    /// The name used in files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Circle => "circle",
            Self::Pulse => "pulse",
        }
    }

    /// Whether c travels along paths in this motion. A pulse is made for players that know no paths.
    pub(crate) fn follows_paths(self) -> bool {
        self == Self::Circle
    }

    /// The motion with this name, in any letter case.
    pub(super) fn from_name(name: &str) -> Result<Self, UnknownMotion> {
        [Self::Circle, Self::Pulse]
            .into_iter()
            .find(|motion| motion.name() == normalise_name(name))
            .ok_or_else(|| UnknownMotion { name: excerpt(name) })
    }
}

/// A name that belongs to no motion.
#[derive(Debug, thiserror::Error)]
#[error("\"{name}\" is not a motion; use circle or pulse")]
pub struct UnknownMotion {
    name: String,
}

impl FromStr for Motion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::from_name(text).map_err(|error| error.to_string())
    }
}
