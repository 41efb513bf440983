//! A shape on offer. Hovering plays it, and a click gives the selected cell exactly that anchor.

use egui::{Color32, Rect, Response, Stroke, StrokeKind, Ui};

use crate::editor::Action;
use crate::fractal::View;
use crate::preset::Anchor;
use crate::render::Scene;
use crate::search::Extent;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::widgets::{self, theme};

#[derive(Clone)]
pub struct Offered {
    pub anchor: Anchor,
    extent: Option<Extent>,
}

impl Offered {
    pub fn new(anchor: Anchor) -> Self {
        Self { extent: Extent::of(&anchor, anchor.c), anchor }
    }

    /// A tile is squarer than a screen, so it closes in on the set.
    fn scene(&self, cx: &Context<'_>, rect: Rect) -> Scene {
        let (still, aspect) =
            (cx.still(cx.editor.selected, &self.anchor, rect.size()), f64::from(rect.aspect_ratio()));
        let (centre, width) = match self.extent {
            Some(Extent { low, high, .. }) => {
                ((low + high) / 2.0, 1.04 * (high.re - low.re).max(aspect * (high.im - low.im)))
            }
            None => (still.view.centre, still.view.width() * aspect * 9.0 / 16.0),
        };
        Scene {
            view: View { flipped: still.view.flipped, ..View::new(centre, width, still.view.size) },
            ..still
        }
    }
}

pub struct Shown {
    pub response: Response,
    /// The pointer or the focus is on it.
    pub is_tried: bool,
}

/// `name` and `number` tell it from every other tile.
pub fn show(
    cx: &Context<'_>,
    ui: &mut Ui,
    rect: Rect,
    (name, number): (&str, usize),
    offered: &Offered,
) -> Shown {
    let response = widgets::region(ui, rect, (name, number), || format!("{name} {number}"));
    ui.painter().rect_filled(rect, theme::ROUNDING, theme::CANVAS);
    if let Some(picture) = cx.picture((name, number), offered.scene(cx, rect), Urgency::Panel) {
        picture.paint(ui.painter(), rect, theme::ROUNDING, Color32::WHITE);
    }
    let is_free = ui.ctx().dragged_id().is_none();
    let is_tried = (is_free && ui.rect_contains_pointer(rect)) || response.has_focus();
    let is_taken = cx.editor.anchor().is_some_and(|own| own.with_shape_of(&offered.anchor) == *own);
    if is_tried || is_taken {
        ui.painter().rect_stroke(
            rect,
            theme::ROUNDING,
            Stroke::new(2.0, theme::DARK.accent),
            StrokeKind::Inside,
        );
    }
    if response.clicked() {
        cx.apply(Action::Take(offered.anchor.clone()));
        cx.select(cx.editor.selected);
    }
    if is_tried {
        cx.send(Message::Try(offered.anchor.clone()));
    }
    Shown { response, is_tried }
}
