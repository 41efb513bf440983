//! Pseudo-Kleinian pictures on the CPU. `shaders/kleinian.wgsl` is the GPU's twin, and takes these
//! constants from here.

use std::ops::Range;

use super::kernel::{Element, Lanes, OnLanes, Precision, VectorLevel, WIDEST};
use super::palette::Colours;
use super::tone::{Ramp, Tone};
use super::{Scene, Subject};
use crate::fractal::number::Real;
use crate::fractal::slice::Slice;
use crate::fractal::{Complex, Size, View};

/// The folds fill space, so everything above this height is cut away and the eye looks down on the rest.
pub const CEILING: f64 = 0.6;
/// Half the thickness of the surface.
pub const SKIN: f64 = 0.005;
/// How far past the eye's target a ray goes before it is lost in the fog.
pub const DEPTH: f64 = 9.0;
/// The estimate is cautious by half, so a ray can take longer steps.
pub const STRIDE: f64 = 1.5;
pub const MOST_STEPS: u32 = 96;

type Vector<T> = [T; 3];

/// The camera, in the slice's own three axes, with z up.
pub struct Eye {
    pub position: Vector<f64>,
    pub forward: Vector<f64>,
    /// Scaled so that a point of the picture's plane gives a ray.
    pub right: Vector<f64>,
    pub up: Vector<f64>,
    pub sun: Vector<f64>,
    pub distance: f64,
    /// The angle that half a pixel covers: a ray has hit when it is that near.
    pub cone: f64,
}

impl Eye {
    pub fn of(scene: &Scene) -> Self {
        const LENS: f64 = 0.3;
        let camera = &scene.fractal.kleinian().camera;
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) = (camera.yaw.sin_cos(), camera.pitch.sin_cos());
        let back = [cos_yaw * cos_pitch, sin_yaw * cos_pitch, sin_pitch];
        let (right, up) = ([-sin_yaw, cos_yaw, 0.0], [-cos_yaw * sin_pitch, -sin_yaw * sin_pitch, cos_pitch]);
        Self {
            position: back.map(|part| part * camera.distance),
            forward: back.map(|part| -part),
            right: right.map(|part| part * LENS),
            up: up.map(|part| part * LENS),
            sun: unit([0, 1, 2].map(|axis| 0.3 * back[axis] + 0.65 * up[axis] - 0.7 * right[axis])),
            distance: camera.distance,
            cone: (0.5 * scene.view.pixel * LENS).clamp(2e-4, 2.5e-3),
        }
    }
}

#[inline(always)]
fn dot<T: Real>(a: Vector<T>, b: Vector<T>) -> T {
    a[0].times_plus(b[0], a[1].times_plus(b[1], a[2] * b[2]))
}

#[inline(always)]
fn unit<T: Real>(vector: Vector<T>) -> Vector<T> {
    let scale = vector[0].of(1.0) / dot(vector, vector).max(vector[0].of(1e-20)).sqrt();
    [vector[0] * scale, vector[1] * scale, vector[2] * scale]
}

#[inline(always)]
fn constant<T: Real>(like: T, vector: Vector<f64>) -> Vector<T> {
    [like.of(vector[0]), like.of(vector[1]), like.of(vector[2])]
}

#[inline(always)]
fn ahead<T: Real>(from: Vector<T>, along: Vector<T>, by: T) -> Vector<T> {
    [along[0].times_plus(by, from[0]), along[1].times_plus(by, from[1]), along[2].times_plus(by, from[2])]
}

#[inline(always)]
fn clearance<T: Real>(slice: &Slice, at: Vector<T>) -> (T, T) {
    let (distance, trap) = slice.distance(at);
    ((distance.abs() - trap.of(SKIN)).max((at[2] - trap.of(CEILING)) * trap.of(1.0 / STRIDE)), trap)
}

/// What a ray sees: a place in the palette, the light on it, its highlight, and how much of it
/// shows through the fog.
type Sample<T> = [T; 4];

