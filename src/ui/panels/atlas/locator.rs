//! Where a close view lies on the whole locus.

use egui::{Color32, Rect, Stroke, StrokeKind, Ui, vec2};

use super::state::Atlas;
use crate::fractal::View;
use crate::render::Scene;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::state::camera::{Camera, Lens};
use crate::ui::widgets::{self, theme};

/// Shows a small map with the view boxed on it, once the view is at most a third as tall as the whole locus.
pub fn show(cx: &Context<'_>, atlas: &Atlas, ui: &mut Ui, lens: &Lens) {
    if atlas.family.is_raymarched()
        || 3.0 * atlas.camera.height > atlas.home_height(atlas.family)
        || lens.rect.size().min_elem() < 200.0
    {
        return;
    }
    let rect =
        egui::Align2::RIGHT_TOP.anchor_size(lens.rect.right_top() + vec2(-8.0, 42.0), vec2(104.0, 80.0));
    let view = View::home(atlas.family, cx.pixels(rect.size()));
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, theme::ROUNDING, theme::CANVAS);
    let scene = Scene { budget: 30, ..Scene::locus(cx.shown_fractal(), view) }.flipped(lens.flipped);
    if let Some(picture) = cx.thumbnail("locator", scene, Urgency::Panel) {
        picture.paint(&painter, rect, theme::ROUNDING, Color32::WHITE);
    }
    let camera = Camera { centre: view.centre, height: view.pixel * view.size.height as f64 };
    let seen = Lens::new(camera, rect, ui.pixels_per_point(), lens.flipped).rect_of(&lens.overview(96));
    let seen = Rect::from_center_size(rect.clamp(seen.center()), seen.size().max(vec2(5.0, 5.0)));
    painter.rect_stroke(seen, 1.0, Stroke::new(1.5, theme::LANDMARK), StrokeKind::Outside);
    painter.rect_stroke(rect, theme::ROUNDING, Stroke::new(1.0, theme::DARK.hovered), StrokeKind::Inside);
    let response = widgets::region(ui, rect, "locator", || "Locator".into());
    if response.on_hover_text("Where this view lies. Click to see the whole locus.").clicked() {
        cx.run(Command::Home);
    }
}
