//! The zoom at which a bounded set is whole and large.

use crate::check::{Course, Judge};
use crate::fractal::{Complex, Escape, Family, Size, View};
use crate::preset::Anchor;
use crate::render::{Scene, cpu};

/// The height of a screen over its width.
const ASPECT: f64 = 9.0 / 16.0;
/// Room round the set, most of which a kick's magnification takes.
const MARGIN: f64 = 1.05;
/// How far past the top of the frame a tip may reach while the view spins.
const SPINNING: f64 = 1.45;
/// The places along its way at which an anchor is looked at.
const PLACES: usize = 7;

/// The box that holds a set.
#[derive(Clone, Copy)]
pub struct Extent {
    pub low: Complex,
    pub high: Complex,
    /// The farthest that it goes from the origin.
    radius: f64,
}

impl Extent {
    /// `None` for a set that fills the plane, or is too sparse to be seen.
    pub fn of(anchor: &Anchor, c: Complex) -> Option<Self> {
        const SIDE: usize = 96;
        let facts = anchor.family.facts();
        // The points that stay for a few steps wrap the set closely, and are thick enough for a coarse grid.
        let (budget, width) = match (anchor.family, facts.escape, facts.degree) {
            (Family::Nova, ..) | (_, Escape::Never | Escape::Height(_), _) => return None,
            (Family::Magnet, ..) => (6, 14.0),
            (Family::Lambda, ..) | (.., 1) => (8, 6.4),
            (.., 2) => (5, 4.8),
            _ => (4, 3.6),
        };
        let view = View::new(Complex::ZERO, width, Size::new(SIDE, SIDE));
        let steps = cpu::steps(&Scene { view, budget, ..Scene::of_anchor(anchor, c, view.size) });
        let mut extent: Option<Self> = None;
        for (row, steps) in steps.chunks(SIDE).enumerate() {
            let ends =
                [steps.iter().position(|&steps| steps == 0), steps.iter().rposition(|&steps| steps == 0)];
            for at in ends.into_iter().flatten().map(|column| view.plane_from_pixel(column, row)) {
                let Self { low, high, radius } = extent.unwrap_or(Self { low: at, high: at, radius: 0.0 });
                extent = Some(Self {
                    low: Complex::new(low.re.min(at.re), low.im.min(at.im)),
                    high: Complex::new(high.re.max(at.re), high.im.max(at.im)),
                    radius: radius.max(at.norm()),
                });
            }
        }
        let half_pixel = Complex::new(view.pixel, view.pixel) / 2.0;
        extent.map(|extent| Self { low: extent.low - half_pixel, high: extent.high + half_pixel, ..extent })
    }

    /// Half the width of the narrowest frame round the origin that holds it.
    fn half_frame(self) -> f64 {
        let Self { low, high, radius } = self;
        high.re.max(-low.re).max(high.im.max(-low.im).max(radius / SPINNING) / ASPECT)
    }
}

fn framed_over(anchor: Anchor, places: &[Complex]) -> Anchor {
    let extents = places.iter().filter_map(|&c| Extent::of(&anchor, c));
    let Some(half_frame) = extents.map(Extent::half_frame).reduce(f64::max) else { return anchor };
    let zoom = (anchor.family.picture_width() / (2.0 * MARGIN * half_frame)).min(1.5);
    Anchor { view_zoom: (100.0 * zoom).floor() / 100.0, ..anchor }
}

impl Judge {
    /// c, and then places from all along its way.
    pub fn places(&self, anchor: &Anchor) -> Vec<Complex> {
        let offsets: Vec<Complex> = match (self.path(anchor), self.course(anchor)) {
            (Some(path), _) => (0..PLACES - 1).map(|at| path.at(at as f64 / (PLACES - 2) as f64)).collect(),
            (None, Course::Pulse) => anchor.orbit.beat_points().into(),
            (None, _) => (0..PLACES - 1)
                .map(|at| {
                    Complex::from_polar(
                        anchor.orbit.base_radius(),
                        std::f64::consts::TAU * at as f64 / (PLACES - 1) as f64,
                    )
                })
                .collect(),
        };
        std::iter::once(Complex::ZERO).chain(offsets).map(|offset| anchor.c + offset).collect()
    }

    /// The anchor at the zoom that holds its set all along its way. One that fills the plane keeps its own.
    pub fn framed(&self, anchor: Anchor) -> Anchor {
        let places = self.places(&anchor);
        framed_over(anchor, &places)
    }

    /// The like before its way is known. A path or a pulse will change it little.
    pub fn framed_at_c(&self, anchor: Anchor) -> Anchor {
        if self.course(&anchor) == Course::Circle {
            return self.framed(anchor);
        }
        let c = anchor.c;
        framed_over(anchor, &[c])
    }
}
