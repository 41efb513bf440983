//! The `trace` subcommand.

use std::path::PathBuf;

use anyhow::ensure;

use super::options::{FrameArgs, ReachArgs, ReadArgs, ThreadArgs};
use super::output::{self, Destination};
use super::status::{Outcome, Status};
use crate::check::{CheckLimits, CheckSettings};
use crate::search::{self, NoPath, SearchSettings};

/// Give each unlocked anchor a path; exits 1 naming those that get none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas trace mine.json -o mine.json")]
pub struct Trace {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    reach_args: ReachArgs,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    read_args: ReadArgs,
    #[command(flatten)]
    frame_args: FrameArgs,
}

impl Trace {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        let mut preset = self.read_args.read_with_anchors(&self.file)?;
        if !preset.motion.follows_paths() {
            return Err(NoPath::Pulse.into());
        }
        let limits = CheckLimits { frame: self.frame_args.limits(), ..CheckLimits::default() };
        let settings = SearchSettings {
            checks: CheckSettings {
                limits,
                style: preset.style.clone(),
                key: self.read_args.key(),
                ..CheckSettings::default()
            },
            reach: self.reach_args.reach,
            ..SearchSettings::default()
        };
        settings.validate()?;
        let traced = output::with_progress("Tracing", |progress| {
            let traced = search::trace_all(&preset, &settings, progress);
            ensure!(!progress.is_cancelled(), "the tracing was cancelled");
            Ok(traced)
        })?;
        let refusals =
            search::explain_missing_paths(&preset, &traced.missed, self.read_args.key().mode, &settings);
        traced.apply_to(&mut preset);
        self.destination.write(&preset.to_json())?;
        output::warn(&refusals);
        Ok(if refusals.is_empty() { Status::Fine } else { Status::Faults })
    }
}
