//! The shape atlas: a family's locus, with small pictures, anchors and layers over it.

mod bifurcation;
mod camera;
mod gesture;
mod hover;
mod landmarks;
mod layers;
mod locus;
mod marks;
mod shapes;
mod toolbar;

pub use camera::Camera;
use egui::{Rect, Role, Sense, Ui, WidgetInfo};
use egui_plot::PlotBounds;
pub use shapes::Shapes;

use self::camera::Lens;
use self::gesture::Drag;
use self::layers::Layers;
use super::command::Way;
use super::{App, widgets};
use crate::fractal::landmarks::Landmark;
use crate::fractal::{Complex, Family, Fractal, Size, View};
use crate::preset::{Anchor, Preset};

pub struct Atlas {
    pub family: Family,
    camera: Camera,
    history: Vec<(Family, Camera)>,
    /// As it was last drawn.
    lens: Lens,
    pub layers: Layers,
    /// The keyboard's pointer.
    pub crosshair: Option<Complex>,
    /// The last landmark that was gone to or clicked.
    pub landmark: Option<Landmark>,
    drag: Option<Drag>,
    /// Where the drag last took its handle.
    dragged_to: Option<Complex>,
    /// When the wheel last turned. A run of turns is one step for Back.
    last_zoomed: f64,
    backdrop: locus::Backdrop,
    /// For the status line: what is under the pointer, and what a gesture would do.
    pub readout: String,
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
            layers: Layers::default(),
            crosshair: None,
            landmark: None,
            drag: None,
            dragged_to: None,
            last_zoomed: f64::MIN,
            backdrop: locus::Backdrop::default(),
            readout: String::new(),
            hint: String::new(),
        }
    }
}

impl Atlas {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn look_at(&mut self, family: Family, camera: Camera) {
        self.crosshair = self.crosshair.filter(|_| family == self.family);
        (self.family, self.camera, self.drag) = (family, camera.clamped(self.lens.rows()), None);
    }

    fn note_place(&mut self) {
        const MOST: usize = 200;
        // Until it has been drawn once, there is no view to return to.
        if !self.readout.is_empty() && self.history.last() != Some(&(self.family, self.camera)) {
            self.history.push((self.family, self.camera));
            self.history.drain(..self.history.len().saturating_sub(MOST));
        }
    }

    pub fn go_to(&mut self, family: Family, centre: Complex, height: f64) {
        self.note_place();
        self.look_at(family, Camera { centre, height });
    }

    /// The height that shows a box of the plane whole.
    fn height_for(&self, size: Complex) -> f64 {
        size.im.max(size.re / f64::from(self.lens.rect.aspect_ratio().max(0.1)))
    }

    fn home_height(&self, family: Family) -> f64 {
        let [left, right, bottom, top] = family.facts().home;
        self.height_for(Complex::new(right - left, top - bottom))
    }

    pub fn go_home(&mut self, family: Family) {
        self.go_to(family, family.home_centre(), self.home_height(family));
    }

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

    fn shows(&self, c: Complex) -> bool {
        let lens =
            Lens::new(self.camera, self.lens.rect, self.lens.pixels_per_point as f32, self.lens.flipped);
        lens.rect.shrink(20.0).contains(lens.screen_from_plane(c))
    }

    /// Leaves the view alone if the anchor is in it already.
    pub fn reveal(&mut self, anchor: &Anchor) {
        if anchor.family != self.family || !self.shows(anchor.c) {
            let (height, home) = (0.78 * self.home_height(anchor.family), anchor.family.home_centre());
            let (offset, reach) = (home - anchor.c, 0.32 * height);
            let centre =
                anchor.c + Complex::new(offset.re.clamp(-reach, reach), offset.im.clamp(-reach, reach));
            self.go_to(anchor.family, centre, height);
        }
    }

    pub fn can_go_back(&self) -> bool {
        !self.history.is_empty()
    }

    pub fn go_back(&mut self) {
        if let Some((family, camera)) = self.history.pop() {
            self.look_at(family, camera);
        }
    }

    pub fn step_zoom(&mut self, factor: f64) {
        self.note_place();
        self.camera =
            self.camera.zoomed(factor, self.crosshair.unwrap_or(self.camera.centre), self.lens.rows());
    }

