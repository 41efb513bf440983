//! Pseudo-Kleinian pictures on the CPU. `shaders/kleinian.wgsl` is the GPU's twin, and takes these
//! constants from here.

mod map;
mod material;
mod ray;

use std::ops::Range;

pub use material::Material;
pub use ray::{DEPTH, Eye, MOST_STEPS, SKIN, STRIDE};
use ray::{Sample, World};

use super::kernel::{Element, Lanes, OnLanes, Precision, VectorLevel, WIDEST};
use super::palette::Colours;
use super::tone::Ramp;
use super::{Linear, Scene, Subject};
use crate::fractal::{Complex, Size, View};
use crate::preset::gradient::GRADIENT_SHARE;

struct Trace<'a> {
    world: &'a World,
    points: &'a [Complex],
}

impl OnLanes for Trace<'_> {
    type Output = Vec<Sample<f64>>;

    fn run<L: Lanes>(self, zero: L) -> Self::Output {
        let mut samples = Vec::with_capacity(self.points.len());
        for points in self.points.chunks(L::LEN) {
            let mut columns = [[L::Element::default(); WIDEST]; 5];
            for (lane, point) in points.iter().enumerate() {
                (columns[0][lane], columns[1][lane]) =
                    (Element::from_f64(point.re), Element::from_f64(point.im));
            }
            zero.enabled(
                #[inline(always)]
                || {
                    let traced = self.world.trace(zero.load(&columns[0]), zero.load(&columns[1]));
                    for (part, column) in traced.into_iter().zip(&mut columns) {
                        part.store(column);
                    }
                },
            );
            samples.extend(
                (0..points.len()).map(|lane| [0, 1, 2, 3, 4].map(|part| columns[part][lane].to_f64())),
            );
        }
        samples
    }
}

fn points(view: &View, rows: Range<usize>) -> Vec<Complex> {
    let right = view.steps().0;
    let row = |row: usize| {
        let first = view.plane_from_pixel(0, row);
        (0..view.size.width).map(move |column| first + right * column as f64)
    };
    rows.flat_map(row).collect()
}

/// Traces on vector lanes, or without a level one ray at a time in f64.
fn samples(world: &World, level: Option<VectorLevel>, points: &[Complex]) -> Vec<Sample<f64>> {
    match level {
        Some(level) => level.run(Precision::Single, Trace { world, points }),
        None => points.iter().map(|point| world.trace(point.re, point.im)).collect(),
    }
}

pub fn paint(
    scene: &Scene,
    level: Option<VectorLevel>,
    rows: Range<usize>,
    colours: &Colours,
    pixels: &mut [[u8; 3]],
) {
    match scene.subject {
        Subject::Picture(c) => paint_points(scene, c, level, &points(&scene.view, rows), colours, pixels),
        Subject::Locus(_) => map::paint(&scene.fractal.kleinian(), &scene.view, rows, colours, pixels),
    }
}

pub fn paint_points(
    scene: &Scene,
    c: Complex,
    level: Option<VectorLevel>,
    points: &[Complex],
    colours: &Colours,
    pixels: &mut [[u8; 3]],
) {
    let world = World::of(scene, c);
    let ([middle, slope], linear) = (world.material.sky, Linear::get());
    let light_at = |ramp: Ramp, place: f64| {
        colours.at(ramp, place * GRADIENT_SHARE).map(|part| f64::from(linear.light(part)))
    };
    let (fog, shine, halo) =
        (colours.at(Ramp::Escape, middle), light_at(Ramp::Escape, 0.92), light_at(Ramp::Attractor, 0.7));
    let samples = samples(&world, level, points);
    for ((pixel, point), [place, light, highlight, visible, glow]) in
        pixels.iter_mut().zip(points).zip(samples)
    {
        *pixel = if world.is_finished {
            let (surface, sky) =
                (light_at(Ramp::Escape, place), light_at(Ramp::Attractor, middle + slope * point.im));
            [0, 1, 2].map(|part| {
                let lit = surface[part] * light + shine[part] * highlight + halo[part] * glow;
                linear.byte(u32::from((lit * visible + sky[part] * (1.0 - visible)) as u16))
            })
        } else {
            let surface = colours.at(Ramp::Escape, place);
            [0, 1, 2].map(|part| {
                let lit = f64::from(surface[part]) * light + 255.0 * highlight;
                (lit * visible + f64::from(fog[part]) * (1.0 - visible)).round() as u8
            })
        };
    }
}

/// A raymarched picture as the audit sees it.
pub struct Survey {
    /// The light of each pixel from 0 to 1, without the palette.
    pub values: Vec<f32>,
    /// The share of pixels that show no surface, or 1 if the eye is buried in one.
    pub empty: f64,
}

pub fn survey(scene: &Scene, c: Complex) -> Survey {
    let Size { height, .. } = scene.view.size;
    let world = World::of(scene, c);
    let samples = samples(&world, Some(VectorLevel::best()), &points(&scene.view, 0..height));
    let lost = samples.iter().filter(|sample| sample[3] < 0.02).count();
    // A finish's sky is painted, and so is part of the picture until there is little else.
    let lost = if world.is_finished { (2 * lost).saturating_sub(samples.len()) } else { lost };
    let value = |&[_, light, _, visible, _]: &Sample<f64>| {
        // A finish works in amounts of light, of which the eye sees about the root.
        let seen = if world.is_finished { (0.6 * light).sqrt() } else { light };
        (seen * visible).min(1.0) as f32
    };
    Survey {
        values: samples.iter().map(value).collect(),
        empty: if world.buries_the_eye() { 1.0 } else { lost as f64 / samples.len() as f64 },
    }
}
