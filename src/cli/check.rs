//! The `check` subcommand.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use serde_json::{Map, Value, json};

use super::music::{self, MusicArgs};
use super::options::{CheckArgs, PlayerArgs, ReadArgs, within};
use super::output;
use super::probe::probe_json;
use super::status::{Outcome, Status};
use crate::check::{Assessment, CheckSettings, Grade, Report, Review, Tally, flashing, percent};
use crate::fractal::complex_rounded;
use crate::music::Cell;
use crate::preset::{Preset, cell_fields};
use crate::song::Song;
use crate::song::performance::{PerformanceSpec, Programme};

/// The cells and the bars that the table names.
const MOST_NAMED: usize = 5;

/// The values of `--only`.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Only {
    Probe,
    Audit,
}

/// Judge every anchor of a preset, or a whole performance; exits 1 if the probe or the audit fails
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  anchor-atlas check mine.json --song song.mp3 --min-good 95\n  \
    anchor-atlas check mine.json --only audit --tension 0.3")]
pub struct Check {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// Report just one of the two checks
    #[arg(long, ignore_case = true)]
    only: Option<Only>,
    /// Exit 1 if a lower share of the frames is good, such as 95 or 0.95. The probe and the audit then
    /// count only if --only names one.
    #[arg(long, value_name = "N", value_parser = share)]
    min_good: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    music: MusicArgs,
    #[command(flatten)]
    player_args: PlayerArgs,
    #[command(flatten)]
    read_args: ReadArgs,
    #[command(flatten)]
    check_args: CheckArgs,
}

/// Parses a share from 0 to 1. A number above 1, or one with a % sign, is a percentage.
fn share(text: &str) -> Result<f64> {
    let number = within(0.0..=100.0)(text.trim().trim_end_matches('%'))?;
    Ok(if number > 1.0 || text.contains('%') { number / 100.0 } else { number })
}

/// How the command ends.
struct Decision {
    status: Status,
    /// A sentence that names the checks that decided it.
    reason: String,
}

/// The preset played to a whole piece of music.
struct ReviewedSong {
    song: Song,
    review: Review,
}

impl ReviewedSong {
    fn as_json(&self) -> Value {
        let with = |mut fields: Map<String, Value>, tally: Tally| {
            fields.extend([
                ("frames".into(), tally.frames.into()),
                ("good".into(), tally.good_share().into()),
                ("flaw".into(), json!(tally.flaw)),
                ("flashing".into(), tally.flashing.into()),
            ]);
            Value::from(fields)
        };
        let cells = self.review.worst_cells().into_iter().map(|(cell, tally)| with(cell_fields(cell), tally));
        let bars = self.review.worst_bars(&self.song).into_iter();
        let bars = bars.map(|(bar, tally)| with(Map::from_iter([("bar".into(), bar.into())]), tally));
        let worst = Map::from_iter([("cells".into(), cells.collect()), ("bars".into(), bars.collect())]);
        with(worst, self.review.whole())
    }

    fn as_text(&self) -> String {
        let whole = self.review.whole();
        let mut text = format!(
            "\nIn this music, {} of {} frames are good, and at most {} of the screen flashes.\n",
            percent(whole.good_share()),
            whole.frames,
            percent(whole.flashing)
        );
        let mode = self.song.key.mode;
        let cells = self.review.worst_cells().into_iter().map(|(cell, tally)| (mode.numeral(cell), tally));
        let bars =
            self.review.worst_bars(&self.song).into_iter().map(|(bar, tally)| (format!("bar {bar}"), tally));
        for (title, worst) in [("Worst cells", cells.collect::<Vec<_>>()), ("Worst bars", bars.collect())] {
            if !worst.is_empty() {
                text += &format!("{title}:\n");
            }
            for (name, tally) in worst.into_iter().take(MOST_NAMED) {
                text += &format!("  {name:8} {}\n", tally.complaint());
            }
        }
        text
    }
}

