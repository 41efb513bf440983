//! The `fill` subcommand.

use std::path::PathBuf;

use super::options::{CheckArgs, PlayerArgs, ReachArgs, ReadArgs, ThreadArgs};
use super::output::{self, Destination};
use super::status::{Outcome, Status};
use crate::preset::{Motion, Preset};
use crate::search::{Fill, SearchSettings, parse_families};

/// Fill a preset's empty cells with anchors that are good in a song
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  anchor-atlas fill --seed 7 -o mine.json\n  \
    anchor-atlas fill mine.json --replace --player jukebox -o mine.json")]
pub struct FillCommand {
    /// The preset to start from [default: an empty one]
    file: Option<PathBuf>,
    /// The same seed gives the same preset
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// circle or pulse [default: the preset's own]
    #[arg(long, value_name = "M")]
    motion: Option<Motion>,
    /// Families parted by commas, or jukebox for those that it plays [default: those that suit each cell]
    #[arg(long, value_name = "LIST")]
    families: Option<String>,
    /// Choose shapes like the one in this cell, such as V7, which keeps its anchor
    #[arg(long, value_name = "CELL", requires = "file")]
    like: Option<String>,
    /// Redo every anchor that is not locked
    #[arg(long)]
    replace: bool,
    /// Fill the five chromatic rows too: 72 cells in all
    #[arg(long)]
    chromatic: bool,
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

impl FillCommand {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        let families = self.families.as_deref().map(parse_families).transpose()?;
        let like = self.like.as_deref().map(|cell| self.read_args.key().mode.parse_cell(cell)).transpose()?;
        let fill = Fill { seed: self.seed, families, replace: self.replace, chromatic: self.chromatic, like };
        let mut preset = match &self.file {
            Some(file) => self.read_args.read(file)?,
            None => {
                let mut fresh = Preset::fresh(format!("Fill {}", self.seed));
                fresh.motion = self.player_args.player.motion(fresh.motion);
                fresh
            }
        };
        preset.motion = self.motion.unwrap_or(preset.motion);
        let settings = SearchSettings {
            checks: self.check_args.checks(&preset, self.player_args.player, self.read_args.key())?,
            reach: self.reach_args.reach,
            ..SearchSettings::default()
        };
        let filled = output::with_progress("Filling", |progress| fill.run(&preset, &settings, progress))?;
        let shortfalls = filled.shortfalls(self.read_args.key().mode);
        let is_whole = filled.missed.is_empty();
        filled.apply_to(&mut preset);
        self.destination.write(&preset.to_json())?;
        output::warn(&shortfalls);
        Ok(if is_whole { Status::Fine } else { Status::Faults })
    }
}
