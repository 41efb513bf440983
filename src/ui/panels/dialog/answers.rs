//! The row of buttons at the foot of a dialog.

use egui::{Align, Layout, Ui};

use crate::ui::widgets::{self, theme};

/// What an answer means, its label and its tooltip.
pub type Button<'a, T> = (T, &'a str, &'a str);

/// Whether a dialog has been answered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stay {
    Open,
    Closed,
}

/// The usual Cancel button.
pub const fn cancel<T>(meaning: T) -> Button<'static, T> {
    (meaning, "Cancel", "Change nothing  (Escape)")
}

/// The answer that was given in this frame, if any. Enter gives the first.
pub fn row<T: Copy>(ui: &mut Ui, buttons: &[Button<'_, T>]) -> Option<T> {
    ui.add_space(4.0);
    let is_entered = ui.input(|input| input.key_pressed(egui::Key::Enter))
        && ui.memory(|memory| memory.focused().is_none())
        && !ui.is_sizing_pass();
    let mut given = buttons.first().filter(|_| is_entered).map(|&(meaning, ..)| meaning);
    let size = egui::vec2(ui.available_width(), theme::CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().button_padding = egui::vec2(12.0, 5.0);
        for (at, &(meaning, label, tip)) in buttons.iter().enumerate() {
            let button = if at == 0 { widgets::main_button } else { widgets::button };
            if button(ui, label, tip) {
                given = Some(meaning);
            }
        }
    });
    given
}

/// The answer to [`confirm`].
#[derive(Clone, Copy)]
pub enum Confirmation {
    Proceed,
    Cancel,
}

/// Shows a button for one thing to do, and Cancel.
pub fn confirm(ui: &mut Ui, label: &str, tip: &str) -> Option<Confirmation> {
    row(ui, &[(Confirmation::Proceed, label, tip), cancel(Confirmation::Cancel)])
}
