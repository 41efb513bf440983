//! The steps that turn a framed anchor into one that can be proposed.

use super::acceptance::{audit_passes, frames_pass};
use super::circle::fit_circle_behind_path;
use super::exposure::fit_exposure;
use super::framing::fit_zoom;
use super::pulse::fit_pulse;
use super::settings::{MotionKind, SearchSettings};
use super::trace::{retrace_unplayed_path, shorten_until_no_flash, trace_and_refit_zoom};
use crate::preset::Anchor;

/// Traces the path or fits the pulse of an anchor whose zoom suits its c, and then fits its zoom and its
/// exposure to that motion. A circle gets only its exposure. It is `None` if no motion has good frames.
pub fn fit_motion(anchor: &Anchor, settings: &SearchSettings) -> Option<Anchor> {
    let moving = match settings.motion_kind(anchor) {
        MotionKind::Path => trace_and_refit_zoom(anchor, settings).ok()?,
        MotionKind::Pulse => fit_zoom(fit_pulse(anchor, &settings.checks)?, settings),
        MotionKind::Circle => anchor.clone(),
    };
    Some(fit_exposure(moving, settings))
}

/// The anchor, if it earns the tick with a margin. Its path is first shortened if it flashes.
///
/// A circle is returned as it is: under tension no choice of c would pass, so none is turned down.
pub fn finalise(mut anchor: Anchor, settings: &SearchSettings) -> Option<Anchor> {
    if settings.motion_kind(&anchor) == MotionKind::Circle {
        return Some(anchor);
    }
    let passes = shorten_until_no_flash(&mut anchor, settings) && frames_pass(&anchor, &settings.checks);
    passes.then_some(anchor)
}

/// Does [`fit_motion`] and [`finalise`], and then settles the plain orbit. One that is played must pass the audit.
/// One that stands behind a path is only fitted as well as it can be.
pub fn fit_and_check(anchor: &Anchor, settings: &SearchSettings) -> Option<Anchor> {
    let fitted = finalise(fit_motion(anchor, settings)?, settings)?;
    if settings.motion_kind(anchor) == MotionKind::Path {
        return Some(fit_circle_behind_path(fitted, &settings.checks));
    }
    audit_passes(&fitted, &settings.checks).then(|| retrace_unplayed_path(fitted, settings))
}
