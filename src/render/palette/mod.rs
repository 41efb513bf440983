//! Palettes, and the colour tables that are built from them.

mod blend;
mod classic;
mod colouring;
mod jukebox;
mod table;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

pub use blend::Blend;
#[cfg(test)]
pub use classic::tables as classic_tables;
pub use colouring::Colouring;
use serde::{Deserialize, Serialize};
pub use table::{ColourTable, Dither};

use self::table::{quarter_levels, whole_levels};
use super::tone::{self, ColourRamp, INTERIOR_TONE, RAMP_LENGTH};
use crate::fractal::Family;
use crate::music::PitchClass;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Exposure, Gradient, Player};

/// The number of tones between the computed colours of a built-in ramp.
const COARSE_STRIDE: usize = 16;
/// The number of tones between the computed colours of a preset's or a player's gradient.
const FINE_STRIDE: usize = 4;

/// How a root's built-in colours are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PaletteStyle {
    /// A gradient from dark to bright in the root's hue.
    #[default]
    Gradient,
    /// The cosine palette a + b·cos(2π(c·t + d)), with the root as a shift of phase.
    Cosine,
}

/// A choice of colours.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Palette {
    /// Colours that are muted enough for a locus to lie under markers.
    Atlas,
    /// The built-in colours of a chord's root.
    Root(PitchClass, PaletteStyle),
    /// A gradient that a preset names or carries.
    Named(Gradient),
    /// A gradient of a theme. It colours every ramp, since the gradients of neighbouring hues are no part of the theme.
    Themed(Gradient),
    /// The colours that Fractured Jukebox gives a root.
    Jukebox(PitchClass),
}

/// The colour that stands for a period or a step in a shaded locus, for a legend.
pub fn period_colour(period: u32) -> [u8; 3] {
    wheel(tone::wheel_place(f64::from(period)) as f32)
}

/// The colour at a place from 0 to 1 round the colour wheel. All are equally light.
fn wheel(place: f32) -> [u8; 3] {
    const LIGHTNESS: f32 = 0.68;
    const CHROMA: f32 = 0.115;
    let [red, green, blue, _] = whole_levels(classic::srgb_from_oklch(LIGHTNESS, CHROMA, 360.0 * place));
    [red, green, blue]
}

/// Everything that decides a colour table.
#[derive(PartialEq)]
enum TableKey {
    Plain { palette: Palette, colouring: Colouring },
    Exposed { palette: Palette, family: Family, exposure: Exposure, budget: u32 },
    OverGround { palette: Palette, ground: Gradient },
}

impl TableKey {
    /// The table, which is built only if it is not among those used most recently.
    fn cached_table(self) -> Arc<ColourTable> {
        const CAPACITY: usize = 64;
        static RECENT: Mutex<VecDeque<(TableKey, Arc<ColourTable>)>> = Mutex::new(VecDeque::new());
        let lock = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let mut recent = lock();
        let position = recent.iter().position(|(key, _)| *key == self);
        let table = match position.and_then(|position| recent.remove(position)) {
            Some((_, table)) => table,
            None => {
                // Building an exposed table asks this cache for the plain one.
                drop(recent);
                let table = Arc::new(self.build());
                recent = lock();
                table
            }
        };
        recent.push_front((self, table.clone()));
        recent.truncate(CAPACITY);
        table
    }

    fn build(&self) -> ColourTable {
        match *self {
            Self::Plain { ref palette, colouring } => palette.plain_table(colouring),
            Self::Exposed { ref palette, family, exposure, budget } => {
                palette.exposed_table(family, exposure, budget)
            }
            Self::OverGround { ref palette, ref ground } => {
                let escape_ramp = |palette: &Palette| {
                    palette.colours(Family::Standard).0[ColourRamp::Escape.first().into()..][..RAMP_LENGTH]
                        .to_vec()
                };
                ColourTable([escape_ramp(&Palette::Themed(ground.clone())), escape_ramp(palette)].concat())
            }
        }
    }
}

impl Palette {
    /// The palette of a root, given the preset's gradient for it, if there is one.
    pub fn of(root: PitchClass, gradient: Option<Gradient>, style: PaletteStyle) -> Self {
        gradient.filter(|_| style == PaletteStyle::Gradient).map_or(Self::Root(root, style), Self::Named)
    }

