//! One picture of a performance.

use super::camera::Camera;
use crate::fractal::{Complex, Fractal};
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Anchor, Exposure, Finish, Gradient, Look, Player, Style};

/// What to draw at one instant.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// The cell whose anchor this is.
    pub cell: Cell,
    pub fractal: Fractal,
    pub c: Complex,
    /// The magnification, where 1 shows the family's usual width.
    pub zoom: f64,
    /// How far the music has spun the view, in radians.
    pub rotation: f64,
    pub camera: Camera,
    /// The iteration budget.
    pub budget: u32,
    /// The player whose way of drawing is imitated.
    pub player: Player,
    /// The root whose palette is used.
    pub root: PitchClass,
    /// The preset's gradient for the root, if it has one.
    pub gradient: Option<Gradient>,
    pub look: Option<Look>,
    /// The gradient of the ground, if the preset has a theme.
    pub ground: Option<Gradient>,
    /// The exposure of the wide shot.
    pub exposure: Option<Exposure>,
    pub finish: Option<Finish>,
    /// Multiplies the palette's brightness.
    pub brightness: f64,
    /// Multiplies the palette's saturation.
    pub saturation: f64,
    /// Beats since the start, which time a raymarched shape's animation.
    pub beats: f64,
}

impl Frame {
    /// The iteration budget, unless the player or the tension response sets another.
    pub const DEFAULT_BUDGET: u32 = 200;

    /// The frame of an anchor at rest on its centre.
    pub fn still(cell: Cell, anchor: &Anchor, key: Key) -> Self {
        Self {
            cell,
            fractal: anchor.fractal(),
            c: anchor.c,
            zoom: anchor.view_zoom,
            rotation: 0.0,
            camera: Camera::of(anchor),
            budget: Self::DEFAULT_BUDGET,
            player: Player::default(),
            root: key.chord(cell).root,
            gradient: None,
            look: None,
            ground: None,
            exposure: anchor.exposure,
            finish: anchor.finish,
            brightness: 1.0,
            saturation: 1.0,
            beats: 0.0,
        }
    }

    /// Whether its ground is light, as the paper theme's is.
    pub(crate) fn is_on_paper(&self) -> bool {
        self.ground.as_ref().is_some_and(Gradient::starts_light)
    }

    /// This frame as a player shows it: with the player's budget and formula, and with the preset's style only
    /// if the player has looks. `key` gives the chord its degree.
    pub fn shown_by(self, player: Player, style: &Style, key: Key) -> Self {
        let budget = player.budget(Player::RESTING_TENSION).unwrap_or(self.budget);
        let shown = Self { player, budget, fractal: player.fractal(self.fractal), ..self };
        if player.abilities().looks {
            let root = style.palette_root(shown.root, key);
            Self {
                root,
                gradient: style.palettes.gradient(root),
                // A raymarched shape has its finish instead.
                look: style.look.filter(|_| !shown.fractal.family.is_raymarched()),
                ground: style.theme.as_ref().map(|theme| theme.ground.clone()),
                ..shown
            }
        } else {
            Self { exposure: None, finish: None, camera: Camera::default(), ..shown }
        }
    }
}
