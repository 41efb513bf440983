//! Improving an anchor: the least change after which it earns the tick and passes the probe.

use rayon::prelude::*;

use super::acceptance::{audit_passes, is_just_outside};
use super::circle::{best_circle, fit_circle_behind_path};
use super::close_up::{mend_close_up, propose_close_up};
use super::exposure::fit_zoom_and_exposure;
use super::nearby::{first_good_place, places_passing_probe, spiral};
use super::proposals::Proposals;
use super::settings::{MotionKind, SearchSettings};
use super::trace::{shorten_until_no_flash, trace};
use crate::check::{CheckSettings, Goodness, Probe};
use crate::fractal::{Complex, Fractal};
use crate::preset::{Anchor, Preset};
use crate::progress::Progress;

/// The anchor after the least change that makes it good: none, a shorter path, a new zoom and exposure, a new
/// motion, or a move to the nearest good place. It gets a good close-up if it lacks one. It is `None` if nothing
/// near is good.
///
/// A circle seldom earns the tick, so one that is played need pass only the probe and the audit.
pub fn improve(anchor: &Anchor, settings: &SearchSettings, progress: &Progress) -> Option<Anchor> {
    /// A wider search is coarser, so it comes only after the near one has failed.
    const DISTANCES: [f64; 2] = [0.45, 0.9];
    const PROBED_PLACES: usize = 2000;

    let moved = || {
        DISTANCES.into_iter().find_map(|distance| {
            let places = places_passing_probe(anchor, distance, PROBED_PLACES, &settings.checks);
            match settings.motion_kind(anchor) {
                MotionKind::Circle => best_circle(anchor, &places, settings, progress),
                MotionKind::Path | MotionKind::Pulse => first_good_place(anchor, &places, settings, progress),
            }
        })
    };
    match improve_in_place(anchor, settings) {
        Some(improved) => Some(mend_close_up(improved, settings)),
        None => moved().map(|moved| propose_close_up(moved, settings)),
    }
}

/// Improves every anchor that has no tick and is not locked.
pub fn improve_all(preset: &Preset, settings: &SearchSettings, progress: &Progress) -> Proposals {
    progress.begin(preset.anchors().len());
    let mut proposals = Proposals::default();
    for (cell, anchor) in preset.anchors().take_while(|_| !progress.is_cancelled()) {
        progress.advance();
        let settings = settings.in_cell(cell);
        let has_tick = |anchor: &Anchor| {
            let checks = &settings.checks;
            Goodness::of(anchor, checks).passes()
                && Goodness::of_close_up(anchor, checks).is_none_or(|close| close.passes())
        };
        if anchor.locked || has_tick(anchor) {
            continue;
        }
        match improve(anchor, &settings, progress).filter(|better| better != anchor) {
            Some(better) => {
                if !has_tick(&better) {
                    proposals.second_best.push(cell);
                }
                proposals.anchors.push((cell, better));
            }
            None => proposals.missed.push(cell),
        }
    }
    proposals
}

/// What [`improve`] did, in a few words.
pub fn describe_improvement(before: &Anchor, after: &Anchor) -> String {
    if after.c != before.c {
        format!("Moved c by {:.3} to a good place", (after.c - before.c).norm())
    } else if after.path != before.path {
        "Traced a better path, and left c where it was".into()
    } else if after.orbit != before.orbit {
        "Fitted the orbit, and left c where it was".into()
    } else if *after != (Anchor { close_up: after.close_up, ..before.clone() }) {
        "Fitted the exposure and the zoom".into()
    } else if after != before {
        if after.close_up.is_some() {
            "Fitted a close-up"
        } else {
            "Took away a close-up that could not be made good"
        }
        .into()
    } else {
        "There is nothing to improve".into()
    }
}

/// The nearest point to a landmark that is outside the locus and passes the probe.
pub fn just_outside(fractal: &Fractal, landmark: Complex, checks: &CheckSettings) -> Option<Complex> {
    /// A fine search comes first. The centre of a large component is far from any edge, and needs the wide one.
    const DISTANCES: [f64; 2] = [0.1, 3.0];
    const PLACES: usize = 4000;
    DISTANCES.into_iter().find_map(|distance| {
        spiral(landmark, distance, PLACES).find_first(|&c| is_just_outside(fractal, c, checks))
    })
}

/// The first of a few ever larger changes that makes the anchor good without moving its c.
fn improve_in_place(anchor: &Anchor, settings: &SearchSettings) -> Option<Anchor> {
    let checks = &settings.checks;
    if !Probe::passes(&anchor.fractal(), anchor.c, &checks.limits.probe) {
        return None;
    }
    let kind = settings.motion_kind(anchor);
    let if_good = |changed: Anchor| {
        let has_good_orbit = || kind == MotionKind::Path || audit_passes(&changed, checks);
        (Goodness::of(&changed, checks).passes() && has_good_orbit()).then_some(changed)
    };
    let shortened = || {
        let mut shorter = anchor.clone();
        shorten_until_no_flash(&mut shorter, settings).then_some(shorter)
    };
    if_good(anchor.clone())
        .or_else(|| shortened().filter(|shorter| shorter != anchor).and_then(if_good))
        .or_else(|| if_good(fit_zoom_and_exposure(anchor.clone(), settings)))
        .or_else(|| {
            trace(anchor, settings)
                .ok()
                .and_then(if_good)
                .map(|traced| fit_circle_behind_path(traced, checks))
        })
}
