//! A whole preset played to music that is written out.

use super::Song;
use crate::audio::Drum;
use crate::motion::performer::{Direction, Moment, Performer};
use crate::motion::{Beat, DT, Frame, Groove, Mix, tick_at};
use crate::music::{Cell, Key};
use crate::preset::{Player, Preset};

/// What is played.
#[derive(Clone, Copy)]
pub enum Programme<'a> {
    /// One cell to a steady beat, with the view held still for judging.
    Solo(Cell, Key),
    Song(&'a Song),
}

/// Everything that decides a performance.
#[derive(Clone, Copy)]
pub struct PerformanceSpec<'a> {
    pub preset: &'a Preset,
    pub player: Player,
    pub programme: Programme<'a>,
    /// A song has its own tempo and metre.
    pub groove: Groove,
    /// In a song, the harmony gives the tension in place of the groove.
    pub harmonic_tension: bool,
    /// Tension also drives the orbit's size, the budget, the zoom and the light.
    pub response: bool,
}

impl<'a> PerformanceSpec<'a> {
    /// With the usual groove, and the tension that the harmony gives.
    pub fn new(preset: &'a Preset, programme: Programme<'a>) -> Self {
        let (player, groove) = (Player::default(), Groove::default());
        Self { preset, player, programme, groove, harmonic_tension: true, response: false }
    }

    /// `by_note` gives the cell of each root, for a player that knows no degrees.
    fn moment(&self, tick: u64, by_note: Option<&[Cell; 12]>) -> Moment {
        let Groove { bpm, beats_per_bar, tension, .. } = self.groove;
        let song = match self.programme {
            Programme::Solo(cell, key) => {
                return Moment {
                    beat: Beat::steady(tick, bpm, beats_per_bar),
                    cell,
                    root: key.chord(cell).root,
                    key,
                    tension,
                    spins: false,
                    kick: false,
                    snare: false,
                };
            }
            Programme::Song(song) => song,
        };
        // An event that falls on a tick belongs to that tick, whichever way it was rounded.
        let time = tick as f64 * DT + 1e-9;
        let index = song.beat_index(time);
        let span = song.beats[index];
        let seconds = (span.end - span.start).max(DT);
        let phase = ((time - span.start) / seconds).clamp(0.0, 1.0);
        let chord = song.chord_at(time);
        let cell = chord.cell();
        let hits = song.hits_in(time - DT..time);
        let sounds = |drum: Drum| hits.iter().any(|hit| hit.drum == drum);
        Moment {
            beat: Beat { count: index as u64, phase, in_bar: span.in_bar, per_bar: span.per_bar, seconds },
            cell: by_note.map_or(cell, |cells| cells[usize::from(chord.chord.root.number())]),
            root: chord.chord.root,
            key: chord.key,
            tension: if self.harmonic_tension { cell.tension() } else { tension },
            spins: true,
            kick: sounds(Drum::Kick),
            snare: sounds(Drum::Snare),
        }
    }
}

/// A performance under way. The stage is passed to each call, so edits take effect as it plays.
#[derive(Clone, Default)]
pub struct Performance(Performer);

impl Performance {
    /// What is on show at any time; `None` for an empty preset.
    pub fn frame_at(&mut self, spec: &PerformanceSpec<'_>, seconds: f64) -> Option<Mix<Frame>> {
        let PerformanceSpec { preset, player, groove, response, .. } = *spec;
        let direction = Direction { preset, player, feel: groove.feel, response };
        let by_note = match spec.programme {
            Programme::Song(song) if player.abilities().one_anchor_per_note => preset.jukebox_cells(song.key),
            _ => None,
        };
        self.0.frame_at(&direction, seconds, |tick| spec.moment(tick, by_note.as_ref()))
    }

    /// Moves the clock and nothing else, so that a loop glides back to its first chord.
    pub fn loop_back(&mut self, seconds: f64) {
        self.0.ticks_done = tick_at(seconds).0;
    }
}

#[cfg(test)]
mod tests;
