//! The status line: what is under the pointer, what a gesture will do, and what is running.

use egui::{Align, Layout, RichText, Ui};

use super::tasks::Kind;
use super::{App, widgets};

pub fn show(app: &mut App, ui: &mut Ui) {
    let small = |text: &str| RichText::new(text).size(11.5).weak();
    ui.horizontal(|ui| {
        ui.label(small(&app.atlas.readout));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| match app.tasks.running().next() {
            Some(task) => {
                let label = ["Filling", "Searching", "Exporting"][task.kind as usize];
                if ui.small_button("Cancel").on_hover_text("Stop, and change nothing").clicked() {
                    task.progress.cancel();
                }
                if task.kind != Kind::Snap {
                    widgets::progress_bar(ui, &task.progress, 160.0, label);
                }
                ui.label(small(label));
            }
            None => drop(ui.add(egui::Label::new(small(&app.atlas.hint)).truncate())),
        });
    });
}
