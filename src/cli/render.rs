//! The `render` subcommand.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::ArgGroup;

use super::options::{self, DrawArgs, PlayerArgs, ReadArgs, ShotArgs, ThreadArgs};
use super::output;
use super::status::{Outcome, Status};
use crate::fractal::{Complex, Family, Size, View, parse_complex};
use crate::motion::Frame;
use crate::music::{Cell, PitchClass};
use crate::preset::{Anchor, Player, Style};
use crate::render::{Backend, LARGEST_BUDGET, Scene};

/// The ocean blue of E.
const USUAL_ROOT: PitchClass = PitchClass::new(4);

/// Draw one picture or locus
#[derive(clap::Args)]
#[command(group = ArgGroup::new("subject").args(["c", "locus", "cell"]).required(true))]
#[command(after_help = "Examples:\n  anchor-atlas render --family standard --c -0.8+0.156i -o julia.png\n  \
    anchor-atlas render --family burning-ship --locus -o ship.png\n  \
    anchor-atlas render mine.json --cell V7 -o dominant.png")]
pub struct Render {
    /// A preset, to draw one of its cells
    #[arg(requires = "cell", conflicts_with = "family")]
    file: Option<PathBuf>,
    /// The cell, such as V7 or 5:dom7
    #[arg(long, requires = "file")]
    cell: Option<String>,
    /// A name or a type number; `families` lists them
    #[arg(long, required_unless_present = "file")]
    family: Option<Family>,
    /// Draw the picture of this c
    #[arg(long, value_parser = parse_complex, allow_hyphen_values = true)]
    c: Option<Complex>,
    /// Draw the family's locus
    #[arg(long, conflicts_with = "player")]
    locus: bool,
    /// The image to write, .png or .ppm
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// In pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720")]
    size: Size,
    /// The middle of the view [default: the home view's]
    #[arg(long, alias = "centre", value_name = "C", value_parser = parse_complex, allow_hyphen_values = true)]
    center: Option<Complex>,
    /// The width of the view, in units of the plane [default: the home view's]
    #[arg(long, value_name = "W", value_parser = options::number, allow_hyphen_values = true)]
    width: Option<f64>,
    /// Steps after which a point counts as interior [default: 200, or the player's own]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(LARGEST_BUDGET)))]
    iterations: Option<u32>,
    /// gpu, cpu, or reference for the plain f64 loop
    #[arg(long, default_value = "cpu")]
    backend: Backend,
    /// The dimension of a pseudo-Kleinian shape, from 3 to 11
    #[arg(long, value_name = "N")]
    dimension: Option<usize>,
    /// The note whose palette is used [default: the cell's root, or E]
    #[arg(long, value_name = "NOTE", value_parser = options::note)]
    palette: Option<PitchClass>,
    #[command(flatten)]
    player_args: PlayerArgs,
    #[command(flatten)]
    shot_args: ShotArgs,
    #[command(flatten)]
    draw_args: DrawArgs,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    read_args: ReadArgs,
}

impl Render {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        self.backend.save(&self.scene()?, &self.output)?;
        Ok(Status::Fine)
    }

    fn scene(&self) -> Result<Scene> {
        let (mut anchor, cell, style) = self.anchor()?;
        if let Some(dimension) = self.dimension {
            if !anchor.family.is_raymarched() {
                bail!("{} has no dimension; --dimension is for pseudo-kleinian", anchor.family);
            }
            anchor.kleinian = Some(anchor.shape().in_dimension(dimension)?.into());
        }
        let key = self.read_args.key();
        let root = self.palette.or(cell.map(|cell| key.chord(cell).root)).unwrap_or(USUAL_ROOT);
        // A note that is given names the palette itself, whatever its degree.
        let style =
            Style { colours_follow_degree: style.colours_follow_degree && self.palette.is_none(), ..style };
        let shot = self.shot_args.for_anchors([&anchor].into_iter());
        let frame = Frame { root, ..Frame::still(cell.unwrap_or(Cell::FIRST), &anchor, key) }.in_shot(shot);
        let player = self.player_args.player;
        let picture =
            Scene::of_frame(&frame.shown_by(player, &style, key), self.size, self.draw_args.style());
        let scene = if self.locus {
            Scene {
                palette: picture.palette,
                ..Scene::locus(anchor.fractal(), View::home(anchor.family, self.size))
            }
        } else {
            picture
        };
        // A view that is given in numbers is upright.
        let is_given = self.center.is_some() || self.width.is_some();
        let view = View {
            rotation: if is_given { 0.0 } else { scene.view.rotation },
            centre: self.center.unwrap_or(scene.view.centre),
            pixel: self.width.unwrap_or(scene.view.width()) / self.size.width as f64,
            ..scene.view
        };
        let budget =
            self.iterations.or(player.budget(Player::RESTING_TENSION)).unwrap_or(Scene::DEFAULT_BUDGET);
        Ok(Scene { view, budget, ..scene }.flipped(self.draw_args.flip).sampled(self.draw_args.sampling()))
    }

    /// The anchor to draw and, if it comes from a preset, the cell that was asked for and the preset's style.
    fn anchor(&self) -> Result<(Anchor, Option<Cell>, Style)> {
        let Some((file, cell)) = self.file.as_ref().zip(self.cell.as_ref()) else {
            let family = self.family.context("give --family, or a file and --cell")?;
            output::warn(self.c.and_then(|c| family.out_of_range_warning(c)).as_slice());
            return Ok((Anchor::new(family, self.c.unwrap_or_default()), None, Style::default()));
        };
        let key = self.read_args.key();
        let cell = key.mode.parse_cell(cell)?;
        let preset = self.read_args.read_with_anchors(file)?;
        let (holder, anchor) = preset.lookup(cell).context("the preset has no anchors")?;
        if holder != cell {
            output::warn(&[format!(
                "{} is empty, so it plays {}",
                key.mode.numeral(cell),
                key.mode.numeral(holder)
            )]);
        }
        Ok((anchor.clone(), Some(cell), preset.style.clone()))
    }
}
