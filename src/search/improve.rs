//! Improving an anchor by moving it to the nearest place that passes, and two other searches for the nearest
//! place of some kind.

use rayon::prelude::*;

use super::acceptance::{frames_could_pass, is_just_outside, plain_orbit_passes, probe_passes};
use super::effort::Effort;
use super::exposure::{fit_exposure, fit_zoom_and_exposure};
use super::fit::{finalise, fit_motion};
use super::framing::{fit_zoom, fit_zoom_before_motion};
use super::proposals::Proposals;
use super::rounding::{round, round_point};
use super::settings::{MotionKind, SearchSettings};
use super::trace::{could_have_path, retrace_unplayed_path, trace};
use crate::check::{CheckSettings, FrameSeries, Goodness};
use crate::fractal::{Complex, Fractal};
use crate::preset::{Anchor, Orbit, Preset};
use crate::progress::Progress;

/// An anchor is moved no farther than this to improve it.
const FARTHEST_MOVE: f64 = 0.45;

/// The result of [`improve`].
#[derive(Clone, Debug, PartialEq)]
pub enum Improvement {
    /// The anchor at its new place, or where it already is if it passes there.
    Found(Anchor),
    /// Nothing passes with the circle that the curator chose, but this anchor does, with another radius.
    WithRadius(Anchor),
    Nothing,
}

/// Moves the anchor to the nearest place at which it passes every check, and fits it there. A circle need
/// pass only the probe and the audit, and gets the best of the nearest few such places.
pub fn improve(anchor: &Anchor, settings: &SearchSettings, progress: &Progress) -> Improvement {
    /// The probe is cheap, so it is tried at this many places. Only some of those that pass are drawn.
    const PROBED_PLACES: usize = 2000;

    if let Some(in_place) = already_passing(anchor, settings) {
        return Improvement::Found(in_place);
    }
    let fractal = anchor.fractal();
    let places: Vec<Complex> = spiral(anchor.c, FARTHEST_MOVE, PROBED_PLACES)
        .filter(|&c| probe_passes(&fractal, c, &settings.checks))
        .collect();
    let places = thin_out(&places, Effort::of(anchor.family).improve_places);
    if settings.motion_kind(anchor) == MotionKind::Circle {
        return improve_circle(anchor, &places, settings, progress);
    }
    let nearest = first_success(&places, progress, &|c| move_and_fit(anchor, c, settings));
    nearest.map_or(Improvement::Nothing, Improvement::Found)
}

/// Improves every anchor that has no tick and is not locked, changing its radius where it must.
pub fn improve_all(preset: &Preset, settings: &SearchSettings, progress: &Progress) -> Proposals {
    progress.begin(preset.anchors().len());
    let mut proposals = Proposals::default();
    for (cell, anchor) in preset.anchors().take_while(|_| !progress.is_cancelled()) {
        progress.advance();
        let settings = settings.in_cell(cell);
        if anchor.locked || Goodness::of(anchor, &settings.checks).passes() {
            continue;
        }
        match improve(anchor, &settings, progress) {
            Improvement::Found(better) | Improvement::WithRadius(better) => {
                proposals.anchors.push((cell, better))
            }
            Improvement::Nothing => proposals.missed.push(cell),
        }
    }
    proposals
}

