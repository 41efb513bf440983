//! A song from a file, with its analysis and the curator's corrections to that.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;

use super::{DataFolder, corrections_file};
use crate::analysis::harmony::SongFeatures;
use crate::audio::Recording;
use crate::audio::decode::Fingerprint;
use crate::files::FileError;
use crate::song::correction::GIVEN_TEMPI;
use crate::song::labels::LabelError;
use crate::song::{Song, labels};
use crate::text::encoding;

/// Labels are probably another song's if they end this many seconds after this one does.
const MOST_LABEL_OVERRUN: f64 = 2.0;
/// They are doubted too if they cover less than this share of it.
const LEAST_LABELLED_SHARE: f64 = 0.5;

/// A song from a file, ready to play.
pub struct Track {
    pub name: String,
    /// The song with its corrections.
    pub song: Song,
    pub warnings: Vec<String>,
    features: SongFeatures,
    /// The song as the analysis found it.
    uncorrected: Song,
    /// Names the file of its corrections, so that they follow the song when it is renamed.
    fingerprint: Fingerprint,
}

impl Track {
    pub(super) fn new(
        name: String,
        features: SongFeatures,
        recording: Option<Arc<Recording>>,
        fingerprint: Fingerprint,
        warnings: Vec<String>,
    ) -> Self {
        let uncorrected = Song { recording, ..features.song() };
        Self { name, song: uncorrected.clone(), warnings, features, uncorrected, fingerprint }
    }

    pub fn features(&self) -> &SongFeatures {
        &self.features
    }

    pub fn is_corrected(&self) -> bool {
        let Self { song, uncorrected, .. } = self;
        (&song.beats, &song.chords, &song.sections)
            != (&uncorrected.beats, &uncorrected.chords, &uncorrected.sections)
    }

    pub fn undo_corrections(&mut self) {
        self.song.clone_from(&self.uncorrected);
    }

    /// Tracks the beats again at about this tempo, or at the nearest that may be given.
    pub fn set_tempo(&mut self, bpm: f64) {
        self.song.replace_beats(self.features.beats_at(bpm.clamp(*GIVEN_TEMPI.start(), *GIVEN_TEMPI.end())));
    }

    /// Takes its chords from a `.lab` file's bytes. Gives a warning if they seem to be another song's.
    pub fn import_labels(&mut self, bytes: &[u8]) -> Result<Option<String>, LabelError> {
        if bytes.len() > labels::LARGEST_FILE {
            return Err(LabelError::TooLarge);
        }
        let labels = labels::read(&encoding::decode(bytes))?;
        let end = labels[labels.len() - 1].end;
        let duration = self.song.duration();
        let is_retimed = self.song.beats != self.uncorrected.beats;
        let labelled = self.features.with_labels(&labels).ok_or(LabelError::TooLate)?;
        self.song.key = labelled.key;
        self.song.chords = labelled.chords;
        if !is_retimed {
            self.song.beats = labelled.beats;
            self.song.align_sections();
        }
        let is_another_songs = end > duration + MOST_LABEL_OVERRUN || end < LEAST_LABELLED_SHARE * duration;
        Ok(is_another_songs.then(|| {
            format!(
                "its chords end at {end:.0} seconds and the song at {duration:.0}; it may be for another song"
            )
        }))
    }

    /// Brings back the corrections that were last kept for this song, whatever its file is now called.
    pub fn load_corrections(&mut self, data_folder: &DataFolder) {
        let path = data_folder.corrections(&self.fingerprint.to_string());
        if !path.exists() {
            return;
        }
        match std::fs::read(&path).ok().and_then(|bytes| corrections_file::read(&bytes, &self.uncorrected)) {
            Some(song) => self.song = song,
            None => self.warnings.push(format!(
                "the corrections to {} cannot be read, so it plays as it was heard; mend or delete {}",
                self.name,
                path.display()
            )),
        }
    }

    /// Writes the corrections for the next time, or deletes their file if there are none.
    pub fn save_corrections(&self, data_folder: &DataFolder) -> Result<()> {
        let path = data_folder.corrections(&self.fingerprint.to_string());
        if self.is_corrected() {
            DataFolder::write(&path, &corrections_file::write(&self.name, &self.song))
        } else {
            forget(&path)
        }
    }
}

