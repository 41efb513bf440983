//! The colour of each tone.

mod blend;
mod classic;
mod colours;
mod jukebox;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

pub use blend::Blend;
#[cfg(test)]
pub use classic::tables as classic_tables;
pub use colours::{Colours, Dither};
use serde::{Deserialize, Serialize};

use super::tone::{self, RAMP_LENGTH, Ramp, Tone};
use crate::fractal::{Convergence, Escape, Family};
use crate::music::PitchClass;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Exposure, Gradient, Player};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PaletteStyle {
    /// From dark to bright in the root's hue.
    #[default]
    Gradient,
    /// a + b·cos(2π(c·t + d)), with the root as a shift of phase.
    Cosine,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Palette {
    /// Quiet enough for a locus to lie under markers.
    Atlas,
    Root(PitchClass, PaletteStyle),
    /// One that a preset names or carries.
    Named(Gradient),
    Jukebox(PitchClass),
}

pub fn wheel(place: f32) -> [u8; 3] {
    let [red, green, blue, _] = colours::bytes(classic::srgb(0.68, 0.115, 360.0 * place));
    [red, green, blue]
}

/// Which ramps a family's points land on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colouring {
    Escape,
    Basins,
    WarmAndCool,
}

impl Colouring {
    pub fn of(family: Family) -> Self {
        match (family.facts().convergence, family.facts().escape) {
            (Convergence::Never, _) => Self::Escape,
            (_, Escape::Never) => Self::Basins,
            _ => Self::WarmAndCool,
        }
    }
}

/// All that decides a table.
#[derive(PartialEq)]
enum Recipe {
    Plain(Palette, Colouring),
    Exposed(Palette, Family, Exposure, u32),
}

/// The table for a recipe, made only if it is not among those used last.
fn kept(recipe: Recipe, make: impl FnOnce() -> Colours) -> Arc<Colours> {
    const MOST: usize = 64;
    static RECENT: Mutex<VecDeque<(Recipe, Arc<Colours>)>> = Mutex::new(VecDeque::new());
    let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    let mut tables = recent();
    let colours = match tables.iter().position(|(known, _)| *known == recipe).and_then(|at| tables.remove(at))
    {
        Some((_, colours)) => colours,
        None => {
            drop(tables);
            let colours = Arc::new(make());
            tables = recent();
            colours
        }
    };
    tables.push_front((recipe, colours.clone()));
    tables.truncate(MOST);
    colours
}

impl Palette {
    /// A root's, given the preset's gradient for it.
    pub fn of(root: PitchClass, gradient: Option<Gradient>, style: PaletteStyle) -> Self {
        gradient.filter(|_| style == PaletteStyle::Gradient).map_or(Self::Root(root, style), Self::Named)
    }

    /// The like as a player shows it.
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

    /// Spread over the whole budget.
    pub fn colours(&self, family: Family) -> Arc<Colours> {
        let colouring = Colouring::of(family);
        kept(Recipe::Plain(self.clone(), colouring), || self.table(colouring))
    }

    /// The tones stay as they are and the table changes, so every renderer applies an exposure alike.
    pub fn exposed(&self, family: Family, exposure: Exposure, budget: u32) -> Arc<Colours> {
        kept(Recipe::Exposed(self.clone(), family, exposure, budget), || {
            let plain = self.colours(family);
            let mut table = (*plain).clone();
            let end = if Colouring::of(family) == Colouring::Escape { Ramp::Attractor } else { Ramp::Wheel };
            for tone in Ramp::Escape.first()..end.first() {
                let place = exposure.place(tone::count(tone, family, budget)) * GRADIENT_SHARE;
                let first = usize::from(tone) / RAMP_LENGTH * RAMP_LENGTH;
                table.0[usize::from(tone)] =
                    plain.0[first + (place * (RAMP_LENGTH - 1) as f64).round() as usize];
            }
            table
        })
    }

