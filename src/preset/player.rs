//! The programs that play a preset, and what each can show of it.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Anchor, JUKEBOX_FAMILIES, Motion, Path};
use crate::fractal::{Family, Fractal};
use crate::text::{excerpt, squash};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Player {
    #[default]
    Atlas,
    Orbit,
    Jukebox,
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
    /// The tension at which a picture that is not playing gets its budget: a quiet song's.
    pub const RESTING_TENSION: f64 = 1.0 / 6.0;
    pub const ALL: [Self; 3] = [Self::Atlas, Self::Orbit, Self::Jukebox];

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
            Self::Jukebox => Abilities {
                name: "jukebox",
                title: "Fractured Jukebox",
                about: "Shows what that visualizer shows: twelve anchors of nine families, pulsing in its colours",
                paths: false,
                looks: false,
            },
        }
    }

    /// The families that it draws as they are.
    pub fn families(self) -> &'static [Family] {
        if self == Self::Jukebox { &JUKEBOX_FAMILIES } else { Family::ALL }
    }

    /// What it draws when it is asked for a fractal.
    pub fn fractal(self, asked: Fractal) -> Fractal {
        match self {
            Self::Atlas | Self::Orbit => asked,
            Self::Jukebox if self.families().contains(&asked.family) => asked.family.into(),
            Self::Jukebox => Family::Standard.into(),
        }
    }

    /// How it moves the anchors of a preset that asks for a motion.
    pub fn motion(self, asked: Motion) -> Motion {
        if self == Self::Jukebox { Motion::Pulse } else { asked }
    }

    /// The steps that it gives a point, where it has a rule of its own.
    pub fn budget(self, tension: f64) -> Option<u32> {
        (self == Self::Jukebox).then(|| (120.0 + 60.0 * tension).round() as u32)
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
