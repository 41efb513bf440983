//! The front end for MIDI files, which finds the beats and the chroma of each beat from the notes.

mod chroma;
mod melody;
mod onset_strength;

use super::harmony::{SongFeatures, Source};
use super::{registers, rhythm};
#[cfg(feature = "internals")]
use crate::song::Song;
use crate::song::midi::{self, MidiError, Sequence};

/// Reads a MIDI file and finds its beats, bars, chords and keys.
#[cfg(feature = "internals")]
pub fn read(bytes: &[u8]) -> Result<Song, MidiError> {
    Ok(analyse(bytes)?.song())
}

/// Reads a MIDI file and finds its beats and their chroma.
///
/// A file that was recorded without a metronome has written beats that mean nothing. So the beats are also
/// tracked from the notes, and the written ones are kept only if the playing keeps to them.
pub fn analyse(bytes: &[u8]) -> Result<SongFeatures, MidiError> {
    let Sequence { notes, hits, written_beats, end } = midi::read(bytes)?;
    let envelope = onset_strength::envelope(&notes, &hits, end);
    let tracked_beats = rhythm::track_beats(&envelope, &written_beats, end);
    let has_written_bars = envelope.confirms_written_beats(&written_beats, &tracked_beats);
    let beats = if has_written_bars { written_beats } else { tracked_beats };
    let chroma = chroma::of_beats(&notes, &beats);
    let powers = registers::of_notes(&notes, &hits, end);
    Ok(SongFeatures {
        source: Source::Midi { notes, has_written_bars },
        envelope,
        beats,
        chroma,
        hits,
        powers,
    })
}
