//! The pseudo-Kleinian family's stand-in for a locus: a map of how much surface each c gives.

use std::ops::Range;

use super::material::Material;
use crate::fractal::slice::Slice;
use crate::fractal::{Complex, Kleinian, View};
use crate::render::palette::ColourTable;
use crate::render::tone::ColourRamp;

/// The map is smooth, so it is sampled on a grid with this many pixels between points, and interpolated.
const GRID_SPACING: usize = 16;
/// The map's place along the escape ramp at the least density, and how much further it is at the greatest.
const LOWEST_PLACE: f64 = 0.08;
const PLACE_RANGE: f64 = 0.2;

/// Colours some rows of the map.
pub fn paint(
    shape: &Kleinian,
    view: &View,
    rows: Range<usize>,
    colours: &ColourTable,
    pixels: &mut [[u8; 3]],
) {
    let scale = DensityScale::of(shape);
    let grid_width = view.size.width.div_ceil(GRID_SPACING) + 1;
    let first_grid_row = rows.start / GRID_SPACING;
    let mut grid = Vec::new();
    for grid_row in first_grid_row..=rows.end.div_ceil(GRID_SPACING) {
        for grid_column in 0..grid_width {
            let c = view.plane_from_pixel(grid_column * GRID_SPACING, grid_row * GRID_SPACING);
            grid.push(scale.normalise(density(shape, c)));
        }
    }

    for (row, pixels) in rows.zip(pixels.chunks_mut(view.size.width)) {
        for (column, pixel) in pixels.iter_mut().enumerate() {
            let top_left = (row / GRID_SPACING - first_grid_row) * grid_width + column / GRID_SPACING;
            let bottom_left = top_left + grid_width;
            let top = interpolate(grid[top_left], grid[top_left + 1], column);
            let bottom = interpolate(grid[bottom_left], grid[bottom_left + 1], column);
            *pixel =
                colours.at(ColourRamp::Escape, LOWEST_PLACE + PLACE_RANGE * interpolate(top, bottom, row));
        }
    }
}

/// The value at a pixel's row or column, given those at the grid points before and after it.
fn interpolate(before: f64, after: f64, pixel: usize) -> f64 {
    before + (after - before) * (pixel % GRID_SPACING) as f64 / GRID_SPACING as f64
}

/// How near the surface for `c` lies, on average, to some fixed points in a box under the ceiling.
fn density(shape: &Kleinian, c: Complex) -> f64 {
    const POINTS: u32 = 96;
    /// The steps of the R₃ low-discrepancy sequence, which spreads points evenly through a cube.
    const STEPS: [f64; 3] = [0.819_173, 0.671_044, 0.549_700];
    /// A point at this distance from the surface counts as half.
    const NEAR: f64 = 0.04;
    let slice = Slice::new(shape, c, 0.0);
    let nearness = |index: u32| {
        let [x, y, z] = STEPS.map(|step| (0.5 + step * f64::from(index)).fract());
        let point = [x * 3.0 - 1.5, y * 3.0 - 1.5, Material::PLAIN.body.ceiling - 2.0 * z];
        let (distance, _) = slice.distance(point);
        NEAR / (NEAR + distance.abs())
    };
    (0..POINTS).map(nearness).sum::<f64>() / f64::from(POINTS)
}

/// The range of one shape's density. Shapes differ widely in how dense they get, so each map spans its own.
struct DensityScale {
    least: f64,
    most: f64,
}

impl DensityScale {
    /// Measures the range at the whole values of c from −2 − 2i to 2 + 2i.
    fn of(shape: &Kleinian) -> Self {
        let mut scale = Self { least: 1.0, most: 0.0 };
        for im in -2..=2 {
            for re in -2..=2 {
                let density = density(shape, Complex::new(re.into(), im.into()));
                scale.least = scale.least.min(density);
                scale.most = scale.most.max(density);
            }
        }
        scale
    }

    /// Maps the range to 0 to 1. A density between the measured points may fall a little outside it.
    fn normalise(&self, density: f64) -> f64 {
        const MIN_RANGE: f64 = 0.02;
        ((density - self.least) / (self.most - self.least).max(MIN_RANGE)).clamp(-0.2, 1.2)
    }
}
