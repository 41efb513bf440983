//! Good anchors round the selected one. Hovering plays one, and a click takes it.

use egui::{Rect, Ui, vec2};

use crate::fractal::complex_rounded;
use crate::music::Cell;
use crate::preset::Anchor;
use crate::ui::context::Context;
use crate::ui::panels::shape_tile;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::FindVariations;
use crate::ui::services::hashable::ByBits;
use crate::ui::widgets;

const COUNT: usize = 8;

/// The drawer's own state.
pub struct Variations {
    wildness: f64,
    seed: u64,
    origin: Option<Origin>,
}

/// The anchor that the variations surround. Taking one of them leaves the others in place.
struct Origin {
    cell: Cell,
    anchor: Anchor,
    /// What the cell should hold. If it holds anything else, it was edited elsewhere and the search starts again.
    expected: Anchor,
}

impl Default for Variations {
    fn default() -> Self {
        Self { wildness: 0.4, seed: 0, origin: None }
    }
}

pub fn show(cx: &Context<'_>, state: &mut Variations, ui: &mut Ui) {
    let cell = cx.editor.selected;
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
            state.seed += 1;
            state.origin = None;
        }
    });
    state.origin.take_if(|origin| origin.cell != cell || origin.expected != current);
    let origin = state.origin.get_or_insert_with(|| Origin {
        cell,
        anchor: current.clone(),
        expected: current.clone(),
    });
    let search = FindVariations {
        origin: origin.anchor.clone(),
        wildness: ByBits(state.wildness),
        seed: state.seed,
        count: COUNT,
        settings: cx.search_settings().in_cell(cell),
    };
    let Some(suggestions) = cx.cache.get(search, Urgency::Search) else {
        return widgets::note(ui, "Searching…");
    };
    if suggestions.is_empty() {
        return widgets::note(ui, "Nothing this near is good in a song. Slide towards Wild.");
    }
    let width = ((ui.available_width() - 6.0) / 2.0).floor().max(1.0);
    let size = vec2(width, (width * 9.0 / 16.0).round());
    for (row, pair) in suggestions.chunks(2).enumerate() {
        let (_, line) = ui.allocate_space(vec2(ui.available_width(), size.y));
        for (column, suggestion) in pair.iter().enumerate() {
            let rect = Rect::from_min_size(line.min + vec2(column as f32 * (width + 6.0), 0.0), size);
            let number = 2 * row + column + 1;
            let tile = shape_tile::show(cx, ui, rect, ("Variation", number), suggestion, None);
            if tile.response.on_hover_text(complex_rounded(suggestion.anchor.c, 3)).clicked() {
                origin.expected = current.with_shape_of(&suggestion.anchor);
            }
        }
    }
    widgets::note(ui, "Hover to play one, and click to take it.");
}
