//! The renderer against which the others are tested: a plain `f64` loop for each pixel, with no shortcuts.

use rayon::prelude::*;

use super::image::Image;
use super::look::{LookParameters, LookTable};
use super::palette::Dither;
use super::scene::{Sampling, Scene, Subject};
use super::tone::{self, INTERIOR_TONE, Tone};
use super::{raymarch, supersample};
use crate::fractal::{Complex, Fate};

/// The number of samples along each side of a smooth pixel.
const SMOOTH_SAMPLES: u32 = 8;

/// Draws a scene on the current rayon pool. A locus is drawn without its shadings.
pub fn draw(scene: &Scene) -> Image {
    if scene.sampling != Sampling::Single {
        return supersample::draw(scene, SMOOTH_SAMPLES, draw);
    }
    let colours = scene.colours().lit(scene.light);
    let look = LookParameters::of(scene).map(|parameters| (parameters, LookTable::new(&colours)));
    let mut image = Image::black(scene.view.size);
    image.pixels_mut().par_chunks_mut(scene.view.size.width).enumerate().for_each(|(row, pixels)| {
        if scene.fractal.family.is_raymarched() {
            raymarch::paint(scene, None, row..row + 1, &colours, pixels);
        } else if let Some((parameters, table)) = &look {
            for (column, (pixel, tone)) in pixels.iter_mut().zip(row_tones(scene, row)).enumerate() {
                let layers = parameters.layers_at(scene.view.plane_from_pixel(column, row), tone.into());
                *pixel = table.colour_of(layers, Dither::of_row(row).threshold(column));
            }
        } else {
            colours.paint(&row_tones(scene, row), Dither::of_row(row), pixels);
        }
    });
    image
}

/// The tone of each pixel in a row.
fn row_tones(scene: &Scene, row: usize) -> Vec<Tone> {
    let first = scene.view.plane_from_pixel(0, row);
    let (right, _) = scene.view.steps();
    (0..scene.view.size.width).map(|column| tone_at(scene, first + right * column as f64)).collect()
}

/// The tone of a point of the scene's plane.
fn tone_at(scene: &Scene, at: Complex) -> Tone {
    match scene.subject {
        Subject::Picture(_) if scene.crops(at) => tone::cropped(at, scene.budget),
        Subject::Picture(c) => orbit_tone(scene, at, c),
        Subject::Locus(_) => {
            let tones = scene.fractal.family.locus_orbits(at).map(|(z, c)| orbit_tone(scene, z, c));
            tones.reduce(tone::of_pair).unwrap_or(INTERIOR_TONE)
        }
    }
}

/// The tone of the orbit that starts at `z`.
fn orbit_tone(scene: &Scene, z: Complex, c: Complex) -> Tone {
    let (outcome, orbit) = scene.fractal.follow(z, c, scene.budget);
    if outcome.fate == Fate::Interior {
        return INTERIOR_TONE;
    }
    (tone::exterior(scene.fractal.family, orbit, outcome.steps.into(), scene.budget, None) + 0.5) as Tone
}
