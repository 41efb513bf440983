//! The `families` subcommand.

use serde_json::json;

use super::output;
use super::status::Outcome;
use crate::fractal::Family;
use crate::preset::JUKEBOX_FAMILIES;

/// List the fractal families
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas families --json")]
pub struct Families {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Families {
    pub fn run(self) -> Outcome {
        if self.json {
            let entry = |family: &Family| {
                let facts = family.facts();
                json!({
                    "type": family.type_number(),
                    "name": family.name(),
                    "title": facts.title,
                    "formula": facts.formula,
                    "usualRadius": facts.usual_radius,
                    "jukebox": JUKEBOX_FAMILIES.contains(family),
                })
            };
            return output::print_json(&Family::ALL.iter().map(entry).collect());
        }
        let row = |family: &Family| {
            let [low, high] = family.facts().usual_radius;
            vec![
                family.type_number().to_string(),
                family.name().into(),
                format!("{low:.2} to {high:.2}"),
                family.facts().formula.into(),
            ]
        };
        output::print(&output::table(
            &["type", "name", "usual radius", "formula"],
            Family::ALL.iter().map(row),
        ))
    }
}
