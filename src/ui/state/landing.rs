//! What a click on the atlas would give.

use std::sync::Arc;

use crate::check::Assessment;
use crate::fractal::Complex;
use crate::preset::Anchor;

/// The anchor that a click at one point would give the selected cell, with its verdict.
pub struct Landing {
    /// Where the pointer was.
    pub aimed_at: Complex,
    /// A hash of everything else that decided it, so that it is not shown for another cell, family or zoom.
    pub conditions: u64,
    pub anchor: Anchor,
    pub assessment: Assessment,
    /// The click would snap, but no good place is near, so it places exactly.
    pub has_no_good_place: bool,
}

/// The place on the atlas that the preview is to show.
#[derive(Clone)]
pub struct Hovered {
    pub c: Complex,
    /// It is `None` until the first one near this place is ready.
    pub landing: Option<Arc<Landing>>,
    /// The landing is this place's own, and not one that the moving pointer has left behind.
    pub is_settled: bool,
}
