//! The whole preset at a glance. Each cell that it names is a button.

use egui::Ui;

use crate::judge::{Grade, Report};
use crate::music::Cell;
use crate::ui::command::Command;
use crate::ui::workshop::{Product, Urgency};
use crate::ui::{App, widgets};

impl Product for Report {
    fn bytes(&self) -> usize {
        (1 + self.assessments.len()) << 13
    }
}

fn cell_button(app: &mut App, ui: &mut Ui, cell: Cell) {
    let button = egui::Button::new(app.numeral(cell))
        .selected(cell == app.editor.selected)
        .min_size(egui::vec2(40.0, 0.0));
    if ui
        .add(button)
        .accessible_name(format!("Select {}", app.numeral(cell)))
        .on_hover_text("Select this cell")
        .clicked()
    {
        app.select(cell);
    }
}

pub fn show(app: &mut App, ui: &mut Ui) {
    let (judge, preset) = (app.judge(), app.editor.preset().clone());
    let what = (judge, app.editor.preset().anchors().collect::<Vec<_>>());
    let Some(report) = app.workshop.newest("report", what, Urgency::Search, move |_| judge.report(&preset))
    else {
        return widgets::note(ui, "Checking…");
    };
    let (failures, total) = (report.failures(), report.assessments.len());
    let worst = failures.first().map_or(Grade::Pass, |(_, found)| found.grade());
    ui.horizontal(|ui| {
        widgets::sign_label(
            ui,
            worst,
            format!("{} of {total} anchors are good in a song", total - failures.len()),
        )
    });
    ui.spacing_mut().item_spacing = egui::vec2(5.0, 4.0);
    if !failures.is_empty() {
        app.command_button(ui, Command::ImproveAll);
        widgets::subheading(ui, "The weakest first");
    }
    for (cell, found) in failures {
        ui.horizontal(|ui| {
            cell_button(app, ui, *cell);
            widgets::sign_label(ui, found.grade(), found.goodness.summary());
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let improve =
                    ui.small_button("Improve").accessible_name(format!("Improve {}", app.numeral(*cell)));
                if improve.on_hover_text(Command::Improve.describe().tip).clicked() {
                    app.select(*cell);
                    app.run(Command::Improve);
                }
            });
        });
    }
    if !report.alike.is_empty() {
        widgets::subheading(ui, "Look alike");
    }
    for &[first, second] in &report.alike {
        ui.horizontal(|ui| {
            cell_button(app, ui, first);
            ui.weak("and");
            cell_button(app, ui, second);
        });
    }
    if !report.empty.is_empty() {
        widgets::subheading(ui, &format!("{} empty", report.empty.len()));
        ui.horizontal_wrapped(|ui| report.empty.iter().for_each(|&cell| cell_button(app, ui, cell)));
    }
}
