//! The plain f64 loop, one pixel after another, with no shortcuts.

use rayon::prelude::*;

use super::tone::{self, Tone};
use super::{Image, Scene, Subject, raymarch};
use crate::fractal::{Complex, Fate, Kind};

pub fn draw(scene: &Scene) -> Image {
    let colours = scene.palette.colours(scene.fractal.family).lit(scene.light);
    let mut image = Image::black(scene.view.size);
    image.pixels_mut().par_chunks_mut(scene.view.size.width).enumerate().for_each(|(row, pixels)| {
        if scene.fractal.family.kind() == Kind::Solid {
            return raymarch::paint(scene, None, row..row + 1, &colours, pixels);
        }
        let (first, (right, _)) = (scene.view.plane_from_pixel(0, row), scene.view.steps());
        for (column, pixel) in pixels.iter_mut().enumerate() {
            pixel.copy_from_slice(&colours.of(tone_at(scene, first + right * column as f64))[..3]);
        }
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
