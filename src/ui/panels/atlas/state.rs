//! Where the atlas is looking, and what the pointer is doing there.

use std::sync::Arc;

use egui::Rect;

use super::kept_shapes::KeptShapes;
use crate::editor::Handle;
use crate::fractal::landmarks::Landmark;
use crate::fractal::{Complex, Family, View};
use crate::music::Cell;
use crate::preset::{Anchor, Exposure, Preset};
use crate::ui::command::Way;
use crate::ui::services::computations::pictures::Tile;
use crate::ui::state::camera::{Camera, Lens};
use crate::ui::state::landing::Hovered;
use crate::ui::state::workspace::AtlasSummary;

/// What a drag on the atlas is moving.
#[derive(Clone)]
pub enum Drag {
    Pan,
    Handle(Arc<Grasp>),
}

/// A part of the selected anchor that is being dragged.
pub struct Grasp {
    pub handle: Handle,
    /// How far from the pointer it was when grasped.
    pub offset: Complex,
    /// The anchor as it was then.
    pub anchor: Anchor,
    pub is_in_inset: bool,
}

/// The exposure of the locus, which follows the view.
#[derive(Default)]
pub struct LocusExposure {
    /// The exposure on screen, and the family that it was fitted to.
    pub shown: Option<(Family, Exposure)>,
    pub fading: Option<FadingTiles>,
}

/// The tiles in the previous exposure, while they fade out.
pub struct FadingTiles {
    pub tiles: Vec<Arc<Tile>>,
    /// When the fade began, by egui's clock.
    pub since: f64,
}

/// The atlas's own state, which lasts from frame to frame.
pub struct Atlas {
    pub family: Family,
    pub(super) camera: Camera,
    /// The views that Back returns to, the oldest first.
    history: Vec<(Family, Camera)>,
    /// The mapping between the plane and the screen, as the atlas was last drawn.
    pub(super) lens: Lens,
    /// The same for the inset, while it shows.
    pub(super) inset: Option<Lens>,
    /// The cell whose marker is under the pointer.
    pub(super) pointed_marker: Option<Cell>,
    /// The keyboard's pointer.
    pub crosshair: Option<Complex>,
    /// The last landmark that was gone to or clicked.
    pub landmark: Option<Landmark>,
    pub(super) drag: Option<Drag>,
    /// Where the drag last took its handle.
    pub(super) dragged_to: Option<Complex>,
    /// When the wheel last turned. A run of turns is one step for Back.
    pub(super) last_zoomed: f64,
    /// The last view that was sharp all over.
    pub(super) backdrop: Vec<Arc<Tile>>,
    pub(super) exposure: LocusExposure,
    pub(super) side_shapes: KeptShapes,
    /// The whole view as it was when it last stood still.
    pub(super) settled: Option<(Family, View)>,
    pub(super) hovered: Option<Hovered>,
    /// A point that the pointer must leave before the preview follows it again.
    pub(super) rests_on: Option<Complex>,
    /// A hash of what the preview would play, so that a change of it is noticed.
    pub(super) playing: u64,
    /// The place of a shape in the gallery, for this frame.
    pub(super) ringed: Option<Complex>,
    /// The gallery chose this view, so Back does not return to it.
    is_borrowed: bool,
    /// What the status line says is under the pointer.
    pub readout: String,
    /// What the status line says a gesture would do.
    pub hint: String,
}

impl Default for Atlas {
    fn default() -> Self {
        let camera = Camera { centre: Complex::new(9.0, 9.0), height: 1.0 };
        Self {
            family: Family::Standard,
            camera,
            history: Vec::new(),
            lens: Lens::new(
                camera,
                Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(880.0, 500.0)),
                1.0,
                false,
            ),
            inset: None,
            pointed_marker: None,
            crosshair: None,
            landmark: None,
            drag: None,
            dragged_to: None,
            last_zoomed: f64::MIN,
            backdrop: Vec::new(),
            exposure: LocusExposure::default(),
            side_shapes: KeptShapes::default(),
            settled: None,
            hovered: None,
            rests_on: None,
            playing: 0,
            ringed: None,
            is_borrowed: false,
            readout: String::new(),
            hint: String::new(),
        }
    }
}

impl Atlas {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    /// Where a point lay on screen when the atlas was last drawn.
    #[cfg(feature = "internals")]
    pub fn screen_from_plane(&self, c: Complex) -> egui::Pos2 {
        self.lens.screen_from_plane(c)
    }

    /// Changes the view without adding a step for Back.
    pub fn look_at(&mut self, family: Family, camera: Camera) {
        self.crosshair = self.crosshair.filter(|_| family == self.family);
        self.family = family;
        self.camera = camera.clamped(self.lens.rows());
        self.drag = None;
    }

    /// Adds the present view to those that Back returns to.
    pub(super) fn remember_view(&mut self) {
        const MOST: usize = 200;
        // Until it has been drawn once, there is no view to return to.
        if !std::mem::take(&mut self.is_borrowed)
            && !self.readout.is_empty()
            && self.history.last() != Some(&(self.family, self.camera))
        {
            self.history.push((self.family, self.camera));
            self.history.drain(..self.history.len().saturating_sub(MOST));
        }
    }

    /// Changes the view as a step that Back can undo.
    pub fn go_to(&mut self, family: Family, centre: Complex, height: f64) {
        self.remember_view();
        self.look_at(family, Camera { centre, height });
    }

    /// The height that shows a box of the plane whole.
    fn height_for(&self, size: Complex) -> f64 {
        size.im.max(size.re / f64::from(self.lens.rect.aspect_ratio().max(0.1)))
    }

