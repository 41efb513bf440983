//! The colour of each tone. Ramps are designed in Oklch, so that they brighten evenly.

use std::collections::HashMap;
use std::f32::consts::TAU;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use color::{Oklch, OpaqueColor, Srgb};
use serde::{Deserialize, Serialize};

use super::Light;
use super::tone::{RAMP_LENGTH, Ramp, Tone};
use crate::fractal::{Convergence, Escape, Family};
use crate::music::PitchClass;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PaletteStyle {
    /// From dark to bright in the root's hue.
    #[default]
    Gradient,
    /// a + b·cos(2π(c·t + d)), with the root as a shift of phase.
    Cosine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Palette {
    /// Quiet enough for a locus to lie under thumbnails and markers.
    Atlas,
    Root(PitchClass, PaletteStyle),
}

/// Hues in degrees at the dark end, the middle and the bright end, and the strongest chroma.
#[derive(Clone, Copy)]
struct Hues([f32; 3], f32);

const BY_ROOT: [Hues; 12] = [
    Hues([275.0, 258.0, 230.0], 0.028), // silver grey
    Hues([295.0, 322.0, 385.0], 0.17),  // warm violet
    Hues([278.0, 298.0, 335.0], 0.21),  // deep purple
    Hues([285.0, 272.0, 240.0], 0.11),  // slate blue
    Hues([268.0, 246.0, 200.0], 0.16),  // ocean blue
    Hues([250.0, 205.0, 180.0], 0.135), // aqua
    Hues([225.0, 178.0, 105.0], 0.115), // warm teal
    Hues([195.0, 156.0, 125.0], 0.165), // emerald
    Hues([10.0, 54.0, 92.0], 0.17),     // orange
    Hues([-5.0, 31.0, 98.0], 0.22),     // fire
    Hues([305.0, 345.0, 400.0], 0.085), // dusty mauve
    Hues([305.0, 350.0, 385.0], 0.24),  // fuchsia
];
const ATLAS: Hues = Hues([268.0, 252.0, 215.0], 0.06);
const INTERIOR: Hues = Hues([20.0, 55.0, 90.0], 0.13);

/// Place, lightness and share of the chroma. Most pixels of a picture lie in the first third.
const STOPS: [[f32; 3]; 7] = [
    [0.0, 0.13, 0.12],
    [0.1, 0.19, 0.27],
    [0.2, 0.33, 0.56],
    [0.33, 0.54, 0.92],
    [0.48, 0.72, 0.92],
    [0.7, 0.88, 0.52],
    [1.0, 0.985, 0.07],
];

impl Hues {
    fn at(self, place: f32) -> [f32; 3] {
        let Self([dark, middle, bright], chroma) = self;
        let next = STOPS.partition_point(|stop| stop[0] <= place).clamp(1, STOPS.len() - 1);
        let (from, to) = (STOPS[next - 1], STOPS[next]);
        let between =
            |part: usize| from[part] + (to[part] - from[part]) * (place - from[0]) / (to[0] - from[0]);
        let hue = if place < 0.33 {
            dark + (middle - dark) * place / 0.33
        } else {
            middle + (bright - middle) * ((place - 0.33) / 0.45).min(1.0)
        };
        srgb(between(1), chroma * between(2), hue)
    }

    fn turned(self, degrees: f32) -> Self {
        Self(self.0.map(|hue| hue + degrees), self.1.max(0.09))
    }

    /// Without the yellows and pinks at its ends.
    fn cooled(self) -> Self {
        Self(self.0.map(|hue| hue.clamp(185.0, 305.0)), self.1)
    }

    fn is_warm(self) -> bool {
        !(110.0..=310.0).contains(&self.0[1])
    }
}

fn srgb(lightness: f32, chroma: f32, hue: f32) -> [f32; 3] {
    OpaqueColor::<Oklch>::new([lightness, chroma, hue]).convert::<Srgb>().components
}

fn cosine(place: f32, shift: f32) -> [f32; 3] {
    // The fade keeps the wide field round a picture dark, as the gradients do.
    let fade = (place * 3.2).min(1.0).powf(1.6);
    [0.0, 0.16, 0.34].map(|phase| 0.03 + fade * (0.55 + 0.42 * (TAU * (1.2 * place + shift + phase)).cos()))
}

/// Only the interior may be black.
fn bytes(colour: [f32; 3]) -> [u8; 3] {
    let [red, green, blue] = colour.map(|part| (part * 255.0 + 0.5) as u8);
    [red, green, blue.max(2)]
}

pub fn wheel(place: f32) -> [u8; 3] {
    bytes(srgb(0.68, 0.115, 360.0 * place))
}

/// Which ramps a family's points land on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Colouring {
    Escape,
    Basins,
    WarmAndCool,
}

/// The colour of every tone, gamma-encoded, as RGBA.
#[derive(Clone)]
pub struct Colours(Vec<[u8; 4]>);

impl Palette {
    pub fn colours(self, family: Family) -> Arc<Colours> {
        type Tables = HashMap<(Palette, Colouring), Arc<Colours>>;
        static TABLES: LazyLock<Mutex<Tables>> = LazyLock::new(Mutex::default);
        let colouring = match (family.facts().convergence, family.facts().escape) {
            (Convergence::Never, _) => Colouring::Escape,
            (_, Escape::Never) => Colouring::Basins,
            _ => Colouring::WarmAndCool,
        };
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        tables.entry((self, colouring)).or_insert_with(|| Arc::new(self.table(colouring))).clone()
    }

    /// A middling colour, which white text stands out on.
    pub fn swatch(self) -> [u8; 3] {
        self.colours(Family::Standard).at(Ramp::Escape, 0.27)
    }

