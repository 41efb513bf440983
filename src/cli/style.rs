//! The `style` subcommand.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::options::{self, ReadArgs, ThreadArgs, within};
use super::output::{self, Destination};
use super::status::{Outcome, Status};
use crate::check::{CheckSettings, Report};
use crate::editor::{read_palette, read_theme};
use crate::music::PitchClass;
use crate::preset::gradient::parse_hex;
use crate::preset::{Anchor, Look, LookKind, Preset, Style};
use crate::render::theme::ColourScheme;
use crate::search::{self, SearchSettings};
use crate::text::{excerpt, normalise_name};

/// The name for having no look.
const FLAT: &str = "flat";

/// The values of `--look`.
#[derive(Clone, Copy)]
struct LookArg(Option<LookKind>);

/// The values of `--colours`.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ColoursArg {
    Root,
    Degree,
}

/// The values of `--follow`.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FollowArg {
    On,
    Off,
}

/// Set a preset's look and its colours
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  anchor-atlas style mine.json --look pearls --theme ice -o mine.json\n  \
    anchor-atlas style mine.json --theme cover.jpg -o mine.json\n  \
    anchor-atlas style mine.json --palette fire.map --root A -o mine.json"
)]
pub struct StyleCommand {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// rays, filaments, pearls or flat
    #[arg(long, value_name = "NAME", value_parser = look)]
    look: Option<LookArg>,
    /// The strength of the pattern in the look's ground, from 0 to 1
    #[arg(long, value_name = "X", value_parser = within(0.0..=1.0), allow_hyphen_values = true)]
    ground: Option<f64>,
    /// The depth of the look's relief, the weight of its filaments or the size of its pearls, from 0 to 1
    #[arg(long, value_name = "X", value_parser = within(0.0..=1.0), allow_hyphen_values = true)]
    figure: Option<f64>,
    /// luminous, ice, ember, neon, forest, dusk, monochrome, paper or classic; a colour such as "#3080ff"; or a PNG,
    /// a JPEG, a song with cover art or a palette
    #[arg(long, value_name = "NAME|FILE")]
    theme: Option<PathBuf>,
    /// A .map, .ggr, .gpl or .ugr file, or a list of hex colours, to be one root's gradient
    #[arg(long, value_name = "FILE", requires = "root")]
    palette: Option<PathBuf>,
    /// The root whose gradient --palette sets
    #[arg(long, value_name = "NOTE", requires = "palette", value_parser = options::note)]
    root: Option<PitchClass>,
    /// What chooses a chord's colours. By degree, the preset looks the same in every key
    #[arg(long, alias = "colors", value_name = "BY", ignore_case = true)]
    colours: Option<ColoursArg>,
    /// Whether the motion and the light follow a song's loudness, and the shots its sections
    #[arg(long, ignore_case = true)]
    follow: Option<FollowArg>,
    /// Look for a close-up for each unlocked anchor that has no good one. A look does so too, if no anchor has one
    #[arg(long)]
    close_ups: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    read_args: ReadArgs,
}

impl StyleCommand {
    pub fn run(self) -> Outcome {
        self.threads.apply()?;
        let mut preset = self.read_args.read(&self.file)?;
        let style = self.restyled(preset.style.clone())?;
        // Following a song makes no close-up flash more.
        let is_restyled = Style { follows_song: preset.style.follows_song, ..style.clone() } != preset.style;
        preset.set_style(style)?;
        let key = self.read_args.key();
        let checks = CheckSettings {
            motion: preset.motion,
            style: preset.style.clone(),
            key,
            ..CheckSettings::default()
        };
        let settings = SearchSettings::from(checks);
        if self.look.is_some() {
            search::add_missing_bounds(&mut preset, &settings);
        }
        self.mend_close_ups(&mut preset, is_restyled, &settings)?;
        self.destination.write(&preset.to_json())?;
        let warning = Report::of(&preset, &settings.checks).flash_warning(key.mode);
        output::warn(warning.map(|warning| format!("{warning}. `improve` calms them")).as_slice());
        Ok(Status::Fine)
    }

    /// A style with the changes that the flags ask for.
    fn restyled(&self, mut style: Style) -> Result<Style> {
        if let Some(LookArg(kind)) = self.look {
            style = style.in_look(kind);
        }
        match &mut style.look {
            Some(look) => {
                *look = Look {
                    ground: self.ground.unwrap_or(look.ground),
                    figure: self.figure.unwrap_or(look.figure),
                    ..*look
                };
            }
            None => ensure!(
                self.ground.or(self.figure).is_none(),
                "flat pictures have no --ground or --figure; give --look too"
            ),
        }
        if let Some(theme) = &self.theme {
            style = scheme(theme)?.applied_to(&style);
        }
        if let Some((path, root)) = self.palette.as_ref().zip(self.root) {
            style = style.with_gradient(root, Some(read_palette(path)?));
        }
        if let Some(colours) = self.colours {
            style.colours_follow_degree = colours == ColoursArg::Degree;
        }
        if let Some(follow) = self.follow {
            style.follows_song = follow == FollowArg::On;
        }
        Ok(style)
    }

    /// Finds the close-ups that are asked for, and slows those that a new style makes flash.
    fn mend_close_ups(
        &self,
        preset: &mut Preset,
        is_restyled: bool,
        settings: &SearchSettings,
    ) -> Result<()> {
        let is_given_a_look = matches!(self.look, Some(LookArg(Some(_))));
        let finds = self.close_ups || (is_given_a_look && !preset.has_close_ups());
        let is_chosen =
            |anchor: &Anchor| !anchor.locked && (finds || (is_restyled && anchor.close_up.is_some()));
        let mended = output::with_progress("Fitting close-ups", |progress| {
            let mended = search::mend_close_ups(preset, is_chosen, settings, progress);
            ensure!(!progress.is_cancelled(), "the styling was cancelled");
            Ok(mended)
        })?;
        let mode = settings.checks.key.mode;
        let lost = mended
            .missed
            .iter()
            .filter(|&&cell| preset.get(cell).is_some_and(|anchor| anchor.close_up.is_some()));
        let lost: Vec<String> = lost.map(|&cell| mode.numeral(cell)).collect();
        if !lost.is_empty() {
            output::warn(&[format!(
                "{}: no close-up is good in this style, so the shot stays wide",
                lost.join(", ")
            )]);
        }
        mended.apply_to(preset);
        Ok(())
    }
}

fn look(text: &str) -> Result<LookArg> {
    let name = normalise_name(text);
    match LookKind::ALL.into_iter().find(|kind| kind.name() == name) {
        None if name != FLAT && name != "none" => {
            bail!("use {} or {FLAT}", LookKind::ALL.map(LookKind::name).join(", "))
        }
        kind => Ok(LookArg(kind)),
    }
}

/// The colours that `--theme` names. A built-in name comes before a file of the same name.
fn scheme(theme: &Path) -> Result<ColourScheme> {
    let text = theme.to_string_lossy();
    if let Some(shipped) = ColourScheme::named(&text) {
        return Ok(shipped.clone());
    }
    if theme.exists() {
        return read_theme(theme);
    }
    let names: Vec<String> =
        ColourScheme::shipped().iter().map(|scheme| scheme.name().to_lowercase()).collect();
    parse_hex(text.trim().trim_start_matches('#')).map(ColourScheme::of_colour).with_context(|| {
        format!(
            "\"{}\" is no theme, colour or file; use one of {}, a colour such as #3080ff, or a picture",
            excerpt(&text),
            names.join(", ")
        )
    })
}
