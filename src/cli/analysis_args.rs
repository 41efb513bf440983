//! Opening a song, with its corrections.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{options, output};
use crate::editor::{DataFolder, SongFile, Track};
use crate::song::labels;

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

impl AnalysisArgs {
    /// Analyses a song, applies its corrections and any labels, and prints the warnings.
    pub fn open(&self, file: &Path) -> Result<Track> {
        let labels =
            self.labels.as_deref().map(|file| options::read_bytes(file, labels::LARGEST_FILE)).transpose()?;
        let file = if file.as_os_str() == "-" {
            SongFile::read("standard input".into(), None, std::io::stdin())?
        } else {
            SongFile::open(file)?
        };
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
            let warning = track.import_labels(&bytes).with_context(|| name.clone())?;
            track.warnings.extend(warning.map(|warning| format!("{name}: {warning}")));
        }
        output::warn(&track.warnings);
        Ok(track)
    }
}
