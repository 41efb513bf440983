//! The tile of a suggested anchor. Hovering plays it, and a click gives the selected cell exactly that
//! anchor.

use egui::{Color32, Rect, Response, Stroke, StrokeKind, Ui};

use crate::editor::Action;
use crate::fractal::View;
use crate::preset::Anchor;
use crate::render::Scene;
use crate::search::Extent;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::Suggestion;
use crate::ui::widgets::{self, theme};

/// The suggestion's picture. A tile is squarer than a screen, so the view closes in on the set.
fn scene(cx: &Context<'_>, suggestion: &Suggestion, rect: Rect) -> Scene {
    /// The width of the view, in widths of the set.
    const MARGIN: f64 = 1.04;
    let still = cx.still(cx.editor.selected, &suggestion.anchor, rect.size());
    // A look frames the whole set in a frame of any shape.
    if still.look.is_some() {
        return still;
    }
    let aspect = f64::from(rect.aspect_ratio());
    let view = match suggestion.extent {
        Some(Extent { low, high, .. }) => {
            let width = MARGIN * (high.re - low.re).max(aspect * (high.im - low.im));
            View::new((low + high) / 2.0, width, still.view.size)
        }
        // A set without bounds is shown as tall as a 16:9 screen shows it.
        None => View::new(still.view.centre, still.view.width() * aspect * 9.0 / 16.0, still.view.size),
    };
    Scene { view: View { flipped: still.view.flipped, ..view }, ..still }
}

/// What the curator is doing with a tile.
pub struct TileResponse {
    pub response: Response,
    /// The pointer or the focus is on it.
    pub is_tried: bool,
    pub has_picture: bool,
}

/// Shows a suggestion as a button. `name` and `number` tell it from every other tile. `is_chosen` says whether
/// the keyboard's cursor is on it, and is `None` while the pointer chooses.
pub fn show(
    cx: &Context<'_>,
    ui: &mut Ui,
    rect: Rect,
    (name, number): (&str, usize),
    suggestion: &Suggestion,
    is_chosen: Option<bool>,
) -> TileResponse {
    let response = widgets::region(ui, rect, (name, number), || format!("{name} {number}"));
    ui.painter().rect_filled(rect, theme::ROUNDING, theme::CANVAS);
    // An older picture may stand in only if it is of the same anchor.
    let picture = cx.thumbnail((name, &suggestion.anchor), scene(cx, suggestion, rect), Urgency::Panel);
    if let Some(picture) = &picture {
        picture.paint(ui.painter(), rect, theme::ROUNDING, Color32::WHITE);
    }
    let is_free = ui.ctx().dragged_id().is_none();
    let is_tried = is_chosen.unwrap_or(is_free && ui.rect_contains_pointer(rect)) || response.has_focus();
    let is_taken = cx.editor.anchor().is_some_and(|own| {
        Anchor { close_up: own.close_up, ..own.with_shape_of(&suggestion.anchor) } == *own
    });
    if is_tried || is_taken {
        ui.painter().rect_stroke(
            rect,
            theme::ROUNDING,
            Stroke::new(2.0, theme::DARK.accent),
            StrokeKind::Inside,
        );
    }
    if response.clicked() {
        take(cx, suggestion);
    }
    if is_tried {
        cx.send(Message::Try(suggestion.anchor.clone()));
    }
    TileResponse { response, is_tried, has_picture: picture.is_some() }
}

/// Gives the selected cell the suggested anchor, and brings it into view.
pub fn take(cx: &Context<'_>, suggestion: &Suggestion) {
    cx.apply(Action::Take(suggestion.anchor.clone()));
    cx.select(cx.editor.selected);
}