    /// The palette in which a player shows a root. Not every player reads the preset's gradient.
    pub fn shown_by(
        player: Player,
        root: PitchClass,
        gradient: Option<Gradient>,
        style: PaletteStyle,
    ) -> Self {
        let abilities = player.abilities();
        if abilities.own_colours {
            Self::Jukebox(root)
        } else if abilities.looks {
            Self::of(root, gradient, style)
        } else {
            Self::Root(root, style)
        }
    }

    /// The colour table for a family, with the gradient spread over the whole iteration budget.
    pub fn colours(&self, family: Family) -> Arc<ColourTable> {
        TableKey::Plain { palette: self.clone(), colouring: Colouring::of(family) }.cached_table()
    }

    /// The colour table for a family, with the gradient spread over an exposure's smooth counts. An exposure
    /// changes the table and not the tones, so every renderer applies it alike.
    pub fn exposed(&self, family: Family, exposure: Exposure, budget: u32) -> Arc<ColourTable> {
        TableKey::Exposed { palette: self.clone(), family, exposure, budget }.cached_table()
    }

    /// The colour table of a look, which has two ramps: the ground's, and then the figure's.
    pub fn over_ground(&self, ground: Gradient) -> Arc<ColourTable> {
        TableKey::OverGround { palette: self.clone(), ground }.cached_table()
    }

    /// The same colours in a preset that has a theme, if `has_theme` is set.
    pub fn themed(self, has_theme: bool) -> Self {
        match self {
            Self::Named(gradient) if has_theme => Self::Themed(gradient),
            other => other,
        }
    }

    /// The escape ramp, and the attractors' ramps if a family's pictures use them, each at 257 even places.
    pub fn exterior_ramps(&self, family: Family) -> Vec<Vec<[u8; 3]>> {
        let colours = self.colours(family);
        let sampled =
            |&ramp: &ColourRamp| (0..=256).map(|at| colours.at(ramp, f64::from(at) / 256.0)).collect();
        Colouring::of(family).ramps().iter().map(sampled).collect()
    }

    /// One colour that stands for the palette. It is dark enough for white text to stand out on.
    pub fn swatch(&self) -> [u8; 3] {
        const PLACE: f64 = 0.27;
        let starts_light =
            matches!(self, Self::Named(gradient) | Self::Themed(gradient) if gradient.starts_light());
        self.colours(Family::Standard)
            .at(ColourRamp::Escape, if starts_light { GRADIENT_SHARE - PLACE } else { PLACE })
    }

    /// The colours from an exposure's dark end to its bright end, as stops that can be edited.
    pub fn to_gradient(&self) -> Option<Gradient> {
        if let Self::Named(gradient) | Self::Themed(gradient) = self {
            return Some(gradient.clone());
        }
        let colours = self.colours(Family::Standard);
        let stop_colour = |stop: u8| colours.at(ColourRamp::Escape, GRADIENT_SHARE * f64::from(stop) / 6.0);
        Gradient::even(&[0, 1, 2, 3, 4, 5, 6].map(stop_colour))
    }

    /// The colours for a legend: a dim and a bright one of the interior shadings, and the same of the exterior.
    pub fn legend(&self, family: Family) -> [[[u8; 3]; 2]; 2] {
        const DIM_AND_BRIGHT: [f64; 2] = [0.18, 0.55];
        let colours = self.colours(family);
        [ColourRamp::Interior, ColourRamp::Escape]
            .map(|ramp| DIM_AND_BRIGHT.map(|place| colours.at(ramp, place)))
    }

    /// Builds the table, one ramp after another in the order of [`ColourRamp`].
    fn plain_table(&self, colouring: Colouring) -> ColourTable {
        let mut table = ColourTable(Vec::with_capacity(ColourRamp::COUNT * RAMP_LENGTH));
        table.push_ramp(COARSE_STRIDE, whole_levels, &|place| classic::INTERIOR.at(place));
        self.push_exterior_ramps(&mut table, colouring);
        table.push_ramp(COARSE_STRIDE, whole_levels, &|place| {
            wheel(place).map(|byte| f32::from(byte) / 255.0)
        });
        table.0[usize::from(INTERIOR_TONE)] = [0; 4];
        table
    }