impl Check {
    pub fn run(self) -> Outcome {
        let preset = self.read_args.read_with_anchors(&self.file)?;
        let checks = self.check_args.checks(&preset, self.player_args.player, self.read_args.key())?;
        let played =
            self.music.song(self.read_args.key)?.map(|song| self.play(&preset, &checks, song)).transpose()?;
        let report = Report::of(&preset, &checks);
        let good = played.as_ref().map_or(report.good_share(), |played| played.review.whole().good_share());
        let decision = self.decide(&report, good);
        if self.json {
            let mut json = self.as_json(&preset, &report);
            json["good"] = good.into();
            if let Some(played) = &played {
                json["performance"] = played.as_json();
            }
            output::print_json(&json)?;
        } else {
            let performance = played.as_ref().map(ReviewedSong::as_text).unwrap_or_default();
            let table = self.as_table(&preset, &report);
            let summary = self.summary(&preset, &report);
            output::print(&format!("{table}{summary}{performance}{}\n", decision.reason))?;
        }
        output::warn(self.flashing(&report, played.as_ref()).as_slice());
        Ok(decision.status)
    }

    /// Settles the exit status, from the checks that the flags ask for and the share of frames that are good.
    fn decide(&self, report: &Report, good: f64) -> Decision {
        /// A share that equals the limit must not fail through rounding.
        const TOLERANCE: f64 = 1e-12;
        let heeds = |check: Only| self.shows(check) && (self.min_good.is_none() || self.only.is_some());
        let assessments = || report.assessments.iter().map(|(_, found)| found);
        let mut outcomes: Vec<(&str, bool)> = Vec::new();
        if heeds(Only::Probe) {
            outcomes.push(("the probe", assessments().all(|found| !found.probe.verdict.fails())));
        }
        if heeds(Only::Audit) {
            outcomes.push(("the audit", assessments().all(|found| found.audit.findings.is_empty())));
        }
        if let Some(least) = self.min_good {
            outcomes.push(("the share of good frames", good + TOLERANCE >= least));
        }
        let passes = outcomes.iter().all(|&(_, passed)| passed);
        let deciding: Vec<&str> =
            outcomes.iter().filter(|&&(_, passed)| passed == passes).map(|&(name, _)| name).collect();
        let (status, result) = if passes { (Status::Fine, "Passed") } else { (Status::Faults, "Failed") };
        let remark = if self.min_good.is_none() { "; good frames count only with --min-good" } else { "" };
        Decision { status, reason: format!("{result}, by {}{remark}.", deciding.join(" and ")) }
    }

    fn play(&self, preset: &Preset, checks: &CheckSettings, song: Song) -> Result<ReviewedSong> {
        let spec = self.music.spec(preset, Programme::Song(&song), self.check_args.tension);
        let spec = PerformanceSpec { player: checks.player, export_key: self.read_args.key(), ..spec };
        music::name_export_key(&spec);
        let review = output::with_progress("Playing", |progress| {
            let review = Review::of(&spec, self.music.seconds(&spec), &checks.limits.frame, progress);
            ensure!(!progress.is_cancelled(), "the check was cancelled");
            Ok(review)
        })?;
        Ok(ReviewedSong { song, review })
    }

    /// The warning about flashing, for the music if there is any, and otherwise for the anchors by
    /// themselves.
    fn flashing(&self, report: &Report, played: Option<&ReviewedSong>) -> Option<String> {
        if let Some(played) = played {
            return flashing::warning(played.review.whole().flashing);
        }
        report.flash_warning(self.read_args.key().mode)
    }

    fn shows(&self, check: Only) -> bool {
        self.only.is_none_or(|only| only == check)
    }

    /// Whether an anchor fails the probe or the audit, of those that are reported.
    fn fails(&self, Assessment { probe, audit, .. }: &Assessment) -> bool {
        (self.shows(Only::Probe) && probe.verdict.fails())
            || (self.shows(Only::Audit) && !audit.findings.is_empty())
    }

