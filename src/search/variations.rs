//! Variations: good anchors round a given one.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;

use super::acceptance::is_just_outside;
use super::candidate::{Pool, Requirement};
use super::character::Preference;
use super::effort::Effort;
use super::random::{generator, uniform};
use super::rounding::{round, round_point};
use super::settings::{MotionKind, SearchSettings, least_radius};
use super::trace::retrace_unplayed_path;
use crate::check::{Audit, CheckSettings};
use crate::fractal::Complex;
use crate::preset::{Anchor, Orbit};
use crate::progress::Progress;

/// Up to `count` anchors that differ from `origin` and from each other. Each passes the probe, earns the
/// tick unless it is played as a circle, and passes the audit unless it is played as a path. A `wildness` of 0
/// stays close to the origin, and 1 ranges over the whole locus.
pub fn variations(
    origin: &Anchor,
    wildness: f64,
    seed: u64,
    count: usize,
    settings: &SearchSettings,
    progress: &Progress,
) -> Vec<Anchor> {
    /// The search ends after this many batches of random anchors.
    const MOST_BATCHES: u64 = 12;
    /// It also ends after trying this many candidates for each variation that is wanted.
    const TRIES_PER_VARIATION: usize = 5;

    let random_anchor =
        |attempt: u64| random_variation(origin, wildness, &settings.checks, &mut generator(seed, attempt));
    let batch_size = 2 * Effort::of(origin.family).batch;
    let mut batches = (0..MOST_BATCHES).map(|batch| batch * batch_size..(batch + 1) * batch_size);
    let has_path = settings.motion_kind(origin) == MotionKind::Path;
    let mut pool = Pool::new(if has_path { Requirement::GoodPath } else { Requirement::GoodInASong });
    let mut mean_frames = vec![Audit::of(origin, &settings.checks).mean_frame];
    let mut variations = Vec::new();
    for _ in 0..TRIES_PER_VARIATION * count {
        if variations.len() == count || progress.is_cancelled() {
            break;
        }
        while pool.len() < count
            && let Some(attempts) = batches.next()
        {
            pool.add_batch(attempts, &random_anchor, settings, progress);
        }
        if let Some(best) = pool.take_best(&mean_frames, Preference::None, settings) {
            mean_frames.push(best.mean_frame);
            variations.push(retrace_unplayed_path(best.anchor, settings));
        }
    }
    variations
}

/// A copy of `origin` at a random place on the band near it, with a random radius and rotation.
fn random_variation(
    origin: &Anchor,
    wildness: f64,
    checks: &CheckSettings,
    random: &mut Rng,
) -> Option<Anchor> {
    /// The radius of the disc that is searched at a wildness of 0.
    const TAMEST_DISTANCE: f64 = 0.1;
    /// The disc is this many times as wide at a wildness of 1.
    const WILDEST_FACTOR: f64 = 25.0;
    /// The random points that are tried in search of the band.
    const TRIES: usize = 300;
    /// The orbit may grow only by this factor. A smaller one passes more often, and may be all that can pass.
    const MOST_GROWTH: f64 = 1.1;

    let fractal = origin.fractal();
    let farthest = TAMEST_DISTANCE * WILDEST_FACTOR.powf(wildness);
    let point_in_disc = || {
        // The root spreads the points evenly over the disc's area.
        let distance = farthest * random.f64().sqrt();
        round_point(origin.c + Complex::from_polar(distance, uniform(random, 0.0..=TAU)))
    };
    let c =
        std::iter::repeat_with(point_in_disc).take(TRIES).find(|&c| is_just_outside(&fractal, c, checks))?;

    let smallest = least_radius(origin.family);
    let [_, largest_usual] = origin.family.facts().usual_radius;
    let largest = origin.orbit.radius.clamp(smallest, largest_usual) * MOST_GROWTH;
    let radius = round(uniform(random, smallest..=largest));
    let rotation = round(origin.orbit.rotation + wildness * uniform(random, -PI..=PI));
    Some(Anchor { c, orbit: Orbit { radius, rotation, ..origin.orbit }, close_up: None, ..origin.clone() })
}
