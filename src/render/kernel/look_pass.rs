//! A second pass over a picture, which colours its tones in a look. Keeping it apart leaves a flat picture as fast
//! as it can be.

use super::lanes::{Element, Lanes};
use super::level::VectorTask;
use super::seeds::Sequence;
use crate::fractal::Complex;
use crate::fractal::number::{Point, point};
use crate::render::look::{Layers, LookParameters, LookTable, Measures, PerLook};
use crate::render::palette::Dither;
use crate::render::tone::Tone;

/// The most lanes in one vector of `f32`, which is all that this pass works on at once.
const VECTOR_LANES: usize = 16;

/// The points at which a look is measured.
#[derive(Clone, Copy)]
pub enum Points<'a> {
    Row(Sequence),
    Scattered(&'a [Complex]),
}

impl Points<'_> {
    pub fn at(self, index: usize) -> Complex {
        match self {
            Self::Row(Sequence { first, step }) => first + step * index as f64,
            Self::Scattered(points) => points[index],
        }
    }
}

/// Where colours are written, and how they are dithered.
pub struct Target<'a> {
    pub colours: &'a mut [[u8; 3]],
    pub dither: Dither,
}

/// The task of colouring some samples.
pub struct LookPass<'a> {
    pub parameters: &'a LookParameters,
    pub table: &'a LookTable,
    pub points: Points<'a>,
    /// The number of samples in a row that share each point's measures.
    pub samples_per_point: usize,
    /// The tone of each sample.
    pub tones: &'a [Tone],
    pub target: Target<'a>,
    /// Where to write, in the same order, the colours of the samples' images under a half turn.
    pub half_turned: Option<Target<'a>>,
}

impl VectorTask for LookPass<'_> {
    type Output = ();

    fn run<L: Lanes>(self, zero: L) {
        const { assert!(L::LEN <= VECTOR_LANES) };
        self.parameters.specialise(InLanes { pass: self, zero });
    }
}

impl LookPass<'_> {
    /// Does the work one sample at a time in `f64`, for the reference and for views that are too deep for `f32`.
    pub fn run_in_f64(mut self) {
        for (index, &tone) in self.tones.iter().enumerate() {
            let z = self.points.at(index / self.samples_per_point);
            for (target, z) in [(Some(&mut self.target), z), (self.half_turned.as_mut(), -z)] {
                let Some(Target { colours, dither }) = target else { continue };
                let layers = self.parameters.layers_at(z, tone.into());
                colours[index] = self.table.colour_of(layers, dither.threshold(index));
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
        let point_count = self.pass.tones.len() / self.pass.samples_per_point;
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
        let LookPass { parameters, table, samples_per_point: stride, tones, .. } = self.pass;
        let measures = M::of(parameters, self.load_points(first, count));
        for sample in 0..stride {
            let start = first * stride + sample;
            let mut lanes = [L::Element::default(); VECTOR_LANES];
            for (index, lane) in lanes[..count].iter_mut().enumerate() {
                *lane = L::Element::from_f64(tones[start + index * stride].into());
            }
            let exposed = parameters.exposed(self.zero.load(&lanes));
            let samples = Samples { start, stride, count };
            samples.write(table, measures.layers(parameters, exposed), &mut self.pass.target);
            if let Some(target) = &mut self.pass.half_turned {
                samples.write(table, measures.half_turned().layers(parameters, exposed), target);
            }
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
        let mut x = [L::Element::from_f64(points[0].re); VECTOR_LANES];
        let mut y = [L::Element::from_f64(points[0].im); VECTOR_LANES];
        for ((x, y), z) in x.iter_mut().zip(&mut y).zip(points) {
            *x = L::Element::from_f64(z.re);
            *y = L::Element::from_f64(z.im);
        }
        point(zero.load(&x), zero.load(&y))
    }
}

/// The indices of the samples that are in the lanes.
#[derive(Clone, Copy)]
struct Samples {
    start: usize,
    stride: usize,
    count: usize,
}

impl Samples {
    #[inline(always)]
    fn write<L: Lanes>(self, table: &LookTable, layers: Layers<L>, target: &mut Target<'_>) {
        let Layers { figure, ground, opacity } = LookTable::scale(layers);
        let bias = figure.of(L::Element::INTEGER_BIAS);
        let [mut figures, mut grounds, mut opacities] = [[L::Element::default(); VECTOR_LANES]; 3];
        (figure + bias).store(&mut figures);
        (ground + bias).store(&mut grounds);
        (opacity + bias).store(&mut opacities);
        for lane in 0..self.count.min(L::LEN) {
            let index = self.start + lane * self.stride;
            let layers = Layers {
                figure: figures[lane].low_bits(),
                ground: grounds[lane].low_bits(),
                opacity: opacities[lane].low_bits(),
            };
            target.colours[index] = table.colour(layers, target.dither.threshold(index));
        }
    }
}
