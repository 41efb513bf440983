use std::path::PathBuf;

use anyhow::Error;

use super::options::{Judging, Playing, Reading};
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
    playing: Playing,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    judging: Judging,
}

impl Sheet {
    pub fn run(self) -> Outcome {
        ImageFormat::of(&self.output).map_err(Error::msg)?;
        let preset = self.reading.read_with_anchors(&self.file)?;
        sheet(&preset, &self.judging.checks(preset.motion, self.playing.player)?, self.reading.key())
            .save(&self.output)
            .map_err(Error::msg)?;
        Ok(Status::Fine)
    }
}
