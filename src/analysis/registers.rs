//! The power in each of a few registers through time, which gives a song its loudness and its texture.

use crate::audio::{Drum, Hit, Note};
use crate::song::Levels;

/// The frequency in hertz at which each register but the first begins.
const REGISTER_EDGES: [f32; 5] = [130.0, 320.0, 800.0, 1900.0, 4000.0];
pub const REGISTERS: usize = REGISTER_EDGES.len() + 1;

/// The power in each register during one step of [`Levels::RATE`], from the lowest.
pub type RegisterPowers = [f32; REGISTERS];

/// The index of the register that a frequency falls in.
pub fn register_of(hertz: f32) -> usize {
    REGISTER_EDGES.partition_point(|&edge| edge <= hertz)
}

/// The ear's weight on the power at a frequency. It approximates the K-weighting of ITU-R BS.1770, which is a
/// high-pass filter and a shelf of 4 dB.
pub fn k_weight(hertz: f32) -> f32 {
    const HIGH_PASS_HERTZ: f32 = 38.0;
    const SHELF_HERTZ: f32 = 1680.0;
    const SHELF_GAIN: f32 = 2.5;
    let high_pass = (1.0 + (HIGH_PASS_HERTZ / hertz).powi(2)).powi(-2);
    let shelf = 1.0 + (SHELF_GAIN - 1.0) / (1.0 + (SHELF_HERTZ / hertz).powi(4));
    high_pass * shelf
}

/// The powers of some notes and drums, for `seconds`. Each note is an attack that dies away and a part that is held.
pub fn of_notes(notes: &[Note], hits: &[Hit], seconds: f64) -> Vec<RegisterPowers> {
    /// The share of an attack's power that is left after one step.
    const ATTACK_KEPT: f64 = 0.88;
    /// The power that a note holds, as a share of its attack's.
    const HELD_SHARE: f64 = 0.2;
    /// A drum's power, where a note's at full velocity is 1.
    const DRUM_POWER: f64 = 0.15;

    let steps = (seconds * Levels::RATE).ceil() as usize;
    let step_at = |time: f64| ((time * Levels::RATE) as usize).min(steps);
    let mut attacks = vec![[0.0; REGISTERS]; steps + 1];
    let mut held_changes = attacks.clone();
    for note in notes {
        let register = register_of(440.0 * ((f32::from(note.pitch) - 69.0) / 12.0).exp2());
        let power = f64::from(note.velocity).powi(2);
        attacks[step_at(note.start)][register] += power;
        held_changes[step_at(note.start)][register] += HELD_SHARE * power;
        held_changes[step_at(note.end)][register] -= HELD_SHARE * power;
    }
    for hit in hits {
        let register = match hit.drum {
            Drum::Kick => 0,
            Drum::Snare => REGISTERS - 2,
            Drum::Cymbal => REGISTERS - 1,
        };
        attacks[step_at(hit.time)][register] += DRUM_POWER;
    }
    let mut dying = [0.0; REGISTERS];
    let mut held = [0.0; REGISTERS];
    let powers = |step: usize| {
        std::array::from_fn(|register| {
            dying[register] = ATTACK_KEPT * dying[register] + attacks[step][register];
            held[register] += held_changes[step][register];
            (dying[register] + held[register]).max(0.0) as f32
        })
    };
    (0..steps).map(powers).collect()
}

/// The levels of a song with these powers.
pub fn levels(powers: &[RegisterPowers]) -> Levels {
    Levels::of_powers(&powers.iter().map(|step| step.iter().sum()).collect::<Vec<f32>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn harder_and_more_notes_are_louder_and_a_rest_is_silent() {
        let passage = |start: f64, velocity: f32, voices: u8| {
            (0..20).flat_map(move |beat| {
                let start = start + 0.5 * f64::from(beat);
                let end = start + 0.5;
                (0..voices).map(move |voice| Note {
                    start,
                    end,
                    released: end,
                    pitch: 48 + 7 * voice,
                    velocity,
                })
            })
        };
        let notes: Vec<Note> =
            passage(0.0, 0.4, 2).chain(passage(10.0, 0.8, 2)).chain(passage(30.0, 0.8, 5)).collect();
        let levels = levels(&of_notes(&notes, &[], 40.0));
        let [soft, hard, rest, full] = [2.0, 12.0, 24.0, 32.0].map(|start| levels.mean(start..start + 5.0));
        assert!(
            rest < 0.01 && soft > 0.15 && hard > soft + 0.2 && full > hard + 0.2,
            "{rest} {soft} {hard} {full}"
        );
    }
}
