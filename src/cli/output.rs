//! Results go to standard output, and everything else to standard error.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::status::{Outcome, Status};
use super::termination;
use crate::files::{self, FileError};
use crate::progress::Progress;

/// Where a command writes its text.
#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn write(&self, text: &str) -> Outcome {
        match self.output.as_deref().filter(|path| path.as_os_str() != "-") {
            Some(path) => {
                files::write(path, text)?;
                Ok(Status::Fine)
            }
            None => print(text),
        }
    }
}

/// Writes to standard output. A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Outcome {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::writing("standard output".as_ref(), &error).into())
        }
        _ => Ok(Status::Fine),
    }
}

pub fn print_json(value: &serde_json::Value) -> Outcome {
    print(&format!("{value:#}\n"))
}

/// The rows as text, in columns that are lined up under the heading.
pub fn table(heading: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> =
        std::iter::once(heading.iter().map(|&name| name.into()).collect()).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..heading.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded: Vec<String> =
            row.iter().zip(&widths).map(|(text, &width)| format!("{text:width$}")).collect();
        format!("{}\n", padded.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// Writes a line to standard error.
pub fn tell(line: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn warn(warnings: &[String]) {
    for warning in warnings {
        tell(&format!("warning: {warning}"));
    }
}

/// Runs a job under a progress bar, which shows only on a terminal. A signal cancels the job, so that
/// it can clear up.
pub fn with_progress<T>(label: &'static str, job: impl FnOnce(&Progress) -> T) -> T {
    const STEPS: f32 = 1000.0;
    const REDRAW_INTERVAL: Duration = Duration::from_millis(80);
    let progress = std::sync::Arc::new(Progress::default());
    let interrupted = progress.clone();
    termination::stop_with(Some(Box::new(move || interrupted.cancel())));
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent}% {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS as u64).with_style(style).with_prefix(label);
    std::thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        let bar = &bar;
        let progress = &progress;
        scope.spawn(move || {
            while ended.recv_timeout(REDRAW_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                bar.set_position((progress.share() * STEPS) as u64);
                bar.set_message(progress.time_left().unwrap_or_default());
            }
            bar.finish_and_clear();
        });
        let result = job(progress);
        termination::stop_with(None);
        result
    })
}