    /// A dim and a bright colour of the interior shadings, and of the exterior.
    pub fn legend(self, family: Family) -> [[[u8; 3]; 2]; 2] {
        [Ramp::Interior, Ramp::Escape]
            .map(|ramp| [0.18, 0.55].map(|place| self.colours(family).at(ramp, place)))
    }

    fn table(self, colouring: Colouring) -> Colours {
        let (own, shift) = match self {
            Self::Atlas => (ATLAS, None),
            Self::Root(root, style) => (
                BY_ROOT[usize::from(root.number())],
                (style == PaletteStyle::Cosine).then_some(f32::from(root.number()) / 12.0),
            ),
        };
        let partner = |hues: Hues| Hues(hues.0, own.1.clamp(0.08, 0.17));
        let (escape, attractor, apart) = match colouring {
            Colouring::Escape => (own, partner(BY_ROOT[10]), 0.0),
            Colouring::Basins => (own, own, 75.0),
            Colouring::WarmAndCool if own.is_warm() => (own, partner(BY_ROOT[4]), 35.0),
            Colouring::WarmAndCool => (partner(BY_ROOT[8]), own.cooled(), 35.0),
        };
        let shift = shift.filter(|_| colouring != Colouring::WarmAndCool);
        let ramp = |hues: Hues, third: f32| {
            move |place: f32| shift.map_or_else(|| hues.at(place), |shift| cosine(place, shift + third / 3.0))
        };

        let mut table = Vec::with_capacity(Ramp::COUNT * RAMP_LENGTH);
        extend(&mut table, |place| INTERIOR.at(place));
        extend(&mut table, ramp(escape, 0.0));
        extend(&mut table, ramp(attractor, 0.0));
        extend(&mut table, ramp(attractor.turned(apart), 1.0));
        extend(&mut table, ramp(attractor.turned(-apart), 2.0));
        extend(&mut table, |place| wheel(place).map(|part| f32::from(part) / 255.0));
        table[0] = [0, 0, 0, 255];
        Colours(table)
    }
}

/// Adds a ramp. Converting every sixteenth colour and blending the rest is as smooth, and quicker.
fn extend(table: &mut Vec<[u8; 4]>, colour_at: impl Fn(f32) -> [f32; 3]) {
    const STRIDE: usize = 16;
    let knots: Vec<[f32; 3]> =
        (0..=RAMP_LENGTH).step_by(STRIDE).map(|at| colour_at(at as f32 / RAMP_LENGTH as f32)).collect();
    for pair in knots.windows(2) {
        table.extend((0..STRIDE).map(|step| {
            let [red, green, blue] =
                bytes([0, 1, 2].map(|part| {
                    pair[0][part] + (pair[1][part] - pair[0][part]) * step as f32 / STRIDE as f32
                }));
            [red, green, blue, 255]
        }));
    }
}

impl Colours {
    #[inline(always)]
    pub fn of(&self, tone: Tone) -> [u8; 4] {
        self.0[usize::from(tone)]
    }

    fn at(&self, ramp: Ramp, place: f64) -> [u8; 3] {
        let [red, green, blue, _] = self.of(ramp.tone(place) as Tone);
        [red, green, blue]
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    pub fn lit(self: Arc<Self>, light: Light) -> Arc<Self> {
        if light == Light::PLAIN {
            return self;
        }
        let lit = |&[red, green, blue, alpha]: &[u8; 4]| {
            let [red, green, blue] =
                light.on([red, green, blue].map(f32::from)).map(|part| part.round() as u8);
            [red, green, blue, alpha]
        };
        Arc::new(Self(self.0.iter().map(lit).collect()))
    }
}

impl Light {
    /// `lit` in `shaders/common.wgsl` is the GPU's twin.
    pub(super) fn on(self, colour: [f32; 3]) -> [f32; 3] {
        let grey = colour.iter().sum::<f32>() / 3.0;
        colour.map(|part| (grey + (part - grey) * self.saturation) * self.brightness)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_interior_is_black() {
        let styles = [PaletteStyle::Gradient, PaletteStyle::Cosine];
        let palettes = PitchClass::all().flat_map(|root| styles.map(|style| Palette::Root(root, style)));
        for palette in palettes.chain([Palette::Atlas]) {
            for family in [Family::Standard, Family::Newton, Family::Nova] {
                let colours = palette.colours(family).lit(Light { brightness: 0.9, saturation: 1.2 });
                let black: Vec<usize> =
                    (0..colours.0.len()).filter(|&tone| colours.0[tone][..3] == [0; 3]).collect();
                assert_eq!(black, [0], "{palette:?}");
            }
        }
    }

    #[test]
    fn gradients_run_from_dark_to_bright_without_a_step() {
        for root in PitchClass::all() {
            let colours = Palette::Root(root, PaletteStyle::Gradient).colours(Family::Standard);
            let ramp = &colours.0[RAMP_LENGTH..2 * RAMP_LENGTH];
            let luma =
                |[red, green, blue, _]: [u8; 4]| 2 * u32::from(red) + 7 * u32::from(green) + u32::from(blue);
            assert!(ramp.iter().step_by(128).map(|&colour| luma(colour)).is_sorted(), "{root}");
            assert!(
                ramp.windows(2).all(|pair| (0..3).all(|part| pair[0][part].abs_diff(pair[1][part]) <= 3)),
                "{root}"
            );
        }
    }

    #[test]
    fn hybrids_escape_warm_and_converge_cool() {
        for root in PitchClass::all() {
            let colours = Palette::Root(root, PaletteStyle::Gradient).colours(Family::Magnet);
            let [warm, cool] = [Ramp::Escape, Ramp::Attractor].map(|ramp| colours.of(ramp.first() + 1100));
            assert!(warm[0] > warm[1] && cool[2] > cool[0], "{root}: {warm:?} {cool:?}");
        }
    }
}
