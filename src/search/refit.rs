//! Keeping an anchor's bounds and its close-up in step with an edit of its other numbers.

use super::bounds::fit_bounds;
use super::close_up::{close_up_near, propose_close_up, with_close_up};
use super::settings::SearchSettings;
use crate::preset::Anchor;

/// An edited anchor, with whatever the edit has made stale fitted again. Bounds or a close-up that the edit has set
/// are left as they are. A close-up keeps its focus, and an anchor that has none gets none.
pub fn refit_after_edit(before: Option<&Anchor>, mut edited: Anchor, settings: &SearchSettings) -> Anchor {
    let lacks_bounds = edited.bounds.is_none() && settings.checks.style.look.is_some();
    let Some(before) = before else {
        return if lacks_bounds { fit_bounds(edited, settings) } else { edited };
    };
    let is_other_set = (before.c, before.fractal()) != (edited.c, edited.fractal());
    let is_other_motion = (&before.path, before.orbit) != (&edited.path, edited.orbit);

    let kept_bounds = edited.bounds.is_some() && edited.bounds == before.bounds;
    if lacks_bounds || (kept_bounds && (is_other_set || is_other_motion)) {
        edited = fit_bounds(edited, settings);
    }
    match edited.close_up.filter(|&close_up| before.close_up == Some(close_up)) {
        Some(close_up) if is_other_set => close_up_near(&edited, close_up.focus.point, None, settings)
            .unwrap_or_else(|_| propose_close_up(edited, settings)),
        Some(close_up) if is_other_motion || before.view_zoom != edited.view_zoom => {
            with_close_up(&edited, close_up, settings)
        }
        _ => edited,
    }
}
