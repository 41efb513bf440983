//! A button for any command.

use egui::{Button, Ui};

use crate::ui::command::Command;
use crate::ui::context::Context;

/// Shows the button, and runs the command if it is clicked.
pub fn show(cx: &Context<'_>, ui: &mut Ui, command: Command) {
    if clicked(cx, ui, command) {
        cx.run(command);
    }
}

/// Shows the button and returns whether it was clicked, leaving the caller to run the command.
pub fn clicked(cx: &Context<'_>, ui: &mut Ui, command: Command) -> bool {
    let button = Button::new(command.describe().label).selected(cx.is_on(command) == Some(true));
    ui.add_enabled(cx.can(command), button).on_hover_text(command.hint(ui.ctx())).clicked()
}

/// Whether the rest of this row has room for a command's button.
pub fn fits(ui: &Ui, command: Command) -> bool {
    let font = egui::TextStyle::Button.resolve(ui.style());
    let text = ui.painter().layout_no_wrap(command.describe().label.into(), font, egui::Color32::PLACEHOLDER);
    text.size().x + 2.0 * ui.spacing().button_padding.x <= ui.available_width()
}
