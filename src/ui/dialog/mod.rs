//! Questions that need an answer before work goes on. Each returns itself to stay open.

mod export;
mod help;
mod import;
mod path;
mod safety;

use egui::{Align, Layout, Ui};
pub use export::Film;
pub use import::Import;
pub use path::TypedPath;

use super::files::Departure;
use super::{App, theme, widgets};
use crate::editor::Orphan;
use crate::preset::Format;

pub enum Dialog {
    Unsaved(Departure),
    ChangedOutside,
    /// A save has met another program's change.
    Overwrite(Option<Departure>),
    Recover {
        orphan: Orphan,
        next: Option<Box<Dialog>>,
    },
    Import(Import),
    Path(TypedPath),
    Export(Format),
    Animation(Film),
    Palette(help::Search),
    Shortcuts,
    About,
}

pub fn show(app: &mut App, context: &egui::Context) {
    let Some(dialog) = app.dialog.take() else { return };
    let id = egui::Id::unique("dialog").with(std::mem::discriminant(&dialog));
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(18).corner_radius(10);
    let mut modal = egui::Modal::new(id).frame(frame);
    if matches!(dialog, Dialog::Palette(_)) {
        // The list changes length, and the field must stay still.
        modal = modal.area(egui::Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, 80.0]));
    }
    let shown = modal.show(context, |ui| {
        ui.set_width(
            if matches!(dialog, Dialog::Shortcuts) { 840.0 } else { 440.0_f32 }
                .min(context.content_rect().width() - 50.0)
                .max(100.0),
        );
        ui.spacing_mut().item_spacing.y = theme::GAP;
        match dialog {
            Dialog::Unsaved(departure) => safety::unsaved(app, ui, departure),
            Dialog::ChangedOutside => safety::changed_outside(app, ui),
            Dialog::Overwrite(then) => safety::overwrite(app, ui, then),
            Dialog::Recover { orphan, next } => safety::recover(app, ui, orphan, next),
            Dialog::Import(import) => import.show(app, ui),
            Dialog::Path(path) => path.show(app, ui),
            Dialog::Export(format) => export::text(app, ui, format),
            Dialog::Animation(film) => export::animation(app, ui, film),
            Dialog::Palette(search) => help::palette(app, ui, search),
            Dialog::Shortcuts => help::shortcuts(ui),
            Dialog::About => help::about(ui),
        }
    });
    let is_dismissed = shown.should_close();
    // An answer may have raised the next question.
    app.dialog = app.dialog.take().or(shown.inner.filter(|_| !is_dismissed));
    if app.dialog.is_none() {
        context.request_repaint();
    }
}

/// A row of answers, each a label and a tooltip. Enter gives the first. Returns the one chosen.
fn answers(ui: &mut Ui, answers: &[(&str, &str)]) -> Option<usize> {
    ui.add_space(4.0);
    let is_entered = ui.input(|input| input.key_pressed(egui::Key::Enter))
        && ui.memory(|memory| memory.focused().is_none())
        && !ui.is_sizing_pass();
    let row = ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), theme::CONTROL_HEIGHT),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().button_padding = egui::vec2(12.0, 5.0);
            let clicked = |(at, &(label, tip)): (usize, &(&str, &str))| {
                (if at == 0 { widgets::main_button } else { widgets::button })(ui, label, tip).then_some(at)
            };
            answers.iter().enumerate().map(clicked).fold(None, Option::or)
        },
    );
    row.inner.or(is_entered.then_some(0))
}

const CANCEL: (&str, &str) = ("Cancel", "Change nothing  (Escape)");