fn forget(path: &Path) -> Result<()> {
    match std::fs::remove_file(path) {
        Err(error) if path.exists() => Err(FileError::writing(path, &error).into()),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::SongFile;
    use crate::progress::Progress;
    use crate::song::correction::{Correction, Retiming};
    use crate::testing::songs::{arranged, samples};
    use crate::testing::wav::wav;

    fn sound() -> Vec<u8> {
        wav(16_000, 1, 16, samples(&arranged("I IV V I vi ii V I", 120.0), 16_000))
    }

    fn open(bytes: &[u8], data_folder: &DataFolder) -> Track {
        let mut track =
            SongFile::read("it".into(), None, bytes).unwrap().analyse(&Progress::default()).unwrap();
        track.load_corrections(data_folder);
        track
    }

    #[test]
    fn corrections_come_back_though_the_file_is_tagged_anew_until_they_are_undone() {
        let folder = tempfile::tempdir().unwrap();
        let data_folder = DataFolder(folder.path().join("home"));
        let sound = sound();
        let mut track = open(&sound, &data_folder);
        track.song.correct(Correction::Chord(3.0, "F#m7".parse().unwrap()));
        track.song.correct(Correction::Key(9.0, "Ebm".parse().unwrap()));
        track.song.correct(Correction::Timing(Retiming::Double));
        track.song.correct(Correction::SectionShot(0, crate::motion::Shot::Close));
        track.save_corrections(&data_folder).unwrap();

        let mut again = open(&[b"ID3\x03\0\0\0\0\0\x10", &[0; 16][..], &sound].concat(), &data_folder);
        assert!(again.is_corrected());
        let parts = |song: &Song| (song.key, song.beats.clone(), song.chords.clone(), song.sections.clone());
        assert_eq!(parts(&again.song), parts(&track.song));
        assert!(!open(&sound[..sound.len() - 8000], &data_folder).is_corrected());
        again.undo_corrections();
        again.save_corrections(&data_folder).unwrap();
        assert_eq!(data_folder.0.join("songs").read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_given_tempo_moves_the_beats_to_the_onsets_and_leaves_the_chords() {
        let folder = tempfile::tempdir().unwrap();
        let mut track = open(&sound(), &DataFolder(folder.path().into()));
        let chords = track.song.chords.clone();
        for (given, found) in [(62.0, 60.0), (117.0, 120.0)] {
            track.set_tempo(given);
            assert_eq!((track.song.bpm().round(), &track.song.chords), (found, &chords));
        }
    }

    #[test]
    fn corrections_with_no_sections_keep_their_own_times_and_the_sections_that_were_found() {
        let folder = tempfile::tempdir().unwrap();
        let found = open(&sound(), &DataFolder(folder.path().into())).song;
        let file =
            br#"{"name": "it", "beats": [[0, 0, 4], [1.23, 1, 4]], "chords": [[0.37, "Dm", "F major"]]}"#;
        let song = corrections_file::read(file, &found).unwrap();
        assert_eq!((song.beats.len(), &song.sections), (2, &found.sections));
        assert_eq!((song.beats[1].start, song.chords[0].start), (1.23, 0.37));
    }

    #[test]
    fn damaged_corrections_are_reported_and_not_used() {
        let folder = tempfile::tempdir().unwrap();
        let data_folder = DataFolder(folder.path().into());
        let sound = sound();
        let track = open(&sound, &data_folder);
        let whole = corrections_file::write("it", &track.song);
        for damaged in [&whole[..99], &whole.replace(",4]", ",0]"), &whole.replace("[0.0,0,", "[9.0,0,")] {
            assert_ne!(damaged, whole);
            DataFolder::write(&data_folder.corrections(&track.fingerprint.to_string()), damaged).unwrap();
            let again = open(&sound, &data_folder);
            assert!(!again.is_corrected() && again.warnings[0].contains("cannot be read"));
        }
    }

    #[test]
    fn labels_give_the_chords_and_their_times_and_the_key_follows() {
        let folder = tempfile::tempdir().unwrap();
        let mut track = open(&sound(), &DataFolder(folder.path().into()));
        let labels = "0 0.3 N\n0.3 4.1 C\n4.1 6 G:7\n6 8 N\n8 12 A:min\n12 14 G\n14 16 C";
        let utf16: Vec<u8> = labels.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(track.import_labels(&utf16), Ok(None));
        let chords: Vec<_> =
            track.song.chords.iter().map(|span| format!("{} {}", span.start, span.chord)).collect();
        assert_eq!(chords, ["0.3 C", "4.1 G7", "8 Am", "12 G", "14 C"]);
        assert_eq!((track.song.chords[1].end, track.song.key.to_string().as_str()), (8.0, "C major"));
        assert!(track.import_labels(b"0 9 C\n9 300 G\n300 400 D").unwrap().unwrap().contains("another song"));
        assert_eq!(track.song.chords.last().unwrap().end, track.song.duration());
        assert_eq!(track.import_labels(b"500 2500 C"), Err(LabelError::TooLate));
    }
}
