//! Why a MIDI file was not read.

use crate::audio::LONGEST_HOURS;
use crate::song::MOST_BEATS;

/// The size of the largest MIDI file that is read, in bytes.
pub const LARGEST_FILE: usize = 16 << 20;

/// Why a MIDI file was not read. Each message gives the cause and the way out.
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
