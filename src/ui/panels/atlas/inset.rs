//! The selected anchor magnified, for when its path and its probe are too small to see on the atlas.

use egui::{Align2, Color32, Id, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::state::Atlas;
use super::{band, hover, marks};
use crate::render::Scene;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::pictures::DrawTile;
use crate::ui::services::texture::Texture;
use crate::ui::state::camera::{Camera, Lens};
use crate::ui::widgets::{self, theme};

/// Its side is this share of the atlas's shorter side, up to a limit in points.
const SHARE_OF_ATLAS: f32 = 0.32;
const LARGEST_SIDE: f32 = 280.0;
/// An atlas that has room only for a smaller one gets none.
const SMALLEST_SIDE: f32 = 110.0;
/// Its distance from the atlas's left edge, and from the top or the bottom, where there are controls and hints.
const MARGIN: egui::Vec2 = vec2(8.0, 42.0);
/// It is this many times as high as the radius of the anchor's motion.
const HEIGHT_IN_RADII: f64 = 2.5;
/// A smaller motion is shown as if its radius were this many times the probe's.
const LEAST_PROBE_RADII: f64 = 2.5;

pub fn id() -> Id {
    Id::unique("inset")
}

/// The inset's view, if the atlas needs one and has room for it.
pub fn lens(cx: &Context<'_>, main: &Lens) -> Option<Lens> {
    let anchor = marks::selected(cx).filter(|anchor| !anchor.family.is_raymarched())?;
    let side = (SHARE_OF_ATLAS * main.rect.size().min_elem()).min(LARGEST_SIDE).round();
    if !cx.preferences.shows_inset
        || side < SMALLEST_SIDE
        || main.scale() <= marks::widest_scale_for_probe(cx)
    {
        return None;
    }
    let size = vec2(side, side);
    let above = Rect::from_min_size(main.rect.left_top() + MARGIN, size);
    let below = Align2::LEFT_BOTTOM.anchor_size(main.rect.left_bottom() + vec2(MARGIN.x, -MARGIN.y), size);
    let rect = if above.expand(MARGIN.x).contains(main.screen_from_plane(anchor.c)) { below } else { above };

    let radius =
        cx.checks().motion_radius(anchor).max(LEAST_PROBE_RADII * cx.preferences.standards.probe.radius);
    let camera = Camera { centre: anchor.c, height: HEIGHT_IN_RADII * radius }.clamped(side.into());
    Some(Lens { is_inset: true, ..Lens::new(camera, rect, main.pixels_per_point as f32, main.flipped) })
}

pub fn show(cx: &Context<'_>, atlas: &Atlas, ui: &mut Ui, main: &Lens, inset: &Lens) {
    let rect = inset.rect;
    let view = inset.overview(cx.pixels(rect.size()).width);
    let frame = Stroke::new(1.0, theme::DARK.accent.gamma_multiply(0.6));
    ui.painter_at(main.rect).rect_stroke(main.rect_of(&view), 2.0, frame, StrokeKind::Outside);

    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, theme::CANVAS);
    let exposure = atlas.exposure.shown.map(|(_, exposure)| exposure);
    let scene = Scene { exposure, ..Scene::locus(cx.shown_fractal(), view) };
    if let Some(tile) = cx.cache.newest(("inset", cx.atlas.family), DrawTile(scene), Urgency::Panel) {
        painter.image(
            tile.texture.id(),
            inset.rect_of(&tile.view),
            Texture::coordinates(inset.flipped),
            Color32::WHITE,
        );
    }
    band::paint(cx, &painter, inset, rect.center());
    marks::paint_selected(cx, &painter, inset);
    hover::paint_landing(cx, atlas, &painter, inset);
    let name = cx.key().chord(cx.editor.selected);
    let corner = rect.left_top() + vec2(3.0, 3.0);
    widgets::tag(
        &painter,
        corner,
        Align2::LEFT_TOP,
        format!("{name}, magnified"),
        theme::text(10.5),
        theme::DARK.accent,
    );
    painter.rect_stroke(rect, 0.0, frame, StrokeKind::Inside);
    ui.interact(rect, id(), Sense::CLICK | Sense::DRAG)
        .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Inset"));
}
