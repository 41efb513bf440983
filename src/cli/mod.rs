//! The command line: one file for each subcommand.

mod analysis_args;
mod animate;
mod check;
mod chords;
mod export;
mod families;
mod fill;
mod improve;
mod landmarks;
mod music;
mod options;
mod output;
mod probe;
mod render;
mod sheet;
mod status;
mod style;
mod termination;
mod trace;
mod window;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use status::{Outcome, Status};

const NAME: &str = "anchor-atlas";

/// Curate Julia-set anchors for music visualizers. With no command, opens the window.
#[derive(Parser)]
#[command(name = NAME, version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(after_help = "Examples:\n  anchor-atlas mine.json\n  anchor-atlas fill --seed 7 -o mine.json\n\n\
    Exit status: 0 fine, 1 a check failed or a cell got no anchor, path or tick, 2 bad input.")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Window,
}

#[derive(Subcommand)]
enum Command {
    Families(families::Families),
    Probe(probe::ProbeCommand),
    Check(check::Check),
    Fill(fill::FillCommand),
    Improve(improve::Improve),
    Trace(trace::Trace),
    Style(style::StyleCommand),
    Export(export::Export),
    /// Print the preset's JSON Schema
    #[command(after_help = "Example:\n  anchor-atlas schema -o preset.schema.json")]
    Schema(output::Destination),
    Render(render::Render),
    Sheet(sheet::Sheet),
    Chords(chords::Chords),
    Animate(animate::Animate),
    Landmarks(landmarks::Landmarks),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  anchor-atlas completions bash > anchor-atlas.bash")]
    Completions {
        /// The shell that will read them
        shell: clap_complete::Shell,
    },
}

/// Runs the `anchor-atlas` program on this process's arguments.
pub fn run() -> ExitCode {
    let Arguments { command, window } = Arguments::parse();
    // A subcommand's standard error is for its own warnings, unless RUST_LOG asks for more.
    let level = if command.is_some() { "off" } else { "warn" };
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or(level)).init();
    termination::watch();
    match command.map_or_else(|| window.run(), Command::run) {
        Ok(Status::Fine) => ExitCode::SUCCESS,
        Ok(Status::Faults) => ExitCode::from(1),
        Err(error) => {
            output::tell(&format!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Families(command) => command.run(),
            Self::Probe(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Fill(command) => command.run(),
            Self::Improve(command) => command.run(),
            Self::Trace(command) => command.run(),
            Self::Style(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Schema(destination) => destination.write(&crate::preset::schema::schema()),
            Self::Render(command) => command.run(),
            Self::Sheet(command) => command.run(),
            Self::Chords(command) => command.run(),
            Self::Animate(command) => command.run(),
            Self::Landmarks(command) => command.run(),
            Self::Completions { shell } => {
                // The generator panics on a closed pipe, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), NAME, &mut script);
                output::print(&String::from_utf8_lossy(&script))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_an_example_that_parses() {
        let program = Arguments::command();
        program.clone().debug_assert();
        for command in program.get_subcommands().chain([&program]) {
            let help = command.get_after_help().unwrap().to_string();
            let examples: Vec<&str> =
                help.lines().filter(|line| line.starts_with("  anchor-atlas")).collect();
            assert!(!examples.is_empty(), "{}", command.get_name());
            for example in examples {
                let parts = example.split(" > ").next().unwrap().split('"').enumerate();
                let words =
                    parts.flat_map(
                        |(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
                    );
                assert!(Arguments::try_parse_from(words).is_ok(), "{example}");
            }
        }
    }
}
