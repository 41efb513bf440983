//! One picture of a performance.

use crate::fractal::{Complex, Fractal};
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Anchor, Exposure, Finish, Gradient, Palettes, Player};

const USUAL_BUDGET: u32 = 200;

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
    /// An anchor at rest on its centre.
    pub fn still(cell: Cell, anchor: &Anchor, key: Key) -> Self {
        Self {
            cell,
            fractal: anchor.fractal(),
            c: anchor.c,
            zoom: anchor.view_zoom,
            rotation: 0.0,
            budget: USUAL_BUDGET,
            root: key.chord(cell).root,
            gradient: None,
            exposure: anchor.exposure,
            finish: anchor.finish,
            brightness: 1.0,
            saturation: 1.0,
            beats: 0.0,
        }
    }

    /// In the colours that a player takes from a preset's palettes.
    pub fn shown_by(self, player: Player, palettes: &Palettes) -> Self {
        if player.abilities().looks {
            Self { gradient: palettes.gradient(self.root), ..self }
        } else {
            Self { exposure: None, finish: None, ..self }
        }
    }
}
