//! Framing: fitting the zoom at which a bounded Julia set is whole and large.

use std::f64::consts::TAU;

use super::settings::{MotionKind, SearchSettings};
use crate::fractal::{Complex, Family, Size, View};
use crate::preset::Anchor;
use crate::render::{Scene, cpu};

/// The height of a screen over its width.
pub const ASPECT: f64 = 9.0 / 16.0;
/// The frame is this many times as wide as the set. The view zooms in briefly on each kick drum, which uses
/// most of the spare room.
const MARGIN: f64 = 1.05;
/// While the view spins, the farthest tip of the set may reach this many times as far as the top of the frame.
const SPIN_OVERHANG: f64 = 1.45;
/// A small set is magnified no more than this.
const LARGEST_ZOOM: f64 = 1.5;
/// The points of a path or a circle at which the set is measured, besides c.
const POINTS_ALONG_MOTION: usize = 6;

/// The anchor at the zoom that holds its set all along its motion. A set that fills the plane keeps its zoom.
pub fn fit_zoom(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    let points = points_along_motion(&anchor, settings);
    fit_zoom_over(anchor, &points)
}

/// The anchor at a zoom that will do until its motion is fitted. A path or a pulse will change the set little,
/// so only c is measured. A circle is known already, and is measured whole.
pub fn fit_zoom_before_motion(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    if settings.motion_kind(&anchor) == MotionKind::Circle {
        return fit_zoom(anchor, settings);
    }
    let c = anchor.c;
    fit_zoom_over(anchor, &[c])
}

/// The anchor's c, and then a few values of c from all along its motion.
pub fn points_along_motion(anchor: &Anchor, settings: &SearchSettings) -> Vec<Complex> {
    let indices = (0..POINTS_ALONG_MOTION).map(|index| index as f64);
    let count = POINTS_ALONG_MOTION as f64;
    let offsets: Vec<Complex> = if let Some(path) = settings.checks.played_path(anchor) {
        indices.map(|index| path.at(index / (count - 1.0))).collect()
    } else if settings.motion_kind(anchor) == MotionKind::Pulse {
        anchor.orbit.beat_points().into()
    } else {
        indices.map(|index| Complex::from_polar(anchor.orbit.base_radius(), TAU * index / count)).collect()
    };
    std::iter::once(Complex::ZERO).chain(offsets).map(|offset| anchor.c + offset).collect()
}

fn fit_zoom_over(anchor: Anchor, points: &[Complex]) -> Anchor {
    let extents = points.iter().filter_map(|&c| Extent::of(&anchor, c));
    let Some(half_width) = extents.map(Extent::half_frame_width).reduce(f64::max) else { return anchor };
    let zoom = anchor.family.picture_width() / (2.0 * MARGIN * half_width);
    // It is rounded down to hundredths, so that the set stays whole.
    let view_zoom = (100.0 * zoom.min(LARGEST_ZOOM)).floor() / 100.0;
    Anchor { view_zoom, ..anchor }
}

/// The bounding box of a Julia set.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The corner with the least real and imaginary parts.
    pub low: Complex,
    /// The opposite corner.
    pub high: Complex,
    /// The farthest that the set goes from the origin.
    radius: f64,
}

impl Extent {
    /// Measures the anchor's set at any c. It is `None` for a set that fills the plane, or is too sparse to be
    /// seen.
    pub fn of(anchor: &Anchor, c: Complex) -> Option<Self> {
        let Outline { points, pixel } = Outline::of(anchor, c)?;
        let first = *points.first()?;
        let extent = points.into_iter().fold(Self { low: first, high: first, radius: 0.0 }, Self::including);
        let half_pixel = Complex::new(pixel, pixel) / 2.0;
        Some(Self { low: extent.low - half_pixel, high: extent.high + half_pixel, ..extent })
    }

    fn including(self, point: Complex) -> Self {
        Self {
            low: Complex::new(self.low.re.min(point.re), self.low.im.min(point.im)),
            high: Complex::new(self.high.re.max(point.re), self.high.im.max(point.im)),
            radius: self.radius.max(point.norm()),
        }
    }

    /// Half the width of the narrowest frame that holds the set. A frame is always centred on the origin.
    fn half_frame_width(self) -> f64 {
        let half_width = self.high.re.max(-self.low.re);
        let upright_half_height = self.high.im.max(-self.low.im);
        let half_height = upright_half_height.max(self.radius / SPIN_OVERHANG);
        half_width.max(half_height / ASPECT)
    }
}

/// The leftmost and the rightmost point of a Julia set, in each row of a coarse grid.
pub struct Outline {
    pub points: Vec<Complex>,
    /// The spacing of the grid.
    pub pixel: f64,
}

impl Outline {
    /// It is `None` for a set that fills the plane, or is too sparse to be seen.
    pub fn of(anchor: &Anchor, c: Complex) -> Option<Self> {
        const SIZE: Size = Size::new(96, 96);
        let OutlineView { budget, width } = OutlineView::of(anchor.family)?;
        let view = View::new(Complex::ZERO, width, SIZE);
        let counts = cpu::steps(&Scene { view, budget, ..Scene::of_anchor(anchor, c, SIZE) });
        let mut points = Vec::new();
        for (row, counts) in counts.chunks(SIZE.width).enumerate() {
            // The renderer gives a count of 0 to a point that has not escaped.
            let leftmost = counts.iter().position(|&count| count == 0);
            let rightmost = counts.iter().rposition(|&count| count == 0);
            points.extend(
                [leftmost, rightmost].into_iter().flatten().map(|column| view.plane_from_pixel(column, row)),
            );
        }
        (!points.is_empty()).then_some(Self { points, pixel: view.pixel })
    }
}

/// How a family's sets are drawn in order to measure them. The set itself may be dust that a coarse grid
/// misses, but the points that last a few iterations form a solid outline close round it.
struct OutlineView {
    /// The iterations that a point must last. Where z grows faster, fewer give as close an outline.
    budget: u32,
    /// The width of a view that holds the family's sets.
    width: f64,
}

impl OutlineView {
    /// `None` for a family whose sets are unbounded.
    fn of(family: Family) -> Option<Self> {
        let facts = family.facts();
        if !family.has_outline() {
            None
        } else if family == Family::Magnet {
            Some(Self { budget: 6, width: 14.0 })
        } else if family == Family::Lambda || facts.degree == 1 {
            Some(Self { budget: 8, width: 6.4 })
        } else if facts.degree == 2 {
            Some(Self { budget: 5, width: 4.8 })
        } else {
            Some(Self { budget: 4, width: 3.6 })
        }
    }
}
