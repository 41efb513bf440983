//! One picture of a performance.

use crate::fractal::{Complex, Fractal};
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Anchor, Exposure, Finish, Gradient, Palettes, Player};

/// What to draw at one instant.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// The cell whose anchor this is.
    pub cell: Cell,
    pub fractal: Fractal,
    pub c: Complex,
    pub zoom: f64,
    pub rotation: f64,
    pub budget: u32,
    /// Who shows it.
    pub player: Player,
    /// Chooses the palette.
    pub root: PitchClass,
    /// The preset's for that root, if it names one.
    pub gradient: Option<Gradient>,
    pub exposure: Option<Exposure>,
    pub finish: Option<Finish>,
    pub brightness: f64,
    pub saturation: f64,
    /// Beats since the start, which time a raymarched shape's animation.
    pub beats: f64,
}

impl Frame {
    pub const USUAL_BUDGET: u32 = 200;

    /// An anchor at rest on its centre.
    pub fn still(cell: Cell, anchor: &Anchor, key: Key) -> Self {
        Self {
            cell,
            fractal: anchor.fractal(),
            c: anchor.c,
            zoom: anchor.view_zoom,
            rotation: 0.0,
            budget: Self::USUAL_BUDGET,
            player: Player::default(),
            root: key.chord(cell).root,
            gradient: None,
            exposure: anchor.exposure,
            finish: anchor.finish,
            brightness: 1.0,
            saturation: 1.0,
            beats: 0.0,
        }
    }

    /// As a player shows it, given the preset's palettes.
    pub fn shown_by(self, player: Player, palettes: &Palettes) -> Self {
        let budget = player.budget(Player::RESTING_TENSION).unwrap_or(self.budget);
        let shown = Self { player, budget, fractal: player.fractal(self.fractal), ..self };
        if player.abilities().looks {
            Self { gradient: palettes.gradient(shown.root), ..shown }
        } else {
            Self { exposure: None, finish: None, ..shown }
        }
    }
}
