use std::path::PathBuf;

use clap::{ArgGroup, value_parser};

use super::options::{self, Look, Reading, within};
use super::{Outcome, Status, output};
use crate::fractal::Size;
use crate::motion::Groove;
use crate::motion::performance::{Programme, Stage};
use crate::music::progression::{self, Arrangement, TEMPI};
use crate::music::song::Song;
use crate::render::animation::{Animation, FRAME_RATES};

/// Export a preset in motion as a GIF, an MP4 or numbered PNGs
#[derive(clap::Args)]
#[command(group = ArgGroup::new("music").args(["cell", "progression", "midi"]).required(true))]
#[command(
    after_help = "Examples:\n  anchor-atlas animate mine.json --progression \"I V vi IV\" -o pop.gif\n  \
    anchor-atlas animate mine.json --midi song.mid --bars 8 -o song.mp4"
)]
pub struct Animate {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// Play one cell, such as V7
    #[arg(long)]
    cell: Option<String>,
    /// Play numerals or chord names
    #[arg(long, value_name = "CHORDS")]
    progression: Option<String>,
    /// Play a song, at its own tempo
    #[arg(long, value_name = "SONG.mid")]
    midi: Option<PathBuf>,
    /// A .gif, an .mp4 (needs ffmpeg), or a folder for PNGs
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// In pixels
    #[arg(long, value_name = "WxH", default_value = "640x360")]
    size: Size,
    /// Frames in a second
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = value_parser!(u32).range(1..=i64::from(*FRAME_RATES.end())))]
    fps: u32,
    /// Beats in a minute [default: 120]
    #[arg(long, value_name = "N", value_parser = within(TEMPI))]
    bpm: Option<f64>,
    /// How many bars [default: one for a cell, else the whole piece]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000))]
    bars: Option<u32>,
    /// From 0 to 1 [default: 0 for a cell, else from the harmony]
    #[arg(long, value_name = "T", value_parser = within(0.0..=1.0), allow_hyphen_values = true)]
    tension: Option<f64>,
    /// Let tension also drive the orbit's size, the zoom and the light
    #[arg(long)]
    response: bool,
    #[command(flatten)]
    look: Look,
    #[command(flatten)]
    reading: Reading,
}

impl Animate {
    pub fn run(self) -> Outcome {
        let (preset, key) = (self.reading.read_with_anchors(&self.file)?, self.reading.key());
        let usual = Groove::default();
        let groove = Groove {
            bpm: self.bpm.unwrap_or(usual.bpm),
            tension: self.tension.unwrap_or(usual.tension),
            ..usual
        };
        let song = self.song(groove.bpm)?;
        let (programme, seconds) = match &song {
            Some(song) => (
                Programme::Song(song),
                self.bars.map_or(song.duration(), |bars| song.end_of_bars(bars as usize)),
            ),
            None => {
                let cell = key
                    .mode
                    .parse_cell(self.cell.as_deref().unwrap_or_default())
                    .map_err(|error| error.to_string())?;
                (Programme::Solo(cell, key), f64::from(self.bars.unwrap_or(1)) * groove.bar_seconds())
            }
        };
        let stage = Stage {
            preset: &preset,
            programme,
            groove,
            harmonic_tension: self.tension.is_none(),
            response: self.response,
        };
        let animation = Animation {
            stage,
            seconds,
            size: self.size,
            fps: self.fps,
            style: self.look.style(),
            flipped: self.look.flip,
        };
        output::with_progress("Drawing", |progress| animation.export(&self.output, progress))?;
        Ok(Status::Fine)
    }

    fn song(&self, bpm: f64) -> Result<Option<Song>, String> {
        if let Some(file) = &self.midi {
            let song = options::read_song(file)?;
            if self.bpm.is_some() {
                output::warn(&["a MIDI song keeps its own tempo, so --bpm is not used".into()]);
            }
            return Ok(Some(Song { key: self.reading.key.unwrap_or(song.key), ..song }));
        }
        let arrangement = Arrangement { key: self.reading.key(), bpm, ..Arrangement::default() };
        let chords =
            self.progression.as_ref().map(|text| progression::parse(text, arrangement.key)).transpose()?;
        Ok(chords.map(|chords| arrangement.song(&chords, self.bars)))
    }
}
