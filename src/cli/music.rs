//! The music that `animate` and `check` play a preset to.

use std::path::PathBuf;

use anyhow::Result;
use clap::value_parser;

use super::analysis_args::{AnalysisArgs, OpenedSong};
use super::options::within;
use super::output;
use crate::motion::Groove;
use crate::music::Key;
use crate::preset::Preset;
use crate::song::Song;
use crate::song::performance::{PerformanceSpec, Programme};
use crate::song::progression::{Choices, TEMPI};

/// The music to play a preset to.
#[derive(clap::Args)]
pub struct MusicArgs {
    /// Play a lead sheet: chord names, numerals, bar lines and repeats
    #[arg(long, value_name = "CHORDS", conflicts_with = "song")]
    progression: Option<String>,
    /// Play a song at its own tempo: a recording, a MIDI file or a lead sheet
    #[arg(long, visible_alias = "midi", value_name = "FILE")]
    song: Option<PathBuf>,
    #[command(flatten)]
    analysis_args: AnalysisArgs,
    /// Beats in a minute [default: a lead sheet's own, or 120]
    #[arg(long, value_name = "N", value_parser = within(TEMPI))]
    bpm: Option<f64>,
    /// How many bars [default: one for a cell, else the whole piece]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000))]
    bars: Option<u32>,
    /// Let tension also drive a plain orbit's size, the zoom and the light
    #[arg(long)]
    response: bool,
}

impl MusicArgs {
    fn bpm(&self) -> f64 {
        self.bpm.unwrap_or(Groove::default().bpm)
    }

    /// The song or the arranged progression that the arguments name, if they name one.
    pub fn song(&self, key: Option<Key>) -> Result<Option<Song>> {
        let choices = Choices { key, bpm: self.bpm, bars: self.bars };
        if let Some(file) = &self.song {
            let opened = self.analysis_args.open(file, choices)?;
            if self.bpm.is_some() && matches!(opened, OpenedSong::Track(_)) {
                output::warn(&["a song keeps its own tempo, so --bpm is not used".into()]);
            }
            return Ok(Some(opened.into_song(key)));
        }
        let Some(text) = &self.progression else { return Ok(None) };
        Ok(Some(choices.arrange(text, Key::default())?))
    }

    /// How to play a preset to this music. Without a given tension, a song takes it from its harmony.
    pub fn spec<'a>(
        &self,
        preset: &'a Preset,
        programme: Programme<'a>,
        tension: Option<f64>,
    ) -> PerformanceSpec<'a> {
        PerformanceSpec {
            groove: Groove { bpm: self.bpm(), tension: tension.unwrap_or(0.0), ..Groove::default() },
            harmonic_tension: tension.is_none(),
            response: self.response,
            ..PerformanceSpec::new(preset, programme)
        }
    }

    /// How long the performance lasts.
    pub fn seconds(&self, spec: &PerformanceSpec<'_>) -> f64 {
        match spec.programme {
            Programme::Song(song) => {
                self.bars.map_or(song.duration(), |bars| song.end_of_bars(bars as usize))
            }
            Programme::Solo(..) => f64::from(self.bars.unwrap_or(1)) * spec.groove.bar_seconds(),
        }
    }
}

/// Says which export a player of notes is shown with, if the song is in another key.
pub fn name_export_key(spec: &PerformanceSpec<'_>) {
    let abilities = spec.player.abilities();
    if let Programme::Song(song) = spec.programme
        && abilities.one_anchor_per_note
        && song.key != spec.export_key
    {
        output::warn(&[format!(
            "{} plays the export for {}, though the song is in {}; for another export, give the same --key here and \
             to `export`",
            abilities.title, spec.export_key, song.key
        )]);
    }
}