    /// Moves the crosshair, which starts on the selected anchor if that shows.
    pub fn aim(&mut self, way: Way, anchor: Option<&Anchor>, flipped: bool) {
        const STEP: f32 = 6.0;
        let step =
            [egui::Vec2::LEFT, egui::Vec2::RIGHT, egui::Vec2::UP, egui::Vec2::DOWN][way as usize] * STEP;
        let step = Lens { flipped, ..self.lens }.plane_from_drag(step);
        let on_anchor = anchor.filter(|anchor| anchor.family == self.family).map(|anchor| anchor.c);
        let aimed =
            self.crosshair.or(on_anchor).filter(|&c| self.shows(c)).unwrap_or(self.camera.centre) + step;
        if !self.shows(aimed) {
            self.camera.centre += step;
        }
        self.crosshair = Some(aimed);
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub fn release(&mut self) {
        (self.drag, self.dragged_to) = (None, None);
    }
}

impl App {
    /// The family on show, with the selected anchor's parameters where they apply.
    fn shown_fractal(&self) -> Fractal {
        let family = self.atlas.family;
        self.editor.anchor().map_or_else(|| family.into(), |anchor| anchor.fractal_in(family))
    }

    /// The anchor that a click would give the selected cell.
    fn placed_at(&self, c: Complex) -> Anchor {
        crate::editor::Action::placed(self.editor.anchor(), self.atlas.family, c)
    }
}

/// Plots count in points of the screen, with y turned over: their images are sized in f32, which
/// units of the plane would outrun.
fn plot_point(at: egui::Pos2) -> [f64; 2] {
    [at.x.into(), (-at.y).into()]
}

fn plot_bounds(rect: Rect) -> PlotBounds {
    PlotBounds::from_min_max(plot_point(rect.left_bottom()), plot_point(rect.right_top()))
}

pub fn show(app: &mut App, ui: &mut Ui) {
    let (rect, below) = bifurcation::split(app, ui.max_rect());
    if rect.width() < 32.0 || rect.height() < 32.0 {
        return;
    }
    let (pixels_per_point, flipped) = (ui.pixels_per_point(), app.preferences.flipped);
    let lens = |atlas: &mut Atlas| {
        atlas.camera = atlas.camera.clamped(f64::from(rect.height() * pixels_per_point));
        atlas.lens = Lens::new(atlas.camera, rect, pixels_per_point, flipped);
        atlas.lens
    };
    // Input comes first, from the plot's response as egui already knows it, so a drag never lags a frame.
    let (id, before) = (egui::Id::unique("atlas"), lens(&mut app.atlas));
    let landmarks = landmarks::visible(app, &before);
    let pointed = ui
        .ctx()
        .read_response(id)
        .and_then(|response| gesture::handle(app, ui, &response, &before, &landmarks));
    let lens = lens(&mut app.atlas);
    let focus = pointed.map_or(rect.center(), |c| lens.screen_from_plane(c));

    let images = [locus::images(app, ui, &lens, focus), locus::guide(app, &lens, focus)].concat();
    let curves = landmarks::curves(app, &lens);
    widgets::bare_plot("locus", rect).sense(Sense::hover()).show(ui, |plot| {
        plot.set_plot_bounds(plot_bounds(rect));
        images.into_iter().for_each(|image| plot.image(image));
        curves.into_iter().for_each(|curve| plot.line(curve));
    });
    ui.interact(rect, id, Sense::CLICK | Sense::DRAG)
        .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Atlas"));

    let painter = ui.painter_at(rect);
    shapes::paint(app, &painter, &lens, pointed.map(|_| focus));
    landmarks::paint(app, &painter, &lens, &landmarks);
    marks::paint(app, &painter, &lens);
    layers::legend(app, &painter, rect);
    toolbar::show(app, ui, rect);
    hover::show(app, &painter, &lens, pointed);
    below.into_iter().for_each(|below| bifurcation::show(app, ui, below, &lens));
}

/// The whole of what a lens shows, on about this many pixels across.
fn overview(lens: &Lens, columns: usize) -> View {
    let rows = (columns as f32 / lens.rect.aspect_ratio()).ceil().clamp(1.0, 1024.0) as usize;
    View::new(lens.centre, f64::from(lens.rect.width()) * lens.scale(), Size::new(columns, rows))
}
