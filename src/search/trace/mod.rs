//! Tracing: giving an anchor a path, which runs through good frames on both sides of its c.
//!
//! This file fits the zoom and the exposure round a path. `planner` finds the path itself.

mod arms;
mod lattice;
mod planner;
mod route;

use std::collections::BTreeMap;

use arms::Arms;
use planner::plan_path;
use rayon::prelude::*;
pub use route::End;
use route::Target;

use super::acceptance::flashing_passes;
use super::close_up::refit_close_up;
use super::exposure::fit_exposure;
use super::framing::{fit_zoom, fit_zoom_before_motion};
use super::neighbourhood::Neighbourhood;
use super::proposals::Proposals;
use super::settings::{LEAST_SPAN_PER_REACH, NoPath, REACHES, SearchSettings};
use crate::check::{Audit, CheckSettings, FrameSeries, flashing};
use crate::fractal::Complex;
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Motion, Player, Preset};
use crate::progress::Progress;

/// The anchor with a new path on which every frame is good, and with the zoom and the exposure for it. A path
/// that flashes is shortened, but is returned even if it still flashes at its shortest.
pub fn trace(anchor: &Anchor, settings: &SearchSettings) -> Result<Anchor, NoPath> {
    trace_at_best_zoom(anchor, settings, &|_| true)
}

/// Does what [`trace`] does, but if the anchor passes the audit, takes only a zoom at which it still passes.
fn trace_keeping_audit(anchor: &Anchor, settings: &SearchSettings) -> Result<Anchor, NoPath> {
    let passes_audit = |anchor: &Anchor| Audit::if_passing(anchor, &settings.checks).is_some();
    if passes_audit(anchor) {
        trace_at_best_zoom(anchor, settings, &passes_audit)
    } else {
        trace(anchor, settings)
    }
}

/// The anchor with a new path as far as the reach and the good frames go. Nothing else about it changes, and
/// the path is not shortened for flashing.
pub fn trace_path_only(anchor: &Anchor, settings: &SearchSettings) -> Result<Anchor, NoPath> {
    settings.may_trace(anchor)?;
    let path = plan_path(anchor, settings.reach, None, &settings.checks);
    let path =
        path.filter(|path| path.span() >= LEAST_SPAN_PER_REACH * settings.reach).ok_or(NoPath::OffTheBand)?;
    Ok(Anchor { path: Some(path), ..anchor.clone() })
}

/// The anchor with a new path, one end of which is as near to the point `to` as good frames lead. This is for
/// dragging an end, so the curator may make the path as short as the least reach allows.
pub fn trace_towards(
    anchor: &Anchor,
    end: End,
    to: Complex,
    settings: &SearchSettings,
) -> Result<Anchor, NoPath> {
    settings.may_trace(anchor)?;
    let (least_reach, most_reach) = REACHES.into_inner();
    let offset = to - anchor.c;
    let reach = offset.norm().clamp(least_reach, most_reach);
    let path = plan_path(anchor, reach, Some(Target { end, offset }), &settings.checks);
    let path =
        path.filter(|path| path.span() >= LEAST_SPAN_PER_REACH * least_reach).ok_or(NoPath::OffTheBand)?;
    Ok(Anchor { path: Some(path), ..anchor.clone() })
}

/// Gives every anchor that is not locked a new path, and keeps any pass of the audit that it has.
pub fn trace_all(preset: &Preset, settings: &SearchSettings, progress: &Progress) -> Proposals {
    let unlocked: Vec<(Cell, &Anchor)> = preset.anchors().filter(|(_, anchor)| !anchor.locked).collect();
    progress.begin(unlocked.len());
    let results: Vec<(Cell, Option<Anchor>)> = unlocked
        .into_par_iter()
        .filter(|_| !progress.is_cancelled())
        .map(|(cell, anchor)| {
            let settings = settings.in_cell(cell);
            (
                cell,
                trace_keeping_audit(anchor, &settings).ok().map(|traced| refit_close_up(traced, &settings)),
            )
        })
        .inspect(|_| progress.advance())
        .collect();
    results.into_iter().collect()
}

/// One warning for each reason why some of the `missed` cells got no path.
pub fn explain_missing_paths(
    preset: &Preset,
    missed: &[Cell],
    mode: Mode,
    settings: &SearchSettings,
) -> Vec<String> {
    let mut cells_by_reason: BTreeMap<NoPath, Vec<String>> = BTreeMap::new();
    for (cell, anchor) in preset.anchors().filter(|(cell, _)| missed.contains(cell)) {
        let reason = settings.may_trace(anchor).err().unwrap_or(NoPath::OffTheBand);
        cells_by_reason.entry(reason).or_default().push(mode.numeral(cell));
    }
    cells_by_reason.iter().map(|(reason, cells)| format!("{}: {reason}", cells.join(", "))).collect()
}

