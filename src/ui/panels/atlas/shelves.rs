//! Good, unlike shapes from the part of the locus in view. They stand beside it, where they can cover nothing.

use egui::{Color32, Painter, Pos2, Rect, Stroke, Ui, vec2};
use rayon::prelude::*;

use super::state::{Atlas, Shelved};
use crate::fractal::{View, complex_rounded};
use crate::search;
use crate::ui::context::Context;
use crate::ui::panels::shape_tile::{self, Offered};
use crate::ui::services::cache::{Product, Urgency, key_of};
use crate::ui::state::camera::Lens;
use crate::ui::state::layers::{Coverage, Shapes};
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::theme;

const GAP: f32 = 5.0;

/// The room that is left for the locus, and the slots beside it.
pub fn split(cx: &Context<'_>, whole: Rect) -> (Rect, Vec<Rect>) {
    let Shapes { coverage, density } = cx.preferences.shapes;
    if coverage != Coverage::Boundary
        || cx.workspace.drawer == Some(Drawer::Gallery)
        || whole.height() < 120.0
    {
        return (whole, Vec::new());
    }
    let wanted = (125.0 - 70.0 * density.clamp(0.0, 1.0) as f32) * (whole.height() / 500.0).sqrt();
    let rows = (whole.height() / wanted).round().max(1.0);
    let pitch = (whole.height() - GAP) / rows;
    let size = vec2((1.25 * (pitch - GAP)).round(), (pitch - GAP).round());
    let shelf = size.x + 2.0 * GAP;
    let shelves = ((whole.width() - (0.6 * whole.width()).max(270.0)) / shelf).clamp(0.0, 2.0) as usize;
    let lefts = [whole.right() - shelf + GAP, whole.left() + GAP].into_iter().take(shelves);
    let column = |left: f32| {
        (0..rows as u16).map(move |row| {
            Rect::from_min_size(Pos2::new(left, whole.top() + GAP + f32::from(row) * pitch).round(), size)
        })
    };
    let taken = |nth: usize| if shelves >= nth { shelf } else { 0.0 };
    (
        whole.with_min_x(whole.left() + taken(2)).with_max_x(whole.right() - taken(1)),
        lefts.flat_map(column).collect(),
    )
}

struct Found(Vec<Offered>);

impl Product for Found {}

/// Where a slot's leader starts.
fn foot(slot: Rect, lens: &Lens) -> Pos2 {
    if slot.center().x < lens.rect.center().x { slot.right_center() } else { slot.left_center() }
}

/// Leaders that no swap shortens do not cross.
fn untangled(shapes: &[Offered], slots: &[Rect], lens: &Lens) -> Vec<Option<Offered>> {
    let mut placed: Vec<Option<Offered>> = (0..slots.len()).map(|at| shapes.get(at).cloned()).collect();
    let length = |shape: &Option<Offered>, slot: usize| {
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

fn restock(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, slots: &[Rect]) {
    let Some((family, view)) = atlas.settled else { return };
    let (settings, field, count) =
        (cx.search_settings(), cx.field(family, View { pixel: 0.92 * view.pixel, ..view }), slots.len());
    let search = key_of::<Found>((settings, &field, count, lens.flipped));
    if atlas.shelved.search == search {
        return;
    }
    // Opening the gallery reshapes the shelves, and it is the gallery that is waited for.
    let urgency =
        if cx.workspace.drawer == Some(Drawer::Gallery) { Urgency::Background(0) } else { Urgency::Search };
    let found = cx.cache.get((settings, field.clone(), count), urgency, move |progress| {
        let (prospects, mut found) =
            (search::shortlists(&[field], 2 * count, 0, &settings, progress), Vec::new());
        let mut left = &prospects[..];
        while found.len() < count && !left.is_empty() && !progress.is_cancelled() {
            let next = left.split_off(..left.len().min(count - found.len())).unwrap_or_default();
            found.par_extend(
                next.par_iter().filter_map(|prospect| prospect.first_good(&settings)).map(Offered::new),
            );
        }
        Found(found)
    });
    if let Some(found) = found {
        // A very close view may hold nothing good, and the last shapes are more use than none.
        let kept = std::mem::take(&mut atlas.shelved.slots);
        let slots = if found.0.is_empty() { kept } else { untangled(&found.0, slots, lens) };
        atlas.shelved = Shelved { search, slots };
    }
}

/// Of the line from a shape to its c, and of the ring there.
pub fn leader_strokes() -> [Stroke; 2] {
    [0.2, 0.7].map(|strength| Stroke::new(1.0, Color32::WHITE.gamma_multiply(strength)))
}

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
    restock(cx, atlas, lens, slots);
    for (at, &slot) in slots.iter().enumerate() {
        let shelved = atlas.shelved.slots.get(at).and_then(Option::as_ref);
        let Some(offered) = shelved.filter(|offered| offered.anchor.family == atlas.family) else {
            ui.painter().rect_filled(slot, theme::ROUNDING, theme::tokens(ui).well);
            continue;
        };
        let is_tried = shape_tile::show(cx, ui, slot, ("Shape", at + 1), offered).is_tried;
        let (from, to) = (foot(slot, lens), lens.screen_from_plane(offered.anchor.c));
        if lens.rect.contains(to) {
            let [line, ring] =
                if is_tried { [Stroke::new(1.5, theme::DARK.accent); 2] } else { leader_strokes() };
            painter.line_segment([from, to + 3.5 * (from - to).normalized()], line);
            painter.circle_stroke(to, 3.5, ring);
        }
        if is_tried {
            let c = complex_rounded(offered.anchor.c, lens.decimals());
            atlas.hint = format!("Click to give {} this shape, from {c}", cx.numeral(cx.editor.selected));
        }
    }
}
