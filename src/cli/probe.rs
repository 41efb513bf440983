//! The `probe` subcommand.

use serde_json::{Value, json};

use super::options::ProbeArgs;
use super::output;
use super::status::Outcome;
use crate::check::Probe;
use crate::fractal::{self, Complex, Family, parse_complex};

/// Say whether c lies just outside a family's locus
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas probe --family standard --c -0.8+0.156i")]
pub struct ProbeCommand {
    /// A name or a type number; `families` lists them
    #[arg(long)]
    family: Family,
    /// The point, such as -0.8+0.156i or -0.8,0.156
    #[arg(long, value_parser = parse_complex, allow_hyphen_values = true)]
    c: Complex,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    probe_args: ProbeArgs,
}

/// A probe as `probe --json` and `check --json` print it.
pub fn probe_json(probe: &Probe) -> Value {
    let point = |(c, outcome): &(Complex, fractal::Outcome)| {
        let fractal::Outcome { fate, steps, .. } = outcome;
        json!({"cr": c.re, "ci": c.im, "fate": fate, "steps": steps})
    };
    json!({
        "exterior": probe.exterior(),
        "total": probe.points.len(),
        "ratio": probe.ratio(),
        "verdict": probe.verdict,
        "points": probe.points.iter().map(point).collect::<Value>(),
    })
}

impl ProbeCommand {
    pub fn run(self) -> Outcome {
        let probe = Probe::of(&self.family.into(), self.c, &self.probe_args.settings()?);
        output::warn(self.family.out_of_range_warning(self.c).as_slice());
        if self.json {
            return output::print_json(&probe_json(&probe));
        }
        output::print(&format!("{}. {}\n", probe.summary(), probe.verdict.advice()))
    }
}