#[inline(always)]
fn trace<T: Real>(slice: &Slice, eye: &Eye, x: T, y: T) -> Sample<T> {
    let of = |value: f64| x.of(value);
    let origin = constant(x, eye.position);
    let ray = unit(ahead(ahead(constant(x, eye.forward), constant(x, eye.right), x), constant(x, eye.up), y));
    let far = of(eye.distance + DEPTH);
    let mut travelled = (of((eye.position[2] - CEILING).max(0.0)) / (-ray[2]).max(of(1e-6))).min(far);
    let mut marching = travelled.lt(far);
    for _ in 0..MOST_STEPS {
        if !T::any(marching) {
            break;
        }
        let (clear, _) = clearance(slice, ahead(origin, ray, travelled));
        marching = marching & (travelled * of(eye.cone)).lt(clear);
        travelled = T::choose(marching, clear.times_plus(of(STRIDE), travelled), travelled);
        marching = marching & travelled.lt(far);
    }

    // One loop takes all the samples round the hit, so that the estimate is compiled once.
    let (hit, sun) = (ahead(origin, ray, travelled), constant(x, eye.sun));
    let nudge = travelled.times_plus(of(eye.cone), of(5e-4));
    let (mut around, mut trap, mut normal) = ([x; 8], x, sun);
    for at in 0..around.len() {
        let (along, by) = match at {
            0..3 => (constant(x, [f64::from(at == 0), f64::from(at == 1), f64::from(at == 2)]), nudge),
            3 => (sun, of(0.0)),
            4 | 5 => (normal, of(if at == 4 { 0.05 } else { 0.22 })),
            _ => (sun, of(if at == 6 { 0.12 } else { 0.4 })),
        };
        let found = clearance(slice, ahead(hit, along, by));
        around[at] = found.0;
        if at == 3 {
            trap = found.1;
            normal = unit([around[0] - found.0, around[1] - found.0, around[2] - found.0]);
        }
    }
    let open = (around[4] * of(20.0)).within(0.0, 0.5) + (around[5] * of(5.0)).within(0.0, 0.5);
    let sunlit = (around[6] * of(40.0)).within(0.2, 1.0) * (around[7] * of(14.0)).within(0.45, 1.0);
    let diffuse = dot(normal, sun).max(of(0.0)) * sunlit;
    let light = diffuse
        .times_plus(of(0.8), open.times_plus(of(0.5), of(0.1)) * normal[2].times_plus(of(0.25), of(0.85)));
    let mut highlight = dot(normal, unit(ahead(sun, ray, of(-1.0)))).max(of(0.0));
    for _ in 0..5 {
        highlight = highlight * highlight;
    }
    let near = ((far - travelled) * of(1.0 / DEPTH)).within(0.0, 1.0);
    [trap.within(0.0, 1.3).times_plus(of(0.42), of(0.24)), light, highlight * sunlit * of(0.35), near * near]
}

/// The share of some fixed points under the ceiling that lie near the surface.
fn density(slice: &Slice) -> f64 {
    const POINTS: u32 = 96;
    let nearness = |at: u32| {
        let spread = [0.819_173, 0.671_044, 0.549_700].map(|step| (0.5 + step * f64::from(at)).fract());
        let (distance, _) =
            slice.distance([spread[0] * 3.0 - 1.5, spread[1] * 3.0 - 1.5, CEILING - 2.0 * spread[2]]);
        0.04 / (0.04 + distance.abs())
    };
    (0..POINTS).map(nearness).sum::<f64>() / f64::from(POINTS)
}

struct Trace<'a> {
    slice: &'a Slice,
    eye: &'a Eye,
    points: &'a [Complex],
}

