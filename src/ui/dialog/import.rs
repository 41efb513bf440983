//! What a file leaves unsaid: which preset of a list, and in which key.

use egui::Ui;

use super::{CANCEL, Dialog, answers};
use crate::editor::{Opening, Source};
use crate::fractal::excerpt;
use crate::ui::{App, widgets};

pub struct Import {
    source: Source,
    names: Vec<String>,
    chosen: usize,
    needs_key: bool,
}

impl Import {
    pub fn new(source: Source, names: Vec<String>) -> Self {
        let mut import = Self { source, names, chosen: 0, needs_key: true };
        import.choose();
        import
    }

    fn choose(&mut self) {
        if !self.names.is_empty() {
            // By place, since two presets can share a name.
            self.source.options.preset = Some(format!("#{}", self.chosen + 1));
            self.needs_key = matches!(self.source.open(), Ok(Opening::Preset { needs_key: true, .. }));
        }
    }

    pub(super) fn show(mut self, app: &mut App, ui: &mut Ui) -> Option<Dialog> {
        ui.heading(format!("Open {}", self.source.name));
        if !self.names.is_empty() {
            ui.label("It holds several presets. Which one?");
            let before = self.chosen;
            egui::ScrollArea::vertical().max_height(240.0).auto_shrink([false, true]).show_rows(
                ui,
                crate::ui::theme::CONTROL_HEIGHT,
                self.names.len(),
                |ui, rows| {
                    for at in rows {
                        ui.radio_value(&mut self.chosen, at, excerpt(&self.names[at]))
                            .on_hover_text("Open this one");
                    }
                },
            );
            if self.chosen != before {
                self.choose();
            }
        }
        if self.needs_key {
            ui.horizontal(|ui| {
                ui.label("Its anchors belong to notes. Place them on the degrees of");
                widgets::key_choice(
                    ui,
                    &mut self.source.options.key,
                    "Exporting in the same key gives the same map back",
                );
            });
        }
        match answers(ui, &[("Open it", "Open the preset"), CANCEL]) {
            None => return Some(Dialog::Import(self)),
            Some(0) => app.open(self.source, false),
            Some(_) => {}
        }
        None
    }
}
