//! Opening, saving and leaving, with the questions that keep work from being lost.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::App;
use super::dialog::{Dialog, Film, Import, TypedPath};
use super::tasks::Done;
use crate::editor::{Action, Editor, FileNews, Opening, Orphan, SaveError, Source};
use crate::preset::{Format, store};

/// Something that ends the work on the open preset.
pub enum Departure {
    Replace(Box<Editor>),
    Restore(Orphan),
    Quit,
}

/// What a path is wanted for.
pub enum Purpose {
    Open,
    /// With what is to follow a successful save.
    Save(Option<Departure>),
    Export(Format, String),
    Sheet,
    Animation(Film),
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Save(_) => "Save",
            Self::Export(..) | Self::Sheet | Self::Animation(_) => "Export",
        }
    }

    fn extension(&self) -> &'static str {
        match self {
            Self::Open => "",
            Self::Save(_) => "json",
            Self::Export(format, _) => format.extension(),
            Self::Sheet => "png",
            Self::Animation(film) => film.extension,
        }
    }

    /// The path with the usual ending, if it was given none.
    pub fn completed(&self, path: PathBuf) -> PathBuf {
        if path.extension().is_none() && !path.exists() {
            path.with_extension(self.extension())
        } else {
            path
        }
    }
}

impl App {
    pub(super) fn depart(&mut self, departure: Departure) {
        self.end_gesture();
        if self.editor.has_unsaved_work() {
            self.dialog = Some(Dialog::Unsaved(departure));
        } else {
            self.go_through_with(departure);
        }
    }

    pub(super) fn go_through_with(&mut self, departure: Departure) {
        self.editor = match departure {
            Departure::Replace(editor) => *editor,
            Departure::Restore(orphan) => self.autosave.restore(orphan),
            Departure::Quit => {
                self.remember();
                self.editor.abandon();
                self.is_quitting = true;
                return self.workshop.context().send_viewport_cmd(egui::ViewportCommand::Close);
            }
        };
        self.tasks.cancel_edits();
        (self.drawers, self.keeps_plain_orbits) = Default::default();
        self.preferences.shows_chromatic =
            self.editor.preset().anchors().any(|(cell, _)| cell.row.chromatic().is_some());
        self.select(self.editor.selected);
        self.note_file();
    }

    fn note_file(&mut self) {
        if let Some(path) = self.editor.document.path() {
            self.preferences.add_recent(path);
            self.remember();
        }
    }

    pub(super) fn open_path(&mut self, path: &Path) {
        match Source::file(path) {
            Ok(source) => self.bring(source),
            Err(why) => self.notices.fail(why),
        }
    }

    fn bring(&mut self, mut source: Source) {
        source.options.key = self.key();
        self.open(source, true);
    }

    /// Bad input leaves the open preset as it was.
    pub(super) fn open(&mut self, source: Source, asks_for_key: bool) {
        match source.open() {
            Err(why) => self.notices.fail(why),
            Ok(Opening::Song(song)) => {
                self.notices.tell(format!(
                    "{} is in {}, with {} chords",
                    source.name,
                    song.key,
                    song.chords.len()
                ));
                self.playback.load(Some((source.name, song)));
            }
            Ok(Opening::Choice(names)) => self.dialog = Some(Dialog::Import(Import::new(source, names))),
            Ok(Opening::Preset { needs_key: true, .. }) if asks_for_key => {
                self.dialog = Some(Dialog::Import(Import::new(source, Vec::new())))
            }
            Ok(Opening::Preset { editor, warnings, .. }) => {
                self.playback.change(|setup| setup.key = source.options.key);
                self.notices.warn(&warnings);
                self.depart(Departure::Replace(editor));
            }
        }
    }

    pub(super) fn paste(&mut self, text: String) {
        match self.editor.pasted(&text, self.atlas.family) {
            Some(Ok(Action::Place(family, c))) => {
                self.place(family, c);
                self.select(self.editor.selected);
            }
            Some(Ok(action)) => {
                self.apply(action);
                self.select(self.editor.selected);
            }
            Some(Err(why)) => self.notices.fail(format!("the pasted anchor: {why}")),
            None => self.bring(Source::pasted(text)),
        }
    }

    pub(super) fn save(&mut self, then: Option<Departure>) {
        match self.editor.save() {
            Ok(()) => self.saved(then),
            Err(SaveError::NeedsPath) => self.choose_path(Purpose::Save(then)),
            Err(SaveError::ChangedOutside) => self.dialog = Some(Dialog::Overwrite(then)),
            Err(SaveError::Failed(why)) => self.failed_to_save(&why),
        }
    }

    fn saved(&mut self, then: Option<Departure>) {
        self.notices.tell(format!("Saved {}", self.editor.document.file_name().unwrap_or_default()));
        self.note_file();
        then.into_iter().for_each(|departure| self.go_through_with(departure));
    }

