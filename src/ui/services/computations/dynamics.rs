//! The mathematics that the atlas can show: landmarks, curves, the fate of a point and the bifurcation diagram.

use crate::fractal::bifurcation::RealMap;
use crate::fractal::cycle::LongRunBehaviour;
use crate::fractal::landmarks::{self, Fraction, Landmark, Power};
use crate::fractal::{Complex, Family, Fractal, Size};
use crate::ui::services::cache::{Computation, Worker};
use crate::ui::services::hashable::ByBits;
use crate::ui::services::texture::Texture;
use crate::ui::widgets::theme;

/// Lists a family's landmarks of the chosen kinds, the largest first.
#[derive(Hash)]
pub struct ListLandmarks {
    pub family: Family,
    pub names: bool,
    /// The largest q of the p/q bulbs, or `None` for no bulbs.
    pub bulb_order: Option<u32>,
    pub centres: bool,
    pub misiurewicz: bool,
}

impl Computation for ListLandmarks {
    type Output = Vec<Landmark>;

    fn compute(self, _: &Worker<'_>) -> Vec<Landmark> {
        let family = self.family;
        let mut all = Vec::new();
        if self.names {
            all.extend(landmarks::named().filter(|named| named.family == family));
        }
        if let Some(order) = self.bulb_order {
            all.extend(Fraction::farey(order).flat_map(|fraction| landmarks::bulbs(family, fraction)));
        }
        if self.centres {
            let periods = 1..=Power::of(family).map_or(0, Power::longest_period);
            all.extend(periods.flat_map(|period| landmarks::centres(family, period).unwrap_or_default()));
        }
        if self.misiurewicz {
            all.extend(landmarks::misiurewicz_points(family));
        }
        all.sort_by(|a, b| b.extent.total_cmp(&a.extent));
        all
    }

    fn bytes(landmarks: &Vec<Landmark>) -> usize {
        100 * landmarks.len() + 1024
    }
}

/// Finds the landmarks that match what was typed, or says why it cannot be read.
#[derive(Hash)]
pub struct FindLandmarks {
    pub family: Family,
    pub text: String,
}

impl Computation for FindLandmarks {
    type Output = Result<Vec<Landmark>, landmarks::QueryError>;

    fn compute(self, _: &Worker<'_>) -> Self::Output {
        landmarks::search(self.family, &self.text)
    }
}

/// Traces curves in the plane of c, each as a list of points.
#[derive(Hash)]
pub enum TraceCurves {
    /// The outlines of a family's components of period 1 and 2.
    Outlines(Family),
    /// The Mandelbrot set's external ray at this fraction of a turn.
    ExternalRay(Fraction),
}

impl Computation for TraceCurves {
    type Output = Vec<Vec<Complex>>;

    fn compute(self, _: &Worker<'_>) -> Self::Output {
        match self {
            Self::Outlines(family) => landmarks::outlines(family),
            Self::ExternalRay(angle) => vec![landmarks::external_ray(angle)],
        }
    }

    fn bytes(curves: &Self::Output) -> usize {
        size_of::<Complex>() * curves.iter().map(Vec::len).sum::<usize>() + 1024
    }
}

/// Finds whether the critical orbit of a c escapes, settles on a cycle or wanders.
#[derive(Hash)]
pub struct FindLongRunBehaviour {
    pub fractal: Fractal,
    pub c: ByBits<Complex>,
}

impl Computation for FindLongRunBehaviour {
    type Output = LongRunBehaviour;

    fn compute(self, _: &Worker<'_>) -> LongRunBehaviour {
        self.fractal.long_run_behaviour(self.c.0)
    }
}

/// Draws the bifurcation diagram for the real values of c from `left` to `right`.
#[derive(Hash)]
pub struct DrawBifurcation {
    pub map: RealMap,
    pub left: ByBits<f64>,
    pub right: ByBits<f64>,
    pub size: Size,
}

/// A bifurcation diagram that knows its place, so that it can still be shown after the camera has moved.
pub struct BifurcationDiagram {
    pub texture: Texture,
    pub left: f64,
    pub right: f64,
    /// Each c that has an attractor, and its Lyapunov exponent.
    pub exponents: Vec<[f64; 2]>,
}

impl Computation for DrawBifurcation {
    type Output = BifurcationDiagram;

    fn compute(self, worker: &Worker<'_>) -> BifurcationDiagram {
        /// Each column plots this many points of the attractor for each of its pixels.
        const POINTS_PER_PIXEL: usize = 4;
        /// Each point that lands on a pixel covers about this share of what is still transparent.
        const INK_PER_VISIT: f32 = 0.09;

        let Self { map, left: ByBits(left), right: ByBits(right), size } = self;
        let (bottom, top) = map.extent().into_inner();
        let mut visits = vec![0.0_f32; size.pixels()];
        let mut exponents = Vec::new();
        for column in 0..size.width {
            let c = left + (right - left) * (column as f64 + 0.5) / size.width as f64;
            let Some(attractor) = map.attractor(c, POINTS_PER_PIXEL * size.height) else { continue };
            exponents.push([c, attractor.lyapunov]);
            for x in attractor.points {
                let row = ((top - x) / (top - bottom) * size.height as f64) as usize;
                visits[row.min(size.height - 1) * size.width + column] += 1.0;
            }
        }
        let ink = |visits: f32| theme::DARK.accent.gamma_multiply(1.0 - (-INK_PER_VISIT * visits).exp());
        let texture = Texture::new(worker.egui, size, visits.into_iter().map(ink).collect());
        BifurcationDiagram { texture, left, right, exponents }
    }

    fn bytes(diagram: &BifurcationDiagram) -> usize {
        diagram.texture.bytes() + size_of_val(diagram.exponents.as_slice())
    }
}
