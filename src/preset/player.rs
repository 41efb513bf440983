//! The programs that play a preset, and what each can show of it.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Anchor, JUKEBOX_FAMILIES, Motion, Path};
use crate::fractal::{Family, Fractal};
use crate::text::{excerpt, normalise_name};

/// A program that plays presets. The preview and the checks can imitate each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Player {
    /// This program, and any other that plays all that a preset holds.
    #[default]
    Atlas,
    /// A player of plain orbits, which knows no paths, exposure or palettes.
    Orbit,
    /// The Fractured Jukebox visualizer.
    Jukebox,
}

/// What a player can show of a preset. Code consults this table and never tests for a particular player.
pub struct Abilities {
    /// The player's name on the command line.
    pub name: &'static str,
    /// The player's name in the window.
    pub title: &'static str,
    /// The player's tooltip in the window.
    pub about: &'static str,
    /// Whether it moves c along an anchor's path.
    pub paths: bool,
    /// Whether it applies exposures, finishes and the preset's palettes.
    pub looks: bool,
    /// Whether it has colours of its own for each root, in place of the classic ones.
    pub own_colours: bool,
    /// The families that it draws. It draws any other as Standard.
    pub families: &'static [Family],
    /// Whether it reads the parameters of a family, such as Phoenix's p.
    pub family_parameters: bool,
    /// The motion that it plays whatever the preset asks for.
    pub fixed_motion: Option<Motion>,
    /// The player's own rule for the iteration budget, if it does not use this program's.
    pub budget: Option<BudgetRule>,
    /// Whether it holds one anchor for each of the twelve notes, and knows no degrees or qualities.
    pub one_anchor_per_note: bool,
    /// Whether its imaginary axis points down the screen.
    pub flipped: bool,
    /// The distance from 0 beyond which it takes a point as escaped before its first step, if it does so.
    crop_radius: Option<f64>,
}

/// An iteration budget that grows in a straight line with the tension.
#[derive(Clone, Copy)]
pub struct BudgetRule {
    at_no_tension: f64,
    added_at_full_tension: f64,
}

const ATLAS: Abilities = Abilities {
    name: "atlas",
    title: "Anchor Atlas",
    about: "Plays everything that a preset holds",
    paths: true,
    looks: true,
    own_colours: false,
    families: Family::ALL,
    family_parameters: true,
    fixed_motion: None,
    budget: None,
    one_anchor_per_note: false,
    flipped: false,
    crop_radius: None,
};

const PLAIN_ORBITS: Abilities = Abilities {
    name: "orbit",
    title: "Plain orbits",
    about: "Shows what a player that knows no paths, exposure or palettes shows",
    paths: false,
    looks: false,
    ..ATLAS
};

const JUKEBOX: Abilities = Abilities {
    name: "jukebox",
    title: "Fractured Jukebox",
    about: "Shows what that visualizer shows: twelve anchors of nine families, pulsing in its colours",
    paths: false,
    looks: false,
    own_colours: true,
    families: &JUKEBOX_FAMILIES,
    family_parameters: false,
    fixed_motion: Some(Motion::Pulse),
    budget: Some(BudgetRule { at_no_tension: 120.0, added_at_full_tension: 60.0 }),
    one_anchor_per_note: true,
    flipped: true,
    crop_radius: Some(2.0),
};

impl Player {
    /// The tension of a quiet song, which sets the budget of a picture that is not playing.
    pub const RESTING_TENSION: f64 = 1.0 / 6.0;
    pub const ALL: [Self; 3] = [Self::Atlas, Self::Orbit, Self::Jukebox];

    /// What this player can show of a preset.
    pub const fn abilities(self) -> &'static Abilities {
        match self {
            Self::Atlas => &ATLAS,
            Self::Orbit => &PLAIN_ORBITS,
            Self::Jukebox => &JUKEBOX,
        }
    }

    /// The fractal that this player draws when an anchor asks for one.
    pub fn fractal(self, asked: Fractal) -> Fractal {
        let abilities = self.abilities();
        if !abilities.families.contains(&asked.family) {
            Family::Standard.into()
        } else if abilities.family_parameters {
            asked
        } else {
            asked.family.into()
        }
    }

    /// The radius of the disc to which this player crops a family's pictures. Magnet escapes much further out, and is
    /// never cropped.
    pub fn crop_radius(self, family: Family) -> Option<f64> {
        self.abilities().crop_radius.filter(|_| family != Family::Magnet)
    }

    /// The motion that this player plays when a preset asks for one.
    pub fn motion(self, asked: Motion) -> Motion {
        self.abilities().fixed_motion.unwrap_or(asked)
    }

    /// The iteration budget at this tension, if the player has a rule of its own.
    pub fn budget(self, tension: f64) -> Option<u32> {
        let rule = self.abilities().budget?;
        Some((rule.at_no_tension + rule.added_at_full_tension * tension).round() as u32)
    }

    /// Whether this player follows the paths of a preset that has this motion.
    pub fn follows_paths(self, motion: Motion) -> bool {
        self.abilities().paths && motion.follows_paths()
    }

    /// The path that this player takes; `None` where it plays the plain orbit.
    pub fn path(self, anchor: &Anchor, motion: Motion) -> Option<&Path> {
        anchor.path.as_ref().filter(|_| self.follows_paths(motion))
    }
}

/// A name that belongs to no player.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{name}\" is not a player; use one of {}", all_names())]
pub struct UnknownPlayer {
    name: String,
}

fn all_names() -> String {
    Player::ALL.map(|player| player.abilities().name).join(", ")
}

impl FromStr for Player {
    type Err = UnknownPlayer;

    fn from_str(text: &str) -> Result<Self, UnknownPlayer> {
        Self::ALL
            .into_iter()
            .find(|player| player.abilities().name == normalise_name(text))
            .ok_or_else(|| UnknownPlayer { name: excerpt(text) })
    }
}
