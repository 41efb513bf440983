//! Placing an anchor where the curator points: exactly there, or at the nearest good place.

use rayon::prelude::*;

use super::acceptance::audit_passes;
use super::circle::{best_circle, fit_circle_behind_path};
use super::effort::Effort;
use super::exposure::fit_zoom_and_exposure;
use super::nearby::{first_good_place, places_passing_probe, spiral};
use super::settings::{MotionKind, SearchSettings};
use super::trace::{retrace_unplayed_path, trace};
use crate::check::{Goodness, Probe};
use crate::fractal::Complex;
use crate::preset::Anchor;
use crate::progress::Progress;

/// The anchor at its own c, with its zoom and exposure fitted, and with the path that leads from there if any does.
pub fn place_exactly(anchor: &Anchor, settings: &SearchSettings) -> Anchor {
    match settings.may_trace(anchor) {
        Ok(()) => {
            trace(anchor, settings).unwrap_or_else(|_| fit_zoom_and_exposure(anchor.without_path(), settings))
        }
        Err(_) => retrace_unplayed_path(fit_zoom_and_exposure(anchor.clone(), settings), settings),
    }
}

/// The anchor at a good place near its c: one that earns the tick and passes the probe. It tries in turn:
///
/// 1. c itself, so that a place that is good already does not move;
/// 2. the nearest good place within `radius`;
/// 3. the same with a shorter path, for where the band is narrow or broken;
/// 4. a wider circle, but only if c is on the edge of the locus, where a click is surely meant to succeed;
/// 5. the nearest place that earns the tick alone, since the probe's ring can be wider than a close view.
///
/// A circle that is played seldom earns the tick, and need only pass the probe and the audit.
pub fn snap(anchor: &Anchor, radius: f64, settings: &SearchSettings, progress: &Progress) -> Option<Anchor> {
    const PROBED_PLACES: usize = 1000;
    /// The shorter path's share of the reach.
    const SHORTER_REACH: f64 = 0.5;
    /// c is on the edge if the probe passes within this share of the radius.
    const EDGE_SHARE: f64 = 0.3;
    /// The wider circle's radius, in radii.
    const WIDER: f64 = 2.5;

    let checks = &settings.checks;
    let kind = settings.motion_kind(anchor);
    let passes_probe = |c: Complex| Probe::passes(&anchor.fractal(), c, &checks.limits.probe);
    let here_if_good = || {
        let here = place_exactly(anchor, settings);
        let is_good = Goodness::of(&here, checks).passes()
            || (kind == MotionKind::Circle && audit_passes(&here, checks));
        is_good.then(|| if kind == MotionKind::Path { fit_circle_behind_path(here, checks) } else { here })
    };
    if passes_probe(anchor.c)
        && let Some(here) = here_if_good()
    {
        return Some(here);
    }
    let near = places_passing_probe(anchor, radius, PROBED_PLACES, checks);
    if kind == MotionKind::Circle {
        return best_circle(anchor, &near, settings, progress);
    }
    let with_shorter_path = || {
        let shorter = SearchSettings { reach: SHORTER_REACH * settings.reach, ..settings.clone() };
        (kind == MotionKind::Path).then(|| first_good_place(anchor, &near, &shorter, progress))?
    };
    let farther_along_the_edge = || {
        near.first().filter(|&&c| (c - anchor.c).norm() <= EDGE_SHARE * radius)?;
        let wider = places_passing_probe(anchor, WIDER * radius, PROBED_PLACES, checks);
        first_good_place(anchor, &wider, settings, progress)
    };
    let with_tick_alone = || {
        let all = spiral(anchor.c, radius, Effort::of(anchor.family).nearby_places);
        let untried: Vec<Complex> = all.filter(|&c| !passes_probe(c)).collect();
        first_good_place(anchor, &untried, settings, progress)
    };
    first_good_place(anchor, &near, settings, progress)
        .or_else(with_shorter_path)
        .or_else(farther_along_the_edge)
        .or_else(|| (!passes_probe(anchor.c)).then(here_if_good)?)
        .or_else(with_tick_alone)
}