/// Whether [`trace`] would probably find a path. It is far quicker, and seldom disagrees.
pub fn could_have_path(anchor: &Anchor, settings: &SearchSettings) -> bool {
    let has_room = |anchor: &Anchor| {
        Neighbourhood::of(anchor, &settings.checks).good_frames_reach(LEAST_SPAN_PER_REACH * settings.reach)
    };
    let framed = fit_zoom_before_motion(anchor.clone(), settings);
    has_room(&framed) || fallback_zooms(anchor, framed.view_zoom).last().is_some_and(has_room)
}

/// Brings a path up to date after its anchor has moved, when the present player does not follow it. Other
/// players will, so it is traced afresh for them, or dropped if no good one leads from the new c.
pub fn retrace_unplayed_path(moved: Anchor, settings: &SearchSettings) -> Anchor {
    if moved.path.is_none() || settings.checks.follows_paths() {
        return moved;
    }
    let checks = CheckSettings { motion: Motion::Circle, player: Player::Atlas, ..settings.checks.clone() };
    let following_paths = SearchSettings { checks, ..*settings };
    let Ok(mut traced) = trace_path_only(&moved, &following_paths) else { return moved.without_path() };
    shorten_until_no_flash(&mut traced, &following_paths);
    traced
}

/// Traces an anchor whose zoom suits its c, and then fits the zoom to the whole path. A new zoom can spoil
/// some frames, and then the path is traced once more at that zoom.
pub fn trace_and_refit_zoom(anchor: &Anchor, settings: &SearchSettings) -> Result<Anchor, NoPath> {
    let traced = trace_path_only(anchor, settings)?;
    let refitted = fit_zoom(traced.clone(), settings);
    if refitted.view_zoom == traced.view_zoom
        || FrameSeries::of(&refitted, &settings.checks).good_share() == 1.0
    {
        return Ok(refitted);
    }
    Ok(trace_path_only(&refitted, settings).unwrap_or(traced))
}

/// Shortens the anchor's path, which slows c down, until little of the screen flashes. Returns `false` if it
/// still flashes when the path can be no shorter, or has no path to shorten.
pub fn shorten_until_no_flash(anchor: &mut Anchor, settings: &SearchSettings) -> bool {
    /// The share of the path that each round keeps.
    const KEPT_SHARE: f64 = 0.65;
    while !flashing_passes(anchor, &settings.checks, settings.calm_in) {
        let Some(path) = settings.checks.played_path(anchor) else { return false };
        let shorter = Arms::of_path(path).shortened_to_share(KEPT_SHARE).to_path();
        let Some(shorter) = shorter.filter(|path| path.span() >= LEAST_SPAN_PER_REACH * settings.reach)
        else {
            return false;
        };
        anchor.path = Some(shorter);
    }
    true
}

/// The anchor as it is, unless it flashes more than is allowed, and then with a shorter path.
pub fn shorten_if_flashing(mut anchor: Anchor, settings: &SearchSettings) -> Anchor {
    if anchor.path.is_some() && flashing::of_anchor(&anchor, &settings.checks) > flashing::ALLOWED {
        shorten_until_no_flash(&mut anchor, settings);
    }
    anchor
}

/// Traces at the zoom that shows the whole set, or failing that at the [`fallback_zooms`]. A zoom is used only
/// if `is_acceptable` holds of the anchor at it.
fn trace_at_best_zoom(
    anchor: &Anchor,
    settings: &SearchSettings,
    is_acceptable: &dyn Fn(&Anchor) -> bool,
) -> Result<Anchor, NoPath> {
    settings.may_trace(anchor)?;
    let framed = fit_zoom_before_motion(anchor.clone(), settings);
    let whole = trace_and_refit_zoom(&framed, settings).ok().filter(is_acceptable);
    let at_a_fallback_zoom = || {
        let mut acceptable = fallback_zooms(anchor, framed.view_zoom).into_iter().filter(is_acceptable);
        acceptable.find_map(|zoomed| trace_path_only(&zoomed, settings).ok())
    };
    let traced = whole.or_else(at_a_fallback_zoom).ok_or(NoPath::OffTheBand)?;
    let mut exposed = fit_exposure(traced, settings);
    shorten_until_no_flash(&mut exposed, settings);
    Ok(exposed)
}

/// The anchor halfway from the fitted zoom back to its own, and then at its own. A sparse set may be too faint
/// when the whole of it is shown, and a cropped picture is better than that.
fn fallback_zooms(anchor: &Anchor, fitted_zoom: f64) -> Vec<Anchor> {
    let halfway_in_hundredths = (50.0 * (fitted_zoom + anchor.view_zoom)).round();
    let mut zooms = vec![halfway_in_hundredths / 100.0, anchor.view_zoom];
    zooms.dedup();
    zooms.retain(|&zoom| zoom != fitted_zoom);
    zooms.into_iter().map(|view_zoom| Anchor { view_zoom, ..anchor.clone() }).collect()
}
