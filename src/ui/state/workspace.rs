//! What is open in the window.

use super::landing::Hovered;
use crate::fractal::Family;
use crate::fractal::landmarks::Landmark;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Drawer {
    Gallery,
    Style,
    Variations,
    Fill,
    Report,
    GoTo,
    Shape,
    Checks,
}

#[derive(Default)]
pub struct Workspace {
    pub drawer: Option<Drawer>,
    pub is_preview_full: bool,
    pub is_full_screen: bool,
    pub has_projector: bool,
    pub has_family_strip: bool,
    /// The offer to trace every anchor has been turned down for this preset.
    pub keeps_plain_orbits: bool,
}

/// What the other panels may know of the atlas.
pub struct AtlasSummary {
    pub family: Family,
    pub can_go_back: bool,
    pub hovered: Option<Hovered>,
    /// The last landmark that was gone to or clicked.
    pub landmark: Option<Landmark>,
}
