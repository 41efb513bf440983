//! The programs that play a preset, and what each can show of it.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Anchor, Motion, Path};
use crate::fractal::{excerpt, squash};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Player {
    #[default]
    Atlas,
    Orbit,
}

#[cfg_attr(not(feature = "app"), expect(dead_code, reason = "only the window describes players"))]
pub struct Abilities {
    /// On the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    pub paths: bool,
    /// Exposure, finishes and the preset's palettes.
    pub looks: bool,
}

impl Player {
    pub const ALL: [Self; 2] = [Self::Atlas, Self::Orbit];

    pub const fn abilities(self) -> Abilities {
        match self {
            Self::Atlas => Abilities {
                name: "atlas",
                title: "Anchor Atlas",
                about: "Plays everything that a preset holds",
                paths: true,
                looks: true,
            },
            Self::Orbit => Abilities {
                name: "orbit",
                title: "Plain orbits",
                about: "Shows what a player that knows no paths, exposure or palettes shows",
                paths: false,
                looks: false,
            },
        }
    }

    pub fn follows_paths(self, motion: Motion) -> bool {
        self.abilities().paths && motion.follows_paths()
    }

    /// The path that this player takes; `None` where it plays the plain orbit.
    pub fn path(self, anchor: &Anchor, motion: Motion) -> Option<&Path> {
        anchor.path.as_ref().filter(|_| self.follows_paths(motion))
    }
}

impl FromStr for Player {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|player| player.abilities().name == squash(text)).ok_or_else(|| {
            let names = Self::ALL.map(|player| player.abilities().name).join(", ");
            format!("\"{}\" is not a player; use one of {names}", excerpt(text))
        })
    }
}
