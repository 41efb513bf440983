//! The gallery: sixty good and varied shapes in a grid.

use egui::{Align2, Rect, Ui, vec2};

use crate::fractal::{Family, Size, View};
use crate::preset::Anchor;
use crate::search::{SearchArea, Shortlist};
use crate::ui::command::Way;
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
    /// The index of the tile that the pointer or the arrow keys last chose.
    cursor: Option<usize>,
    /// The arrow keys have moved the cursor since the pointer last moved.
    follows_keys: bool,
    /// The keys that were pressed in this frame.
    pressed: Vec<GalleryKey>,
    /// How many tiles have their pictures, counting from the first.
    pictured: usize,
}

/// A key that the gallery takes while it is open.
#[derive(Clone, Copy)]
pub enum GalleryKey {
    Arrow(Way),
    Enter,
}

impl Gallery {
    pub fn press(&mut self, key: GalleryKey) {
        self.pressed.push(key);
    }

    /// Forgets the cursor, as the drawer opens or closes.
    pub fn reset(&mut self) {
        self.cursor = None;
        self.follows_keys = false;
        self.pictured = 0;
    }

    #[cfg(feature = "internals")]
    pub fn pictured(&self) -> usize {
        self.pictured
    }

    /// Moves the cursor one step in a grid of tiles. The first press only shows it.
    fn step(&mut self, way: Way, columns: usize, count: usize) {
        let [across, down] = way.step().map(isize::from);
        let next = |cursor: usize| {
            cursor.checked_add_signed(across + down * columns as isize).filter(|&next| next < count)
        };
        self.cursor = Some(self.cursor.map_or(0, |cursor| next(cursor).unwrap_or(cursor).min(count - 1)));
        self.follows_keys = true;
    }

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
    /// The least width of a tile in a window of the usual height, and its height over its width.
    const LEAST_WIDTH: f32 = 86.0;
    const USUAL_WINDOW_HEIGHT: f32 = 720.0;
    const TILE_ASPECT: f32 = 0.8;
    let pressed = std::mem::take(&mut gallery.pressed);
    gallery.pictured = 0;
    if !gallery.is_for_all {
        gallery.likes.retain(|like| like.family == cx.atlas.family);
    }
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

    let least = LEAST_WIDTH * (ui.ctx().content_rect().height() / USUAL_WINDOW_HEIGHT).max(1.0).sqrt();
    let columns = ((ui.available_width() + GAP) / (least + GAP)).max(1.0) as usize;
    let width = ((ui.available_width() + GAP) / columns as f32 - GAP).floor().max(1.0);
    let size = vec2(width, (TILE_ASPECT * width).round());
    let (_, whole) =
        ui.allocate_space(vec2(ui.available_width(), shapes.len().div_ceil(columns) as f32 * (size.y + GAP)));
    let has_moved = ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO);
    if has_moved && (ui.rect_contains_pointer(whole) || !gallery.follows_keys) {
        gallery.follows_keys = false;
        gallery.cursor = None;
    }
    for &key in &pressed {
        match key {
            GalleryKey::Arrow(way) => gallery.step(way, columns, shapes.len()),
            GalleryKey::Enter => {
                if let Some(Some(suggestion)) =
                    gallery.cursor.and_then(|cursor| shapes.get(cursor)?.as_deref())
                {
                    shape_tile::take(cx, suggestion);
                }
            }
        }
    }
    for (at, shape) in shapes.iter().enumerate() {
        let corner = vec2((at % columns) as f32 * (size.x + GAP), (at / columns) as f32 * (size.y + GAP));
        let rect = Rect::from_min_size(whole.min + corner, size);
        let is_chosen = gallery.follows_keys.then_some(gallery.cursor == Some(at));
        if is_chosen == Some(true) && !pressed.is_empty() {
            ui.scroll_to_rect(rect, None);
        }
        let Some(Some(suggestion)) = shape.as_deref() else {
            ui.painter().rect_filled(rect, theme::ROUNDING, theme::tokens(ui).well);
            continue;
        };
        let tile = shape_tile::show(cx, ui, rect, ("Gallery shape", at + 1), suggestion, is_chosen);
        if tile.has_picture && gallery.pictured == at {
            gallery.pictured += 1;
        }
        let Anchor { family, c, .. } = &suggestion.anchor;
        let foot = rect.center_bottom() - vec2(0.0, 3.0);
        if tile.is_tried {
            gallery.cursor = Some(at);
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
