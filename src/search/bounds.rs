//! Measuring the box that keeps a set whole in a look, and the angle at which that box fills a frame best.

use std::f64::consts::PI;

use super::framing::{ASPECT, Outline, points_along_motion};
use super::rounding::{round, round_point};
use super::settings::SearchSettings;
use crate::fractal::{Complex, Symmetry};
use crate::motion::tuning::LARGEST_SWAY;
use crate::preset::{Anchor, Bounds};

/// The directions that are tried in a half turn.
const DIRECTIONS: u8 = 12;
/// A slanted box must make the figure this much larger to be chosen, since a set with a mirror line looks best
/// level or upright.
const LEAST_GAIN_OF_A_SLANT: f64 = 1.08;

/// The anchor with the bounds of its whole motion.
pub fn fit_bounds(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    let points = points_along_motion(&anchor, settings);
    fit_bounds_over(anchor, &points)
}

/// The anchor with the bounds of its sets at these values of c. A set that fills the plane has none.
pub fn fit_bounds_over(anchor: Anchor, points: &[Complex]) -> Anchor {
    if anchor.has_user_field(Bounds::KEY) {
        return anchor;
    }
    let outlines: Vec<Outline> = points.iter().filter_map(|&c| Outline::of(&anchor, c)).collect();
    let frame_width = |&(direction, bounds): &(u8, Bounds)| {
        let is_slanted = !direction.is_multiple_of(DIRECTIONS / 2);
        bounds.width.max(bounds.height / ASPECT) * if is_slanted { LEAST_GAIN_OF_A_SLANT } else { 1.0 }
    };
    let boxes = (0..DIRECTIONS).filter_map(|direction| {
        Some((direction, bounds_at(&anchor, &outlines, PI * f64::from(direction) / f64::from(DIRECTIONS))?))
    });
    let best = boxes.min_by(|a, b| frame_width(a).total_cmp(&frame_width(b)));
    Anchor { bounds: best.map(|(_, bounds)| bounds), ..anchor }
}

/// The bounds whose width lies at an angle.
fn bounds_at(anchor: &Anchor, outlines: &[Outline], angle: f64) -> Option<Bounds> {
    let pixel = outlines.first()?.pixel;
    let points = || outlines.iter().flat_map(|outline| outline.points.iter().copied());
    let box_from_plane = Complex::cis(-angle);
    let middle_of = |part: fn(Complex) -> f64| {
        let parts = || points().map(|point| part(point * box_from_plane));
        parts().fold(f64::INFINITY, f64::min).midpoint(parts().fold(f64::NEG_INFINITY, f64::max))
    };
    // A symmetric set is centred exactly, so that only half of its picture has to be computed.
    let centre = match anchor.family.facts().picture_symmetry {
        Symmetry::HalfTurn => Complex::ZERO,
        _ => round_point(Complex::new(middle_of(|z| z.re), middle_of(|z| z.im)) / box_from_plane),
    };
    let mut half_size = Complex::ZERO;
    for sway in [-LARGEST_SWAY, 0.0, LARGEST_SWAY] {
        let swayed = Complex::cis(-angle - sway);
        for seen in points().map(|point| (point - centre) * swayed) {
            half_size = Complex::new(half_size.re.max(seen.re.abs()), half_size.im.max(seen.im.abs()));
        }
    }
    let side = |half: f64| round((2.0 * half + pixel) * anchor.view_zoom / anchor.family.picture_width());
    Bounds { centre, width: side(half_size.re), height: side(half_size.im), angle: round(angle) }.checked()
}
