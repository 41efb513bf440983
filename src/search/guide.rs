//! The atlas's guide to where to click: how an anchor would fare at each pixel of a view.

use super::acceptance::frames_could_pass;
use super::effort::Effort;
use super::framing::fit_zoom_before_motion;
use super::settings::SearchSettings;
use crate::check::{Probe, ProbeSettings};
use crate::fractal::{Fractal, Size, View};
use crate::preset::Anchor;
use crate::progress::Progress;

/// How an anchor would fare at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    Poor,
    /// The probe passes there, but no good motion is known.
    ProbePasses,
    /// It would probably be good in a song, whatever the probe says.
    Good,
}

/// The probe's answer at each pixel of the view, in rows. It draws no frames, so it is ready long before
/// [`outlook_map`].
pub fn probe_map(fractal: &Fractal, view: &View, settings: &ProbeSettings) -> Vec<Outlook> {
    let outlook_at = |index: usize| {
        let c = view.plane_from_pixel(index % view.size.width, index / view.size.width);
        if Probe::passes(fractal, c, settings) { Outlook::ProbePasses } else { Outlook::Poor }
    };
    (0..view.size.pixels()).map(outlook_at).collect()
}

/// The [`probe_map`], with [`Outlook::Good`] wherever the anchor could be given a good motion. That is tested
/// once for each small square of pixels, at its middle.
pub fn outlook_map(
    anchor: &Anchor,
    view: &View,
    settings: &SearchSettings,
    progress: &Progress,
) -> Vec<Outlook> {
    let mut map = probe_map(&anchor.fractal(), view, &settings.checks.limits.probe);
    let Size { width, height } = view.size;
    let pixels_alike = (Effort::of(anchor.family).guide_resolution / view.pixel) as usize;
    // A power of two divides the atlas's tiles evenly.
    let side = pixels_alike.clamp(1, width).next_power_of_two();
    for top in (0..height).step_by(side) {
        for left in (0..width).step_by(side) {
            if progress.is_cancelled() {
                return map;
            }
            let c = view.plane_from_pixel(left + side / 2, top + side / 2);
            let moved = fit_zoom_before_motion(Anchor { c, ..anchor.clone() }, settings);
            if frames_could_pass(&moved, settings) {
                for row in map.chunks_mut(width).skip(top).take(side) {
                    row[left..width.min(left + side)].fill(Outlook::Good);
                }
            }
        }
    }
    map
}
