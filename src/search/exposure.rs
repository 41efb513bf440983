//! Fitting an exposure: the range of iteration counts that is spread over a palette, on a logarithmic scale.

use super::bounds::fit_bounds_over;
use super::framing::{fit_zoom, fit_zoom_before_motion, points_along_motion};
use super::settings::SearchSettings;
use crate::check::CheckSettings;
use crate::fractal::{Complex, Size, View};
use crate::preset::{Anchor, Exposure};
use crate::render::{PaletteStyle, Scene, cpu};

/// The size of the pictures whose counts are gathered.
const SIZE: Size = Size::new(96, 54);

/// The quantile of the counts below which lies the empty ground round a set.
const GROUND_QUANTILE: f64 = 0.6;
/// The quantile that stands for the body of the set.
const BODY_QUANTILE: f64 = 0.92;
/// The quantile that stands for its highlights, leaving out stray pixels.
const HIGHLIGHT_QUANTILE: f64 = 0.995;

/// The anchor with the exposure and the bounds that suit all that it shows along its motion.
pub fn fit_exposure(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    let points = points_along_motion(&anchor, settings);
    fit_exposure_over(fit_bounds_over(anchor, &points), &points)
}

/// The anchor with both its zoom and its exposure fitted to its whole motion.
pub fn fit_zoom_and_exposure(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    fit_exposure(fit_zoom(anchor, settings), settings)
}

/// The anchor without its path, with its zoom from [`fit_zoom_before_motion`] and its exposure and bounds fitted to c
/// alone. This takes about a millisecond, so a preview can follow the pointer with it.
pub fn fit_zoom_and_exposure_at_c(anchor: &Anchor, settings: &SearchSettings) -> Anchor {
    let zoomed = fit_zoom_before_motion(anchor.without_path(), settings);
    fit_exposure_over(fit_bounds_over(zoomed, &[anchor.c]), &[anchor.c])
}

fn fit_exposure_over(anchor: Anchor, points: &[Complex]) -> Anchor {
    if anchor.family.is_raymarched() || anchor.has_user_field(Exposure::KEY) {
        return anchor;
    }
    let scene_at = |c: Complex| Scene::of_anchor(&anchor, c, SIZE);
    // An interior pixel has no count.
    let mut counts: Vec<f64> = points.iter().flat_map(|&c| cpu::counts(&scene_at(c))).flatten().collect();
    if counts.is_empty() {
        return Anchor { exposure: None, ..anchor };
    }
    let levels = CountLevels {
        ground: quantile(&mut counts, GROUND_QUANTILE),
        body: quantile(&mut counts, BODY_QUANTILE),
        highlight: quantile(&mut counts, HIGHLIGHT_QUANTILE),
        highlight_at_c: blended_highlight(&scene_at(anchor.c)),
    };
    Anchor { exposure: levels.exposure(), ..anchor }
}

/// The exposure for an anchor's close-up. The figure fills the frame there, so it starts lower in the counts.
pub fn close_up_exposure(anchor: &Anchor, checks: &CheckSettings) -> Option<Exposure> {
    /// The quantile of the counts that is left to the ground.
    const CLOSE_GROUND_QUANTILE: f64 = 0.35;
    /// The highlights stay at least this many times the start.
    const LEAST_RANGE: f64 = 2.5;
    let scene = Scene::of_frame(&checks.frame(anchor), SIZE, PaletteStyle::Gradient);
    let mut counts: Vec<f64> = cpu::counts(&scene).flatten().collect();
    if counts.is_empty() {
        return None;
    }
    let low = quantile(&mut counts, CLOSE_GROUND_QUANTILE);
    let high = quantile(&mut counts, HIGHLIGHT_QUANTILE).max(LEAST_RANGE * low);
    Exposure::new(to_tenths(low), to_tenths(high))
}

fn to_tenths(count: f64) -> f64 {
    (10.0 * count).round() / 10.0
}

/// The iteration counts that are typical of each part of an anchor's pictures.
struct CountLevels {
    ground: f64,
    body: f64,
    highlight: f64,
    /// The highlights of the picture at c alone, which the grid and the contact sheet show.
    highlight_at_c: f64,
}

