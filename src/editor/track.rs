//! A song from a file: what was heard in it, and what its curator has put right.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow};

use super::{DataFolder, corrections_file};
use crate::analysis::harmony::SongFeatures;
use crate::audio::Recording;
use crate::audio::decode::Fingerprint;
use crate::files;
use crate::song::labels::LabelError;
use crate::song::{Song, labels};
use crate::text::encoding;

pub struct Track {
    pub name: String,
    /// With its corrections.
    pub song: Song,
    pub warnings: Vec<String>,
    features: SongFeatures,
    found: Song,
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
        let found = Song { recording, ..features.song() };
        Self { name, song: found.clone(), warnings, features, found, fingerprint }
    }

    pub fn features(&self) -> &SongFeatures {
        &self.features
    }

    pub fn is_corrected(&self) -> bool {
        (&self.song.beats, &self.song.chords) != (&self.found.beats, &self.found.chords)
    }

    pub fn undo_corrections(&mut self) {
        self.song.clone_from(&self.found);
    }

    /// Takes its chords from a `.lab` file's bytes. Gives a warning if they seem to be another song's.
    pub fn label(&mut self, bytes: &[u8]) -> Result<Option<String>, LabelError> {
        if bytes.len() > labels::LARGEST_FILE {
            return Err(LabelError::TooLarge);
        }
        let labels = labels::read(&encoding::decode(bytes))?;
        let end = labels[labels.len() - 1].end;
        let duration = self.song.duration();
        let is_retimed = self.song.beats != self.found.beats;
        let labelled = self.features.labelled(&labels).ok_or(LabelError::TooLate)?;
        self.song.key = labelled.key;
        self.song.chords = labelled.chords;
        if !is_retimed {
            self.song.beats = labelled.beats;
        }
        Ok((end > duration + 2.0 || end < 0.5 * duration).then(|| {
            format!(
                "its chords end at {end:.0} seconds and the song at {duration:.0}; it may be for another song"
            )
        }))
    }

    /// Brings back the corrections that were last kept for this song, whatever its file is now called.
    pub fn recall(&mut self, data_folder: &DataFolder) {
        let path = data_folder.corrections(&self.fingerprint.to_string());
        if !path.exists() {
            return;
        }
        match std::fs::read(&path).ok().and_then(|bytes| corrections_file::read(&bytes, &self.found)) {
            Some(song) => self.song = song,
            None => self.warnings.push(format!(
                "the corrections to {} cannot be read, so it plays as it was heard; mend or delete {}",
                self.name,
                path.display()
            )),
        }
    }

    pub fn keep(&self, data_folder: &DataFolder) -> Result<()> {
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
        Err(error) if path.exists() => Err(anyhow!(files::write_error(path, &error))),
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
        track.recall(data_folder);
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
        track.keep(&data_folder).unwrap();

        let mut again = open(&[b"ID3\x03\0\0\0\0\0\x10", &[0; 16][..], &sound].concat(), &data_folder);
        assert!(again.is_corrected());
        let parts = |song: &Song| (song.key, song.beats.clone(), song.chords.clone());
        assert_eq!(parts(&again.song), parts(&track.song));
        assert!(!open(&sound[..sound.len() - 8000], &data_folder).is_corrected());
        again.undo_corrections();
        again.keep(&data_folder).unwrap();
        assert_eq!(data_folder.0.join("songs").read_dir().unwrap().count(), 0);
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
        assert_eq!(track.label(&utf16), Ok(None));
        let chords: Vec<_> =
            track.song.chords.iter().map(|span| format!("{} {}", span.start, span.chord)).collect();
        assert_eq!(chords, ["0.3 C", "4.1 G7", "8 Am", "12 G", "14 C"]);
        assert_eq!((track.song.chords[1].end, track.song.key.to_string().as_str()), (8.0, "C major"));
        assert!(track.label(b"0 9 C\n9 300 G\n300 400 D").unwrap().unwrap().contains("another song"));
        assert_eq!(track.song.chords.last().unwrap().end, track.song.duration());
        assert_eq!(track.label(b"500 2500 C"), Err(LabelError::TooLate));
    }
}
