//! Chroma, which is the form in which both front ends describe the notes of a beat.

use crate::music::PitchClass;

/// A weight for each of the twelve pitch classes, starting from C.
pub type Chroma = [f32; 12];

/// The MIDI number of the lowest pitch in a [`SemitoneSpectrum`], D1.
pub const LOWEST_PITCH: usize = 26;
/// The number of semitones in a [`SemitoneSpectrum`], which reach up to C♯8.
pub const SEMITONES: usize = 84;

/// A strength for each semitone from [`LOWEST_PITCH`] up.
pub type SemitoneSpectrum = [f32; SEMITONES];

/// The index of a pitch class in a [`Chroma`].
pub fn bin(class: PitchClass) -> usize {
    usize::from(class.number())
}

/// Rotates a chroma so that it starts from the pitch class in bin `root`, and is indexed by interval.
pub fn relative_to(chroma: Chroma, root: usize) -> Chroma {
    std::array::from_fn(|interval| chroma[(root + interval) % 12])
}

/// What the chroma was measured from, which decides the weights that are used on it.
#[derive(Clone, Copy)]
pub enum InputKind {
    Midi,
    Recording,
}

/// The notes of one beat, by their role. Each weight runs from 0 to about 1.
#[derive(Clone, Copy)]
pub struct BeatChroma {
    /// For MIDI, every note but the melody's. For a recording, the middle register without the melody's note.
    pub accompaniment: Chroma,
    /// For MIDI, the top voice. For a recording, the strongest note in the melody's register.
    pub melody: Chroma,
    /// The lowest voice.
    pub bass: Chroma,
    pub new_notes: NewNotes,
}

/// The notes that are new in a beat, as against those that ring on from earlier chords. Each kind of input
/// measures them in its own way, and has weights fitted to that.
#[derive(Clone, Copy)]
pub struct NewNotes {
    /// For MIDI, the notes struck on the beat. For a recording, the middle register less its sustained
    /// background.
    pub primary: Chroma,
    /// For MIDI, the notes struck later in the beat. For a recording, the bass register less its sustained
    /// background.
    pub secondary: Chroma,
}

impl BeatChroma {
    /// The five chromas, in the order that the network and `scripts/labelled_song.py` expect.
    pub(super) fn rows(&self) -> [Chroma; 5] {
        [self.accompaniment, self.melody, self.bass, self.new_notes.primary, self.new_notes.secondary]
    }

    /// The weight of one bin in the accompaniment and the melody together.
    pub(super) fn sounding(&self, bin: usize) -> f32 {
        self.accompaniment[bin] + self.melody[bin]
    }

    /// Whether the beat holds too little to name a chord from.
    pub(super) fn is_silent(&self) -> bool {
        const SILENT_BELOW: f32 = 0.2;
        self.accompaniment.iter().chain(&self.melody).all(|&weight| weight < SILENT_BELOW)
    }
}