impl OnLanes for Trace<'_> {
    type Output = Vec<Sample<f64>>;

    fn run<L: Lanes>(self, zero: L) -> Self::Output {
        let mut samples = Vec::with_capacity(self.points.len());
        for points in self.points.chunks(L::LEN) {
            let mut columns = [[L::Element::default(); WIDEST]; 4];
            for (lane, point) in points.iter().enumerate() {
                (columns[0][lane], columns[1][lane]) =
                    (Element::from_f64(point.re), Element::from_f64(point.im));
            }
            zero.enabled(
                #[inline(always)]
                || {
                    let traced = trace(self.slice, self.eye, zero.load(&columns[0]), zero.load(&columns[1]));
                    for (part, column) in traced.into_iter().zip(&mut columns) {
                        part.store(column);
                    }
                },
            );
            samples
                .extend((0..points.len()).map(|lane| [0, 1, 2, 3].map(|part| columns[part][lane].to_f64())));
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
fn samples(scene: &Scene, slice: &Slice, level: Option<VectorLevel>, points: &[Complex]) -> Vec<Sample<f64>> {
    let eye = Eye::of(scene);
    match level {
        Some(level) => level.run(Precision::Single, Trace { slice, eye: &eye, points }),
        None => points.iter().map(|point| trace(slice, &eye, point.re, point.im)).collect(),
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
        Subject::Locus(_) => {
            let parameters = scene.fractal.kleinian();
            let colour = |place: f64| colours.of(Ramp::Escape.tone(place).round() as Tone);
            paint_map(&scene.view, rows, pixels, |c| density(&Slice::new(&parameters, c, 0.0)), colour);
        }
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
    let parameters = scene.fractal.kleinian();
    let colour = |place: f64| colours.of(Ramp::Escape.tone(place).round() as Tone);
    let fog = colour(0.13);
    let slice = Slice::new(&parameters, c, scene.beats);
    for (pixel, [place, light, highlight, visible]) in
        pixels.iter_mut().zip(samples(scene, &slice, level, points))
    {
        let surface = colour(place);
        *pixel = [0, 1, 2].map(|part| {
            let lit = f64::from(surface[part]) * light + 255.0 * highlight;
            (lit * visible + f64::from(fog[part]) * (1.0 - visible)).round() as u8
        });
    }
}

/// The map of how much surface each c gives. It is smooth, so it is sampled coarsely and blended.
fn paint_map(
    view: &View,
    rows: Range<usize>,
    pixels: &mut [[u8; 3]],
    density: impl Fn(Complex) -> f64,
    colour: impl Fn(f64) -> [u8; 4],
) {
    const CELL: usize = 16;
    // Shapes differ widely in how dense they get, so each map spans its own range.
    let whole_plane = (0..25).map(|at| density(Complex::new(f64::from(at % 5 - 2), f64::from(at / 5 - 2))));
    let (least, most) =
        whole_plane.fold((1.0_f64, 0.0_f64), |(least, most), next| (least.min(next), most.max(next)));
    let density = |c: Complex| ((density(c) - least) / (most - least).max(0.02)).clamp(-0.2, 1.2);
    let (columns, top) = (view.size.width.div_ceil(CELL) + 1, rows.start / CELL);
    let corner = |at: usize| density(view.plane_from_pixel(at % columns * CELL, (top + at / columns) * CELL));
    let corners: Vec<f64> = (0..columns * (rows.end.div_ceil(CELL) - top + 1)).map(corner).collect();
    for (at, pixel) in pixels.iter_mut().enumerate() {
        let (column, row) = (at % view.size.width, rows.start + at / view.size.width);
        let blend = |from: f64, to: f64, at: usize| from + (to - from) * (at % CELL) as f64 / CELL as f64;
        let across = |first: usize| blend(corners[first], corners[first + 1], column);
        let first = (row / CELL - top) * columns + column / CELL;
        pixel.copy_from_slice(&colour(0.08 + 0.2 * blend(across(first), across(first + columns), row))[..3]);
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
    let slice = Slice::new(&scene.fractal.kleinian(), c, scene.beats);
    let samples = samples(scene, &slice, Some(VectorLevel::best()), &points(&scene.view, 0..height));
    let lost = samples.iter().filter(|sample| sample[3] < 0.02).count();
    let is_buried = clearance(&slice, Eye::of(scene).position).0 <= 0.0;
    Survey {
        values: samples.iter().map(|[_, light, _, visible]| (light * visible).min(1.0) as f32).collect(),
        empty: if is_buried { 1.0 } else { lost as f64 / samples.len() as f64 },
    }
}
