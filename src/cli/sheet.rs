//! The `sheet` subcommand.

use std::path::PathBuf;

use super::options::{CheckArgs, PlayerArgs, ReadArgs, ShotArgs};
use super::status::{Outcome, Status};
use crate::export::sheet;
use crate::render::ImageFormat;

/// Draw a labelled contact sheet with verdicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas sheet mine.json -o sheet.png")]
pub struct Sheet {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// The image to write
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// Smooth edges, which a sheet has in any case
    #[arg(long)]
    smooth: bool,
    #[command(flatten)]
    shot_args: ShotArgs,
    #[command(flatten)]
    player_args: PlayerArgs,
    #[command(flatten)]
    read_args: ReadArgs,
    #[command(flatten)]
    check_args: CheckArgs,
}

impl Sheet {
    pub fn run(self) -> Outcome {
        ImageFormat::of(&self.output)?;
        let preset = self.read_args.read_with_anchors(&self.file)?;
        sheet(
            &preset,
            &self.check_args.checks(&preset, self.player_args.player, self.read_args.key())?,
            self.shot_args.for_preset(&preset),
        )
        .save(&self.output)?;
        Ok(Status::Fine)
    }
}
