//! The questions that stand between a curator and lost work.

use egui::Ui;

use super::{CANCEL, Dialog, answers};
use crate::editor::Orphan;
use crate::fractal::excerpt;
use crate::ui::App;
use crate::ui::files::{Departure, Purpose};

pub fn unsaved(app: &mut App, ui: &mut Ui, departure: Departure) -> Option<Dialog> {
    ui.heading("Save your changes?");
    ui.label(format!("“{}” has changes that are not saved.", excerpt(&app.editor.preset().name)));
    match answers(
        ui,
        &[("Save changes", "Save, then go on"), CANCEL, ("Discard changes", "Go on without them")],
    ) {
        None => return Some(Dialog::Unsaved(departure)),
        Some(0) => app.save(Some(departure)),
        Some(2) => app.go_through_with(departure),
        Some(_) => {}
    }
    None
}

fn conflict(app: &App, ui: &mut Ui) {
    ui.heading("The file has changed");
    ui.label(format!(
        "Another program has changed {} since it was opened or saved here.",
        app.editor.document.file_name().unwrap_or_default()
    ));
}

pub fn changed_outside(app: &mut App, ui: &mut Ui) -> Option<Dialog> {
    conflict(app, ui);
    match answers(
        ui,
        &[
            ("Keep mine", "Saving will ask before it replaces the file"),
            ("Reload", "Take the file's version; Undo brings yours back"),
        ],
    ) {
        None => return Some(Dialog::ChangedOutside),
        Some(0) => app.editor.keep_own_version(),
        Some(_) => app.editor.document.outside_change().iter().for_each(|source| app.reload(source)),
    }
    None
}

pub fn overwrite(app: &mut App, ui: &mut Ui, then: Option<Departure>) -> Option<Dialog> {
    conflict(app, ui);
    match (
        answers(
            ui,
            &[
                ("Save a copy…", "Keep both versions"),
                CANCEL,
                ("Overwrite", "Replace the other program's version"),
            ],
        ),
        app.editor.document.path(),
    ) {
        (None, _) => return Some(Dialog::Overwrite(then)),
        (Some(0), _) => app.choose_path(Purpose::Save(then)),
        (Some(2), Some(path)) => app.use_path(Purpose::Save(then), path.into()),
        _ => {}
    }
    None
}

pub fn recover(app: &mut App, ui: &mut Ui, orphan: Orphan, next: Option<Box<Dialog>>) -> Option<Dialog> {
    let preset = orphan.preset();
    ui.heading("Unsaved work was found");
    ui.label(format!(
        "A window closed unexpectedly while “{}” was open, with {} anchors.",
        excerpt(&preset.name),
        preset.anchors().len()
    ));
    match answers(
        ui,
        &[
            ("Restore", "Go on with that work"),
            ("Later", "Offer it again at the next start"),
            ("Discard it", "Delete that work"),
        ],
    ) {
        None => return Some(Dialog::Recover { orphan, next }),
        Some(0) => {
            app.depart(Departure::Restore(orphan));
            return None;
        }
        Some(2) => orphan.discard(),
        Some(_) => {}
    }
    next.map(|next| *next)
}
