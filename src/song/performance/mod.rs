//! A whole preset played to music that is written out.

use super::Song;
use crate::audio::Drum;
use crate::motion::animator::{Animator, AnimatorSettings, DrumHits, TickInput};
use crate::motion::tuning::EVENT_TOLERANCE;
use crate::motion::{Beat, Cue, DT, Frame, Groove, Mix, Shot, tick_at};
use crate::music::{Cell, Key};
use crate::preset::{Player, Preset};

/// The music that a performance follows.
#[derive(Clone, Copy)]
pub enum Programme<'a> {
    /// One cell to a steady beat, with the view held still so that the anchor can be checked.
    Solo(Cell, Key),
    /// A song's chords, beats and drums.
    Song(&'a Song),
}

/// Everything that decides a performance.
#[derive(Clone, Copy)]
pub struct PerformanceSpec<'a> {
    pub preset: &'a Preset,
    /// The player whose abilities are imitated.
    pub player: Player,
    /// The key for which the preset is exported to a player that has one anchor for each note.
    pub export_key: Key,
    pub programme: Programme<'a>,
    /// The tempo, metre, tension and feel. A song keeps its own tempo and metre.
    pub groove: Groove,
    /// Whether a song's tension comes from its chords rather than from the groove.
    pub harmonic_tension: bool,
    /// Whether tension also drives the orbit's size, the iteration budget, the zoom and the light.
    pub response: bool,
    /// The shot that is held throughout. With none, a preset that follows the song takes its sections' shots, and
    /// any other is wide.
    pub shot: Option<Shot>,
}

impl<'a> PerformanceSpec<'a> {
    /// A performance by the default player, with the default groove and the tension that the chords give.
    pub fn new(preset: &'a Preset, programme: Programme<'a>) -> Self {
        Self {
            preset,
            player: Player::default(),
            export_key: Key::default(),
            programme,
            groove: Groove::default(),
            harmonic_tension: true,
            response: false,
            shot: None,
        }
    }

    /// Whether the song's sections choose the shots.
    pub fn follows_sections(&self) -> bool {
        let has_sections = matches!(self.programme, Programme::Song(song) if !song.sections.is_empty());
        has_sections && self.shot.is_none() && self.animator_settings().follows_song()
    }

    fn animator_settings(&self) -> AnimatorSettings<'a> {
        AnimatorSettings {
            preset: self.preset,
            player: self.player,
            feel: self.groove.feel,
            response: self.response,
        }
    }

    /// What the camera is to do at a time in a song.
    fn cue(&self, song: &Song, time: f64) -> Cue {
        let index = song.section_index(time).filter(|_| self.follows_sections());
        let pose =
            index.and_then(|index| Some(song.take(index)?.pose_at(time, song.take(index + 1).as_ref())));
        pose.map_or(Cue::Hold(self.shot.unwrap_or_default()), Cue::Follow)
    }

    /// What a solo of one cell does during a tick.
    fn solo_input(&self, cell: Cell, key: Key, tick: u64) -> TickInput {
        TickInput {
            beat: Beat::steady(tick, self.groove.bpm, self.groove.beats_per_bar),
            cell,
            root: key.chord(cell).root,
            key,
            tension: self.groove.tension,
            level: 1.0,
            cue: Cue::Hold(self.shot.unwrap_or_default()),
            moves_view: false,
            drums: DrumHits::default(),
        }
    }

    /// What a song does during a tick. `cells_by_root` is given for a player that has one anchor for each note.
    fn song_input(&self, song: &Song, cells_by_root: Option<&[Cell; 12]>, tick: u64) -> TickInput {
        let time = tick as f64 * DT + EVENT_TOLERANCE;
        let span = song.chord_at(time);
        let root = span.chord.root;
        let cell = span.cell();
        let hits = song.hits_in(time - DT..time);
        let is_struck = |drum: Drum| hits.iter().any(|hit| hit.drum == drum);
        TickInput {
            beat: beat_at(song, time),
            cell: cells_by_root.map_or(cell, |cells| cells[usize::from(root.number())]),
            root,
            key: span.key,
            tension: if self.harmonic_tension { cell.tension() } else { self.groove.tension },
            level: song.levels.at(time),
            cue: self.cue(song, time),
            moves_view: true,
            drums: DrumHits { kick: is_struck(Drum::Kick), snare: is_struck(Drum::Snare) },
        }
    }
}

/// Where a time falls in a song's beats and bars. A beat counts as at least one tick long.
fn beat_at(song: &Song, time: f64) -> Beat {
    let index = song.beat_index(time);
    let span = song.beats[index];
    let seconds = (span.end - span.start).max(DT);
    let phase = ((time - span.start) / seconds).clamp(0.0, 1.0);
    Beat { count: index as u64, phase, in_bar: span.in_bar, per_bar: span.per_bar, seconds }
}

/// A performance under way. Its specification is passed to each call, so edits take effect as it plays.
#[derive(Clone, Default)]
pub struct Performance {
    animator: Animator,
}

impl Performance {
    /// What is on show at any time, or `None` for an empty preset.
    pub fn frame_at(&mut self, spec: &PerformanceSpec<'_>, seconds: f64) -> Option<Mix<Frame>> {
        let PerformanceSpec { preset, player, export_key, .. } = *spec;
        let settings = spec.animator_settings();
        let cells_by_root = match spec.programme {
            Programme::Song(_) if player.abilities().one_anchor_per_note => preset.jukebox_cells(export_key),
            _ => None,
        };
        self.animator.frame_at(&settings, seconds, |tick| match spec.programme {
            Programme::Solo(cell, key) => spec.solo_input(cell, key, tick),
            Programme::Song(song) => spec.song_input(song, cells_by_root.as_ref(), tick),
        })
    }

    /// Moves the clock and nothing else, so that a loop glides back to its first chord.
    pub fn set_clock(&mut self, seconds: f64) {
        self.animator.set_next_tick(tick_at(seconds).tick);
    }
}

#[cfg(test)]
mod tests;
