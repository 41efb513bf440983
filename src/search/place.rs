//! Placing an anchor where the curator points: exactly there, or at the nearest good place.

use rayon::prelude::*;

use super::acceptance::audit_passes;
use super::circle::{best_circle, fit_circle_behind_path};
use super::effort::Effort;
use super::exposure::fit_zoom_and_exposure;
use super::nearby::{first_good_place, places_passing_probe, spiral};
use super::settings::{MotionKind, SearchSettings};
use super::trace::{retrace_unplayed_path, trace};
use crate::check::{CheckSettings, Goodness, Probe};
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
/// 4. both again in a wider circle, but only if c is on the edge of the locus, where a click is surely meant to succeed;
/// 5. the nearest place that earns the tick alone, since the probe's ring can be wider than a close view.
///
/// A circle that is played seldom earns the tick, and need only pass the probe and the audit.
pub fn snap(anchor: &Anchor, radius: f64, settings: &SearchSettings, progress: &Progress) -> Option<Anchor> {
    const PROBED_PLACES: usize = 1000;
    /// The shorter path's share of the reach.
    const SHORTER_REACH: f64 = 0.5;
    /// c is on the edge if that lies within this share of the radius.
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
        is_good.then(|| fit_circle_behind_path(here, checks))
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
    let with_any_path = |places: &[Complex]| {
        let shorter = SearchSettings { reach: SHORTER_REACH * settings.reach, ..settings.clone() };
        first_good_place(anchor, places, settings, progress).or_else(|| {
            (kind == MotionKind::Path).then(|| first_good_place(anchor, places, &shorter, progress))?
        })
    };
    let farther_along_the_edge = || {
        let wider = || places_passing_probe(anchor, WIDER * radius, PROBED_PLACES, checks);
        is_on_edge(anchor, EDGE_SHARE * radius, checks).then(|| with_any_path(&wider()))?
    };
    let with_tick_alone = || {
        let all = spiral(anchor.c, radius, Effort::of(anchor.family).nearby_places);
        let untried: Vec<Complex> = all.filter(|&c| !passes_probe(c)).collect();
        first_good_place(anchor, &untried, settings, progress)
    };
    with_any_path(&near)
        .or_else(farther_along_the_edge)
        .or_else(|| (!passes_probe(anchor.c)).then(here_if_good)?)
        .or_else(with_tick_alone)
}

/// Whether there are both interior and exterior points within `distance` of the anchor's c.
fn is_on_edge(anchor: &Anchor, distance: f64, checks: &CheckSettings) -> bool {
    const PLACES: usize = 400;
    let fractal = anchor.fractal();
    let is_exterior = |c: Complex| fractal.locus_point(c, checks.limits.probe.budget).fate.is_exterior();
    Probe::applies_to(anchor.family) && {
        let is_exterior_at_c = is_exterior(anchor.c);
        spiral(anchor.c, distance, PLACES).any(|c| is_exterior(c) != is_exterior_at_c)
    }
}
