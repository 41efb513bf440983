//! Good anchors round the selected one. Hovering plays one, and a click takes it.

use egui::{Color32, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::editor::Action;
use crate::fractal::complex_rounded;
use crate::music::Cell;
use crate::preset::Anchor;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::widgets::{self, theme};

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

struct Found(Vec<Anchor>);

impl Product for Found {}

pub fn show(cx: &Context<'_>, state: &mut Variations, ui: &mut Ui) {
    let (cell, judge) = (cx.editor.selected, cx.judge().in_cell(cx.editor.selected));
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
    let what = (judge, origin.clone(), wildness.to_bits(), seed);
    let found = cx.cache.get(what, Urgency::Search, move |progress| {
        Found(judge.variations(&origin, wildness, seed, COUNT, progress))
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
        for (column, anchor) in pair.iter().enumerate() {
            let (rect, number) = (
                Rect::from_min_size(line.min + vec2(column as f32 * (width + 6.0), 0.0), size),
                2 * row + column + 1,
            );
            let response = widgets::region(ui, rect, ("variation", number), || format!("Variation {number}"));
            if let Some(picture) =
                cx.picture(("variation", number), cx.still(cell, anchor, size), Urgency::Panel)
            {
                picture.paint(ui.painter(), rect, theme::ROUNDING, Color32::WHITE);
            }
            // The lock and the note belong to the cell, whichever place it takes.
            let offered =
                Anchor { c: anchor.c, orbit: anchor.orbit, path: anchor.path.clone(), ..current.clone() };
            let is_tried = response.hovered() || response.has_focus();
            if is_tried || offered == current {
                ui.painter().rect_stroke(
                    rect,
                    theme::ROUNDING,
                    Stroke::new(2.0, theme::tokens(ui).accent),
                    StrokeKind::Inside,
                );
            }
            if response.on_hover_text(complex_rounded(anchor.c, 3)).clicked() {
                if let Some((.., taken)) = &mut state.origin {
                    *taken = offered.clone();
                }
                cx.apply(Action::Set(cell, offered.clone()));
                cx.select(cell);
            }
            if is_tried {
                cx.send(Message::Try(offered));
            }
        }
    }
    widgets::note(ui, "Hover to play one, and click to take it.");
}
