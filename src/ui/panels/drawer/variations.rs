//! Good anchors round the selected one. Hovering plays one, and a click takes it.

use egui::{Rect, Ui, vec2};

use crate::fractal::complex_rounded;
use crate::music::Cell;
use crate::preset::Anchor;
use crate::search;
use crate::ui::context::Context;
use crate::ui::panels::shape_tile::{self, Offered};
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::widgets;

const COUNT: usize = 8;

pub struct Variations {
    wildness: f64,
    seed: u64,
    /// The anchor that they surround, and the one taken from them. Taking one leaves the others in place.
    origin: Option<(Cell, Anchor, Anchor)>,
}

impl Default for Variations {
    fn default() -> Self {
        Self { wildness: 0.4, seed: 0, origin: None }
    }
}

struct Found(Vec<Offered>);

impl Product for Found {}

pub fn show(cx: &Context<'_>, state: &mut Variations, ui: &mut Ui) {
    let (cell, settings) = (cx.editor.selected, cx.search_settings().in_cell(cx.editor.selected));
    let Some(current) = cx.editor.anchor().cloned() else {
        return widgets::note(ui, "Place an anchor first, and good ones round it appear here.");
    };
    ui.horizontal(|ui| {
        ui.weak("Near");
        widgets::slider(
            ui,
            &mut state.wildness,
            ui.available_width() - 104.0,
            "Wildness",
            "How far from the anchor they are drawn",
        );
        ui.weak("Wild");
        if widgets::button(ui, "Others", "Draw another set, round the anchor as it now is") {
            (state.seed, state.origin) = (state.seed + 1, None);
        }
    });
    let kept = state.origin.take().filter(|(at, _, taken)| (*at, taken) == (cell, &current));
    let origin = state.origin.insert(kept.unwrap_or((cell, current.clone(), current.clone()))).1.clone();
    let (wildness, seed) = (state.wildness, state.seed);
    let what = (settings, origin.clone(), wildness.to_bits(), seed);
    let found = cx.cache.get(what, Urgency::Search, move |progress| {
        Found(
            search::variations(&origin, wildness, seed, COUNT, &settings, progress)
                .into_iter()
                .map(Offered::new)
                .collect(),
        )
    });
    let anchors = match found.as_deref() {
        None => return widgets::note(ui, "Searching…"),
        Some(Found(anchors)) if anchors.is_empty() => {
            return widgets::note(ui, "Nothing this near is good in a song. Slide towards Wild.");
        }
        Some(Found(anchors)) => anchors,
    };
    let width = ((ui.available_width() - 6.0) / 2.0).floor().max(1.0);
    let size = vec2(width, (width * 9.0 / 16.0).round());
    for (row, pair) in anchors.chunks(2).enumerate() {
        let (_, line) = ui.allocate_space(vec2(ui.available_width(), size.y));
        for (column, offered) in pair.iter().enumerate() {
            let (rect, number) = (
                Rect::from_min_size(line.min + vec2(column as f32 * (width + 6.0), 0.0), size),
                2 * row + column + 1,
            );
            let shown = shape_tile::show(cx, ui, rect, ("Variation", number), offered);
            if shown.response.on_hover_text(complex_rounded(offered.anchor.c, 3)).clicked()
                && let Some((.., taken)) = &mut state.origin
            {
                *taken = current.with_shape_of(&offered.anchor);
            }
        }
    }
    widgets::note(ui, "Hover to play one, and click to take it.");
}
