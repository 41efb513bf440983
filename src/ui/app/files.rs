//! Opening, saving and leaving, with the questions that keep work from being lost.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result};

use super::App;
use crate::editor::{Action, FileEvent, Input, Opened, SaveError, read_palette, read_theme};
use crate::export::video::Container;
use crate::export::{Target, sheet};
use crate::files;
use crate::music::PitchClass;
use crate::preset::Gradient;
use crate::render::theme::ColourScheme;
use crate::ui::panels::dialog::{Dialog, Import, TypedPath};
use crate::ui::services::file_dialog::Answer;
use crate::ui::services::jobs::{Done, JobKind};
use crate::ui::state::intent::{Departure, Draw, Purpose};
use crate::ui::state::notice::Offer;
use crate::ui::state::video::{VideoChoices, VideoPlan};
use crate::ui::state::workspace::Drawer;

impl App {
    pub(super) fn quit(&mut self) {
        if self.jobs.of_kind(JobKind::Export).is_some() || self.file_dialogs.is_writing() {
            self.show_dialog(Dialog::Busy);
        } else {
            self.depart(Departure::Quit);
        }
    }

    /// Leaves the open preset, after asking about any unsaved work.
    pub(super) fn depart(&mut self, departure: Departure) {
        self.end_gesture();
        if self.editor.has_unsaved_work() {
            self.show_dialog(Dialog::Unsaved(departure));
        } else {
            self.depart_now(departure);
        }
    }

    /// Leaves the open preset without asking.
    pub(super) fn depart_now(&mut self, departure: Departure) {
        self.file_dialogs.close_preset(self.editor.preset());
        let next = match departure {
            Departure::Replace { editor, key, warnings } => {
                if let Some(key) = key {
                    self.playback.change(|setup| setup.key = key);
                }
                if !warnings.is_empty() {
                    self.notices.warn(&warnings);
                    if editor.preset().anchors().any(|(_, anchor)| anchor.is_too_magnified()) {
                        self.notices.offer(Offer::ImproveAll);
                    }
                }
                *editor
            }
            Departure::Restore(recovered) => self.autosave.restore(*recovered),
            Departure::Quit => {
                self.save_preferences();
                self.editor.abandon();
                self.is_quitting = true;
                return self.cache.context().send_viewport_cmd(egui::ViewportCommand::Close);
            }
        };
        let closed = std::mem::replace(&mut self.editor, next);
        self.editor.inherit_corrections(closed);
        self.jobs.cancel_edits();
        self.panels.drawers = Default::default();
        self.workspace.keeps_plain_orbits = false;
        self.reveal_selection();
        self.add_to_recent_files();
    }

    fn add_to_recent_files(&mut self) {
        if let Some(path) = self.editor.document.path() {
            self.preferences.add_recent(path);
            self.save_preferences();
        }
    }

    fn take_palette(&mut self, root: PitchClass, gradient: Result<Gradient>) {
        match gradient {
            Ok(gradient) => {
                self.apply(Action::SetStyle(self.editor.preset().style.with_gradient(root, Some(gradient))));
                self.open_drawer(Some(Drawer::Style));
                self.panels.drawers.edit_gradient();
            }
            Err(why) => self.notices.fail(why),
        }
    }

    fn take_theme(&mut self, scheme: Result<ColourScheme>) {
        match scheme {
            Ok(scheme) => {
                self.apply(Action::SetStyle(scheme.applied_to(&self.editor.preset().style)));
                self.open_drawer(Some(Drawer::Style));
            }
            Err(why) => self.notices.fail(why),
        }
    }

    pub(super) fn open_path(&mut self, path: &Path) {
        match Input::file(path) {
            Ok(input) => self.open_in_current_key(input),
            Err(why) => self.notices.fail(why),
        }
    }

    fn open_in_current_key(&mut self, mut input: Input) {
        input.options.key = self.key();
        self.open(input, true);
    }

