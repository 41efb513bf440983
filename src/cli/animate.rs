//! The `animate` subcommand.

use std::path::PathBuf;

use clap::ArgGroup;

use super::music::{self, MusicArgs};
use super::options::{DrawArgs, PlayerArgs, ReadArgs, ShotArgs, within};
use super::output;
use super::status::{Outcome, Status};
use crate::audio::decode::Credits;
use crate::export::video::{Animation, Clip, FrameRate, Quality, video_size};
use crate::fractal::Size;
use crate::render::Backend;
use crate::song::Song;
use crate::song::performance::{PerformanceSpec, Programme};
use crate::text::clock;

/// Export a preset in motion as a GIF, an MP4 or numbered PNGs
#[derive(clap::Args)]
#[command(group = ArgGroup::new("subject").args(["cell", "progression", "song"]).required(true))]
#[command(
    after_help = "Examples:\n  anchor-atlas animate mine.json --progression \"I V vi IV\" -o pop.gif\n  \
    anchor-atlas animate mine.json --song song.mp3 --size 1080p --smooth -o song.mp4\n  \
    anchor-atlas animate mine.json --song song.mp3 --start 1:05 --end 1:35 --fade --size upright -o clip.mp4"
)]
pub struct Animate {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// Play one cell, such as V7
    #[arg(long)]
    cell: Option<String>,
    #[command(flatten)]
    music: MusicArgs,
    /// Where in the music to start, in seconds or as 1:05.5
    #[arg(long, value_name = "TIME", value_parser = clock::parse, allow_hyphen_values = true)]
    start: Option<f64>,
    /// Where to end
    #[arg(long, value_name = "TIME", value_parser = clock::parse, allow_hyphen_values = true)]
    end: Option<f64>,
    /// Fade picture and sound in and out, over this many seconds or else one
    #[arg(long, value_name = "SECONDS", num_args = 0..=1, default_missing_value = "1", value_parser = within(0.0..=60.0))]
    fade: Option<f64>,
    /// The title over the opening [default: the song's own, if the preset follows the song]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// The artist, under the title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    artist: Option<String>,
    /// Draw neither, and keep them only as an MP4's tags
    #[arg(long)]
    no_title: bool,
    /// A .gif, an .mp4 (needs ffmpeg), or a folder for PNGs
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// In pixels, or 720p, 1080p, 4K, square or upright
    #[arg(long, value_name = "WxH", default_value = "640x360", value_parser = video_size)]
    size: Size,
    /// Frames in a second, such as 24, 25, 29.97, 30 or 60
    #[arg(long, value_name = "N", default_value = "30")]
    fps: FrameRate,
    /// The cap on an MP4's bit rate
    #[arg(long, value_name = "NAME", default_value = "standard", ignore_case = true)]
    quality: Quality,
    /// What draws the frames: gpu, cpu or reference [default: a real GPU for long work, else the CPU]
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// From 0 to 1 [default: 0 for a cell, else from the harmony]
    #[arg(long, value_name = "T", value_parser = within(0.0..=1.0), allow_hyphen_values = true)]
    tension: Option<f64>,
    #[command(flatten)]
    player_args: PlayerArgs,
    #[command(flatten)]
    shot_args: ShotArgs,
    #[command(flatten)]
    draw_args: DrawArgs,
    #[command(flatten)]
    read_args: ReadArgs,
}

impl Animate {
    pub fn run(self) -> Outcome {
        let preset = self.read_args.read_with_anchors(&self.file)?;
        let key = self.read_args.key();
        let song = self.music.song(self.read_args.key)?;
        let programme = match &song {
            Some(song) => Programme::Song(song),
            None => {
                let cell = key.mode.parse_cell(self.cell.as_deref().unwrap_or_default());
                Programme::Solo(cell?, key)
            }
        };
        let spec = PerformanceSpec {
            player: self.player_args.player,
            export_key: key,
            shot: self.shot_args.is_given().then(|| self.shot_args.for_preset(&preset)),
            ..self.music.spec(&preset, programme, self.tension)
        };
        music::name_export_key(&spec);
        let whole = Clip { fade: self.fade.unwrap_or(0.0), ..Clip::opening(self.music.seconds(&spec)) };
        // A preset that does not follow the song gets no title unasked, so that its videos stay as they were.
        let wants_title = self.title.is_some() || self.artist.is_some() || preset.style.follows_song;
        let tagged = song.as_ref().map(Song::credits).unwrap_or_default();
        let animation = Animation {
            credits: Credits {
                title: self.title.unwrap_or(tagged.title),
                artist: self.artist.unwrap_or(tagged.artist),
            },
            shows_credits: wants_title && !self.no_title,
            spec,
            clip: whole.trimmed(self.start, self.end)?,
            size: self.size,
            fps: self.fps,
            quality: self.quality,
            style: self.draw_args.style(),
            flipped: self.draw_args.flip,
            sampling: self.draw_args.sampling(),
            backend: self.backend,
        };
        let report = output::with_progress("Drawing", |progress| animation.write(&self.output, progress))?;
        output::warn(report.flash_warning.as_slice());
        Ok(Status::Fine)
    }
}
