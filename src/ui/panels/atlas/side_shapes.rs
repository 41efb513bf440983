//! Good and varied shapes from the part of the locus in view. They stand beside it, where they cover nothing.

use egui::{Painter, Pos2, Rect, Stroke, Ui, vec2};

use super::state::Atlas;
use crate::check::CheckSettings;
use crate::fractal::{View, complex_rounded};
use crate::preset::Anchor;
use crate::ui::context::Context;
use crate::ui::panels::shape_tile;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::FindShapes;
use crate::ui::services::hashable::{ByBits, hash_of};
use crate::ui::state::camera::Lens;
use crate::ui::state::layers::{Coverage, Shapes};
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::{self, theme};

const GAP: f32 = 5.0;
/// The width of a slot over its height.
const SLOT_ASPECT: f32 = 1.25;
/// The locus keeps at least this share of the panel's width.
const LOCUS_SHARE: f32 = 0.6;
/// The locus keeps at least this many points of the panel's width.
const NARROWEST_LOCUS: f32 = 490.0;

/// Divides the panel into the room that is left for the locus and the slots beside it, in up to two columns.
pub fn split(cx: &Context<'_>, whole: Rect) -> (Rect, Vec<Rect>) {
    let Shapes { coverage, density } = cx.preferences.shapes;
    if coverage != Coverage::Boundary
        || cx.workspace.drawer == Some(Drawer::Gallery)
        || whole.height() < 120.0
    {
        return (whole, Vec::new());
    }
    // A taller atlas has both more rows and taller ones.
    let wanted_pitch = (125.0 - 70.0 * density.clamp(0.0, 1.0) as f32) * (whole.height() / 500.0).sqrt();
    let rows = (whole.height() / wanted_pitch).round().max(1.0);
    let pitch = (whole.height() - GAP) / rows;
    let size = vec2((SLOT_ASPECT * (pitch - GAP)).round(), (pitch - GAP).round());
    let column_width = size.x + 2.0 * GAP;
    let spare_width = whole.width() - (LOCUS_SHARE * whole.width()).max(NARROWEST_LOCUS);

    let column = |left: f32| {
        (0..rows as u16).map(move |row| {
            Rect::from_min_size(Pos2::new(left, whole.top() + GAP + f32::from(row) * pitch).round(), size)
        })
    };
    let columns_that_fit = spare_width / column_width;
    let mut locus = whole;
    let mut slots = Vec::new();
    if columns_that_fit >= 1.0 {
        locus.max.x -= column_width;
        slots.extend(column(locus.right() + GAP));
    }
    if columns_that_fit >= 2.0 {
        locus.min.x += column_width;
        slots.extend(column(whole.left() + GAP));
    }
    (locus, slots)
}

/// Keeps the shapes that still suit the view, and fills the other slots once new ones are found.
fn refresh(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, count: usize) {
    /// The share of the view's width that is searched, so that no shape comes from its very edge.
    const SEARCHED_SHARE: f64 = 0.92;
    /// A new shape lies at least this share of the view's width from those that stay.
    const LEAST_SPACING: f64 = 0.005;
    let settings = cx.search_settings();
    let CheckSettings { limits, motion, player, .. } = settings.checks;
    let kept = &mut atlas.side_shapes;
    kept.follow_conditions(hash_of((
        cx.search_template(atlas.family),
        limits,
        motion,
        player,
        ByBits(settings.reach),
    )));
    kept.show_slots(count);
    let Some((family, view)) =
        atlas.settled.filter(|&(family, view)| family == atlas.family && view.centre == lens.centre)
    else {
        return;
    };
    kept.follow_camera(atlas.camera, |c| lens.rect.contains(lens.screen_from_plane(c)));

    let area = cx.search_area(family, View { pixel: SEARCHED_SHARE * view.pixel, ..view });
    let search = FindShapes { area, count, seed: kept.seed, settings };
    let search_hash = hash_of(&search);
    if kept.has_vacancy(count)
        && kept.last_search != search_hash
        && let Some(found) = cx.cache.get(search, Urgency::Search)
    {
        kept.fill(count, &found, LEAST_SPACING * view.width());
        kept.last_search = search_hash;
    }
}

/// Shows the shape in each slot, with a line from the one under the pointer to its c.
pub fn show(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &mut Ui,
    painter: &Painter,
    lens: &Lens,
    slots: &[Rect],
) {
    if slots.is_empty() {
        return;
    }
    refresh(cx, atlas, lens, slots.len());
    for (index, &slot) in slots.iter().enumerate() {
        let Some(shape) = atlas.side_shapes.get_mut(index) else {
            ui.painter().rect_filled(slot, theme::ROUNDING, theme::tokens(ui).well);
            continue;
        };
        let number = index + 1;
        let tile = shape_tile::show(cx, ui, slot, ("Shape", number), &shape.suggestion, None);
        let shows_pin = tile.is_tried || shape.is_pinned;
        if (shows_pin && pin_button(ui, slot, number, shape.is_pinned)) || tile.response.secondary_clicked() {
            shape.is_pinned = !shape.is_pinned;
        }
        let Anchor { family, c, .. } = shape.suggestion.anchor;
        if tile.is_tried {
            if family == atlas.family {
                paint_leader(painter, lens, slot, lens.screen_from_plane(c));
            }
            let name = cx.cell_name(cx.editor.selected);
            atlas.hint =
                format!("Click to give {name} this shape, from {}", complex_rounded(c, lens.decimals()));
        }
    }
}

fn paint_leader(painter: &Painter, lens: &Lens, slot: Rect, to: Pos2) {
    const RING_RADIUS: f32 = 5.0;
    let from = if slot.center().x < lens.rect.center().x { slot.right_center() } else { slot.left_center() };
    let stroke = Stroke::new(1.5, theme::DARK.accent);
    painter.line_segment([from, to + RING_RADIUS * (from - to).normalized()], stroke);
    painter.circle_stroke(to, RING_RADIUS, stroke);
}

/// Shows the pin in a slot's corner, and returns whether it was clicked.
fn pin_button(ui: &mut Ui, slot: Rect, number: usize, is_pinned: bool) -> bool {
    const RADIUS: f32 = 9.0;
    let centre = slot.right_top() + vec2(-RADIUS - 3.0, RADIUS + 3.0);
    let rect = Rect::from_center_size(centre, egui::Vec2::splat(2.0 * RADIUS));
    let verb = if is_pinned { "Unpin" } else { "Pin" };
    let response = widgets::region(ui, rect, ("pin", number), || format!("{verb} shape {number}"));
    let colour = if is_pinned || response.hovered() { theme::DARK.accent } else { theme::DARK.weak };
    let painter = ui.painter();
    painter.circle_filled(centre, RADIUS, theme::SCRIM);
    painter.line_segment([centre, centre + vec2(-4.5, 4.5)], Stroke::new(1.4, colour));
    painter.line_segment([centre + vec2(-3.2, -2.2), centre + vec2(2.2, 3.2)], Stroke::new(1.6, colour));
    painter.line_segment([centre, centre + vec2(3.8, -3.8)], Stroke::new(4.0, colour));
    response.on_hover_text("A pinned shape stays here, whatever the view or the family").clicked()
}