    /// Appends the escape ramp and the three attractors' ramps to a table.
    fn push_exterior_ramps(&self, table: &mut ColourTable, colouring: Colouring) {
        let own = match *self {
            Self::Named(ref gradient) | Self::Themed(ref gradient) => {
                let blends = match self {
                    Self::Themed(_) => std::array::from_fn(|_| Blend::of(gradient)),
                    _ => blend::ramps(gradient, colouring),
                };
                for blend in blends {
                    table.push_ramp(FINE_STRIDE, quarter_levels, &|place| {
                        blend.srgb(place / GRADIENT_SHARE as f32)
                    });
                }
                return;
            }
            Self::Jukebox(root) => {
                for ramp in [jukebox::escaped, jukebox::converged, jukebox::converged, jukebox::converged] {
                    table.push_ramp(FINE_STRIDE, whole_levels, &|place| ramp(root, place));
                }
                return;
            }
            // A cosine palette runs through every hue, so it cannot tell warm from cool.
            Self::Root(root, PaletteStyle::Cosine) if colouring != Colouring::WarmAndCool => {
                for thirds_of_a_turn in [0.0, 0.0, 1.0, 2.0] {
                    let shift = f32::from(root.number()) / 12.0 + thirds_of_a_turn / 3.0;
                    table.push_ramp(COARSE_STRIDE, whole_levels, &|place| classic::cosine(place, shift));
                }
                return;
            }
            Self::Root(root, _) => classic::of_root(root),
            Self::Atlas => classic::ATLAS,
        };
        for hues in classic::ramps(own, colouring) {
            table.push_ramp(COARSE_STRIDE, whole_levels, &|place| hues.at(place));
        }
    }

    /// Builds the table in which each exterior tone has the colour that an exposure gives to its smooth count.
    fn exposed_table(&self, family: Family, exposure: Exposure, budget: u32) -> ColourTable {
        let plain = self.colours(family);
        let mut table = (*plain).clone();
        for ramp in Colouring::of(family).ramps() {
            for tone in (ramp.first()..).take(RAMP_LENGTH) {
                let place = exposure.place(tone::smooth_count(tone, family, budget)) * GRADIENT_SHARE;
                let offset = (place * (RAMP_LENGTH - 1) as f64).round() as usize;
                table.0[usize::from(tone)] = plain.0[usize::from(ramp.first()) + offset];
            }
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::light::Light;
    use crate::render::tone::Tone;

    #[test]
    fn only_the_interior_is_black() {
        let styles = [PaletteStyle::Gradient, PaletteStyle::Cosine];
        let palettes = PitchClass::all().flat_map(|root| styles.map(|style| Palette::Root(root, style)));
        let named = PitchClass::all().map(Gradient::luminous).chain(Gradient::even(&[[0; 3], [255; 3]]));
        for palette in palettes.chain([Palette::Atlas]).chain(named.map(Palette::Named)) {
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
            let [warm, cool] =
                [ColourRamp::Escape, ColourRamp::Attractor].map(|ramp| colours.of(ramp.first() + 1100));
            assert!(warm[0] > warm[1] && cool[2] > cool[0], "{root}: {warm:?} {cool:?}");
        }
    }

    #[test]
    fn an_exposure_gives_a_count_one_colour_whatever_the_budget() {
        let gradient = Gradient::luminous(PitchClass::new(4));
        let exposure = Exposure::new(4.0, 64.0).unwrap();
        for budget in [100, 200, 1000] {
            let colours = Palette::Named(gradient.clone()).exposed(Family::Standard, exposure, budget);
            for (count, place) in [(4.0, 0.1), (16.0, 0.5), (64.0, 0.9)] {
                let found = colours.at(ColourRamp::Escape, f64::sqrt(count / f64::from(budget)));
                let expected = Blend::of(&gradient).bytes(place);
                assert!((0..3).all(|part| found[part].abs_diff(expected[part]) <= 2), "{count} of {budget}");
            }
        }
    }

    #[test]
    fn dithering_fills_in_the_levels_of_a_dark_ground() {
        let colours = Palette::Named(Gradient::even(&[[8; 3], [12; 3]]).unwrap()).colours(Family::Standard);
        let sum = |tone: Tone| {
            let mut pixels = [[0; 3]; 4];
            colours.paint(&[tone; 4], Dither::EVEN, &mut pixels);
            pixels.iter().map(|pixel| pixel[0]).sum::<u8>()
        };
        let mut sums: Vec<u8> =
            (ColourRamp::Escape.first()..ColourRamp::Attractor.first()).map(sum).collect();
        sums.dedup();
        assert_eq!(sums, (32..=48).collect::<Vec<u8>>());
    }
}
