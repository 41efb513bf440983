//! A button for any command.

use egui::{Button, Ui};

use crate::ui::command::Command;
use crate::ui::context::Context;

pub fn show(cx: &Context<'_>, ui: &mut Ui, command: Command) {
    let button = Button::new(command.describe().label).selected(cx.is_on(command) == Some(true));
    if ui.add_enabled(cx.can(command), button).on_hover_text(command.hint(ui.ctx())).clicked() {
        cx.run(command);
    }
}
