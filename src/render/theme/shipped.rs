//! The themes that are built into the program.

use std::sync::LazyLock;

use super::recipe::{Recipe, Swatch};
use super::scheme::ColourScheme;
use crate::preset::Palettes;
use crate::text::normalise_name;

/// A hue in degrees and a chroma, both in Oklch.
type HueAndChroma = (f32, f32);

/// The faint tints of toned photographs, which let a theme with no colour tell its chords apart.
pub(super) const TONES: [HueAndChroma; 5] =
    [(260.0, 0.0), (75.0, 0.05), (245.0, 0.05), (345.0, 0.04), (160.0, 0.04)];

/// Each theme's name, its ground, and the colours of its figures.
const DARK_THEMES: [(&str, HueAndChroma, &[HueAndChroma]); 6] = [
    ("Ice", (255.0, 0.1), &[(215.0, 0.12), (262.0, 0.17), (192.0, 0.11), (285.0, 0.11), (240.0, 0.05)]),
    ("Ember", (48.0, 0.11), &[(58.0, 0.18), (33.0, 0.23), (92.0, 0.17), (45.0, 0.21), (75.0, 0.17)]),
    (
        "Neon",
        (300.0, 0.2),
        &[(205.0, 0.17), (350.0, 0.28), (135.0, 0.24), (60.0, 0.2), (315.0, 0.28), (255.0, 0.2)],
    ),
    ("Forest", (178.0, 0.075), &[(140.0, 0.17), (88.0, 0.14), (168.0, 0.13), (115.0, 0.16), (62.0, 0.12)]),
    ("Dusk", (310.0, 0.11), &[(42.0, 0.15), (355.0, 0.17), (75.0, 0.14), (320.0, 0.15), (15.0, 0.17)]),
    ("Monochrome", (260.0, 0.008), &TONES),
];
const PAPER_GROUND: HueAndChroma = (72.0, 0.05);
const INKS: [HueAndChroma; 6] =
    [(262.0, 0.15), (28.0, 0.18), (175.0, 0.1), (70.0, 0.12), (335.0, 0.14), (260.0, 0.02)];

pub(super) fn swatch((hue, chroma): HueAndChroma) -> Swatch {
    Swatch { hue, chroma }
}

impl ColourScheme {
    /// The built-in themes. New presets have the first.
    pub fn shipped() -> &'static [Self] {
        static SCHEMES: LazyLock<Vec<ColourScheme>> = LazyLock::new(|| {
            let named_set = |palettes: Palettes| ColourScheme { palettes, theme: None };
            let made = |name: &str, ground: HueAndChroma, figures: &[HueAndChroma], is_on_paper: bool| {
                let swatches = figures.iter().copied().map(swatch).collect();
                Recipe { swatches, ground: swatch(ground), is_on_paper }.scheme(name)
            };
            let mut schemes = vec![named_set(Palettes::luminous())];
            schemes.extend(DARK_THEMES.map(|(name, ground, figures)| made(name, ground, figures, false)));
            schemes.extend([made("Paper", PAPER_GROUND, &INKS, true), named_set(Palettes::default())]);
            schemes
        });
        &SCHEMES
    }

    /// The built-in theme with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::shipped().iter().find(|scheme| normalise_name(scheme.name()) == normalise_name(name))
    }
}
