//! Where a click would land, and the edit that puts the anchor there.

use std::sync::Arc;

use crate::editor::Action;
use crate::fractal::Complex;
use crate::preset::Anchor;
use crate::search::SearchSettings;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::FindLanding;
use crate::ui::services::hashable::ByBits;
use crate::ui::state::camera::Lens;
use crate::ui::state::landing::Landing;

/// A click snaps to a good place within this many points of the screen.
const SNAP_DISTANCE: f64 = 40.0;
/// A hand moves by up to this many points as it clicks. The landing that is on show still counts.
const HAND_SHAKE: f64 = 4.0;

/// A point at which the curator may put the selected anchor.
#[derive(Clone, Copy)]
pub struct Aim {
    pub c: Complex,
    pub snaps: bool,
    /// The units of the plane in one point of the screen.
    scale: f64,
    /// It takes the place of the usual reach.
    pub reach: Option<f64>,
}

impl Aim {
    pub fn new(c: Complex, lens: &Lens, snaps: bool) -> Self {
        Self { c, snaps, scale: lens.scale(), reach: None }
    }

    fn snap_radius(self) -> f64 {
        SNAP_DISTANCE * self.scale
    }

    /// The search for its landing, in a cell that holds `old`.
    fn search(self, cx: &Context<'_>, old: Option<&Anchor>) -> FindLanding {
        let settings = cx.search_settings().in_cell(cx.editor.selected);
        FindLanding {
            aimed: Action::placed(old, cx.atlas.family, self.c),
            snap_radius: self.snaps.then_some(ByBits(self.snap_radius())),
            settings: SearchSettings { reach: self.reach.unwrap_or(settings.reach), ..settings },
        }
    }

    /// Its landing or, while the pointer moves, the last one from close by.
    pub fn landing(self, cx: &Context<'_>, old: Option<&Anchor>) -> Option<Arc<Landing>> {
        let search = self.search(cx, old);
        let conditions = search.conditions();
        let landing = cx.cache.newest("landing", search, Urgency::Now)?;
        let is_near = (landing.aimed_at - self.c).norm() <= self.snap_radius();
        (landing.conditions == conditions && is_near).then_some(landing)
    }

    /// Whether a landing was found for this very point, and so is what a click would take.
    pub fn is_answered_by(self, landing: &Landing) -> bool {
        (landing.aimed_at - self.c).norm() <= HAND_SHAKE * self.scale
    }

    /// The edit that a click or a release here makes. It takes the very anchor that is on show, unless the pointer
    /// has outrun that.
    pub fn action(self, cx: &Context<'_>, old: Option<&Anchor>, shown: Option<&Landing>) -> Action {
        let family = cx.atlas.family;
        if !self.snaps {
            return Action::Place(family, self.c);
        }
        let conditions = self.search(cx, old).conditions();
        let is_current =
            |landing: &&Landing| landing.conditions == conditions && self.is_answered_by(landing);
        match shown.filter(is_current) {
            Some(landing) if landing.has_no_good_place => Action::Place(family, self.c),
            Some(landing) => Action::Land(landing.anchor.clone()),
            None => Action::Snap { family, c: self.c, radius: self.snap_radius(), reach: self.reach },
        }
    }
}
