//! The gallery: sixty good and varied shapes in a grid.

use egui::{Align2, Rect, Ui, vec2};

use crate::fractal::{Family, Size, View};
use crate::preset::Anchor;
use crate::search::{SearchArea, Shortlist};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::panels::shape_tile;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::{FillGallerySlot, ShortlistGallery};
use crate::ui::widgets::{self, theme};

const COUNT: usize = 60;
/// The side of the square in which shapes like one are first looked for. Each further step halves it.
const NEAR: f64 = 0.6;

/// The gallery's own state.
#[derive(Default)]
pub struct Gallery {
    /// It shows every planar family, and not only the one on the atlas.
    is_for_all: bool,
    seed: u64,
    /// The shapes that it has been narrowed to, in turn.
    likes: Vec<Anchor>,
}

impl Gallery {
    /// The parts of the plane that are searched.
    fn areas(&self, cx: &Context<'_>) -> Vec<SearchArea> {
        let square = Size::new(64, 64);
        if let Some(like) = self.likes.last() {
            let side = NEAR * 0.5_f64.powi(self.likes.len().min(4) as i32 - 1);
            return vec![SearchArea {
                template: like.without_path(),
                view: View::new(like.c, side, square),
                is_like_template: true,
            }];
        }
        let families: Vec<Family> =
            if self.is_for_all { Family::planar().collect() } else { vec![cx.atlas.family] };
        families.into_iter().map(|family| cx.search_area(family, View::home(family, square))).collect()
    }
}

/// Shows the buttons above the shapes, which do not scroll with them.
pub fn controls(cx: &Context<'_>, gallery: &mut Gallery, ui: &mut Ui) {
    ui.horizontal_wrapped(|ui| {
        let own = if gallery.is_for_all { "This family".into() } else { cx.atlas.family.to_string() };
        for (is_for_all, label, tip) in [
            (false, own.as_str(), "Shapes of the family on the atlas"),
            (true, "All families", "A few of each"),
        ] {
            let is_on = gallery.is_for_all == is_for_all && gallery.likes.is_empty();
            if ui.add(egui::Button::new(label).selected(is_on)).on_hover_text(tip).clicked() {
                gallery.is_for_all = is_for_all;
                gallery.likes = Vec::new();
            }
        }
        if !gallery.likes.is_empty() && widgets::button(ui, "Wider", "Undo the last More like this") {
            gallery.likes.pop();
        }
        if widgets::button(ui, "Others", "Draw another set") {
            gallery.seed += 1;
        }
    });
}

pub fn show(cx: &Context<'_>, gallery: &mut Gallery, ui: &mut Ui) {
    const GAP: f32 = 4.0;
    let settings = cx.search_settings();
    let areas = gallery.areas(cx);
    let has_several_families = areas.len() > 1;
    let search = ShortlistGallery { areas, count: COUNT, seed: gallery.seed, settings: settings.clone() };
    let Some(shortlists) = cx.cache.get(search, Urgency::Search) else {
        return widgets::note(ui, "Searching…");
    };
    let fill_slot = |(slot, shortlist): (u32, &Shortlist)| {
        let fill = FillGallerySlot { slot, shortlist: shortlist.clone(), settings: settings.clone() };
        let urgency = fill.urgency();
        cx.cache.get(fill, urgency)
    };
    let mut shapes: Vec<_> = (0..).zip(shortlists.iter()).map(fill_slot).collect();
    // A slot keeps its place while it is pending, and gives it up if its shortlist holds nothing good.
    shapes.retain(|shape| !matches!(shape.as_deref(), Some(None)));
    if shapes.is_empty() {
        return widgets::note(ui, "Nothing here is good in a song. Try Others, or another family.");
    }

    let least = 86.0 * (ui.ctx().content_rect().height() / 720.0).max(1.0).sqrt();
    let columns = ((ui.available_width() + GAP) / (least + GAP)).max(1.0) as usize;
    let width = ((ui.available_width() + GAP) / columns as f32 - GAP).floor().max(1.0);
    let size = vec2(width, (0.8 * width).round());
    let (_, whole) =
        ui.allocate_space(vec2(ui.available_width(), shapes.len().div_ceil(columns) as f32 * (size.y + GAP)));
    for (at, shape) in shapes.iter().enumerate() {
        let corner = vec2((at % columns) as f32 * (size.x + GAP), (at / columns) as f32 * (size.y + GAP));
        let rect = Rect::from_min_size(whole.min + corner, size);
        let Some(Some(suggestion)) = shape.as_deref() else {
            ui.painter().rect_filled(rect, theme::ROUNDING, theme::tokens(ui).well);
            continue;
        };
        let tile = shape_tile::show(cx, ui, rect, ("Gallery shape", at + 1), suggestion);
        let Anchor { family, c, .. } = &suggestion.anchor;
        let foot = rect.center_bottom() - vec2(0.0, 3.0);
        if tile.is_tried {
            cx.send(Message::Ring(*family, *c));
            let plate = widgets::tag(
                ui.painter(),
                foot,
                Align2::CENTER_BOTTOM,
                "More like this",
                theme::text(10.5),
                theme::DARK.accent,
            );
            let more = widgets::region(ui, plate.expand(2.0), "more like this", || "More like this".into());
            if more.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
                || tile.response.secondary_clicked()
            {
                gallery.likes.push(suggestion.anchor.clone());
            }
        } else if has_several_families {
            widgets::tag(
                ui.painter(),
                foot,
                Align2::CENTER_BOTTOM,
                family,
                theme::text(9.5),
                theme::DARK.weak,
            );
        }
    }
}
