//! The `landmarks` subcommand.

use serde_json::json;

use super::output;
use super::status::Outcome;
use crate::fractal::{Family, complex_in_full, landmarks};

/// List the centres of the components of one period
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas landmarks --family standard --period 5")]
pub struct Landmarks {
    /// standard, cubic or quartic
    #[arg(long)]
    family: Family,
    /// Up to 10 for standard, 6 for cubic and 5 for quartic
    #[arg(long, value_name = "N")]
    period: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Landmarks {
    pub fn run(self) -> Outcome {
        let centres = landmarks::centres(self.family, self.period)?.into_iter().map(|centre| centre.c);
        if self.json {
            return output::print_json(
                &centres.map(|c| json!({"cr": c.re, "ci": c.im, "period": self.period})).collect(),
            );
        }
        output::print(&centres.map(|c| complex_in_full(c) + "\n").collect::<String>())
    }
}
