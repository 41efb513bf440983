//! The system's file dialogs. Each is waited for on a thread, so that the window goes on.

use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::jobs::deliver;
use super::panic;
use crate::editor::SongFile;
use crate::export::Target;
use crate::files;
use crate::preset::{Format, Preset, colours};
use crate::render::theme::PICTURE_EXTENSIONS;
use crate::song::progression;
use crate::ui::state::intent::Purpose;

/// rfd answers alike for Cancel and for no dialog at all. Nobody cancels in less time than this.
const QUICKEST_CANCEL: Duration = Duration::from_millis(900);

/// How a file dialog ended.
pub enum Answer {
    Chosen(PathBuf),
    Cancelled,
    /// No dialog could be shown.
    Unavailable,
}

pub struct FileDialogs {
    context: egui::Context,
    /// Knows the window that the dialogs belong in front of.
    template: rfd::AsyncFileDialog,
    open: Vec<(Purpose, Receiver<Answer>)>,
}

/// Each filter's name and endings.
fn filters(purpose: &Purpose) -> Vec<(String, Vec<&'static str>)> {
    match (purpose, purpose.extension()) {
        (Purpose::Open, _) => vec![
            (
                "Presets and songs".into(),
                ["json", "json5", "csv", "tsv", "ts", "js", "txt", "md", "par", "xpf"]
                    .into_iter()
                    .chain(SongFile::endings())
                    .chain(progression::EXTENSIONS)
                    .collect(),
            ),
            ("All files".into(), vec!["*"]),
        ],
        (Purpose::Song, _) => vec![
            ("Songs".into(), SongFile::endings().chain(progression::EXTENSIONS).chain(["txt"]).collect()),
            ("All files".into(), vec!["*"]),
        ],
        (Purpose::Labels, _) => {
            vec![("Chord labels".into(), vec!["lab", "txt", "csv", "tsv"]), ("All files".into(), vec!["*"])]
        }
        (Purpose::Theme, _) => vec![
            ("Pictures and palettes".into(), [&PICTURE_EXTENSIONS[..], &colours::EXTENSIONS].concat()),
            ("All files".into(), vec!["*"]),
        ],
        (Purpose::Import(_), _) => vec![
            ("Palettes".into(), [&colours::EXTENSIONS[..], &["txt"]].concat()),
            ("All files".into(), vec!["*"]),
        ],
        (_, "") => Vec::new(),
        (_, extension) => vec![(format!("{} files", extension.to_uppercase()), vec![extension])],
    }
}

impl FileDialogs {
    pub fn new(context: &egui::Context) -> Self {
        Self { context: context.clone(), template: rfd::AsyncFileDialog::new(), open: Vec::new() }
    }

    pub fn set_parent(&mut self, window: &eframe::CreationContext<'_>) {
        self.template = self.template.clone().set_parent(window);
    }

    pub fn ask(&mut self, purpose: Purpose, suggestion: &Path) {
        let mut dialog = self.template.clone().set_title(purpose.title());
        // macOS has no menu of filters, so one would hide every file with another ending.
        let has_filters = purpose.writes() || !cfg!(target_os = "macos");
        for (name, endings) in filters(&purpose).into_iter().filter(|_| has_filters) {
            dialog = dialog.add_filter(name, &endings);
        }
        let asked = Instant::now();
        let choice: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match purpose {
            _ if !purpose.writes() => Box::pin(dialog.set_directory(suggestion).pick_file()),
            _ => {
                let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
                Box::pin(dialog.set_directory(files::folder_of(suggestion)).set_file_name(name).save_file())
            }
        };
        self.wait_for(purpose, move || match pollster::block_on(choice) {
            Some(file) => Answer::Chosen(file.into()),
            None if asked.elapsed() < QUICKEST_CANCEL => Answer::Unavailable,
            None => Answer::Cancelled,
        });
    }

    pub fn wait_for(&mut self, purpose: Purpose, answer: impl FnOnce() -> Answer + Send + 'static) {
        let context = self.context.clone();
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            deliver(
                &sender,
                panic::caught("The file dialog", answer).unwrap_or(Answer::Unavailable),
                &context,
            );
        });
        self.open.push((purpose, receiver));
    }

    /// Whether a dialog is waiting to be told where to write.
    pub fn is_writing(&self) -> bool {
        self.open.iter().any(|(purpose, _)| purpose.writes())
    }

    /// A Save dialog that is still open goes on standing for the preset that it was opened for.
    pub fn close_preset(&mut self, closing: &Preset) {
        for (purpose, _) in &mut self.open {
            if matches!(purpose, Purpose::Save(_)) {
                *purpose = Purpose::Text(Target::Data(Format::Native), closing.to_json());
            }
        }
    }

    pub fn answered(&mut self) -> Option<(Purpose, Answer)> {
        let (at, answer) =
            self.open.iter().enumerate().find_map(|(at, (_, answer))| Some((at, answer.try_recv().ok()?)))?;
        Some((self.open.remove(at).0, answer))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dialog_lists_its_own_files() {
        assert_eq!(
            filters(&Purpose::Text(Target::Data(Format::Csv), String::new())),
            [("CSV files".into(), vec!["csv"])]
        );
        let open = filters(&Purpose::Open);
        assert!(
            Format::ALL.iter().all(|format| open[0].1.contains(&format.extension())) && open[1].1 == ["*"]
        );
    }
}
