//! Trying the places round a point, the nearest first.

use rayon::prelude::*;

use super::acceptance::{frames_could_pass, probe_passes};
use super::effort::Effort;
use super::fit::fit_and_check;
use super::framing::fit_zoom_before_motion;
use super::rounding::round_point;
use super::settings::SearchSettings;
use crate::check::CheckSettings;
use crate::fractal::Complex;
use crate::preset::Anchor;
use crate::progress::Progress;

/// Points on a Vogel spiral that fills a disc, from its centre outward.
pub fn spiral(centre: Complex, radius: f64, count: usize) -> impl IndexedParallelIterator<Item = Complex> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    /// A power of 0.5 would fill the disc evenly. This one puts the points closer together near the centre.
    const RADIAL_POWER: f64 = 0.6;
    /// In a smaller disc, rounding would move a point too far.
    const LEAST_ROUNDED_RADIUS: f64 = 0.005;
    (0..count).into_par_iter().map(move |index| {
        let distance = radius * (index as f64 / count as f64).powf(RADIAL_POWER);
        let point = centre + Complex::from_polar(distance, index as f64 * GOLDEN_ANGLE);
        if index == 0 || radius < LEAST_ROUNDED_RADIUS { point } else { round_point(point) }
    })
}

/// Places within `radius` of the anchor's c at which the probe passes, the nearest first. The probe is cheap,
/// so it is tried at `probed` places, of which only as many are kept as there is time to draw.
pub fn places_passing_probe(
    anchor: &Anchor,
    radius: f64,
    probed: usize,
    checks: &CheckSettings,
) -> Vec<Complex> {
    let fractal = anchor.fractal();
    let passing: Vec<Complex> =
        spiral(anchor.c, radius, probed).filter(|&c| probe_passes(&fractal, c, checks)).collect();
    thin_out(&passing, Effort::of(anchor.family).nearby_places)
}

/// At most `most` of the places: every one at the start of the list, and ever fewer towards its end.
fn thin_out(places: &[Complex], most: usize) -> Vec<Complex> {
    let surplus = places.len().saturating_sub(most);
    let skipped_before = |index: usize| surplus * index * index / (most * most);
    (0..most.min(places.len())).map(|index| places[index + skipped_before(index)]).collect()
}

/// The anchor at the first of these places at which a new path or pulse earns the tick.
pub fn first_good_place(
    anchor: &Anchor,
    places: &[Complex],
    settings: &SearchSettings,
    progress: &Progress,
) -> Option<Anchor> {
    /// Small blocks keep every thread near the front of the list, where the answer usually is.
    const BLOCK: usize = 4;
    /// Places near a failure tend to fail alike. Those within this share of the way to the farthest place are
    /// passed over.
    const SHARE_ROUND_A_FAILURE: f64 = 0.08;

    let skipped_distance = SHARE_ROUND_A_FAILURE * (places.last()? - anchor.c).norm();
    let if_promising = |&c: &Complex| {
        let moved = fit_zoom_before_motion(Anchor { c, ..anchor.clone() }, settings);
        frames_could_pass(&moved, settings).then_some(moved)
    };
    let blocks = places.chunks(BLOCK).take_while(|_| !progress.is_cancelled());
    let promising =
        blocks.flat_map(|block| block.par_iter().filter_map(if_promising).collect::<Vec<Anchor>>());

    let mut failures: Vec<Complex> = Vec::new();
    for moved in promising {
        if failures.iter().any(|failure| (failure - moved.c).norm() < skipped_distance) {
            continue;
        }
        if let Some(fitted) = fit_and_check(&moved, settings) {
            return Some(fitted);
        }
        failures.push(moved.c);
        if failures.len() == Effort::of(anchor.family).most_failed_fits {
            break;
        }
    }
    None
}
