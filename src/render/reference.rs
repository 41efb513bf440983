//! The plain f64 loop, one pixel after another, with no shortcuts.

use rayon::prelude::*;

use super::palette::Dither;
use super::tone::{self, Tone};
use super::{Image, Sampling, Scene, Subject, raymarch, supersample};
use crate::fractal::{Complex, Fate};

pub fn draw(scene: &Scene) -> Image {
    if scene.sampling == Sampling::Smooth {
        return supersample::draw(scene, 8, draw);
    }
    let colours = scene.colours().lit(scene.light);
    let mut image = Image::black(scene.view.size);
    image.pixels_mut().par_chunks_mut(scene.view.size.width).enumerate().for_each(|(row, pixels)| {
        if scene.fractal.family.is_raymarched() {
            return raymarch::paint(scene, None, row..row + 1, &colours, pixels);
        }
        let (first, (right, _)) = (scene.view.plane_from_pixel(0, row), scene.view.steps());
        let tones: Vec<Tone> =
            (0..pixels.len()).map(|column| tone_at(scene, first + right * column as f64)).collect();
        colours.paint(&tones, Dither::of_row(row), pixels);
    });
    image
}

fn tone_at(scene: &Scene, at: Complex) -> Tone {
    let family = scene.fractal.family;
    let tone = |(z, c): (Complex, Complex)| match scene.fractal.follow(z, c, scene.budget) {
        (outcome, _) if outcome.fate == Fate::Interior => 0,
        (outcome, orbit) => {
            (tone::exterior(family, orbit, outcome.steps.into(), scene.budget, None) + 0.5) as Tone
        }
    };
    match scene.subject {
        Subject::Picture(c) => tone((at, c)),
        Subject::Locus(_) => family.locus_orbits(at).map(tone).reduce(tone::of_pair).unwrap_or_default(),
    }
}
