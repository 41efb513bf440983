//! The `export` subcommand.

use std::path::PathBuf;

use anyhow::bail;

use super::options::{ReadArgs, within};
use super::output::{self, Destination};
use super::status::Outcome;
use crate::export::Target;
use crate::song::progression;
use crate::song::progression::{Choices, TEMPI};

/// Convert a preset for another tool, and say what could not be carried
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  anchor-atlas export mine.json --to jukebox --key Am -o notes.json\n  \
    anchor-atlas export mine.json --to html --progression \"Am F C G\" -o mine.html")]
pub struct Export {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// native, jukebox, jukebox-console, degrees, typescript, csv, html (a web page) or isf (a shader for VJ software)
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// The chords that a web page plays [default: a stock progression]
    #[arg(long, value_name = "CHORDS")]
    progression: Option<String>,
    /// Their beats in a minute [default: their own, or 120]
    #[arg(long, value_name = "N", value_parser = within(TEMPI))]
    bpm: Option<f64>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    read_args: ReadArgs,
}

impl Export {
    pub fn run(self) -> Outcome {
        if self.to != Target::Page && (self.progression.is_some() || self.bpm.is_some()) {
            bail!("only a web page plays chords; use --to html, or leave out --progression and --bpm");
        }
        let key = self.read_args.key();
        let chords = self.progression.as_deref().unwrap_or(progression::stock(key.mode));
        let song = Choices { key: self.read_args.key, bpm: self.bpm, bars: None }.arrange(chords, key)?;
        let export = self.to.write(&self.read_args.read(&self.file)?, key, Some(&song))?;
        output::warn(&export.losses);
        self.destination.write(&export.text)
    }
}
