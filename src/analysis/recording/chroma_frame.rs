//! Folds the notes of one frame into chroma for the melody, the accompaniment and the bass.

use super::nnls::{Activations, NOTES};
use crate::analysis::harmony::{Chroma, LOWEST_PITCH};

/// The chroma frames in a second.
pub const CHROMA_RATE: f64 = 16.0;

/// One soft edge of a register: a weight that runs in a straight line between two MIDI pitches, and is level
/// beyond them. The edges are soft because no one pitch divides a bass from a chord, or a chord from a melody.
struct Ramp {
    zero_at: f32,
    one_at: f32,
}

impl Ramp {
    /// The weight of the note with this index in the activations.
    fn weight(&self, note: usize) -> f32 {
        let pitch = (LOWEST_PITCH + note) as f32;
        ((pitch - self.zero_at) / (self.one_at - self.zero_at)).clamp(0.0, 1.0)
    }
}

// The melody's register has full weight from F♯4 to C6.
const MELODY_BOTTOM: Ramp = Ramp { zero_at: 54.0, one_at: 66.0 };
const MELODY_TOP: Ramp = Ramp { zero_at: 100.0, one_at: 84.0 };
// The middle register, which holds the accompaniment, has full weight from C3 to E5.
const MIDDLE_BOTTOM: Ramp = Ramp { zero_at: 30.0, one_at: 48.0 };
const MIDDLE_TOP: Ramp = Ramp { zero_at: 104.0, one_at: 76.0 };
// The bass has full weight up to C3, and the foreground bass up to B♭2.
const BASS_TOP: Ramp = Ramp { zero_at: 68.0, one_at: 48.0 };
const FOREGROUND_BASS_TOP: Ramp = Ramp { zero_at: 64.0, one_at: 46.0 };

/// The notes of one frame by their role. The weights grow with the loudness of the recording.
#[derive(Clone, Copy, Default)]
pub struct ChromaFrame {
    /// The middle register, without the melody's note.
    pub accompaniment: Chroma,
    /// The one strongest note in the melody's register.
    pub melody: Chroma,
    /// The lowest strong notes.
    pub bass: Chroma,
    /// The middle register, less its sustained background.
    pub foreground_middle: Chroma,
    /// The bass register, less its sustained background.
    pub foreground_bass: Chroma,
}

impl ChromaFrame {
    /// Folds a frame's notes, given how strongly each sounds and the level of its sustained background.
    pub fn new(activations: &Activations, background: &Activations) -> Self {
        let as_melody =
            |note: usize| activations[note] * MELODY_BOTTOM.weight(note) * MELODY_TOP.weight(note);
        let melody_note = (0..NOTES).max_by(|&a, &b| as_melody(a).total_cmp(&as_melody(b)));
        let strongest = activations.iter().copied().fold(f32::MIN_POSITIVE, f32::max);

        let mut frame = Self::default();
        // The notes come from the lowest up, and each one masks those above it from the bass.
        let mut unmasked = 1.0;
        for (note, &activation) in activations.iter().enumerate() {
            let bin = (LOWEST_PITCH + note) % 12;
            let middle_weight = MIDDLE_BOTTOM.weight(note) * MIDDLE_TOP.weight(note);
            if Some(note) == melody_note {
                frame.melody[bin] = as_melody(note);
            } else {
                frame.accompaniment[bin] += middle_weight * activation;
            }

            frame.bass[bin] += activation * unmasked * BASS_TOP.weight(note);
            unmasked *= 1.0 - bass_masking(activation, strongest);

            let foreground = (activation - background[note]).max(0.0);
            frame.foreground_middle[bin] += middle_weight * foreground;
            frame.foreground_bass[bin] += FOREGROUND_BASS_TOP.weight(note) * foreground;
        }
        frame
    }
}

/// The share of the bass that a note takes away from all the notes above it.
fn bass_masking(activation: f32, strongest: f32) -> f32 {
    /// A note masks fully once it has this share of the strength of the frame's strongest note.
    const FULL_AT_SHARE: f32 = 0.5;
    /// Even then a little is left to the notes above, in case this one is not really the bass.
    const MAX_MASKING: f32 = 0.9;
    let prominence = (activation / FULL_AT_SHARE / strongest).min(1.0);
    MAX_MASKING * prominence.powi(2)
}
