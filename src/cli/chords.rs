use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::{Outcome, options, output};
use crate::music::Key;
use crate::music::song::ChordSpan;
use crate::preset::cell_fields;

/// Find the key and the chords of a MIDI song
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anchor-atlas chords song.mid --json")]
pub struct Chords {
    /// A MIDI file, or - for standard input
    #[arg(value_name = "SONG.mid")]
    file: PathBuf,
    /// Use this key instead of the one that is found
    #[arg(long)]
    key: Option<Key>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Chords {
    pub fn run(self) -> Outcome {
        let song = options::read_song(&self.file)?;
        let key = self.key.unwrap_or(song.key);
        if self.json {
            let entry = |span: &ChordSpan| {
                let mut fields = Map::from_iter([
                    ("time".into(), span.start.into()),
                    ("root".into(), span.chord.root.number().into()),
                ]);
                fields.extend(cell_fields(key.cell(span.chord)));
                fields
            };
            let chords: Value = song.chords.iter().map(entry).collect();
            return output::print_json(
                &json!({"key": key.tonic.number(), "mode": key.mode.to_string(), "chords": chords}),
            );
        }
        let row = |span: &ChordSpan| {
            vec![format!("{:.2}", span.start), span.chord.to_string(), key.mode.numeral(key.cell(span.chord))]
        };
        output::print(&format!(
            "{key}\n\n{}",
            output::table(&["time", "chord", "cell"], song.chords.iter().map(row))
        ))
    }
}
