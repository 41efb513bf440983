//! The questions that stand between a curator and lost work.

use egui::Ui;

use super::answers::{self, Stay, cancel};
use crate::editor::RecoveredWork;
use crate::text::excerpt;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::jobs::JobKind;
use crate::ui::state::intent::{Departure, Purpose};
use crate::ui::widgets;

/// Asks whether to save before a departure, and gives the departure back while there is no answer.
pub fn unsaved(cx: &Context<'_>, ui: &mut Ui, departure: Departure) -> Option<Departure> {
    #[derive(Clone, Copy)]
    enum Answer {
        Save,
        Cancel,
        Discard,
    }
    ui.heading("Save your changes?");
    ui.label(format!("“{}” has changes that are not saved.", excerpt(&cx.editor.title())));
    let buttons = [
        (Answer::Save, "Save changes", "Save, then go on"),
        cancel(Answer::Cancel),
        (Answer::Discard, "Discard changes", "Go on without them"),
    ];
    match answers::row(ui, &buttons) {
        None => return Some(departure),
        Some(Answer::Save) => cx.send(Message::SaveBefore(departure)),
        Some(Answer::Discard) => cx.send(Message::Abandon(departure)),
        Some(Answer::Cancel) => {}
    }
    None
}

/// Asks whether to quit while a file is still to be written.
pub fn busy(cx: &Context<'_>, ui: &mut Ui) -> Stay {
    #[derive(Clone, Copy)]
    enum Answer {
        Wait,
        Quit,
    }
    ui.heading("A file is not written yet");
    match cx.jobs.of_kind(JobKind::Export) {
        Some(job) => {
            ui.label("An export is running. If you quit now, nothing of it is kept.");
            widgets::progress_bar(ui, &job.progress, ui.available_width(), "Progress of the export");
        }
        None => drop(ui.label("If a file dialog is still open, quitting now leaves that file unwritten.")),
    }
    let buttons = [
        (Answer::Wait, "Keep working", "Leave the window open  (Escape)"),
        (Answer::Quit, "Quit anyway", "Do without the file"),
    ];
    match answers::row(ui, &buttons) {
        None => return Stay::Open,
        Some(Answer::Quit) => cx.send(Message::QuitAnyway),
        Some(Answer::Wait) => {}
    }
    Stay::Closed
}

/// Says that another program has changed the file.
fn conflict(cx: &Context<'_>, ui: &mut Ui) {
    ui.heading("The file has changed");
    ui.label(format!(
        "Another program has changed {} since it was opened or saved here.",
        cx.editor.document.file_name().unwrap_or_default()
    ));
}

/// Asks whether to reload a file that another program has changed.
pub fn changed_outside(cx: &Context<'_>, ui: &mut Ui) -> Stay {
    #[derive(Clone, Copy)]
    enum Answer {
        Keep,
        Reload,
    }
    conflict(cx, ui);
    let buttons = [
        (Answer::Keep, "Keep mine", "Saving will ask before it replaces the file"),
        (Answer::Reload, "Reload", "Take the file's version; Undo brings yours back"),
    ];
    match answers::row(ui, &buttons) {
        None => return Stay::Open,
        Some(Answer::Keep) => cx.send(Message::KeepOwnVersion),
        Some(Answer::Reload) => cx.send(Message::Reload),
    }
    Stay::Closed
}

/// Asks whether a save may replace another program's change. While there is no answer it gives back `then`,
/// the departure that follows the save.
pub fn overwrite(cx: &Context<'_>, ui: &mut Ui, then: Option<Departure>) -> Option<Option<Departure>> {
    #[derive(Clone, Copy)]
    enum Answer {
        Copy,
        Cancel,
        Overwrite,
    }
    conflict(cx, ui);
    let buttons = [
        (Answer::Copy, "Save a copy…", "Keep both versions"),
        cancel(Answer::Cancel),
        (Answer::Overwrite, "Overwrite", "Replace the other program's version"),
    ];
    match (answers::row(ui, &buttons), cx.editor.document.path()) {
        (None, _) => return Some(then),
        (Some(Answer::Overwrite), Some(path)) => cx.send(Message::UsePath(Purpose::Save(then), path.into())),
        (Some(Answer::Copy | Answer::Overwrite), _) => cx.send(Message::ChoosePath(Purpose::Save(then))),
        (Some(Answer::Cancel), _) => {}
    }
    None
}

/// What has been decided about recovered work.
pub enum Recovery {
    Undecided(Box<RecoveredWork>),
    Restored,
    Declined,
}

/// Asks whether to restore the work of a window that closed unexpectedly.
pub fn recover(cx: &Context<'_>, ui: &mut Ui, recovered: RecoveredWork) -> Recovery {
    #[derive(Clone, Copy)]
    enum Answer {
        Restore,
        Later,
        Discard,
    }
    let preset = recovered.preset();
    ui.heading("Unsaved work was found");
    ui.label(format!(
        "A window closed unexpectedly while “{}” was open, with {} anchors.",
        excerpt(preset.shown_name()),
        preset.anchors().len()
    ));
    let buttons = [
        (Answer::Restore, "Restore", "Go on with that work"),
        (Answer::Later, "Later", "Offer it again at the next start"),
        (Answer::Discard, "Discard it", "Delete that work"),
    ];
    match answers::row(ui, &buttons) {
        None => Recovery::Undecided(recovered.into()),
        Some(Answer::Restore) => {
            cx.send(Message::Depart(Departure::Restore(recovered.into())));
            Recovery::Restored
        }
        Some(Answer::Discard) => {
            cx.send(Message::Discard(recovered));
            Recovery::Declined
        }
        Some(Answer::Later) => Recovery::Declined,
    }
}
