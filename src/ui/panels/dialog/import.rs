//! What a file leaves unsaid: which preset of a list, and in which key.

use egui::Ui;

use super::answers::{self, Confirmation};
use crate::editor::{Input, Opened};
use crate::text::excerpt;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, theme};

/// The dialog that asks what a file leaves unsaid.
pub struct Import {
    input: Input,
    /// The names of the presets, if the file holds a list of them.
    names: Vec<String>,
    chosen: usize,
    /// The chosen preset's anchors belong to notes, so a key is needed to put them in cells.
    needs_key: bool,
}

impl Import {
    pub fn new(input: Input, names: Vec<String>) -> Self {
        let mut import = Self { input, names, chosen: 0, needs_key: true };
        import.choose();
        import
    }

    /// Points the input at the chosen preset, and finds whether that one needs a key.
    fn choose(&mut self) {
        if !self.names.is_empty() {
            // By place, since two presets can share a name.
            self.input.options.preset = Some(format!("#{}", self.chosen + 1));
            self.needs_key = matches!(self.input.open(), Ok(Opened::Preset { needs_key: true, .. }));
        }
    }

    /// Shows the dialog, and gives it back while there is no answer.
    pub(super) fn show(mut self, cx: &Context<'_>, ui: &mut Ui) -> Option<Self> {
        ui.heading(format!("Open {}", self.input.name));
        if !self.names.is_empty() {
            ui.label("It holds several presets. Which one?");
            let before = self.chosen;
            egui::ScrollArea::vertical().max_height(240.0).auto_shrink([false, true]).show_rows(
                ui,
                theme::CONTROL_HEIGHT,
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
                    &mut self.input.options.key,
                    "Exporting in the same key gives the same map back",
                );
            });
        }
        match answers::confirm(ui, "Open it", "Open the preset") {
            None => return Some(self),
            Some(Confirmation::Proceed) => cx.send(Message::Open(self.input)),
            Some(Confirmation::Cancel) => {}
        }
        None
    }
}
