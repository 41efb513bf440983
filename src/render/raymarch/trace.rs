//! Traces many rays, on vector lanes or one at a time.

use std::ops::Range;

use super::ray::{RaySample, World};
use crate::fractal::{Complex, View};
use crate::render::kernel::{Element, Lanes, MAX_LANES, VectorLevel, VectorTask};

/// The point of the picture's plane at each pixel of some rows.
pub fn pixel_points(view: &View, rows: Range<usize>) -> Vec<Complex> {
    let (right, _) = view.steps();
    let row_points = |row: usize| {
        let first = view.plane_from_pixel(0, row);
        (0..view.size.width).map(move |column| first + right * column as f64)
    };
    rows.flat_map(row_points).collect()
}

/// What the ray through each point sees. With a level, rays are traced on its lanes in `f32`; without one, they
/// are traced singly in `f64`.
pub fn trace_all(world: &World, level: Option<VectorLevel>, points: &[Complex]) -> Vec<RaySample<f64>> {
    match level {
        Some(level) => level.run_single(TraceOnLanes { world, points }),
        None => points.iter().map(|point| world.trace(point.re, point.im)).collect(),
    }
}

/// The task of tracing a ray in each lane.
struct TraceOnLanes<'a> {
    world: &'a World,
    points: &'a [Complex],
}

impl VectorTask for TraceOnLanes<'_> {
    type Output = Vec<RaySample<f64>>;

    fn run<L: Lanes>(self, zero: L) -> Self::Output {
        let blank = [L::Element::default(); MAX_LANES];
        let mut stored =
            RaySample { place: blank, diffuse: blank, specular: blank, visibility: blank, rim: blank };
        let mut samples = Vec::with_capacity(self.points.len());
        for points in self.points.chunks(L::LEN) {
            let (mut x, mut y) = (blank, blank);
            for (lane, point) in points.iter().enumerate() {
                x[lane] = Element::from_f64(point.re);
                y[lane] = Element::from_f64(point.im);
            }
            zero.enabled(
                #[inline(always)]
                || {
                    let traced = self.world.trace(zero.load(&x), zero.load(&y));
                    traced.place.store(&mut stored.place);
                    traced.diffuse.store(&mut stored.diffuse);
                    traced.specular.store(&mut stored.specular);
                    traced.visibility.store(&mut stored.visibility);
                    traced.rim.store(&mut stored.rim);
                },
            );
            samples.extend((0..points.len()).map(|lane| RaySample {
                place: stored.place[lane].to_f64(),
                diffuse: stored.diffuse[lane].to_f64(),
                specular: stored.specular[lane].to_f64(),
                visibility: stored.visibility[lane].to_f64(),
                rim: stored.rim[lane].to_f64(),
            }));
        }
        samples
    }
}
