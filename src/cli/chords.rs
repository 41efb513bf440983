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
    /// Use this key all through, instead of those that are found
    #[arg(long)]
    key: Option<Key>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print what each beat holds, for scripts/fit_harmony.py
    #[arg(long, hide = true)]
    evidence: bool,
}

impl Chords {
    pub fn run(self) -> Outcome {
        if self.evidence {
            return output::print_json(&options::listen(&self.file)?.to_json());
        }
        let song = options::read_song(&self.file)?.in_key(self.key);
        let key = song.key;
        if self.json {
            let entry = |span: &ChordSpan| {
                let mut fields = Map::from_iter([
                    ("time".into(), span.start.into()),
                    ("root".into(), span.chord.root.number().into()),
                ]);
                fields.extend(cell_fields(span.cell()));
                fields.extend([
                    ("key".into(), span.key.tonic.number().into()),
                    ("mode".into(), span.key.mode.to_string().into()),
                ]);
                fields
            };
            let chords: Value = song.chords.iter().map(entry).collect();
            return output::print_json(
                &json!({"key": key.tonic.number(), "mode": key.mode.to_string(), "chords": chords}),
            );
        }
        let row = |span: &ChordSpan| {
            vec![
                format!("{:.2}", span.start),
                span.chord.to_string(),
                span.key.mode.numeral(span.cell()),
                span.key.to_string(),
            ]
        };
        output::print(&format!(
            "{key}\n\n{}",
            output::table(&["time", "chord", "cell", "key"], song.chords.iter().map(row))
        ))
    }
}
