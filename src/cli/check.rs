use std::path::PathBuf;

use serde_json::{Value, json};

use super::options::{Judging, Reading};
use super::probe::probe_json;
use super::{Outcome, Status, output};
use crate::fractal::complex_rounded;
use crate::judge::{Assessment, Report};
use crate::music::Cell;
use crate::preset::{Preset, cell_fields};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Only {
    Probe,
    Audit,
}

/// Probe and audit every anchor of a preset; exits 1 if any fails
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas check mine.json --only audit --tension 0.3")]
pub struct Check {
    /// A preset in any form that is read, or - for standard input
    file: PathBuf,
    /// Report just one of the two checks
    #[arg(long, ignore_case = true)]
    only: Option<Only>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    judging: Judging,
}

impl Check {
    pub fn run(self) -> Outcome {
        let preset = self.reading.read_with_anchors(&self.file)?;
        let report = self.judging.judge(preset.motion)?.report(&preset);
        if self.json {
            output::print_json(&self.as_json(&preset, &report))?;
        } else {
            output::print(&(self.as_table(&preset, &report) + &self.summary(&preset, &report)))?;
        }
        Ok(if report.assessments.iter().any(|(_, found)| self.fails(found)) {
            Status::Faults
        } else {
            Status::Fine
        })
    }

    fn shows(&self, check: Only) -> bool {
        self.only.is_none_or(|only| only == check)
    }

    fn fails(&self, Assessment { probe, audit }: &Assessment) -> bool {
        (self.shows(Only::Probe) && probe.verdict.fails())
            || (self.shows(Only::Audit) && !audit.findings.is_empty())
    }

    fn as_json(&self, preset: &Preset, report: &Report) -> Value {
        let anchors = preset.anchors().zip(&report.assessments).map(|((cell, anchor), (_, found))| {
            let mut fields = cell_fields(cell);
            fields.insert("type".into(), anchor.family.type_number().into());
            fields.extend(self.shows(Only::Probe).then(|| ("probe".into(), probe_json(&found.probe))));
            fields.extend(self.shows(Only::Audit).then(|| ("audit".into(), json!(found.audit))));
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
        heading.extend(self.shows(Only::Probe).then_some("probe"));
        if self.shows(Only::Audit) {
            heading.extend(["dark", "detail", "flash", "movement", "audit"]);
        }
        let rows = preset.anchors().zip(&report.assessments).map(
            |((cell, anchor), (_, Assessment { probe, audit }))| {
                let mut row =
                    vec![self.numeral(cell), anchor.family.name().into(), complex_rounded(anchor.c, 4)];
                row.extend(self.shows(Only::Probe).then(|| probe.summary()));
                if self.shows(Only::Audit) {
                    row.extend(
                        [audit.dark, audit.detail, audit.flash, audit.movement]
                            .map(|figure| format!("{figure:.3}")),
                    );
                    row.push(audit.summary());
                }
                row
            },
        );
        output::table(&heading, rows)
    }

    fn summary(&self, preset: &Preset, report: &Report) -> String {
        let failures: Vec<_> = report.failures().into_iter().filter(|(_, found)| self.fails(found)).collect();
        let total = report.assessments.len();
        let mut text = format!("\n{} of {total} anchors pass.\n", total - failures.len());
        for (cell, Assessment { probe, audit }) in failures {
            let finding = audit.findings.first().filter(|_| self.shows(Only::Audit)).zip(preset.get(*cell));
            let advice =
                finding.map_or(probe.verdict.advice(), |(finding, anchor)| finding.advice(anchor.family));
            text += &format!("  {:6} {advice}\n", self.numeral(*cell));
        }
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
        self.reading.key().mode.numeral(cell)
    }
}
