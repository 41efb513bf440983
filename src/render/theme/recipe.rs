//! Making a theme's gradients from a few colours. They are designed in Oklch, so that they brighten evenly.

use color::{Oklab, Oklch, OpaqueColor, Srgb};

use super::scheme::ColourScheme;
use crate::music::PitchClass;
use crate::preset::{Gradient, Palettes, Theme};

/// About the least difference in Oklab that can be seen side by side.
const JUST_NOTICEABLE: f32 = 0.02;
/// The stops in each gradient.
const STOPS: usize = 7;
/// Shadows turn towards this hue, which is a deep violet. A colour that is only darkened looks muddy.
const SHADOW_HUE: f32 = 285.0;
/// From yellow-green on, they get there through green and blue. Warmer hues go through red.
const FIRST_COOL_HUE: f32 = 118.0;

/// A hue in degrees, and how vivid it is at its strongest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swatch {
    pub hue: f32,
    pub chroma: f32,
}

impl Swatch {
    /// The degrees by which its shadows turn.
    pub fn shadow_turn(self) -> f32 {
        const MOST_DEGREES: f32 = 55.0;
        let is_cool = (FIRST_COOL_HUE..=SHADOW_HUE).contains(&self.hue.rem_euclid(360.0));
        let turn = if is_cool {
            (SHADOW_HUE - self.hue).rem_euclid(360.0)
        } else {
            -(self.hue - SHADOW_HUE).rem_euclid(360.0)
        };
        turn.clamp(-MOST_DEGREES, MOST_DEGREES)
    }

    /// The colour at a lightness, with a share of the swatch's chroma.
    fn at(self, lightness: f32, chroma_share: f32) -> [u8; 3] {
        /// Most hues are truest at this lightness.
        const USUAL_LIGHTNESS: f32 = 0.62;
        /// Yellow is truest this much lighter. Below that it would be olive, so it has turned to amber by then.
        const YELLOW_LIFT: f32 = 0.26;
        const YELLOW: f32 = 105.0;
        const YELLOW_WIDTH: f32 = 45.0;
        /// The range of lightness over which a shadow makes its whole turn. Highlights turn the other way.
        const TURNING_RANGE: f32 = 0.5;

        let yellowness = (-((self.hue.rem_euclid(360.0) - YELLOW) / YELLOW_WIDTH).powi(2)).exp();
        let below_truest = USUAL_LIGHTNESS + YELLOW_LIFT * yellowness - lightness;
        let hue = self.hue + self.shadow_turn() * below_truest / TURNING_RANGE;
        in_gamut(lightness, self.chroma * chroma_share, hue)
    }
}

/// An Oklch colour as sRGB bytes. It loses as much chroma as it must, and keeps its lightness and hue.
fn in_gamut(lightness: f32, mut chroma: f32, hue: f32) -> [u8; 3] {
    const CHROMA_STEP: f32 = 0.004;
    loop {
        let rgb = OpaqueColor::<Oklch>::new([lightness, chroma.max(0.0), hue]).convert::<Srgb>().components;
        if chroma <= 0.0 || rgb.iter().all(|channel| (0.0..=1.0).contains(channel)) {
            return rgb.map(|channel| (255.0 * channel).round() as u8);
        }
        chroma -= CHROMA_STEP;
    }
}

/// The lightness and the share of chroma at each stop of a gradient.
struct Curve {
    lightness: [f32; STOPS],
    chroma: [f32; STOPS],
}

const DARK_FIGURE: Curve = Curve {
    lightness: [0.12, 0.26, 0.40, 0.545, 0.69, 0.83, 0.97],
    chroma: [0.2, 0.5, 0.82, 1.0, 0.95, 0.6, 0.16],
};
const DARK_GROUND: Curve = Curve {
    lightness: [0.1, 0.165, 0.25, 0.34, 0.45, 0.59, 0.76],
    chroma: [0.2, 0.38, 0.65, 0.9, 1.0, 0.92, 0.62],
};
const INK: Curve = Curve {
    lightness: [0.92, 0.86, 0.77, 0.67, 0.56, 0.43, 0.27],
    chroma: [0.12, 0.35, 0.62, 0.88, 1.0, 0.85, 0.5],
};
/// Paper is so bright that a stronger pattern would flash over the whole screen as the view rocks.
const PAPER: Curve = Curve {
    lightness: [0.945, 0.93, 0.91, 0.89, 0.865, 0.83, 0.77],
    chroma: [0.3, 0.4, 0.55, 0.7, 0.85, 1.0, 1.0],
};

