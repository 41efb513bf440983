//! The music that the preview plays, as the curator has set it.

use crate::motion::{Groove, Shot};
use crate::music::{Cell, Key};
use crate::preset::{Player, Preset};
use crate::song::Song;
use crate::song::performance::{PerformanceSpec, Programme};
use crate::song::progression::{self, Arrangement, Stated};

/// Everything about the music that a curator can set.
#[derive(Clone, Debug, PartialEq)]
pub struct MusicSettings {
    pub player: Player,
    /// The key of the music that is playing.
    pub key: Key,
    /// The key that the curator chose, which exports are made for. It is `key` unless a track brings its own.
    pub chosen_key: Key,
    pub groove: Groove,
    pub beats_per_chord: u32,
    pub progression: String,
    pub harmonic_tension: bool,
    pub response: bool,
    /// The shot that the curator has chosen. With none, it is wide or follows the song.
    pub shot: Option<Shot>,
    /// Play the music, not the selected cell alone.
    pub auditions: bool,
}

impl Default for MusicSettings {
    fn default() -> Self {
        Self {
            player: Player::default(),
            key: Key::default(),
            chosen_key: Key::default(),
            groove: Groove::default(),
            beats_per_chord: Arrangement::default().beats_per_chord,
            progression: progression::stock(Key::default().mode).into(),
            harmonic_tension: true,
            response: false,
            shot: None,
            auditions: false,
        }
    }
}

impl MusicSettings {
    /// The performance of a song, or without one of the cell alone.
    pub fn spec<'a>(&self, preset: &'a Preset, cell: Cell, song: Option<&'a Song>) -> PerformanceSpec<'a> {
        let programme = song.map_or(Programme::Solo(cell, self.key), Programme::Song);
        PerformanceSpec {
            preset,
            player: self.player,
            export_key: self.chosen_key,
            programme,
            groove: self.groove,
            harmonic_tension: self.harmonic_tension,
            response: self.response,
            shot: self.shot,
        }
    }

    /// The shot of a still picture.
    pub fn still_shot(&self) -> Shot {
        self.shot.unwrap_or_default()
    }

    /// Takes what a lead sheet states. The curator can change it afterwards.
    pub(super) fn take(&mut self, Stated { key, bpm, beats_per_bar }: Stated) {
        self.key = key.unwrap_or(self.key);
        self.groove.bpm = bpm.unwrap_or(self.groove.bpm);
        if let Some(beats) = beats_per_bar {
            self.groove.beats_per_bar = beats;
            self.beats_per_chord = beats;
        }
    }

    pub(super) fn arrangement(&self) -> Arrangement {
        let Groove { bpm, beats_per_bar, .. } = self.groove;
        Arrangement { key: self.key, bpm, beats_per_bar, beats_per_chord: self.beats_per_chord }
    }
}