    /// Opens a file of any kind. Bad input leaves the open preset as it was.
    pub(super) fn open(&mut self, input: Input, asks_for_key: bool) {
        match input.open() {
            Err(why) => self.notices.fail(why),
            Ok(Opened::Song(file)) => self.start_analysis(file),
            Ok(Opened::Sheet(text)) => self.play_sheet(&input.name, text),
            Ok(Opened::Labels) => self.take_labels(&input.name, &input.bytes),
            Ok(Opened::Palette(gradient)) => {
                let root = self.key().chord(self.editor.selected).root;
                self.take_palette(self.editor.preset().style.palette_root(root, self.key()), Ok(gradient));
            }
            Ok(Opened::Theme(scheme)) => self.take_theme(Ok(scheme)),
            Ok(Opened::Choice(names)) => self.show_dialog(Dialog::Import(Import::new(input, names))),
            Ok(Opened::Preset { needs_key: true, .. }) if asks_for_key => {
                self.show_dialog(Dialog::Import(Import::new(input, Vec::new())))
            }
            Ok(Opened::Preset { editor, warnings, .. }) => {
                self.notices.dismiss();
                let key = Some(input.options.key).filter(|&key| key != self.key());
                self.depart(Departure::Replace { editor, key, warnings });
            }
        }
    }

    pub(super) fn paste(&mut self, text: String) {
        match self.editor.pasted(&text, self.panels.atlas.family) {
            Some(Ok(action @ Action::Place(..))) => {
                self.place(action);
                self.reveal_selection();
            }
            Some(Ok(action)) => {
                self.apply(action);
                self.reveal_selection();
            }
            Some(Err(why)) => self.notices.fail(format!("the pasted anchor: {why:#}")),
            None => self.open_in_current_key(Input::pasted(text)),
        }
    }

    pub(super) fn save(&mut self, then: Option<Departure>) {
        match self.editor.save() {
            Ok(()) => self.saved(then),
            Err(SaveError::NeedsPath) => self.choose_path(Purpose::Save(then)),
            Err(SaveError::ChangedOutside) => self.show_dialog(Dialog::Overwrite(then)),
            Err(SaveError::Failed(why)) => self.failed_to_save(&why),
        }
    }

    fn saved(&mut self, then: Option<Departure>) {
        self.notices.tell(format!("Saved {}", self.editor.document.file_name().unwrap_or_default()));
        self.add_to_recent_files();
        if let Some(departure) = then {
            self.depart_now(departure);
        }
    }

    fn failed_to_save(&mut self, why: &anyhow::Error) {
        self.notices.fail(format!("not saved: {why:#}. Your edits are still here."));
    }

    pub(super) fn choose_path(&mut self, purpose: Purpose) {
        let suggestion = self.suggested_path(&purpose);
        if self.preferences.types_paths {
            self.show_dialog(Dialog::Path(TypedPath::new(purpose, &suggestion)));
        } else {
            self.file_dialogs.ask(purpose, &suggestion);
        }
    }

    fn take_answer(&mut self, purpose: Purpose, answer: Answer) {
        match answer {
            Answer::Chosen(path) => {
                let completed = purpose.completed(path.clone());
                // The system's dialog has not asked about replacing the file with the ending added.
                if completed != path && completed.exists() {
                    self.show_dialog(Dialog::Path(TypedPath::new(purpose, &completed)));
                } else {
                    self.use_path(purpose, completed);
                }
            }
            Answer::Unavailable => {
                let suggestion = self.suggested_path(&purpose);
                self.show_dialog(Dialog::Path(TypedPath::new(purpose, &suggestion)));
            }
            Answer::Cancelled => self
                .notices
                .tell("No file was chosen. If no dialog appeared, turn on File → Type file names."),
        }
    }

    /// The export of a contact sheet, which is waiting for its path.
    pub(super) fn sheet(&self) -> Purpose {
        let preset = self.editor.preset().clone();
        let checks = self.search_settings().checks;
        let shot = self.playback.setup().still_shot();
        let draw: Draw = Box::new(move |path, progress| {
            let sheet = sheet(&preset, &checks, shot);
            if !progress.is_cancelled() {
                sheet.save(path)?;
            }
            Ok(None)
        });
        Purpose::Drawing { stem: None, kind: "sheet", extension: "png", draw }
    }