impl CountLevels {
    /// The exposure that keeps the ground dark and brings the highlights near the end of the palette.
    ///
    /// A sparse set with a ground of 4, a body of 12 and highlights of 60 gets 4 to 60. A dense one with 10, 90
    /// and 180 gets 31.5 to 180: if it started at its ground, its body would be all of one brightness.
    fn exposure(&self) -> Option<Exposure> {
        /// Highlights elsewhere along the motion count for at most this many times those at c, so that one
        /// bright stretch does not darken the rest.
        const MOST_ABOVE_C: f64 = 1.5;
        /// A dense set starts a little below the count that would put its body in the middle of the palette.
        const DENSE_START: f64 = 0.7;
        /// The highlights stay at least this many times a dense set's start. Where the body is nearly as
        /// bright as they are, a narrower range would leave most of it dark.
        const LEAST_DENSE_RANGE: f64 = 3.5;
        /// The highlights stay at least this many times any start, so that a set which fills the frame and
        /// has no ground still spans a range of colours.
        const LEAST_RANGE: f64 = 2.0;
        /// On a logarithmic scale, the exposure ends above the highlights at c by at most this share of the
        /// distance from its start to them. That keeps the picture at c bright.
        const HEADROOM: f64 = 0.18;

        let Self { ground, body, highlight, highlight_at_c } = *self;
        let bright = highlight.min(MOST_ABOVE_C * highlight_at_c);
        // On a logarithmic scale, the body lies midway between body² / bright and bright.
        let below_body = DENSE_START * body * body / bright;
        let dense_start = below_body.min(bright / LEAST_DENSE_RANGE);
        let low = ground.max(dense_start).min(bright / LEAST_RANGE);

        let past_highlight_at_c = highlight_at_c * (highlight_at_c / low).powf(HEADROOM);
        let high = highlight.min(past_highlight_at_c);

        Exposure::new(to_tenths(low), to_tenths(high))
    }
}

/// The count of a picture's highlights as the eye sees them. Each pixel is the geometric mean of four samples
/// that are one screen pixel apart, so that a lone grain of dust is not taken for a highlight.
fn blended_highlight(scene: &Scene) -> f64 {
    const SCREEN_WIDTH: f64 = 1280.0;
    /// The side of a screen's pixel, in the pixels of `scene`.
    const SCREEN_PIXEL: f64 = SIZE.width as f64 / SCREEN_WIDTH;
    const SHIFTS: [Complex; 4] = [Complex::ZERO, Complex::ONE, Complex::I, Complex::new(1.0, 1.0)];

    let mut products = vec![1.0; SIZE.pixels()];
    for shift in SHIFTS {
        let view = View { centre: shift * SCREEN_PIXEL * scene.view.pixel, ..scene.view };
        for (product, count) in products.iter_mut().zip(cpu::counts(&Scene { view, ..scene.clone() })) {
            *product *= count.unwrap_or(0.0);
        }
    }
    quantile(&mut products, HIGHLIGHT_QUANTILE).powf(1.0 / SHIFTS.len() as f64)
}

/// The exposure that spreads a palette over a close view of a locus. It is `None` for a wide view, which has
/// low counts too and looks right with the palette spread over the whole budget.
pub fn locus_exposure(scene: &Scene) -> Option<Exposure> {
    /// With no more exterior pixels than this, the quantiles say little.
    const TOO_FEW_PIXELS: usize = 32;
    const LOW_QUANTILE: f64 = 0.05;
    const HIGH_QUANTILE: f64 = 0.99;
    /// A view is wide if its low counts are below this.
    const LEAST_CLOSE_COUNT: f64 = 7.0;
    /// The end of the exposure is between these multiples of its start.
    const LEAST_RANGE: f64 = 1.1;
    const MOST_RANGE: f64 = 30.0;

    let mut counts: Vec<f64> = cpu::counts(scene).flatten().collect();
    if counts.len() <= TOO_FEW_PIXELS {
        return None;
    }
    let low = quantile(&mut counts, LOW_QUANTILE);
    if low < LEAST_CLOSE_COUNT {
        return None;
    }
    let median = quantile(&mut counts, 0.5);
    let highest = quantile(&mut counts, HIGH_QUANTILE);
    // On a logarithmic scale, the end lies as far above the highest counts as the median lies below them.
    // That keeps the locus short of white, so that the markers on it can be seen.
    let beyond_highest = highest * highest / median;
    Exposure::new(low, beyond_highest.clamp(LEAST_RANGE * low, MOST_RANGE * low))
}

/// The count that this share of the counts lies below, and at least 1. It reorders them.
fn quantile(counts: &mut [f64], share: f64) -> f64 {
    let rank = ((counts.len() - 1) as f64 * share) as usize;
    let (_, count, _) = counts.select_nth_unstable_by(rank, f64::total_cmp);
    count.max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sparse_set_starts_at_its_ground_and_a_dense_one_above_it() {
        let sparse = CountLevels { ground: 4.0, body: 12.0, highlight: 60.0, highlight_at_c: 60.0 };
        assert_eq!(sparse.exposure(), Exposure::new(4.0, 60.0));
        let dense = CountLevels { ground: 10.0, body: 90.0, highlight: 180.0, highlight_at_c: 180.0 };
        assert_eq!(dense.exposure(), Exposure::new(31.5, 180.0));
    }
}
