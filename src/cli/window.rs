//! With no subcommand, the program opens its window.

use std::path::PathBuf;

use super::options::{self, ReadArgs};
use super::status::{Outcome, Status};
use super::termination;
use crate::editor::Input;
use crate::preset::LARGEST_FILE;

#[derive(clap::Args)]
pub struct Window {
    /// A preset or a song to open [default: the last preset, else the starter]
    file: Option<PathBuf>,
    #[command(flatten)]
    read_args: ReadArgs,
}

impl Window {
    pub fn run(self) -> Outcome {
        let read = |file: PathBuf| {
            let (bytes, name) = options::read_bytes(&file, LARGEST_FILE)?;
            let path = (file.as_os_str() != "-").then(|| std::path::absolute(&file).unwrap_or(file));
            let input = Input { name, path, bytes, options: self.read_args.options() };
            input.validate()?;
            anyhow::Ok(input)
        };
        crate::ui::run(self.file.clone().map(read).transpose()?, self.read_args.key, |close| {
            termination::stop_with(Some(close))
        })?;
        Ok(Status::Fine)
    }
}
