use std::path::PathBuf;

use super::options::{Judging, Playing, Reading, Threads, Tracing};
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
    /// Redo every anchor that is not locked
    #[arg(long)]
    replace: bool,
    /// Fill the five chromatic rows too: 72 cells in all
    #[arg(long)]
    chromatic: bool,
    #[command(flatten)]
    playing: Playing,
    #[command(flatten)]
    tracing: Tracing,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    judging: Judging,
}

impl FillCommand {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        let families = self.families.as_deref().map(parse_families).transpose()?;
        let fill = Fill { seed: self.seed, families, replace: self.replace, chromatic: self.chromatic };
        let mut preset = match &self.file {
            Some(file) => self.reading.read(file)?,
            None => {
                let mut fresh = Preset::fresh(format!("Fill {}", self.seed));
                fresh.motion = self.playing.player.motion(fresh.motion);
                fresh
            }
        };
        preset.motion = self.motion.unwrap_or(preset.motion);
        let settings = SearchSettings {
            checks: self.judging.checks(preset.motion, self.playing.player)?,
            reach: self.tracing.reach,
        };
        let filled = output::with_progress("Filling", |progress| fill.run(&preset, &settings, progress))?;
        let shortfalls = filled.shortfalls(self.reading.key().mode);
        let is_whole = filled.missed.is_empty();
        filled.apply_to(&mut preset);
        self.destination.write(&preset.to_json())?;
        output::warn(&shortfalls);
        Ok(if is_whole { Status::Fine } else { Status::Faults })
    }
}
