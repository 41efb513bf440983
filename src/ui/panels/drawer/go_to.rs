//! The drawer that finds a landmark by its name.

use egui::Ui;

use crate::fractal::complex_rounded;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::panels::command_button;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::dynamics::FindLandmarks;
use crate::ui::widgets::{self, theme};

const MOST_LISTED: usize = 60;

/// What has been typed in the drawer.
#[derive(Default)]
pub struct Query {
    text: String,
    pub wants_focus: bool,
    /// Enter was pressed, and the first answer is gone to when it comes.
    is_entered: bool,
}

pub fn show(cx: &Context<'_>, query: &mut Query, ui: &mut Ui) {
    let tip = "A name such as rabbit, a bulb such as 2/5, period 7, or a c";
    let field = widgets::text_field(ui, &mut query.text, ui.available_width(), "Landmark", tip);
    if std::mem::take(&mut query.wants_focus) {
        field.request_focus();
    }
    query.is_entered |= widgets::was_entered(&field);
    widgets::note(ui, tip);
    let family = cx.atlas.family;
    command_button::show(cx, ui, Command::PlaceOutside);
    let search = FindLandmarks { family, text: query.text.clone() };
    let Some(found) = cx.cache.get(search, Urgency::Search) else {
        return;
    };
    let is_entered = std::mem::take(&mut query.is_entered);
    let landmarks = match found.as_ref() {
        Ok(landmarks) => landmarks,
        Err(why) => {
            return drop(ui.colored_label(theme::tokens(ui).fault, widgets::sentence(&why.to_string())));
        }
    };
    ui.spacing_mut().item_spacing.y = 1.0;
    for (at, landmark) in landmarks.iter().take(MOST_LISTED).enumerate() {
        let place = if landmark.family == family {
            complex_rounded(landmark.c, 4)
        } else {
            landmark.family.to_string()
        };
        let entry = egui::Button::selectable(cx.atlas.landmark.as_ref() == Some(landmark), &landmark.label)
            .shortcut_text(place);
        let entry = ui
            .add(entry.min_size(egui::vec2(ui.available_width(), 0.0)))
            .on_hover_text("Show it on the atlas");
        if entry.clicked() || (is_entered && at == 0) {
            cx.send(Message::Visit(landmark.clone()));
        }
    }
    if landmarks.len() > MOST_LISTED {
        widgets::note(
            ui,
            format!("and {} smaller ones; Layers → Centres shows them all", landmarks.len() - MOST_LISTED),
        );
    }
}