    /// The escape ramp and any attractors' that a family's pictures use, each at 257 even places.
    pub fn exterior_ramps(&self, family: Family) -> Vec<Vec<[u8; 3]>> {
        let ramps = [Ramp::Escape, Ramp::Attractor, Ramp::AttractorAbove, Ramp::AttractorBelow];
        let (colours, count) =
            (self.colours(family), if Colouring::of(family) == Colouring::Escape { 1 } else { 4 });
        let sampled = |&ramp: &Ramp| (0..=256).map(|at| colours.at(ramp, f64::from(at) / 256.0)).collect();
        ramps[..count].iter().map(sampled).collect()
    }

    /// A middling colour, which white text stands out on.
    pub fn swatch(&self) -> [u8; 3] {
        self.colours(Family::Standard).at(Ramp::Escape, 0.27)
    }

    /// What it shows from an exposure's dark end to its bright end, as stops that can be edited.
    pub fn to_gradient(&self) -> Option<Gradient> {
        if let Self::Named(gradient) = self {
            return Some(gradient.clone());
        }
        let colours = self.colours(Family::Standard);
        Gradient::even(
            &[0, 1, 2, 3, 4, 5, 6]
                .map(|stop| colours.at(Ramp::Escape, GRADIENT_SHARE * f64::from(stop) / 6.0)),
        )
    }

    /// A dim and a bright colour of the interior shadings, and of the exterior.
    pub fn legend(&self, family: Family) -> [[[u8; 3]; 2]; 2] {
        [Ramp::Interior, Ramp::Escape]
            .map(|ramp| [0.18, 0.55].map(|place| self.colours(family).at(ramp, place)))
    }

    fn table(&self, colouring: Colouring) -> Colours {
        const STRIDE: usize = 16;
        let mut table = Colours(Vec::with_capacity(Ramp::COUNT * RAMP_LENGTH));
        table.extend(STRIDE, colours::bytes, |place| classic::INTERIOR.at(place));
        match *self {
            Self::Named(ref gradient) => {
                for blend in blend::ramps(gradient, colouring) {
                    table.extend(4, colours::fine_bytes, |place| blend.srgb(place / GRADIENT_SHARE as f32));
                }
            }
            Self::Jukebox(root) => {
                for ramp in [jukebox::escaped, jukebox::converged, jukebox::converged, jukebox::converged] {
                    table.extend(4, colours::bytes, |place| ramp(root, place));
                }
            }
            Self::Root(root, PaletteStyle::Cosine) if colouring != Colouring::WarmAndCool => {
                for third in [0.0, 0.0, 1.0, 2.0] {
                    let shift = f32::from(root.number()) / 12.0 + third / 3.0;
                    table.extend(STRIDE, colours::bytes, |place| classic::cosine(place, shift));
                }
            }
            _ => {
                let own =
                    if let Self::Root(root, _) = *self { classic::of_root(root) } else { classic::ATLAS };
                for hues in classic::ramps(own, colouring) {
                    table.extend(STRIDE, colours::bytes, |place| hues.at(place));
                }
            }
        }
        table.extend(STRIDE, colours::bytes, |place| wheel(place).map(|part| f32::from(part) / 255.0));
        table.0[usize::from(Tone::MIN)] = [0; 4];
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Light;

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
            let [warm, cool] = [Ramp::Escape, Ramp::Attractor].map(|ramp| colours.of(ramp.first() + 1100));
            assert!(warm[0] > warm[1] && cool[2] > cool[0], "{root}: {warm:?} {cool:?}");
        }
    }

    #[test]
    fn an_exposure_gives_a_count_one_colour_whatever_the_budget() {
        let (gradient, exposure) =
            (Gradient::luminous(PitchClass::new(4)), Exposure::new(4.0, 64.0).unwrap());
        for budget in [100, 200, 1000] {
            let colours = Palette::Named(gradient.clone()).exposed(Family::Standard, exposure, budget);
            for (count, place) in [(4.0, 0.1), (16.0, 0.5), (64.0, 0.9)] {
                let found = colours.at(Ramp::Escape, f64::sqrt(count / f64::from(budget)));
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
        let mut sums: Vec<u8> = (Ramp::Escape.first()..Ramp::Attractor.first()).map(sum).collect();
        sums.dedup();
        assert_eq!(sums, (32..=48).collect::<Vec<u8>>());
    }
}
