//! Exports as text. What a format cannot carry is said before anything is written.

use std::sync::Arc;

use egui::Ui;

use super::answers::{self, Stay, cancel};
use crate::check::Grade;
use crate::editor::{Action, MusicSettings};
use crate::export::Target;
use crate::music::Key;
use crate::preset::{Export, Format, JUKEBOX_QUERY, Motion, Preset};
use crate::song::Song;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::intent::Purpose;
use crate::ui::widgets::{self, theme};

/// What is left to do after the export.
fn steps(target: Target) -> &'static [&'static str] {
    match target {
        Target::Data(Format::JukeboxConsole) => &[
            "Copy the script to the clipboard.",
            "Open Fractured Jukebox afresh, with the ending below on its address, and its console with F12.",
            "Paste, and press Enter. The browser may first ask you to type \"allow pasting\".",
            "Start a song. The script has chosen the preset; after a reload, paste it again.",
        ],
        _ => &[],
    }
}

/// Everything that an export is written from.
#[derive(PartialEq)]
struct ExportInput {
    target: Target,
    preset: Preset,
    key: Key,
    song: Option<Song>,
}

/// The last export, which is kept because a shader takes too long to write in every frame.
struct LastExport {
    input: ExportInput,
    export: Export,
}

/// The export of this input, or `None` after telling the curator why there can be none.
///
/// It is not a job for the cache, since the dialog needs it at once and every note and lock is a part of it.
fn written(cx: &Context<'_>, ui: &Ui, input: ExportInput) -> Option<Arc<LastExport>> {
    let id = egui::Id::unique("export");
    if let Some(last) = ui.data(|data| data.get_temp::<Arc<LastExport>>(id))
        && last.input == input
    {
        return Some(last);
    }
    let ExportInput { target, preset, key, song } = &input;
    let export = target.write(preset, *key, song.as_ref()).map_err(|why| cx.fail(why)).ok()?;
    let last = Arc::new(LastExport { input, export });
    ui.data_mut(|data| data.insert_temp(id, last.clone()));
    Some(last)
}

/// Shows the dialog for an export that is text, with what the format loses.
pub fn text(cx: &Context<'_>, ui: &mut Ui, target: Target) -> Stay {
    let description = Command::Export(target).describe();
    ui.heading(description.label.trim_end_matches('…'));
    ui.weak(format!("{}.", description.tip));
    let mut key = cx.playback.setup().chosen_key;
    let is_for_jukebox = matches!(target, Target::Data(Format::Jukebox | Format::JukeboxConsole));
    if is_for_jukebox || target == Target::Data(Format::Degrees) {
        ui.horizontal(|ui| {
            ui.label("For music in");
            if widgets::key_choice(ui, &mut key, "Each note gets the anchor of its own triad in this key") {
                cx.send(Message::SetUp(MusicSettings { chosen_key: key, ..cx.playback.setup().clone() }));
            }
        });
    }
    let song = if target == Target::Page { cx.playback.music() } else { None };
    let input = ExportInput { target, preset: cx.editor.preset().clone(), key, song };
    let Some(last) = written(cx, ui, input) else { return Stay::Closed };
    let export = &last.export;
    if export.losses.is_empty() {
        ui.horizontal(|ui| widgets::sign_label(ui, Grade::Pass, "Everything is carried."));
    } else {
        ui.horizontal(|ui| widgets::sign_label(ui, Grade::Doubt, "This format cannot carry everything:"));
        egui::Frame::new().fill(theme::tokens(ui).well).inner_margin(8).corner_radius(theme::ROUNDING).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical()
                    .max_height((ui.ctx().content_rect().height() - 400.0).clamp(50.0, 180.0))
                    .auto_shrink([false, true])
                    .show(ui, |ui| {
                        for loss in &export.losses {
                            widgets::note(ui, widgets::sentence(loss));
                        }
                    });
            },
        );
    }
    if is_for_jukebox
        && cx.editor.preset().motion == Motion::Circle
        && widgets::button(ui, "Switch to pulse", "Play and judge the preset as Fractured Jukebox will")
    {
        cx.apply(Action::SetMotion(Motion::Pulse));
    }
    for (number, step) in (1..).zip(steps(target)) {
        ui.horizontal_top(|ui| {
            ui.add_sized([14.0, 0.0], egui::Label::new(egui::RichText::new(format!("{number}.")).weak()));
            ui.add(egui::Label::new(*step).wrap());
        });
    }
    if target == Target::Data(Format::JukeboxConsole) {
        let query = egui::Button::new(egui::RichText::new(JUKEBOX_QUERY).font(theme::text(11.5)));
        if ui
            .add(query)
            .on_hover_text("It turns off effects that blur the fractal. Click to copy it.")
            .clicked()
        {
            ui.ctx().copy_text(JUKEBOX_QUERY.into());
            cx.tell("Copied the ending for the address");
        }
    }
    #[derive(Clone, Copy)]
    enum Answer {
        Copy,
        Save,
        Cancel,
    }
    let mut buttons = [
        (Answer::Copy, "Copy to clipboard", "Copy the text"),
        (Answer::Save, "Save to a file…", "Write it to a file"),
        cancel(Answer::Cancel),
    ];
    // These are of use only as files.
    if matches!(target, Target::Page | Target::Isf) {
        buttons.swap(0, 1);
    }
    match answers::row(ui, &buttons) {
        None => return Stay::Open,
        Some(Answer::Copy) => {
            // A byte-order mark belongs to a file.
            ui.ctx().copy_text(export.text.trim_start_matches('\u{feff}').into());
            cx.tell(if target == Target::Data(Format::JukeboxConsole) {
                "Copied. Paste it into the browser's console on Fractured Jukebox."
            } else {
                "Copied"
            });
        }
        Some(Answer::Save) => cx.send(Message::ChoosePath(Purpose::Text(target, export.text.clone()))),
        Some(Answer::Cancel) => {}
    }
    Stay::Closed
}
