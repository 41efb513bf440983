//! Opening a song, with its corrections.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{options, output};
use crate::editor::{DataFolder, FileKind, SongFile, SongSource, Track};
use crate::music::Key;
use crate::song::progression::{self, Choices};
use crate::song::{Song, labels};

/// What may take the place of a song's own analysis.
#[derive(clap::Args)]
pub struct AnalysisArgs {
    /// Take the song's chords from this file, with lines such as 0.0 2.5 A:min7
    #[arg(long, value_name = "FILE.lab", requires = "song")]
    labels: Option<PathBuf>,
    /// Leave out the corrections that were made to the song in the window
    #[arg(long, requires = "song")]
    as_heard: bool,
}

/// A song that has been opened.
pub enum OpenedSong {
    Track(Box<Track>),
    /// A lead sheet, as it is played.
    Sheet(Song),
}

impl OpenedSong {
    /// The song, in any key that was chosen.
    pub fn into_song(self, key: Option<Key>) -> Song {
        match self {
            Self::Track(track) => track.song.in_key(key),
            Self::Sheet(song) => song,
        }
    }
}

impl AnalysisArgs {
    /// Opens a song of any form. `choices` are for a lead sheet.
    pub fn open(&self, file: &Path, choices: Choices) -> Result<OpenedSong> {
        let is_piped = file.as_os_str() == "-";
        let name = if is_piped { "standard input".into() } else { file.display().to_string() };
        let source = if is_piped {
            SongSource::read(name.clone(), None, std::io::stdin())?
        } else {
            SongSource::open(file)?
        };
        match source {
            SongSource::File(file) => Ok(OpenedSong::Track(self.analyse(&file)?.into())),
            SongSource::Sheet(text) => {
                ensure!(
                    self.labels.is_none(),
                    "{name} is a lead sheet, which has its own chords; leave out --labels"
                );
                let key = progression::likely_key(&text).unwrap_or_default();
                Ok(OpenedSong::Sheet(choices.arrange(&text, key).context(name)?))
            }
        }
    }

    /// Analyses a song, applies its corrections and any labels, and prints the warnings.
    fn analyse(&self, file: &SongFile) -> Result<Track> {
        let labels =
            self.labels.as_deref().map(|file| options::read_bytes(file, labels::LARGEST_FILE)).transpose()?;
        let mut track = output::with_progress("Listening", |progress| file.analyse(progress))?;
        if !self.as_heard {
            track.load_corrections(&DataFolder::of_user());
        }
        if track.is_corrected() {
            output::tell(&format!(
                "{} has corrections from the window; --as-heard leaves them out",
                track.name
            ));
        }
        if let Some((bytes, name)) = labels {
            let warning = FileKind::Labels
                .explain(track.import_labels(&bytes), &bytes)
                .with_context(|| name.clone())?;
            track.warnings.extend(warning.map(|warning| format!("{name}: {warning}")));
        }
        output::warn(&track.warnings);
        Ok(track)
    }
}
