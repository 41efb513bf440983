//! What kind of shape an anchor draws, so that Fill can ask for striking ones or for more of one kind.

use super::texture::{self, Sample, mean, trapezoid};
use crate::fractal::{Family, Size};
use crate::preset::Anchor;
use crate::render::Scene;

/// The texture of a figure. The examples are typical values.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    /// The mean roughness of the figure: 1.2 for spirals, 1.8 for branches, and 2.5 for a carpet.
    grain: f64,
    /// The spread of its counts in octaves: 0.7 for spirals, and 1.3 for branches.
    spread: f64,
    /// The share of the figure that is smooth between its details: 0.4 for spirals, and 0.05 for a carpet.
    gaps: f64,
}

impl Character {
    pub fn of(anchor: &Anchor) -> Self {
        const SIZE: Size = Size::new(128, 72);
        /// The share of the frame that is taken to be ground.
        const GROUND_SHARE: f64 = 0.75;
        if anchor.family.is_raymarched() {
            return Self { grain: 0.0, spread: 0.0, gaps: 0.0 };
        }
        let mut samples = texture::samples(&Scene::of_anchor(anchor, anchor.c, SIZE));
        let ground = (GROUND_SHARE * samples.len() as f64) as usize;
        let (_, _, figure) =
            samples.select_nth_unstable_by(ground, |a: &Sample, b| a.level.total_cmp(&b.level));
        Self {
            grain: mean(figure.iter().map(|sample| sample.roughness)),
            spread: texture::spread(figure),
            gaps: mean(figure.iter().map(|sample| f64::from(!sample.is_detailed()))),
        }
    }

    /// From 0 for a carpet or a plain blot to 1 for an open shape with form at a large scale.
    pub fn boldness(self) -> f64 {
        const GRAINS: [f64; 4] = [0.6, 1.15, 1.7, 2.3];
        /// A figure whose spread is this share of its grain has all the form that is asked for.
        const AMPLE_FORM: f64 = 0.6;
        trapezoid(self.grain, GRAINS) * (self.spread / (AMPLE_FORM * self.grain).max(f64::EPSILON)).min(1.0)
    }

    /// 1 for the same texture, falling towards 0.
    pub fn likeness(self, other: Self) -> f64 {
        /// The differences that each halve the likeness by themselves.
        const HALVING: Character = Character { grain: 0.4, spread: 0.25, gaps: 0.12 };
        let distance_squared = ((self.grain - other.grain) / HALVING.grain).powi(2)
            + ((self.spread - other.spread) / HALVING.spread).powi(2)
            + ((self.gaps - other.gaps) / HALVING.gaps).powi(2);
        1.0 / (1.0 + distance_squared)
    }
}

/// The families that draw the same sorts of shape as this one, itself included.
pub fn kin(family: Family) -> &'static [Family] {
    use Family::*;
    match family {
        Standard | Cubic | Quartic | Phoenix | Lambda | TwoCritical => {
            &[Standard, Cubic, Quartic, Phoenix, Lambda, TwoCritical]
        }
        Tricorn | Multicorn => &[Tricorn, Multicorn],
        BurningShip | Celtic | PerpBurn | Buffalo => &[BurningShip, Celtic, PerpBurn, Buffalo],
        Barnsley1 | Barnsley2 | Barnsley3 => &[Barnsley1, Barnsley2, Barnsley3],
        Newton | Nova | Magnet => &[Newton, Nova, Magnet],
        Sine => &[Sine],
        PseudoKleinian => &[PseudoKleinian],
    }
}

/// What is asked of a shape, besides that it is good.
#[derive(Clone, Copy, Debug)]
pub enum Preference {
    None,
    Bold,
    Like(Character),
}

impl Preference {
    /// How well a shape meets it, from 0 to 1.
    pub fn score(self, character: impl FnOnce() -> Character) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Bold => character().boldness(),
            Self::Like(model) => character().likeness(model),
        }
    }
}
