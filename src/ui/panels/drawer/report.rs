//! The whole preset at a glance. Each cell that it names is a button.

use egui::Ui;

use crate::check::Grade;
use crate::music::Cell;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::panels::command_button;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::checks::AssessPreset;
use crate::ui::services::hashable::ByAppearance;
use crate::ui::widgets;

fn cell_button(cx: &Context<'_>, ui: &mut Ui, cell: Cell) {
    let button = egui::Button::new(cx.key().chord(cell).to_string())
        .selected(cell == cx.editor.selected)
        .min_size(egui::vec2(40.0, 0.0));
    if ui
        .add(button)
        .accessible_name(format!("Select {}", cx.numeral(cell)))
        .on_hover_text("Select this cell")
        .clicked()
    {
        cx.select(cell);
    }
}

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let preset = ByAppearance(cx.editor.preset().clone());
    let Some(report) =
        cx.cache.newest("report", AssessPreset { preset, checks: cx.checks() }, Urgency::Search)
    else {
        return widgets::note(ui, "Checking…");
    };
    let failures = report.failures();
    let total = report.assessments.len();
    let worst = failures.first().map_or(Grade::Pass, |(_, assessment)| assessment.grade());
    ui.horizontal(|ui| {
        widgets::sign_label(
            ui,
            worst,
            format!("{} of {total} anchors are good in a song", total - failures.len()),
        )
    });
    ui.spacing_mut().item_spacing = egui::vec2(5.0, 4.0);
    if !failures.is_empty() {
        command_button::show(cx, ui, Command::ImproveAll);
        widgets::subheading(ui, "The weakest first");
    }
    for (cell, assessment) in failures {
        ui.horizontal(|ui| {
            cell_button(cx, ui, *cell);
            widgets::sign_label(ui, assessment.grade(), assessment.summary());
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let improve =
                    ui.small_button("Improve").accessible_name(format!("Improve {}", cx.numeral(*cell)));
                if improve.on_hover_text(Command::Improve.describe().tip).clicked() {
                    cx.select(*cell);
                    cx.run(Command::Improve);
                }
            });
        });
    }
    if !report.alike.is_empty() {
        widgets::subheading(ui, "Look alike");
    }
    for &[first, second] in &report.alike {
        ui.horizontal(|ui| {
            cell_button(cx, ui, first);
            ui.weak("and");
            cell_button(cx, ui, second);
        });
    }
    if !report.empty.is_empty() {
        widgets::subheading(ui, &format!("{} empty", report.empty.len()));
        ui.horizontal_wrapped(|ui| {
            for &cell in &report.empty {
                cell_button(cx, ui, cell);
            }
        });
    }
}
