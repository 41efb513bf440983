//! What stands in for a locus: a map of how much surface each c gives.

use std::ops::Range;

use super::Material;
use crate::fractal::slice::Slice;
use crate::fractal::{Complex, Kleinian, View};
use crate::render::palette::Colours;
use crate::render::tone::Ramp;

/// The share of some fixed points under the ceiling that lie near the surface.
fn density(slice: &Slice) -> f64 {
    const POINTS: u32 = 96;
    let nearness = |at: u32| {
        let spread = [0.819_173, 0.671_044, 0.549_700].map(|step| (0.5 + step * f64::from(at)).fract());
        let (distance, _) = slice.distance([
            spread[0] * 3.0 - 1.5,
            spread[1] * 3.0 - 1.5,
            Material::PLAIN.body.ceiling - 2.0 * spread[2],
        ]);
        0.04 / (0.04 + distance.abs())
    };
    (0..POINTS).map(nearness).sum::<f64>() / f64::from(POINTS)
}

/// It is smooth, so it is sampled coarsely and blended.
pub fn paint(shape: &Kleinian, view: &View, rows: Range<usize>, colours: &Colours, pixels: &mut [[u8; 3]]) {
    const CELL: usize = 16;
    let density = |c: Complex| density(&Slice::new(shape, c, 0.0));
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
        *pixel = colours.at(Ramp::Escape, 0.08 + 0.2 * blend(across(first), across(first + columns), row));
    }
}
