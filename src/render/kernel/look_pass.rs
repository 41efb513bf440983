//! A second pass over a picture, which colours its tones in a look. Keeping it apart leaves a flat picture as fast
//! as it can be.

use super::lanes::{Element, Lanes};
use super::level::VectorTask;
use super::look_colours::{Indices, NARROW_LANES, Samples, Target};
use super::seeds::Sequence;
use crate::fractal::Complex;
use crate::fractal::number::{Point, point};
use crate::render::look::{Measures, PerLook};

/// The points at which a look is measured.
#[derive(Clone, Copy)]
pub enum Points<'a> {
    Row(Sequence),
    Scattered(&'a [Complex]),
}

impl Points<'_> {
    fn at(self, index: usize) -> Complex {
        match self {
            Self::Row(Sequence { first, step }) => first + step * index as f64,
            Self::Scattered(points) => points[index],
        }
    }
}

/// The task of measuring a look at some points, and colouring their samples.
pub struct LookPass<'a> {
    pub points: Points<'a>,
    /// The number of samples in a row that share each point's measures.
    pub samples_per_point: usize,
    pub samples: Samples<'a>,
}

impl VectorTask for LookPass<'_> {
    type Output = ();

    fn run<L: Lanes>(self, zero: L) {
        self.samples.parameters.specialise(InLanes { pass: self, zero });
    }
}

impl LookPass<'_> {
    /// Does the work one sample at a time in `f64`, for views that are too deep for `f32`.
    pub fn run_in_f64(self) {
        let Samples { parameters, table, tones, mut target, mut half_turned } = self.samples;
        for (index, &tone) in tones.iter().enumerate() {
            let z = self.points.at(index / self.samples_per_point);
            for (target, z) in [(Some(&mut target), z), (half_turned.as_mut(), -z)] {
                let Some(Target { colours, dither }) = target else { continue };
                colours[index] =
                    table.colour_of(parameters.layers_at(z, tone.into()), dither.threshold(index));
            }
        }
    }
}

struct InLanes<'a, L> {
    pass: LookPass<'a>,
    zero: L,
}

impl<L: Lanes> PerLook<L> for InLanes<'_, L> {
    type Output = ();

    fn run<M: Measures<L>>(mut self) {
        let point_count = self.pass.samples.tones.len() / self.pass.samples_per_point;
        self.zero.enabled(
            #[inline(always)]
            || {
                for first in (0..point_count).step_by(L::LEN) {
                    self.colour_points::<M>(first, L::LEN.min(point_count - first));
                }
            },
        );
    }
}

impl<L: Lanes> InLanes<'_, L> {
    /// Colours all the samples of `count` points, which are at most one for each lane.
    #[inline(always)]
    fn colour_points<M: Measures<L>>(&mut self, first: usize, count: usize) {
        let measures = M::of(self.pass.samples.parameters, self.load_points(first, count));
        let stride = self.pass.samples_per_point;
        for sample in 0..stride {
            self.pass.samples.colour(
                self.zero,
                measures,
                Indices { start: first * stride + sample, stride, count },
            );
        }
    }

    #[inline(always)]
    fn load_points(&self, first: usize, count: usize) -> Point<L> {
        let zero = self.zero;
        let points = match self.pass.points {
            Points::Row(sequence) => return sequence.at(zero.lane_numbers() + zero.of(first as f64)),
            Points::Scattered(points) => &points[first..first + count],
        };
        // Spare lanes repeat the first point, so that nothing waits for them.
        let mut x = [L::Element::from_f64(points[0].re); NARROW_LANES];
        let mut y = [L::Element::from_f64(points[0].im); NARROW_LANES];
        for ((x, y), z) in x.iter_mut().zip(&mut y).zip(points) {
            *x = L::Element::from_f64(z.re);
            *y = L::Element::from_f64(z.im);
        }
        point(zero.load(&x), zero.load(&y))
    }
}
