use std::path::PathBuf;

use super::Outcome;
use super::options::Reading;
use super::output::{self, Destination};
use crate::preset::Format;

/// Convert a preset for another tool, and say what could not be carried
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas export mine.json --to jukebox --key Am -o notes.json")]
pub struct Export {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// native, jukebox, jukebox-console, degrees, typescript or csv
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    reading: Reading,
}

impl Export {
    pub fn run(self) -> Outcome {
        let export = self
            .reading
            .read(&self.file)?
            .export(self.to, self.reading.key())
            .map_err(|error| error.to_string())?;
        output::warn(&export.losses);
        self.destination.write(&export.text)
    }
}