    /// The export of an animation or a video, which is waiting for its path.
    pub(super) fn animation(&self, choices: &VideoChoices) -> Purpose {
        let plan = VideoPlan::new(&self.editor, &self.playback, &self.preferences, choices);
        let settings = plan.settings;
        let draw: Draw =
            Box::new(move |path, progress| Ok(plan.animation().write(path, progress)?.flash_warning));
        let stem = self.song_stem();
        let is_video = settings.container == Container::Mp4;
        Purpose::Drawing {
            stem,
            kind: if is_video { "video" } else { "animation" },
            extension: settings.container.extension(),
            draw,
        }
    }

    fn suggested_path(&self, purpose: &Purpose) -> PathBuf {
        let known = self.editor.document.path().or(self.preferences.recent.first().map(Path::new));
        let folder = known
            .map(|path| files::folder_of(path).to_owned())
            .or(std::env::current_dir().ok())
            .unwrap_or_default();
        let stem = self.editor.file_stem();
        let name = match purpose {
            Purpose::Open | Purpose::Song | Purpose::Labels | Purpose::Import(_) | Purpose::Theme => {
                return folder.join("");
            }
            Purpose::Save(_) if self.editor.document.is_imported() => format!("{stem}-preset"),
            Purpose::Save(_) | Purpose::Text(Target::Page, _) => stem,
            Purpose::Text(target, _) => format!("{stem}-{}", target.name()),
            Purpose::Drawing { stem: own, kind, .. } => format!("{}-{kind}", own.as_ref().unwrap_or(&stem)),
        };
        folder.join(name).with_added_extension(purpose.extension())
    }

    /// Does what a path was wanted for.
    pub(super) fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open | Purpose::Song => self.open_path(&path),
            Purpose::Labels => self.open_labels(&path),
            Purpose::Import(root) => self.take_palette(root, read_palette(&path)),
            Purpose::Theme => self.take_theme(read_theme(&path)),
            Purpose::Save(then) => match self.editor.save_as(&path) {
                Ok(()) => self.saved(then),
                Err(why) => self.failed_to_save(&why),
            },
            Purpose::Text(_, text) => {
                self.report_export(&path, files::write(&path, &text).map(|()| None).map_err(Error::from))
            }
            Purpose::Drawing { draw, .. } => {
                self.jobs.start(JobKind::Export, move |progress| Done::Exported {
                    result: draw(&path, progress),
                    path,
                });
            }
        }
    }

    pub(super) fn report_export(&mut self, path: &Path, result: Result<Option<String>>) {
        let news = format!("Wrote {}", path.display());
        match result {
            Ok(None) => self.notices.tell(news),
            Ok(Some(warning)) => self.notices.warn(&[news, warning]),
            Err(why) => self.notices.fail(why),
        }
    }

    /// Takes the file dialogs' answers. Reloads a file that another program has changed, or asks first if
    /// there are edits here.
    pub(super) fn watch_files(&mut self) {
        while let Some((purpose, answer)) = self.file_dialogs.answered() {
            self.take_answer(purpose, answer);
        }
        while let Some(news) = self.autosave.news() {
            match news {
                FileEvent::Touched => self.file_touched = true,
                FileEvent::CannotKeep(why) => self.notices.fail(why),
            }
        }
        if self.panels.dialog.is_none()
            && std::mem::take(&mut self.file_touched)
            && let Some(input) = self.editor.new_outside_change()
        {
            self.end_gesture();
            if self.editor.has_unsaved_work() {
                self.show_dialog(Dialog::ChangedOutside);
            } else {
                self.reload(&input);
            }
        }
    }

    pub(super) fn reload(&mut self, input: &Input) {
        match self.editor.reload(input) {
            Ok(()) => self.notices.tell(format!("Reloaded {}, which another program changed", input.name)),
            Err(why) => {
                self.editor.keep_own_version();
                self.notices
                    .fail(format!("another program changed {why:#}. This window keeps its own version."));
            }
        }
    }
}
