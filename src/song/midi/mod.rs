//! Reading a Standard MIDI File into a song.

mod clock;
mod events;
mod synthesiser;
#[cfg(test)]
mod tests;

use clock::Clock;
use events::Event;
use synthesiser::Synthesiser;

use super::{BeatSpan, MOST_BEATS};
use crate::audio::{Hit, LONGEST_HOURS, Note};

pub const LARGEST_FILE: usize = 16 << 20;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum MidiError {
    #[error("this is not a MIDI file; choose a Standard MIDI File (.mid or .rmi)")]
    NotMidi,
    #[error("the MIDI file is cut short; copy or export it again")]
    CutShort,
    #[error("the MIDI file is damaged ({0}); export it again")]
    Damaged(&'static str),
    #[error("the MIDI file has no pitched notes, so it has no chords; choose one with more than drums")]
    NoNotes,
    #[error("the MIDI file is larger than {} MB; export a part of it", LARGEST_FILE >> 20)]
    TooLarge,
    #[error("the song is longer than {LONGEST_HOURS} hours or {MOST_BEATS} beats; export a part of it")]
    TooLong,
}

pub fn looks_like_midi(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MThd") || (bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"RMID"))
}

/// What a MIDI file holds. Key signatures are left out, since many are absent or wrong.
pub struct Sequence {
    pub notes: Vec<Note>,
    pub hits: Vec<Hit>,
    /// The beats and bars that the file's tempo map and metres give, which the playing may ignore.
    pub written_beats: Vec<BeatSpan>,
    /// When the last note or drum hit is over, in seconds.
    pub end: f64,
}

pub fn read(bytes: &[u8]) -> Result<Sequence, MidiError> {
    if bytes.len() > LARGEST_FILE {
        return Err(MidiError::TooLarge);
    }
    let file = events::read(bytes)?;
    let (mut clock, mut synthesiser) = (Clock::new(file.division)?, Synthesiser::default());
    for (tick, event) in file.events {
        match event {
            Event::Tempo(micros) => clock.set_tempo(tick, micros),
            Event::Metre(count, unit) => clock.set_metre(tick, count, unit),
            Event::Exclusive { port, data } => synthesiser.set_up(port, data),
            Event::Voice { port, status, data } => {
                synthesiser.play(clock.seconds(tick as f64), port, status, data)
            }
        }
    }
    let (notes, hits) = synthesiser.finish();
    let end = notes.iter().map(|note| note.end).reduce(f64::max).ok_or(MidiError::NoNotes)?;
    let end = hits.last().map_or(end, |hit| end.max(hit.time + 0.02));
    Ok(Sequence { written_beats: clock.beats(end)?, notes, hits, end })
}
