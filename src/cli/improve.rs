//! The `improve` subcommand.

use std::path::PathBuf;

use anyhow::ensure;

use super::options::{CheckArgs, PlayerArgs, ReachArgs, ReadArgs, ThreadArgs};
use super::output::{self, Destination};
use super::status::{Outcome, Status};
use crate::check::Goodness;
use crate::preset::Preset;
use crate::search::{self, SearchSettings};

/// Do the least to each unlocked anchor that earns it the tick; exits 1 naming those that cannot be helped
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas improve mine.json -o mine.json")]
pub struct Improve {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    player_args: PlayerArgs,
    #[command(flatten)]
    reach_args: ReachArgs,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    read_args: ReadArgs,
    #[command(flatten)]
    check_args: CheckArgs,
}

impl Improve {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        let key = self.read_args.key();
        let mut preset = self.read_args.read_with_anchors(&self.file)?;
        let settings = SearchSettings {
            checks: self.check_args.checks(&preset, self.player_args.player, key)?,
            reach: self.reach_args.reach,
            ..SearchSettings::default()
        };
        let improved = output::with_progress("Improving", |progress| {
            let improved = search::improve_all(&preset, &settings, progress);
            ensure!(!progress.is_cancelled(), "the improvement was cancelled");
            Ok(improved)
        })?;
        let shortfalls = improved.unimproved(key.mode);
        improved.apply_to(&mut preset);
        self.destination.write(&preset.to_json())?;
        output::warn(&shortfalls);
        output::warn(locked_warning(&preset, &settings).as_slice());
        Ok(if shortfalls.is_empty() { Status::Fine } else { Status::Faults })
    }
}

/// Names the anchors that have no tick and were left alone because they are locked.
fn locked_warning(preset: &Preset, settings: &SearchSettings) -> Option<String> {
    let checks = &settings.checks;
    let failing = preset
        .anchors()
        .filter(|&(cell, anchor)| anchor.locked && !Goodness::of(anchor, &checks.in_cell(cell)).passes());
    let numerals: Vec<String> = failing.map(|(cell, _)| checks.key.mode.numeral(cell)).collect();
    (!numerals.is_empty()).then(|| format!("{}: locked, and so left without a tick", numerals.join(", ")))
}
