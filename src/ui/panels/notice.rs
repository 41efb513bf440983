//! The current message, over the foot of the atlas.

use std::time::Instant;

use egui::{Align2, Rect, Ui, vec2};

use super::command_button;
use crate::files;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::notice::Offer;
use crate::ui::widgets::{self, Icon, theme};

pub fn show(cx: &Context<'_>, ui: &Ui, over: Rect) {
    let Some(notice) = cx.notice else { return };
    if let Some(end) = notice.ends {
        ui.ctx().request_repaint_after(end.saturating_duration_since(Instant::now()));
    }
    let lines: Vec<String> = notice.lines.iter().map(|line| widgets::sentence(line)).collect();
    let width = (over.width() - if notice.offer.is_some() { 400.0 } else { 240.0 }).clamp(160.0, 560.0);
    let text = ui.painter().layout(lines.join("\n"), theme::text(12.5), theme::tokens(ui).text, width);
    let area = egui::Area::new(egui::Id::unique(("notice", &lines)))
        .order(egui::Order::Foreground)
        .pivot(Align2::CENTER_BOTTOM);
    area.fixed_pos(over.center_bottom() - vec2(0.0, 12.0)).interactable(notice.ends.is_none()).show(
        ui.ctx(),
        |ui| {
            theme::floating(ui, 8).show(ui, |ui| {
                ui.horizontal(|ui| {
                    widgets::sign_label(ui, notice.grade, "");
                    ui.label(text);
                    if let Some(offer) = &notice.offer {
                        buttons(cx, ui, offer);
                    }
                    if notice.ends.is_none()
                        && widgets::icon_button(ui, Icon::Close, "Dismiss", "Close this message  (Escape)")
                    {
                        cx.send(Message::Dismiss);
                    }
                });
            });
        },
    );
}

fn buttons(cx: &Context<'_>, ui: &mut Ui, offer: &Offer) {
    match offer {
        Offer::File(file) => {
            for (path, label) in [(file.as_path(), "Open it"), (files::folder_of(file), "Open its folder")] {
                if widgets::button(ui, label, "In the system's own program") {
                    cx.send(Message::Launch(path.into()));
                }
            }
        }
        Offer::ImproveAll => {
            if command_button::clicked(cx, ui, Command::ImproveAll) {
                cx.send(Message::Dismiss);
                cx.run(Command::ImproveAll);
            }
        }
    }
}
