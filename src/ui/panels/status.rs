//! The status line: what is under the pointer, what a gesture will do, and what is running.

use std::time::Instant;

use egui::{Align, Layout, RichText, Ui};

use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::jobs::JobKind;
use crate::ui::widgets::{self, theme};

pub fn show(cx: &Context<'_>, ui: &mut Ui, readout: &str, hint: &str) {
    let small = |text: &str| RichText::new(text).size(11.5).weak();
    ui.horizontal(|ui| {
        match cx.status {
            Some(status) => {
                ui.ctx().request_repaint_after(status.ends.saturating_duration_since(Instant::now()));
                ui.label(small(&status.text).color(theme::tokens(ui).accent))
            }
            None => ui.label(small(readout)),
        };
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let Some(job) = cx.jobs.running().next() else {
                ui.add(egui::Label::new(small(hint)).truncate());
                return;
            };
            if ui.small_button("Cancel").on_hover_text("Stop, and change nothing").clicked() {
                cx.send(Message::Cancel(job.kind));
            }
            if !matches!(job.kind, JobKind::Improve(_)) {
                if let Some(left) = job.progress.time_left() {
                    ui.label(small(&left));
                }
                widgets::progress_bar(ui, &job.progress, 160.0, job.kind.label());
            }
            ui.label(small(job.kind.label()));
        });
    });
}
