//! Gives colours to what the rays see.

use std::ops::Range;

use super::map;
use super::ray::{RaySample, World};
use super::trace::{pixel_points, trace_all};
use crate::fractal::Complex;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::render::kernel::VectorLevel;
use crate::render::linear::Linear;
use crate::render::palette::ColourTable;
use crate::render::scene::{Scene, Subject};
use crate::render::tone::ColourRamp;

/// Where a finish's highlights take their colour from, along the surface's gradient.
const HIGHLIGHT_PLACE: f64 = 0.92;
/// Where a finish's glowing edges take their colour from, along the sky's gradient.
const RIM_PLACE: f64 = 0.7;

/// Colours some rows of a scene. Without a vector level, rays are traced singly in `f64`.
pub fn paint(
    scene: &Scene,
    level: Option<VectorLevel>,
    rows: Range<usize>,
    colours: &ColourTable,
    pixels: &mut [[u8; 3]],
) {
    match scene.subject {
        Subject::Picture(c) => {
            paint_points(scene, c, level, &pixel_points(&scene.view, rows), colours, pixels)
        }
        Subject::Locus(_) => map::paint(&scene.fractal.kleinian(), &scene.view, rows, colours, pixels),
    }
}

/// Writes the colour at each of some points of the picture of `c`.
pub fn paint_points(
    scene: &Scene,
    c: Complex,
    level: Option<VectorLevel>,
    points: &[Complex],
    colours: &ColourTable,
    pixels: &mut [[u8; 3]],
) {
    let world = World::of(scene, c);
    let samples = trace_all(&world, level, points);
    if world.has_finish {
        paint_with_finish(&world, points, &samples, colours, pixels);
    } else {
        paint_plain(&world, &samples, colours, pixels);
    }
}

/// Mixes a finish's surface and sky in linear light. The surface has the escape ramp's colours, and the sky
/// those of the attractor's ramp.
fn paint_with_finish(
    world: &World,
    points: &[Complex],
    samples: &[RaySample<f64>],
    colours: &ColourTable,
    pixels: &mut [[u8; 3]],
) {
    let linear = Linear::get();
    let light_at = |ramp: ColourRamp, place: f64| {
        colours.at(ramp, place * GRADIENT_SHARE).map(|byte| f64::from(linear.light(byte)))
    };
    let highlight = light_at(ColourRamp::Escape, HIGHLIGHT_PLACE);
    let glow = light_at(ColourRamp::Attractor, RIM_PLACE);
    let sky_place = world.material.sky;
    for ((pixel, point), sample) in pixels.iter_mut().zip(points).zip(samples) {
        let RaySample { place, diffuse, specular, visibility, rim } = *sample;
        let surface = light_at(ColourRamp::Escape, place);
        let sky = light_at(ColourRamp::Attractor, sky_place.base + sky_place.slope * point.im);
        *pixel = [0, 1, 2].map(|channel| {
            let lit = surface[channel] * diffuse + highlight[channel] * specular + glow[channel] * rim;
            let seen = lit * visibility + sky[channel] * (1.0 - visibility);
            linear.byte(u32::from(seen as u16))
        });
    }
}

/// Mixes a plain surface, white highlights and an even fog, all as gamma-encoded colours.
fn paint_plain(world: &World, samples: &[RaySample<f64>], colours: &ColourTable, pixels: &mut [[u8; 3]]) {
    let fog = colours.at(ColourRamp::Escape, world.material.sky.base);
    for (pixel, sample) in pixels.iter_mut().zip(samples) {
        let RaySample { place, diffuse, specular, visibility, .. } = *sample;
        let surface = colours.at(ColourRamp::Escape, place);
        *pixel = [0, 1, 2].map(|channel| {
            let lit = f64::from(surface[channel]) * diffuse + 255.0 * specular;
            (lit * visibility + f64::from(fog[channel]) * (1.0 - visibility)).round() as u8
        });
    }
}