impl Curve {
    /// The colours of a swatch along the curve. `lift` is added to the lightness in the middle.
    fn colours(&self, swatch: Swatch, lift: f32) -> [[u8; 3]; STOPS] {
        std::array::from_fn(|stop| {
            let arch = (std::f32::consts::PI * stop as f32 / (STOPS - 1) as f32).sin();
            swatch.at(self.lightness[stop] + lift * arch, self.chroma[stop])
        })
    }
}

/// The few colours from which a theme is made.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// The colours of the figures, the most important first. There is at least one.
    pub swatches: Vec<Swatch>,
    pub ground: Swatch,
    /// Whether it is ink on a light ground.
    pub is_on_paper: bool,
}

/// A gradient that may be given to a root.
struct Candidate {
    colours: [[u8; 3]; STOPS],
    /// 1 for a swatch itself, and less the more it has been varied.
    fidelity: f32,
}

impl Recipe {
    /// The theme. Each gradient in turn is the one that differs most from those before it.
    pub fn scheme(&self, name: &str) -> ColourScheme {
        /// The roots in the order of how much songs in C use them, so that those differ most.
        const ROOTS: [i32; 12] = [0, 7, 9, 5, 2, 4, 11, 10, 3, 8, 1, 6];
        let even =
            |colours: &[[u8; 3]; STOPS]| Gradient::even(colours).expect("seven colours make a gradient");
        let candidates = self.candidates();
        let mut nearest = vec![f32::INFINITY; candidates.len()];
        let mut palettes = Palettes::default();
        let mut chosen = &candidates[0];
        for root in ROOTS {
            palettes.own.insert(PitchClass::new(root), even(&chosen.colours));
            for (nearest, candidate) in nearest.iter_mut().zip(&candidates) {
                let apart = difference(&candidate.colours, &chosen.colours);
                // Any gradient that can be told apart comes before any that cannot, however faithful.
                *nearest = nearest.min(if apart > JUST_NOTICEABLE {
                    candidate.fidelity * apart
                } else {
                    apart - JUST_NOTICEABLE
                });
            }
            let farthest = candidates.iter().zip(&nearest).max_by(|(_, a), (_, b)| a.total_cmp(b));
            chosen = farthest.map_or(chosen, |(candidate, _)| candidate);
        }
        let ground = even(&if self.is_on_paper { PAPER } else { DARK_GROUND }.colours(self.ground, 0.0));
        ColourScheme { palettes, theme: Some(Theme { name: name.into(), ground }) }
    }

    /// Each swatch, and its variations in hue, chroma and lightness.
    fn candidates(&self) -> Vec<Candidate> {
        /// Each variation, with the fidelity that it leaves.
        const TURNS: [(f32, f32); 5] = [(0.0, 1.0), (-14.0, 0.85), (14.0, 0.85), (-28.0, 0.55), (28.0, 0.55)];
        const CHROMA_SHARES: [(f32, f32); 2] = [(1.0, 1.0), (0.5, 0.65)];
        const LIFTS: [(f32, f32); 5] = [(0.0, 1.0), (0.07, 0.7), (-0.06, 0.7), (0.13, 0.15), (-0.12, 0.15)];
        let curve = if self.is_on_paper { INK } else { DARK_FIGURE };
        let mut candidates = Vec::new();
        for swatch in &self.swatches {
            for (turn, by_hue) in TURNS {
                for (share, by_chroma) in CHROMA_SHARES {
                    let varied = Swatch { hue: swatch.hue + turn, chroma: share * swatch.chroma };
                    candidates.extend(LIFTS.map(|(lift, by_lift)| Candidate {
                        colours: curve.colours(varied, lift),
                        fidelity: by_hue * by_chroma * by_lift,
                    }));
                }
            }
        }
        candidates
    }
}

/// The mean distance in Oklab between two gradients' middle stops, which colour most of a figure.
pub fn difference(a: &[[u8; 3]], b: &[[u8; 3]]) -> f32 {
    const MIDDLE: std::ops::Range<usize> = 2..6;
    let oklab = |[red, green, blue]: [u8; 3]| OpaqueColor::from_rgb8(red, green, blue).convert::<Oklab>();
    MIDDLE.map(|stop| oklab(a[stop]).difference(oklab(b[stop]))).sum::<f32>() / MIDDLE.len() as f32
}