    fn as_json(&self, preset: &Preset, report: &Report) -> Value {
        let anchors = preset.anchors().zip(&report.assessments).map(|((cell, anchor), (_, found))| {
            let mut fields = cell_fields(cell);
            fields.insert("type".into(), anchor.family.type_number().into());
            if self.shows(Only::Probe) {
                fields.insert("probe".into(), probe_json(&found.probe));
            }
            if self.shows(Only::Audit) {
                fields.insert("audit".into(), json!(found.audit));
            }
            fields.insert("good".into(), found.goodness.good_share().into());
            fields.insert("flashing".into(), found.goodness.flashing.into());
            if let Some(close_up) = &found.close_up {
                fields.insert(
                    "closeUp".into(),
                    json!({"good": close_up.good_share(), "flashing": close_up.flashing}),
                );
            }
            Value::from(fields)
        });
        json!({
            "anchors": anchors.collect::<Value>(),
            "empty": report.empty.iter().copied().map(cell_fields).collect::<Value>(),
            "alike": report.alike.iter().map(|pair| json!(pair.map(cell_fields))).collect::<Value>(),
        })
    }

    fn as_table(&self, preset: &Preset, report: &Report) -> String {
        let mut heading = vec!["cell", "family", "c"];
        if self.shows(Only::Probe) {
            heading.push("probe");
        }
        if self.shows(Only::Audit) {
            heading.extend(["dark", "detail", "flash", "movement", "audit"]);
        }
        heading.push("good frames");
        let rows = preset.anchors().zip(&report.assessments).map(
            |((cell, anchor), (_, found @ Assessment { probe, audit, .. }))| {
                let mut row =
                    vec![self.numeral(cell), anchor.family.name().into(), complex_rounded(anchor.c, 4)];
                if self.shows(Only::Probe) {
                    row.push(probe.summary());
                }
                if self.shows(Only::Audit) {
                    row.extend(
                        [audit.black, audit.detail, audit.flash, audit.movement]
                            .map(|figure| format!("{figure:.3}")),
                    );
                    row.push(audit.summary());
                }
                row.push(found.summary());
                row
            },
        );
        output::table(&heading, rows)
    }

    fn summary(&self, preset: &Preset, report: &Report) -> String {
        let failures: Vec<_> = report.assessments.iter().filter(|(_, found)| self.fails(found)).collect();
        let total = report.assessments.len();
        let checks = match self.only {
            Some(Only::Probe) => "the probe",
            Some(Only::Audit) => "the audit",
            None => "the probe and the audit",
        };
        let mut text = format!("\n{} of {total} anchors pass {checks}.\n", total - failures.len());
        for (cell, Assessment { probe, audit, .. }) in failures {
            let finding = audit.findings.first().filter(|_| self.shows(Only::Audit)).zip(preset.get(*cell));
            let advice =
                finding.map_or(probe.verdict.advice(), |(finding, anchor)| finding.advice(anchor.family));
            text += &format!("  {:6} {advice}\n", self.numeral(*cell));
        }
        let ticks = report.assessments.iter().filter(|(_, found)| found.grade() == Grade::Pass).count();
        text += &format!(
            "{ticks} of {total} are good in a song, and {} of all frames are good.\n",
            percent(report.good_share())
        );
        let empty: Vec<String> = report.empty.iter().map(|&cell| self.numeral(cell)).collect();
        let alike: Vec<String> =
            report.alike.iter().map(|pair| pair.map(|cell| self.numeral(cell)).join(" and ")).collect();
        for (name, list) in
            [("Empty", empty), ("Alike", alike)].into_iter().filter(|(_, list)| !list.is_empty())
        {
            text += &format!("{name}: {}\n", list.join(", "));
        }
        text
    }

    fn numeral(&self, cell: Cell) -> String {
        self.read_args.key().mode.numeral(cell)
    }
}