    fn failed_to_save(&mut self, why: &str) {
        self.notices.fail(format!("not saved: {why}. Your edits are still here."));
    }

    /// Asks through the system's dialog, on a thread so that the window goes on.
    pub(super) fn choose_path(&mut self, purpose: Purpose) {
        let suggestion = self.suggested_path(&purpose);
        if self.preferences.types_paths {
            self.dialog = Some(Dialog::Path(TypedPath::new(purpose, &suggestion)));
            return;
        }
        let dialog = rfd::AsyncFileDialog::new().set_title(purpose.title());
        let asked = Instant::now();
        let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match purpose {
            Purpose::Open => Box::pin(dialog.set_directory(&suggestion).pick_file()),
            _ => {
                let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
                Box::pin(dialog.set_directory(store::folder_of(&suggestion)).set_file_name(name).save_file())
            }
        };
        self.tasks.ask(self.workshop.context(), move || {
            let path = pollster::block_on(answer).map(PathBuf::from);
            // rfd answers `None` for Cancel and for no dialog at all. Nobody cancels this quickly.
            let never_opened = path.is_none() && asked.elapsed() < Duration::from_millis(900);
            Done::Chosen { purpose, path, never_opened }
        });
    }

    pub(super) fn take_choice(&mut self, purpose: Purpose, path: Option<PathBuf>, never_opened: bool) {
        match path.map(|path| (purpose.completed(path.clone()), path)) {
            // The system's dialog has not asked about replacing the file with the ending added.
            Some((completed, path)) if completed != path && completed.exists() => {
                self.dialog = Some(Dialog::Path(TypedPath::new(purpose, &completed)))
            }
            Some((completed, _)) => self.use_path(purpose, completed),
            None if never_opened => {
                let suggestion = self.suggested_path(&purpose);
                self.dialog = Some(Dialog::Path(TypedPath::new(purpose, &suggestion)));
            }
            None => {
                self.notices.tell("No file was chosen. If no dialog appeared, turn on File → Type paths.")
            }
        }
    }

    fn suggested_path(&self, purpose: &Purpose) -> PathBuf {
        let known = self.editor.document.path().or(self.preferences.recent.first().map(Path::new));
        let folder = known
            .map(|path| store::folder_of(path).to_owned())
            .or(std::env::current_dir().ok())
            .unwrap_or_default();
        let stem = self.editor.file_stem();
        let name = match purpose {
            Purpose::Open => return folder.join(""),
            Purpose::Save(_) if self.editor.document.is_imported() => format!("{stem}-preset"),
            Purpose::Save(_) => stem,
            Purpose::Export(format, _) => format!("{stem}-{}", format.name()),
            Purpose::Sheet => format!("{stem}-sheet"),
            Purpose::Animation(_) => format!("{stem}-animation"),
        };
        folder.join(name).with_extension(purpose.extension())
    }

    pub(super) fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open => self.open_path(&path),
            Purpose::Save(then) => match self.editor.save_as(&path) {
                Ok(()) => self.saved(then),
                Err(why) => self.failed_to_save(&why),
            },
            Purpose::Export(_, text) => {
                self.report_export(store::write_text(&path, &text).map(|()| (path, None)))
            }
            Purpose::Sheet => self.start_sheet(path),
            Purpose::Animation(film) => self.start_animation(film, path),
        }
    }

    pub(super) fn report_export(&mut self, result: Result<(PathBuf, Option<String>), String>) {
        match result {
            Ok((path, None)) => self.notices.tell(format!("Wrote {}", path.display())),
            Ok((path, Some(warning))) => self.notices.warn(&[format!("Wrote {}", path.display()), warning]),
            Err(why) => self.notices.fail(why),
        }
    }

    /// Reloads a file that another program has changed, or asks first if there are edits here.
    pub(super) fn watch_file(&mut self) {
        while let Some(news) = self.autosave.news() {
            match news {
                FileNews::Touched => self.file_touched = true,
                FileNews::CannotKeep(why) => self.notices.fail(why),
            }
        }
        if self.dialog.is_none()
            && std::mem::take(&mut self.file_touched)
            && let Some(source) = self.editor.document.outside_change()
        {
            self.end_gesture();
            if self.editor.has_unsaved_work() {
                self.dialog = Some(Dialog::ChangedOutside);
            } else {
                self.reload(&source);
            }
        }
    }

    pub(super) fn reload(&mut self, source: &Source) {
        match self.editor.reload(source) {
            Ok(()) => self.notices.tell(format!("Reloaded {}, which another program changed", source.name)),
            Err(why) => {
                self.editor.keep_own_version();
                self.notices
                    .fail(format!("another program changed {why}. This window keeps its own version."));
            }
        }
    }
}
