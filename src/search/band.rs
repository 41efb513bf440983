//! A map of the band: the places at which a click stays where it is, because they are good.

use super::acceptance::{audit_with_margin, frames_could_pass};
use super::effort::Effort;
use super::framing::fit_zoom_before_motion;
use super::settings::{MotionKind, SearchSettings};
use crate::check::Probe;
use crate::fractal::{Complex, Size, View};
use crate::preset::Anchor;
use crate::progress::Progress;

/// About the most places at which frames are drawn for one map.
const MOST_TESTED_PLACES: usize = 500;

/// Whether each pixel of the view lies on the band, in rows.
///
/// The probe is cheap, and is asked at every pixel. Frames are dear, so they are drawn for one place in each small
/// square, and only where the probe passes.
pub fn band_map(anchor: &Anchor, view: &View, settings: &SearchSettings, progress: &Progress) -> Vec<bool> {
    let Size { width, height } = view.size;
    let fractal = anchor.fractal();
    let place_of = |index: usize| view.plane_from_pixel(index % width, index / width);
    let passes_probe = |index: usize| Probe::passes(&fractal, place_of(index), &settings.checks.limits.probe);
    let mut map: Vec<bool> = (0..view.size.pixels()).map(passes_probe).collect();

    let passing = map.iter().filter(|&&passes| passes).count();
    let for_resolution = (Effort::of(anchor.family).band_resolution / view.pixel) as usize;
    let for_time = (passing / MOST_TESTED_PLACES).isqrt();
    // A power of two divides the atlas's tiles evenly.
    let side = for_resolution.max(for_time).clamp(1, width).next_power_of_two();
    for top in (0..height).step_by(side).take_while(|_| !progress.is_cancelled()) {
        for left in (0..width).step_by(side) {
            let rows = top..height.min(top + side);
            let square =
                rows.flat_map(|row| (left..width.min(left + side)).map(move |column| row * width + column));
            let pixels: Vec<usize> = square.filter(|&index| map[index]).collect();
            let middle = view.plane_from_pixel(left + side / 2, top + side / 2);
            let from_middle = |c: &Complex| (c - middle).norm_sqr();
            let tested = pixels
                .iter()
                .map(|&index| place_of(index))
                .min_by(|a, b| from_middle(a).total_cmp(&from_middle(b)));
            if tested.is_some_and(|c| !is_promising(Anchor { c, ..anchor.clone() }, settings)) {
                for index in pixels {
                    map[index] = false;
                }
            }
        }
    }
    map
}

/// A quick estimate of whether a snap would accept the anchor's place.
fn is_promising(anchor: Anchor, settings: &SearchSettings) -> bool {
    let framed = fit_zoom_before_motion(anchor, settings);
    match settings.motion_kind(&framed) {
        MotionKind::Circle => audit_with_margin(&framed, &settings.checks).is_some(),
        MotionKind::Path | MotionKind::Pulse => frames_could_pass(&framed, settings),
    }
}
