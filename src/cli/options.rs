//! Options that several subcommands share.

use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Context, Result, anyhow};

use super::output;
use crate::check::{AuditLimits, CheckLimits, CheckSettings, FrameLimits, ProbeSettings};
use crate::editor::FileKind;
use crate::files;
use crate::motion::Shot;
use crate::music::{Key, PitchClass};
use crate::preset::{Anchor, LARGEST_FILE, MapKeys, Player, Preset, ReadOptions};
use crate::render::{PaletteStyle, Sampling};
use crate::search::{DEFAULT_REACH, REACHES};
use crate::text::{excerpt, parse_real};

/// The values of `--from`.
#[derive(Clone, Copy, clap::ValueEnum)]
enum MapKeysArg {
    Notes,
    Degrees,
}

/// How to read a preset whose form leaves something unsaid.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// The key that places a map's anchors: C, F#, Bb, Am or "A minor" [default: C]
    #[arg(long)]
    pub key: Option<Key>,
    /// What a map's keys stand for, if the guess is wrong
    #[arg(long, ignore_case = true)]
    from: Option<MapKeysArg>,
    /// Which preset of a list to read
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    preset: Option<String>,
}

/// The bytes of a file, or of standard input for `-`, and what to call them.
pub fn read_bytes(file: &Path, limit: usize) -> Result<(Vec<u8>, String)> {
    if file.as_os_str() != "-" {
        return Ok((files::read(file, limit)?, file.display().to_string()));
    }
    let bytes = files::read_up_to(std::io::stdin(), limit);
    Ok((
        bytes.map_err(|error| anyhow!("cannot read standard input: {}", files::cause(&error)))?,
        "standard input".into(),
    ))
}

impl ReadArgs {
    pub fn key(&self) -> Key {
        self.key.unwrap_or_default()
    }

    pub fn options(&self) -> ReadOptions {
        let keys = self.from.map(|from| match from {
            MapKeysArg::Notes => MapKeys::Notes,
            MapKeysArg::Degrees => MapKeys::Degrees,
        });
        ReadOptions { key: self.key(), keys, preset: self.preset.clone() }
    }

    /// Reads a preset, and prints any warnings about it.
    pub fn read(&self, file: &Path) -> Result<Preset> {
        let (bytes, name) = read_bytes(file, LARGEST_FILE)?;
        let reading =
            FileKind::Preset.explain(Preset::read(&bytes, &self.options()), &bytes).context(name)?;
        output::warn(&reading.warnings);
        Ok(reading.preset)
    }

    /// Reads a preset, and refuses one that is empty.
    pub fn read_with_anchors(&self, file: &Path) -> Result<Preset> {
        let preset = Some(self.read(file)?).filter(|preset| !preset.is_empty());
        preset.with_context(|| format!("{} holds no anchors; place some, or run fill on it", file.display()))
    }
}

/// A parser for a number in a range, with a dot or a comma.
pub fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64> + Clone {
    move |text| {
        let number = parse_real(text).filter(|number| range.contains(number));
        number.ok_or_else(|| anyhow!("it must be a number from {} to {}", range.start(), range.end()))
    }
}

/// Parses any finite number, with a dot or a comma.
pub fn number(text: &str) -> Result<f64> {
    parse_real(text).with_context(|| format!("\"{}\" is not a finite number", excerpt(text)))
}

/// The settings of the probe.
#[derive(clap::Args)]
#[command(next_help_heading = "The probe")]
pub struct ProbeArgs {
    /// How far from c the eight outer points lie
    #[arg(long, value_name = "R", value_parser = number, allow_hyphen_values = true, default_value_t = ProbeSettings::default().radius)]
    radius: f64,
    /// Steps after which a point counts as interior
    #[arg(long, value_name = "N", default_value_t = ProbeSettings::default().budget)]
    budget: u32,
    /// A pass has an exterior ratio above this
    #[arg(long, value_name = "X", value_parser = number, default_value_t = ProbeSettings::default().lower)]
    min_ratio: f64,
    /// A pass has an exterior ratio below this
    #[arg(long, value_name = "X", value_parser = number, default_value_t = ProbeSettings::default().upper)]
    max_ratio: f64,
}

impl ProbeArgs {
    pub fn settings(&self) -> Result<ProbeSettings> {
        let probe = ProbeSettings {
            radius: self.radius,
            budget: self.budget,
            lower: self.min_ratio,
            upper: self.max_ratio,
        };
        probe.validate()?;
        Ok(probe)
    }
}

/// The limits of a good frame.
#[derive(clap::Args)]
#[command(next_help_heading = "A good frame")]
pub struct FrameArgs {
    /// A frame with a larger share of interior pixels is partly black
    #[arg(long, value_name = "X", value_parser = number, default_value_t = FrameLimits::default().black)]
    black_above: f64,
    /// A frame with less detail is faint
    #[arg(long, value_name = "X", value_parser = number, default_value_t = FrameLimits::default().faint)]
    faint_below: f64,
    /// A frame with more detail is grainy
    #[arg(long, value_name = "X", value_parser = number, default_value_t = FrameLimits::default().grainy)]
    grainy_above: f64,
}

impl FrameArgs {
    pub fn limits(&self) -> FrameLimits {
        FrameLimits { black: self.black_above, faint: self.faint_below, grainy: self.grainy_above }
    }
}

