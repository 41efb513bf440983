//! Finding the main colours of a picture or a palette, as the peaks of a histogram of its hues.

use color::{Oklab, OpaqueColor};
use num_complex::Complex32;

use super::recipe::{Recipe, Swatch};
use super::shipped::{TONES, swatch};

/// A colour with less chroma than this is a grey, whose hue is noise.
const GREY_CHROMA: f32 = 0.025;
/// A figure's chroma is held between these, so that it is neither drab nor far outside the gamut.
const FIGURE_CHROMAS: [f32; 2] = [0.08, 0.24];
/// A ground's chroma is at most this, so that it stays behind the figure.
const MOST_GROUND_CHROMA: f32 = 0.13;
const MOST_PAPER_CHROMA: f32 = 0.05;

/// A colour in Oklab, with its two chromatic parts as one number whose angle is the hue.
#[derive(Clone, Copy)]
struct Colour {
    lightness: f32,
    tint: Complex32,
}

impl Colour {
    fn of([red, green, blue]: [u8; 3]) -> Self {
        let [lightness, a, b] = OpaqueColor::from_rgb8(red, green, blue).convert::<Oklab>().components;
        Self { lightness, tint: Complex32::new(a, b) }
    }
}

fn swatch_of(tint: Complex32, [least, most]: [f32; 2]) -> Swatch {
    Swatch { hue: tint.arg().to_degrees().rem_euclid(360.0), chroma: tint.norm().clamp(least, most) }
}

/// The recipe for one colour, whose ground is the colour of its shadows.
pub fn recipe_of_colour(rgb: [u8; 3]) -> Recipe {
    const GROUND_CHROMA_SHARE: f32 = 0.7;
    const GROUND_TURN_SHARE: f32 = 0.6;
    let Colour { tint, .. } = Colour::of(rgb);
    let Swatch { hue, chroma } = swatch_of(tint, [0.0, f32::INFINITY]);
    let hue = hue + GROUND_TURN_SHARE * Swatch { hue, chroma }.shadow_turn();
    let ground = Swatch { hue, chroma: (GROUND_CHROMA_SHARE * chroma).min(MOST_GROUND_CHROMA) };
    Recipe { swatches: main_swatches(&[Colour::of(rgb)]), ground, is_on_paper: false }
}

/// The recipe for some colours, of which there is at least one. If nearly all are light, it is ink on paper.
pub fn recipe_of_colours(rgb: &[[u8; 3]]) -> Recipe {
    /// It is on paper if the median colour is lighter than this.
    const PAPER_LIGHTNESS: f32 = 0.88;
    /// Averaging dulls a tint, and this makes up for it.
    const GROUND_GAIN: f32 = 1.6;

    let mut colours: Vec<Colour> = rgb.iter().copied().map(Colour::of).collect();
    colours.sort_by(|a, b| a.lightness.total_cmp(&b.lightness));
    let middle = colours.len() / 2;
    let is_on_paper = colours[middle].lightness > PAPER_LIGHTNESS;
    let background = if is_on_paper { &colours[middle..] } else { &colours[..=middle] };
    let tint = background.iter().map(|colour| colour.tint).sum::<Complex32>() / background.len() as f32;
    let ground = swatch_of(
        GROUND_GAIN * tint,
        [0.0, if is_on_paper { MOST_PAPER_CHROMA } else { MOST_GROUND_CHROMA }],
    );

    let mut swatches = main_swatches(&colours);
    // The tonic takes the first swatch, and should stand out from the ground.
    let stands_out =
        |swatch: &Swatch| ground.chroma < GREY_CHROMA || (swatch.hue - ground.hue).to_radians().cos() < 0.5;
    let first = swatches.iter().position(stands_out).unwrap_or(0);
    swatches[..=first].rotate_right(1);
    Recipe { swatches, ground, is_on_paper }
}

/// The commonest vivid hues, the strongest first. Greys alone give the tints of toned photographs.
fn main_swatches(colours: &[Colour]) -> Vec<Swatch> {
    const BINS: usize = 24;
    const MOST_SWATCHES: usize = 6;
    /// A hue must have this share of the strongest one's weight. It is small, since accents matter.
    const LEAST_SHARE: f32 = 0.02;
    /// The least mean weight of the strongest hue, below which it is only noise in a grey picture.
    const LEAST_WEIGHT: f32 = 1e-4;
    /// A swatch stands for the most vivid stop of a gradient, so it is stronger than a mean colour.
    const FIGURE_GAIN: f32 = 1.25;

    let mut weights = [0.0; BINS];
    let mut sums = [Complex32::ZERO; BINS];
    for &Colour { tint, .. } in colours {
        let bin = (tint.arg() / std::f32::consts::TAU * BINS as f32).rem_euclid(BINS as f32) as usize % BINS;
        let weight = (tint.norm() - GREY_CHROMA).max(0.0);
        weights[bin] += weight;
        sums[bin] += weight * tint;
    }
    let mut bins: Vec<usize> = (0..BINS).collect();
    bins.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let least = (LEAST_SHARE * weights[bins[0]]).max(LEAST_WEIGHT * colours.len() as f32);
    let mut peaks: Vec<usize> = Vec::new();
    for bin in bins.into_iter().take_while(|&bin| weights[bin] >= least) {
        let is_beside = |&peak: &usize| (peak + 1) % BINS == bin || (bin + 1) % BINS == peak;
        if peaks.len() < MOST_SWATCHES && !peaks.iter().any(is_beside) {
            peaks.push(bin);
        }
    }
    if peaks.is_empty() {
        return TONES.map(swatch).into();
    }
    peaks.into_iter().map(|bin| swatch_of(FIGURE_GAIN * sums[bin] / weights[bin], FIGURE_CHROMAS)).collect()
}
