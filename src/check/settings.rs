//! Everything but the anchor that decides the result of a check.

use std::hash::{Hash, Hasher};

use super::{CheckLimits, FrameLimits, SettingError};
use crate::fractal::Family;
use crate::motion::{Frame, Shot};
use crate::music::{Cell, Key};
use crate::preset::{Anchor, Motion, Path, Player, Style};

/// The tension at which an anchor is checked when its cell is not known.
const TYPICAL_TENSION: f64 = 0.3;
/// Even the tonic has this much tension in a song, left over from the chord before it.
const LEAST_SONG_TENSION: f64 = 0.1;

/// The limits of the checks, and how the anchors that they measure are played.
#[derive(Clone, Debug, PartialEq)]
pub struct CheckSettings {
    pub limits: CheckLimits,
    /// The motion that the preset asks for. The player may play another: see [`Self::played_motion`].
    pub motion: Motion,
    pub player: Player,
    /// The tension that the curator has set. The audit plays the orbit at this tension, and the tick is
    /// decided at no less.
    pub tension: f64,
    /// The cell that holds the anchor, whose chord gives the tension in a song.
    pub cell: Option<Cell>,
    /// The preset's appearance, in which flashing is measured.
    pub style: Style,
    /// The key that gives the cell its root, and so its palette.
    pub key: Key,
    /// The shot whose frames and flashing are measured.
    pub shot: Shot,
}

impl Default for CheckSettings {
    /// The settings for a new preset in C major.
    fn default() -> Self {
        Self {
            limits: CheckLimits::default(),
            motion: Motion::default(),
            player: Player::default(),
            tension: 0.0,
            cell: None,
            style: Style::fresh(),
            key: Key::default(),
            shot: Shot::Wide,
        }
    }
}

impl CheckSettings {
    /// Names the first setting that cannot be used.
    pub fn validate(&self) -> Result<(), SettingError> {
        if !(0.0..=1.0).contains(&self.tension) {
            return Err(SettingError::Tension(self.tension));
        }
        self.limits.validate()
    }

    /// These settings for the anchor of one cell.
    pub fn in_cell(&self, cell: Cell) -> Self {
        Self { cell: Some(cell), ..self.clone() }
    }

    /// These settings for an anchor's close-up.
    pub fn in_close_up(&self) -> Self {
        Self { shot: Shot::Close, ..self.clone() }
    }

    /// The anchor at rest, as the player shows it in the cell. It is in the tonic's colours if the cell is not known.
    pub fn frame(&self, anchor: &Anchor) -> Frame {
        let still = Frame::still(self.cell.unwrap_or(Cell::FIRST), anchor, self.key).in_shot(self.shot);
        still.shown_by(self.player, &self.style, self.key)
    }

    /// The tension at which the anchor is taken to play in a song.
    pub fn song_tension(&self) -> f64 {
        let of_chord = self.cell.map_or(TYPICAL_TENSION, Cell::tension);
        of_chord.max(self.tension).max(LEAST_SONG_TENSION)
    }

    /// The motion that the player really plays.
    pub fn played_motion(&self) -> Motion {
        self.player.motion(self.motion)
    }

    /// Whether anchors that have a path move along it.
    pub fn follows_paths(&self) -> bool {
        self.player.follows_paths(self.motion)
    }

    /// The anchor's path, if it has one and the player follows it.
    pub fn played_path<'a>(&self, anchor: &'a Anchor) -> Option<&'a Path> {
        self.player.path(anchor, self.motion)
    }

    /// How far from its c the anchor moves when there is no tension.
    pub fn motion_radius(&self, anchor: &Anchor) -> f64 {
        self.played_path(anchor).map_or(anchor.orbit.base_radius(), Path::reach)
    }

    /// What a good frame of this family must satisfy.
    pub fn frame_limits(&self, family: Family) -> FrameLimits {
        self.limits.frame.for_shot(family, self.shot)
    }
}

impl Hash for CheckSettings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { limits, motion, player, tension, cell, style, key, shot } = self;
        (limits, motion, player, tension.to_bits(), cell, style, key, shot).hash(state);
    }
}