    /// The height of the view that shows a family's whole locus.
    pub(super) fn home_height(&self, family: Family) -> f64 {
        let [left, right, bottom, top] = family.facts().home;
        self.height_for(Complex::new(right - left, top - bottom)) * share_of_home_box(family)
    }

    /// Whether the view shows only a part of the locus, so that there is room for more on it.
    pub(super) fn is_close(&self) -> bool {
        const LEAST_MAGNIFICATION: f64 = 1.8;
        LEAST_MAGNIFICATION * self.camera.height <= self.home_height(self.family)
    }

    pub fn go_home(&mut self, family: Family) {
        self.go_to(family, family.home_centre(), self.home_height(family));
    }

    /// Gives the atlas another rectangle. A view of the whole locus stays whole.
    pub(super) fn resize(&mut self, rect: Rect) {
        let is_home = self.camera
            == Camera { centre: self.family.home_centre(), height: self.home_height(self.family) };
        self.lens.rect = rect;
        if is_home {
            self.camera.height = self.home_height(self.family);
        }
    }

    /// Shows a family's whole locus, with a ring round c for this frame.
    pub fn ring(&mut self, family: Family, c: Complex) {
        self.go_home(family);
        self.ringed = Some(c);
        self.is_borrowed = true;
    }

    /// Notes the view once it has stopped moving, for the searches that follow it.
    pub(super) fn settle(&mut self, context: &egui::Context) {
        const WHEEL_RESTS: f64 = 0.2;
        if context.input(|input| input.time) - self.last_zoomed < WHEEL_RESTS {
            context.request_repaint_after_secs(WHEEL_RESTS as f32);
        } else if !matches!(self.drag, Some(Drag::Pan)) {
            self.settled = Some((self.family, self.lens.overview(96)));
        }
    }

    /// Frames all the preset's anchors of this family, or the whole locus if there are none.
    pub fn fit(&mut self, preset: &Preset) {
        let anchors =
            || preset.anchors().map(|(_, anchor)| anchor).filter(|anchor| anchor.family == self.family);
        let corner = |sign: f64, outer: fn(f64, f64) -> f64| {
            let corners = anchors()
                .map(|anchor| anchor.c + Complex::new(sign, sign) * anchor.orbit.base_radius().max(0.05));
            corners.reduce(|a, b| Complex::new(outer(a.re, b.re), outer(a.im, b.im)))
        };
        match corner(-1.0, f64::min).zip(corner(1.0, f64::max)) {
            Some((low, high)) => {
                self.go_to(self.family, (low + high) / 2.0, 1.3 * self.height_for(high - low))
            }
            None => self.go_home(self.family),
        }
    }

    /// Whether c is in view and clear of the edges.
    fn shows(&self, c: Complex) -> bool {
        let lens =
            Lens::new(self.camera, self.lens.rect, self.lens.pixels_per_point as f32, self.lens.flipped);
        lens.rect.shrink(20.0).contains(lens.screen_from_plane(c))
    }

    /// Brings an anchor into view, as near to its family's home view as it allows. A view that shows it
    /// already is left alone.
    pub fn reveal(&mut self, anchor: &Anchor) {
        /// An anchor outside the home view is shown this share of the view's height from its middle.
        const OFF_CENTRE: f64 = 0.32;
        if anchor.family == self.family && self.shows(anchor.c) {
            return;
        }
        self.go_home(anchor.family);
        if !self.shows(anchor.c) {
            let farthest = OFF_CENTRE * self.camera.height;
            let offset = self.camera.centre - anchor.c;
            let centre = anchor.c
                + Complex::new(offset.re.clamp(-farthest, farthest), offset.im.clamp(-farthest, farthest));
            self.look_at(anchor.family, Camera { centre, ..self.camera });
        }
    }

    pub fn summary(&self) -> AtlasSummary {
        AtlasSummary {
            family: self.family,
            can_go_back: !self.history.is_empty(),
            hovered: self.hovered.clone(),
            landmark: self.landmark.clone(),
        }
    }

    /// Goes to a landmark, and makes it the current one.
    pub fn visit(&mut self, landmark: Landmark) {
        self.go_to(landmark.family, landmark.c, (6.0 * landmark.extent).min(2.0));
        self.landmark = Some(landmark);
    }

    pub fn go_back(&mut self) {
        if let Some((family, camera)) = self.history.pop() {
            self.look_at(family, camera);
        }
    }

    /// Zooms about the crosshair, or else about the middle.
    pub fn step_zoom(&mut self, factor: f64) {
        self.remember_view();
        self.camera =
            self.camera.zoomed(factor, self.crosshair.unwrap_or(self.camera.centre), self.lens.rows());
    }

    /// Moves the crosshair, which starts on the selected anchor if that shows.
    pub fn aim(&mut self, way: Way, anchor: Option<&Anchor>, flipped: bool) {
        const STEP: f32 = 6.0;
        let step = egui::Vec2::from(way.step().map(f32::from)) * STEP;
        let step = Lens { flipped, ..self.lens }.plane_from_drag(step);
        let on_anchor = anchor.filter(|anchor| anchor.family == self.family).map(|anchor| anchor.c);
        let aimed =
            self.crosshair.or(on_anchor).filter(|&c| self.shows(c)).unwrap_or(self.camera.centre) + step;
        if !self.shows(aimed) {
            self.camera.centre += step;
        }
        self.crosshair = Some(aimed);
    }

    /// Ends any drag.
    pub fn release(&mut self) {
        self.drag = None;
        self.dragged_to = None;
    }
}

/// The share of a family's home box that the atlas shows. These loci fill only the middle of theirs.
fn share_of_home_box(family: Family) -> f64 {
    match family {
        Family::Standard | Family::Barnsley3 => 0.74,
        Family::Barnsley1 | Family::Barnsley2 | Family::Magnet => 0.9,
        _ => 1.0,
    }
}
