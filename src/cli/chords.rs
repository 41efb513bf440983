//! The `chords` subcommand.

use std::path::PathBuf;

use anyhow::bail;
use serde_json::{Map, Value, json};

use super::analysis_args::{AnalysisArgs, OpenedSong};
use super::output;
use super::status::Outcome;
use crate::analysis::recording;
use crate::music::Key;
use crate::preset::cell_fields;
use crate::progress::Progress;
use crate::song::progression::Choices;
use crate::song::{ChordSpan, Song, labels};

/// Find the key, the chords and the beats of a song
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  anchor-atlas chords song.mp3 --json\n  anchor-atlas chords song.mid --lab > song.lab"
)]
pub struct Chords {
    /// A recording, a MIDI file or a lead sheet, or - for standard input
    song: PathBuf,
    /// Use this key all through, instead of those that are found
    #[arg(long)]
    key: Option<Key>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print a .lab file: each chord's start, end and label
    #[arg(long, conflicts_with = "json")]
    lab: bool,
    #[command(flatten)]
    analysis_args: AnalysisArgs,
    /// Print what each beat holds, for scripts/fit_harmony.py
    #[arg(long, hide = true)]
    evidence: bool,
    /// Print what each frame of a recording holds, for scripts/fit_beats.py
    #[arg(long, hide = true)]
    beat_evidence: bool,
}

impl Chords {
    pub fn run(self) -> Outcome {
        if self.beat_evidence {
            return output::print_json(&json!(recording::beat_evidence(&self.song, &Progress::default())?));
        }
        let opened = self.analysis_args.open(&self.song, Choices { key: self.key, ..Choices::default() })?;
        if self.evidence {
            let OpenedSong::Track(track) = opened else {
                bail!("a lead sheet has no evidence; give a recording or MIDI")
            };
            return output::print_json(&track.features().to_json());
        }
        let song = opened.into_song(self.key);
        let key = song.key;
        if self.lab {
            return output::print(&labels::write(&song));
        } else if self.json {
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
            let beats: Value = song.beats.iter().map(|beat| beat.start).collect();
            let bars: Value =
                song.beats.iter().filter(|beat| beat.in_bar == 0).map(|beat| beat.start).collect();
            return output::print_json(&json!({
                "key": key.tonic.number(),
                "mode": key.mode.to_string(),
                "chords": chords,
                "bpm": (1e3 * song.bpm()).round() / 1e3,
                "beats": beats,
                "bars": bars,
                "sections": (0..song.sections.len()).map(|index| section_json(&song, index)).collect::<Value>(),
            }));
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

fn section_json(song: &Song, index: usize) -> Value {
    let section = song.sections[index];
    let seconds = song.section_span(index);
    json!({
        "start": seconds.start,
        "end": seconds.end,
        "name": section.name.to_string(),
        "level": (1e3 * song.levels.mean(seconds)).round() / 1e3,
        "shot": section.shot.name(),
    })
}
