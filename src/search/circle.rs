//! Choosing the plain orbit's circle: for a player that plays it, and as the stand-in for a path.

use rayon::prelude::*;

use super::acceptance::audit_passes;
use super::exposure::fit_exposure;
use super::framing::fit_zoom;
use super::rounding::round;
use super::settings::SearchSettings;
use super::trace::retrace_unplayed_path;
use crate::check::{Audit, CheckSettings, FrameSeries};
use crate::fractal::Complex;
use crate::preset::{Anchor, Orbit};
use crate::progress::Progress;

/// The anchor with the best plain orbit to stand behind its path. Only other players see that orbit, so its
/// radius may change without asking, and it need not pass the audit where no radius does. An anchor whose
/// plain orbit is what plays is returned as it is.
pub fn fit_circle_behind_path(anchor: Anchor, checks: &CheckSettings) -> Anchor {
    if checks.played_path(&anchor).is_none() {
        return anchor;
    }
    let options: Vec<Anchor> = std::iter::once(anchor.clone()).chain(with_other_radii(&anchor)).collect();
    let passing = options.iter().find(|option| audit_passes(option, checks));
    // The first of equals wins, which is the nearest to the anchor's own radius.
    let least_faulty = || options.iter().min_by_key(|option| Audit::of(option, checks).findings.len());
    passing.or_else(least_faulty).cloned().unwrap_or(anchor)
}

/// An anchor that is played as a circle, at the best of the first few places at which it passes the audit. It
/// keeps its own radius if that can pass.
pub fn best_circle(
    anchor: &Anchor,
    places: &[Complex],
    settings: &SearchSettings,
    progress: &Progress,
) -> Option<Anchor> {
    /// There are many other radii, so each is tried at only one place in this many.
    const STRIDE_FOR_OTHER_RADII: usize = 8;
    best_place_for_radius(anchor, places, settings, progress).or_else(|| {
        let fewer_places: Vec<Complex> = places.iter().copied().step_by(STRIDE_FOR_OTHER_RADII).collect();
        with_other_radii(anchor)
            .find_map(|resized| best_place_for_radius(&resized, &fewer_places, settings, progress))
    })
}

/// A circle seldom earns the tick, so this weighs its share of good frames against the distance that it moves.
fn best_place_for_radius(
    anchor: &Anchor,
    places: &[Complex],
    settings: &SearchSettings,
    progress: &Progress,
) -> Option<Anchor> {
    const COMPARED: usize = 8;
    let passing_at = |&c: &Complex| {
        let moved = fit_zoom(Anchor { c, ..anchor.clone() }, settings);
        audit_passes(&moved, &settings.checks).then_some(moved)
    };
    let blocks = places.chunks(COMPARED).take_while(|_| !progress.is_cancelled());
    let passing = blocks.flat_map(|block| block.par_iter().filter_map(passing_at).collect::<Vec<Anchor>>());
    let scored = passing.take(COMPARED).map(|moved| {
        let good_share = FrameSeries::of(&moved, &settings.checks).good_share();
        // A move of 0.01 costs as much as one percentage point of good frames.
        (good_share - (moved.c - anchor.c).norm(), moved)
    });
    let (_, best) = scored.max_by(|(a, _), (b, _)| a.total_cmp(b))?;
    Some(retrace_unplayed_path(fit_exposure(best, settings), settings))
}

/// Copies of the anchor with a range of orbit sizes, the nearest to its own first.
fn with_other_radii(anchor: &Anchor) -> impl Iterator<Item = Anchor> {
    /// The values of [`Orbit::base_radius`] that are tried, each about 1.4 times the last.
    const BASE_RADII: [f64; 8] = [0.02, 0.03, 0.045, 0.06, 0.08, 0.11, 0.15, 0.2];
    let orbit = anchor.orbit;
    // This inverts `Orbit::base_radius`, and gives the radius that has each base radius at this skew.
    let mut radii = BASE_RADII.map(|base_radius| round(base_radius * 2.0 / (1.0 + orbit.skew.abs())));
    radii.sort_by(|a, b| (a - orbit.radius).abs().total_cmp(&(b - orbit.radius).abs()));
    radii.into_iter().map(move |radius| Anchor { orbit: Orbit { radius, ..orbit }, ..anchor.clone() })
}
