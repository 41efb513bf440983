//! Finding the beats of a MIDI file, and what each beat holds.

mod evidence;

use super::harmony::{SongFeatures, Source};
use super::rhythm;
use crate::song::Song;
use crate::song::midi::{self, MidiError, Sequence};

/// Reads a song and finds its keys and chords.
pub fn read(bytes: &[u8]) -> Result<Song, MidiError> {
    Ok(analyse(bytes)?.song())
}

pub fn analyse(bytes: &[u8]) -> Result<SongFeatures, MidiError> {
    let Sequence { notes, hits, written_beats, end } = midi::read(bytes)?;
    let accents = evidence::accents(&notes, &hits, end);
    let played = rhythm::track(&accents, Some(&written_beats), end);
    let has_bars = accents.bear_out(&written_beats, &played);
    let beats = if has_bars { written_beats } else { played };
    let evidence = evidence::of_beats(&notes, &beats);
    Ok(SongFeatures { source: Source::Notes, evidence, beats, has_bars, notes, hits })
}
