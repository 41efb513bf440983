//! The onset strength envelope of a MIDI file, in which each note and drum hit is one spike.

use crate::analysis::rhythm::{OnsetEnvelope, frame_at};
use crate::audio::{Drum, Hit, Note};

/// A kick or a snare marks the beat about as strongly as a long note does.
const DRUM_STRENGTH: f32 = 1.5;
/// A cymbal counts for little, since cymbals play between the beats as well.
const CYMBAL_STRENGTH: f32 = 0.2;

/// The envelope of a song that lasts for `seconds`.
pub fn envelope(notes: &[Note], hits: &[Hit], seconds: f64) -> OnsetEnvelope {
    let mut strengths = vec![0.0; frame_at(seconds) + 2];
    for note in notes {
        strengths[frame_at(note.start)] += note_strength(note);
    }
    for hit in hits {
        strengths[frame_at(hit.time)] += match hit.drum {
            Drum::Kick | Drum::Snare => DRUM_STRENGTH,
            Drum::Cymbal => CYMBAL_STRENGTH,
        };
    }
    OnsetEnvelope::new(&strengths)
}

/// How strongly a note marks the beat. Long, low and loud notes mark it most.
fn note_strength(note: &Note) -> f32 {
    /// This is added to the length in seconds, so that the shortest note still counts.
    const LENGTH_FLOOR: f32 = 0.2;
    /// A note that lasts for more seconds than this gains no more.
    const MAX_LENGTH: f64 = 1.5;
    /// Notes below this pitch, D4, get a bonus.
    const BASS_BONUS_BELOW: f32 = 62.0;
    /// The bonus grows by 1 in this many semitones.
    const SEMITONES_PER_BONUS: f32 = 10.0;
    /// The lowest notes count three times as much as high ones.
    const MAX_BASS_BONUS: f32 = 2.0;
    /// This is added to the velocity, so that the softest note still counts.
    const VELOCITY_FLOOR: f32 = 0.3;

    let length_factor = LENGTH_FLOOR + (note.end - note.start).min(MAX_LENGTH) as f32;
    let bass_bonus = (BASS_BONUS_BELOW - f32::from(note.pitch)) / SEMITONES_PER_BONUS;
    let pitch_factor = 1.0 + bass_bonus.clamp(0.0, MAX_BASS_BONUS);
    let velocity_factor = VELOCITY_FLOOR + note.velocity;
    length_factor * pitch_factor * velocity_factor
}