/// Which player to imitate.
#[derive(clap::Args)]
pub struct PlayerArgs {
    /// Who plays the preset: atlas follows paths, orbit knows only the plain orbits, and jukebox shows what
    /// Fractured Jukebox does
    #[arg(long, value_name = "NAME", default_value = "atlas")]
    pub player: Player,
}

/// How long new paths may be.
#[derive(clap::Args)]
pub struct ReachArgs {
    /// How far from c a path may go
    #[arg(long, value_name = "R", value_parser = within(REACHES), default_value_t = DEFAULT_REACH)]
    pub reach: f64,
}

/// The settings of all the checks.
#[derive(clap::Args)]
#[command(next_help_heading = "The audit")]
pub struct CheckArgs {
    /// The tension at which orbits are judged, from 0 to 1 [default: 0 for the audit, and each chord's
    /// own for good frames]
    #[arg(long, value_name = "T", value_parser = within(0.0..=1.0), allow_hyphen_values = true)]
    pub tension: Option<f64>,
    /// The largest share of interior pixels in a frame
    #[arg(long, value_name = "X", value_parser = number, default_value_t = AuditLimits::default().black)]
    max_dark: f64,
    /// Less detail than this is dull
    #[arg(long, value_name = "X", value_parser = number, default_value_t = AuditLimits::default().faint)]
    min_detail: f64,
    /// More detail than this is noisy
    #[arg(long, value_name = "X", value_parser = number, default_value_t = AuditLimits::default().grainy)]
    max_detail: f64,
    /// The largest jump in brightness between frames
    #[arg(long, value_name = "X", value_parser = number, default_value_t = AuditLimits::default().flashing)]
    max_flash: f64,
    /// Less movement than this is frozen
    #[arg(long, value_name = "X", value_parser = number, default_value_t = AuditLimits::default().frozen)]
    min_movement: f64,
    #[command(flatten)]
    probe_args: ProbeArgs,
    #[command(flatten)]
    frame_args: FrameArgs,
}

impl CheckArgs {
    /// The settings for a preset as this player plays it in this key.
    pub fn checks(&self, preset: &Preset, player: Player, key: Key) -> Result<CheckSettings> {
        let audit = AuditLimits {
            black: self.max_dark,
            faint: self.min_detail,
            grainy: self.max_detail,
            flashing: self.max_flash,
            frozen: self.min_movement,
        };
        let limits =
            CheckLimits { probe: self.probe_args.settings()?, audit, frame: self.frame_args.limits() };
        let checks = CheckSettings {
            limits,
            motion: preset.motion,
            player,
            tension: self.tension.unwrap_or(0.0),
            cell: None,
            style: preset.style.clone(),
            key,
            shot: Shot::Wide,
        };
        checks.validate()?;
        Ok(checks)
    }
}

/// How pictures are drawn.
#[derive(clap::Args)]
pub struct DrawArgs {
    /// Use cosine palettes instead of gradients
    #[arg(long)]
    cosine: bool,
    /// Draw the imaginary axis downward
    #[arg(long)]
    pub flip: bool,
    /// Take more samples where the picture needs them, and average their light
    #[arg(long)]
    smooth: bool,
}

impl DrawArgs {
    pub fn sampling(&self) -> Sampling {
        if self.smooth { Sampling::Smooth } else { Sampling::Single }
    }

    pub fn style(&self) -> PaletteStyle {
        if self.cosine { PaletteStyle::Cosine } else { PaletteStyle::Gradient }
    }
}

/// The values of `--shot`.
#[derive(Clone, Copy, clap::ValueEnum)]
enum ShotArg {
    Wide,
    Close,
}

/// How near the view is.
#[derive(clap::Args)]
pub struct ShotArgs {
    /// Show whole figures, or the close-ups of the anchors that have one [default: wide, or a song's own shots]
    #[arg(long, ignore_case = true)]
    shot: Option<ShotArg>,
}

impl ShotArgs {
    pub fn is_given(&self) -> bool {
        self.shot.is_some()
    }

    /// The shot to draw some anchors in. It warns if that is close and none has a close-up.
    pub fn for_anchors<'a>(&self, mut anchors: impl Iterator<Item = &'a Anchor>) -> Shot {
        if !matches!(self.shot, Some(ShotArg::Close)) {
            return Shot::Wide;
        }
        if anchors.all(|anchor| anchor.close_up.is_none()) {
            output::warn(&[
                "there is no close-up, so the shot is wide; `style --close-ups` looks for some".into()
            ]);
        }
        Shot::Close
    }

    /// Does what [`Self::for_anchors`] does for a whole preset.
    pub fn for_preset(&self, preset: &Preset) -> Shot {
        self.for_anchors(preset.anchors().map(|(_, anchor)| anchor))
    }
}

/// Parses the name of a note.
pub fn note(text: &str) -> Result<PitchClass> {
    text.parse().map(|key: Key| key.tonic).map_err(|_| anyhow!("write a note such as C, F# or Bb"))
}

/// How many threads a long job takes.
#[derive(clap::Args)]
pub struct ThreadArgs {
    /// How many threads to work on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ThreadArgs {
    /// Starts the pool of threads. It can be done only once.
    pub fn apply(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.unwrap_or(0).into())
            .use_current_thread();
        pool.build_global().map_err(|error| anyhow!("cannot start the threads: {error}; ask for fewer"))
    }
}