/// The anchor at the nearest place from which a good path leads, whatever the probe and the audit say there.
pub fn nearest_path(anchor: &Anchor, settings: &SearchSettings, progress: &Progress) -> Option<Anchor> {
    let count = Effort::of(anchor.family).nearest_path_places;
    let places: Vec<Complex> = spiral(anchor.c, 2.0 * FARTHEST_MOVE, count).collect();
    first_success(&places, progress, &|c| {
        let moved = Anchor { c, ..anchor.clone() };
        if could_have_path(&moved, settings) { trace(&moved, settings).ok() } else { None }
    })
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

/// The anchor where it is, if it has the motion that it should and passes every check.
fn already_passing(anchor: &Anchor, settings: &SearchSettings) -> Option<Anchor> {
    if settings.motion_kind(anchor) == MotionKind::Path && anchor.path.is_none() {
        return None;
    }
    // An anchor with an exposure has been fitted already, or set by the curator.
    let fitted = if anchor.exposure.is_some() {
        anchor.clone()
    } else {
        fit_zoom_and_exposure(anchor.clone(), settings)
    };
    let passes =
        plain_orbit_passes(&fitted, &settings.checks) && Goodness::of(&fitted, &settings.checks).passes();
    passes.then_some(fitted)
}

/// The anchor at `c` with a new path or pulse, if it passes every check there.
fn move_and_fit(anchor: &Anchor, c: Complex, settings: &SearchSettings) -> Option<Anchor> {
    let moved = fit_zoom_before_motion(Anchor { c, ..anchor.clone() }, settings);
    if !frames_could_pass(&moved, settings) {
        return None;
    }
    let fitted = fit_motion(&moved, settings)?;
    let mut orbits_to_try = vec![fitted.clone()];
    // Only other players see the plain orbit behind a path, so its radius may change without asking.
    if settings.motion_kind(anchor) == MotionKind::Path {
        orbits_to_try.extend(with_other_radii(&fitted));
    }
    let passing = orbits_to_try.into_iter().find(|anchor| plain_orbit_passes(anchor, &settings.checks))?;
    Some(retrace_unplayed_path(finalise(passing, settings)?, settings))
}

/// Improves an anchor that is played as a circle: with its own radius if that can pass, or else with another.
fn improve_circle(
    anchor: &Anchor,
    places: &[Complex],
    settings: &SearchSettings,
    progress: &Progress,
) -> Improvement {
    /// There are many other radii, so each is tried at only one place in this many.
    const STRIDE_FOR_OTHER_RADII: usize = 8;
    if let Some(best) = best_nearby_circle(anchor, places, settings, progress) {
        return Improvement::Found(best);
    }
    let fewer_places: Vec<Complex> = places.iter().copied().step_by(STRIDE_FOR_OTHER_RADII).collect();
    with_other_radii(anchor)
        .find_map(|resized| best_nearby_circle(&resized, &fewer_places, settings, progress))
        .map_or(Improvement::Nothing, Improvement::WithRadius)
}

/// The best of the nearest few places at which a circle passes the probe and the audit. A circle seldom earns
/// the tick, so this weighs its share of good frames against the distance that it has to move.
fn best_nearby_circle(
    anchor: &Anchor,
    places: &[Complex],
    settings: &SearchSettings,
    progress: &Progress,
) -> Option<Anchor> {
    const COMPARED: usize = 8;
    let passing_at = |&c: &Complex| {
        let moved = fit_zoom(Anchor { c, ..anchor.clone() }, settings);
        plain_orbit_passes(&moved, &settings.checks).then_some(moved)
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

/// Points on a Vogel spiral that fills a disc, from its centre outward.
fn spiral(centre: Complex, radius: f64, count: usize) -> impl IndexedParallelIterator<Item = Complex> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    /// A power of 0.5 would fill the disc evenly. This one puts the points closer together near the centre.
    const RADIAL_POWER: f64 = 0.6;
    (0..count).into_par_iter().map(move |index| {
        if index == 0 {
            return centre;
        }
        let distance = radius * (index as f64 / count as f64).powf(RADIAL_POWER);
        round_point(centre + Complex::from_polar(distance, index as f64 * GOLDEN_ANGLE))
    })
}

/// At most `most` of the places: every one at the start of the list, and ever fewer towards its end.
fn thin_out(places: &[Complex], most: usize) -> Vec<Complex> {
    let surplus = places.len().saturating_sub(most);
    let skipped_before = |index: usize| surplus * index * index / (most * most);
    (0..most.min(places.len())).map(|index| places[index + skipped_before(index)]).collect()
}

/// The result of the first place in the list at which `attempt` succeeds.
fn first_success(
    places: &[Complex],
    progress: &Progress,
    attempt: &(dyn Fn(Complex) -> Option<Anchor> + Sync),
) -> Option<Anchor> {
    /// Small blocks keep every thread near the front of the list, where the answer usually is.
    const BLOCK: usize = 4;
    let mut blocks = places.chunks(BLOCK).take_while(|_| !progress.is_cancelled());
    blocks.find_map(|block| block.par_iter().find_map_first(|&c| attempt(c)))
}
