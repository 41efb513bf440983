//! Reading the notes, drum hits and written beats of a Standard MIDI File.
//!
//! `events` parses the file, `tempo_map` turns its ticks into seconds and beats, and `note_tracker` works
//! out which notes the events would sound.

mod channel;
mod error;
mod events;
mod note_tracker;
mod sysex;
mod tempo_map;
#[cfg(test)]
mod tests;

pub use error::{LARGEST_FILE, MidiError};
pub use events::looks_like_midi;
use events::{Event, TimedEvent};
use note_tracker::{NoteTracker, SHORTEST_NOTE};
use tempo_map::TempoMap;

use super::model::BeatSpan;
use crate::audio::{Hit, Note};

/// The endings of the names of MIDI files.
pub const EXTENSIONS: [&str; 3] = ["mid", "midi", "rmi"];

/// What a MIDI file holds. Key signatures are left out, since many are absent or wrong.
pub struct Sequence {
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
    /// The beats and bars that the file's tempo map and metres give, which the playing may ignore.
    pub written_beats: Vec<BeatSpan>,
    /// When the last note or drum hit is over, in seconds.
    pub end: f64,
}

/// Reads a MIDI file, which must have at least one pitched note.
pub fn read(bytes: &[u8]) -> Result<Sequence, MidiError> {
    if bytes.len() > LARGEST_FILE {
        return Err(MidiError::TooLarge);
    }
    let file = events::parse(bytes)?;
    let mut tempo_map = TempoMap::new(file.division)?;
    let mut tracker = NoteTracker::default();
    for TimedEvent { tick, event } in file.events {
        match event {
            Event::Tempo { micros_per_quarter } => tempo_map.set_tempo(tick, micros_per_quarter),
            Event::TimeSignature { numerator, denominator_log2 } => {
                tempo_map.set_time_signature(tick, numerator, denominator_log2);
            }
            Event::Setting { port, setting } => tracker.apply(port, setting),
            Event::Channel { port, channel, message } => {
                tracker.receive(tempo_map.seconds(tick as f64), port, channel, message);
            }
        }
    }
    let (notes, hits) = tracker.finish();
    let end_of_notes = notes.iter().map(|note| note.end).reduce(f64::max).ok_or(MidiError::NoNotes)?;
    let end = hits.last().map_or(end_of_notes, |hit| end_of_notes.max(hit.time + SHORTEST_NOTE));
    Ok(Sequence { written_beats: tempo_map.beats(end)?, notes, hits, end })
}
