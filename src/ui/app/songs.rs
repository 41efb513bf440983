//! Opening a song, and correcting its analysis.

use std::path::Path;

use super::App;
use crate::editor::{EditName, FileKind, MusicSettings, SongFile, Track};
use crate::files;
use crate::song::correction::Correction;
use crate::song::labels;
use crate::ui::services::jobs::{Done, JobKind};
use crate::ui::state::intent::{Draw, Purpose};

impl App {
    pub(super) fn start_analysis(&mut self, file: SongFile) {
        self.jobs
            .start(JobKind::Analyse, move |progress| Done::Analysed(file.analyse(progress).map(Box::new)));
    }

    pub(super) fn play_track(&mut self, mut track: Track) {
        // The command line gives a whole path, which would crowd the audition's row.
        track.name = Path::new(&track.name)
            .file_name()
            .map_or(track.name.clone(), |name| name.to_string_lossy().into());
        track.load_corrections(&self.data_folder);
        if track.warnings.is_empty() {
            let name = &track.name;
            let song = &track.song;
            let corrected = if track.is_corrected() { ", as you corrected it" } else { "" };
            self.notices.tell(format!("{name} is in {}, at {:.0} bpm{corrected}", song.key, song.bpm()));
        } else {
            self.notices.warn(&track.warnings);
        }
        self.load_music(Some(track));
    }

    /// Auditions a track, or with `None` the typed progression, and closes any track that was open.
    pub(super) fn load_music(&mut self, track: Option<Track>) {
        self.editor.forget_corrections();
        self.playback.load(track);
    }

    pub(super) fn correct(&mut self, correction: Correction) {
        self.correct_track(EditName::of_correction(correction), |track| track.song.correct(correction));
    }

    pub(super) fn set_tempo(&mut self, bpm: f64) {
        self.correct_track(EditName::new("setting the tempo"), |track| track.set_tempo(bpm));
    }

    /// Changes the track that plays as one step to undo, and keeps it so for the next time.
    pub(super) fn correct_track<T>(
        &mut self,
        name: EditName,
        change: impl FnOnce(&mut Track) -> T,
    ) -> Option<T> {
        let result = self.editor.correct(&mut self.playback, name, change)?;
        self.save_corrections();
        Some(result)
    }

    pub(super) fn save_corrections(&mut self) {
        if let Some(Err(why)) = self.playback.track().map(|track| track.save_corrections(&self.data_folder)) {
            self.notices.fail(format!("the correction holds only until the song is closed: {why:#}"));
        }
    }

    /// Auditions a lead sheet from a file, in its own key or the likeliest.
    pub(super) fn play_sheet(&mut self, name: &str, text: String) {
        self.editor.forget_corrections();
        self.playback.load_sheet(text);
        match self.playback.sheet().map(|sheet| &sheet.measures) {
            Some(Err(why)) => self.notices.fail(format!("{name}: {why}")),
            _ => {
                let MusicSettings { key, groove, .. } = self.playback.setup();
                self.notices.tell(format!("Playing {name} in {key}, at {:.0} bpm", groove.bpm));
            }
        }
    }

    pub(super) fn open_labels(&mut self, path: &Path) {
        match files::read(path, labels::LARGEST_FILE) {
            Ok(bytes) => self.take_labels(&path.file_name().unwrap_or_default().to_string_lossy(), &bytes),
            Err(why) => self.notices.fail(why),
        }
    }

    pub(super) fn take_labels(&mut self, name: &str, bytes: &[u8]) {
        self.notices.tell(format!("The chords are now those of {name}"));
        let import = |track: &mut Track| FileKind::Labels.explain(track.import_labels(bytes), bytes);
        match self.correct_track(EditName::new("importing chords"), import) {
            None => self.notices.fail(format!("{name} holds the chords of a song; open that song first")),
            Some(Err(why)) => self.notices.fail(format!("{name}: {why}")),
            Some(Ok(Some(warning))) => self.notices.warn(&[format!("{name}: {warning}")]),
            Some(Ok(None)) => {}
        }
    }

    pub(super) fn export_labels(&mut self) {
        let Some(text) = self.playback.song().map(|song| labels::write(song)) else { return };
        let draw: Draw = Box::new(move |path, _| {
            files::write(path, &text)?;
            Ok(None)
        });
        self.choose_path(Purpose::Drawing { stem: self.song_stem(), kind: "chords", extension: "lab", draw });
    }

    /// What the files that are made from the track are named after.
    pub(super) fn song_stem(&self) -> Option<String> {
        Some(Path::new(&self.playback.track()?.name).file_stem()?.to_string_lossy().into())
    }
}
