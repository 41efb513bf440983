//! Good and varied shapes from the part of the locus in view. They stand beside it, where they cover nothing.

use egui::{Color32, Painter, Pos2, Rect, Stroke, Ui, vec2};

use super::state::Atlas;
use crate::fractal::{View, complex_rounded};
use crate::ui::context::Context;
use crate::ui::panels::shape_tile;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::{FindShapes, Suggestion};
use crate::ui::state::camera::Lens;
use crate::ui::state::layers::{Coverage, Shapes};
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::theme;

const GAP: f32 = 5.0;
/// The width of a slot over its height.
const SLOT_ASPECT: f32 = 1.25;
/// The locus keeps at least this share of the panel's width.
const LOCUS_SHARE: f32 = 0.6;
/// The locus keeps at least this many points of the panel's width.
const NARROWEST_LOCUS: f32 = 270.0;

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

/// The point at which the line from a slot to its shape's c starts.
fn foot(slot: Rect, lens: &Lens) -> Pos2 {
    if slot.center().x < lens.rect.center().x { slot.right_center() } else { slot.left_center() }
}

/// Gives each shape a slot, so that the lines to their places do not cross. Two lines that cross can always
/// be shortened by a swap, so this swaps until none can.
fn untangled(shapes: &[Suggestion], slots: &[Rect], lens: &Lens) -> Vec<Option<Suggestion>> {
    let mut placed: Vec<Option<Suggestion>> = (0..slots.len()).map(|at| shapes.get(at).cloned()).collect();
    let length = |shape: &Option<Suggestion>, slot: usize| {
        shape
            .as_ref()
            .map_or(0.0, |shape| foot(slots[slot], lens).distance(lens.screen_from_plane(shape.anchor.c)))
    };
    let pairs = || (0..slots.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    while let Some((a, b)) = pairs().find(|&(a, b)| {
        length(&placed[a], b) + length(&placed[b], a) + 1.0 < length(&placed[a], a) + length(&placed[b], b)
    }) {
        placed.swap(a, b);
    }
    placed
}

/// Asks for the shapes of the settled view, and gives them their slots once they are found.
fn refresh(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, slots: &[Rect]) {
    /// The share of the view's width that is searched, so that no shape comes from its very edge.
    const SEARCHED_SHARE: f64 = 0.92;
    let Some((family, view)) = atlas.settled else { return };
    let area = cx.search_area(family, View { pixel: SEARCHED_SHARE * view.pixel, ..view });
    let search = FindShapes { area, count: slots.len(), settings: cx.search_settings() };
    let shown = &mut atlas.side_shapes;
    if shown.search.as_ref() == Some(&search) && shown.flipped == lens.flipped {
        return;
    }
    // Opening the gallery resizes the atlas, and it is the gallery that the curator waits for.
    let urgency =
        if cx.workspace.drawer == Some(Drawer::Gallery) { Urgency::Background(0) } else { Urgency::Search };
    let Some(suggestions) = cx.cache.get(search.clone(), urgency) else { return };
    // A very close view may hold nothing good, and the last shapes are more use than none.
    if !suggestions.is_empty() {
        shown.slots = untangled(&suggestions, slots, lens);
    }
    shown.search = Some(search);
    shown.flipped = lens.flipped;
}

/// Shows the shape in each slot, with a line to its c.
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
    refresh(cx, atlas, lens, slots);
    for (at, &slot) in slots.iter().enumerate() {
        let in_slot = atlas.side_shapes.slots.get(at).and_then(Option::as_ref);
        let Some(suggestion) = in_slot.filter(|suggestion| suggestion.anchor.family == atlas.family) else {
            ui.painter().rect_filled(slot, theme::ROUNDING, theme::tokens(ui).well);
            continue;
        };
        let is_tried = shape_tile::show(cx, ui, slot, ("Shape", at + 1), suggestion, None).is_tried;
        let from = foot(slot, lens);
        let to = lens.screen_from_plane(suggestion.anchor.c);
        if lens.rect.contains(to) {
            let [line, ring] = if is_tried {
                [Stroke::new(1.5, theme::DARK.accent); 2]
            } else {
                [0.2, 0.7].map(|strength| Stroke::new(1.0, Color32::WHITE.gamma_multiply(strength)))
            };
            painter.line_segment([from, to + 3.5 * (from - to).normalized()], line);
            painter.circle_stroke(to, 3.5, ring);
        }
        if is_tried {
            let c = complex_rounded(suggestion.anchor.c, lens.decimals());
            atlas.hint = format!("Click to give {} this shape, from {c}", cx.numeral(cx.editor.selected));
        }
    }
}
