//! A small electric piano and drum kit. A sample depends only on its time, so seeking needs no state.
//!
//! An *age* is the seconds since a note or a hit began. A *decay* is the rate of an exponential fall, per
//! second. A *gain* is an amplitude, where 1 is full scale.

use std::f32::consts::TAU;

use super::score::{Drum, Note, Score};

/// The seconds after which a held note has died away. It bounds the search for the notes that sound.
const LONGEST_NOTE: f32 = 6.0;
/// The seconds over which a note fades in, so that it does not click.
const ATTACK: f32 = 0.005;
/// The seconds over which a note fades out after its end.
const RELEASE: f32 = 0.25;
/// The seconds for which a drum hit sounds.
const DRUM_LENGTH: f32 = 0.3;
/// The most notes, and the most hits, that sound in one block. It bounds the work; the newest are kept.
const POLYPHONY: usize = 48;

/// Fills `samples` with the sound of `score` at `rate` samples in a second, from the sample numbered `first`.
pub fn render(score: Score<'_>, rate: u32, first: u64, samples: &mut [f32]) {
    let time = |offset: usize| (first + offset as u64) as f64 / f64::from(rate);
    let start = time(0);
    let end = time(samples.len());
    samples.fill(0.0);

    let begun = &score.notes[..score.notes.partition_point(|note| note.start < end)];
    let recent = begun.iter().rev().take_while(|note| note.start > start - f64::from(LONGEST_NOTE));
    let sounding = recent.filter(|note| note.end + f64::from(RELEASE) > start);
    for note in sounding.take(POLYPHONY) {
        let frequency = frequency(note.pitch);
        for (offset, sample) in samples.iter_mut().enumerate() {
            *sample += piano(note, frequency, time(offset) - note.start);
        }
    }
    for hit in score.hits_in(start - f64::from(DRUM_LENGTH)..end).iter().rev().take(POLYPHONY) {
        for (offset, sample) in samples.iter_mut().enumerate() {
            *sample += drum(hit.drum, (time(offset) - hit.time) as f32, first + offset as u64);
        }
    }
    // Soft clipping keeps a dense chord within full scale.
    for sample in samples {
        *sample = sample.tanh();
    }
}

/// The frequency of a MIDI note number in equal temperament, in hertz.
fn frequency(pitch: u8) -> f64 {
    const A4_PITCH: f64 = 69.0;
    const A4_HERTZ: f64 = 440.0;
    let octaves_above_a4 = (f64::from(pitch) - A4_PITCH) / 12.0;
    A4_HERTZ * octaves_above_a4.exp2()
}

/// One sample of a note, by FM synthesis: a sine whose phase is modulated by a sine of the same frequency.
/// The modulation index falls with age, so the tone is bright at the strike and mellow as it rings.
fn piano(note: &Note, frequency: f64, precise_age: f64) -> f32 {
    const GAIN: f32 = 0.17;
    const DECAY: f32 = 0.8;
    /// The modulation index that a note settles to.
    const SUSTAINED_INDEX: f32 = 0.25;
    /// What a strike at full velocity adds to the modulation index.
    const STRIKE_INDEX: f32 = 0.7;
    const STRIKE_DECAY: f32 = 5.0;

    let age = precise_age as f32;
    let length = ((note.end - note.start) as f32 + RELEASE).min(LONGEST_NOTE);
    let fade_in = (age / ATTACK).clamp(0.0, 1.0);
    let fade_out = ((length - age) / RELEASE).clamp(0.0, 1.0).powi(2);
    let envelope = fade_in * fade_out;
    if envelope == 0.0 {
        return 0.0;
    }
    let phase = TAU * (precise_age * frequency).fract() as f32;
    let modulation_index = SUSTAINED_INDEX + STRIKE_INDEX * note.velocity * decayed(STRIKE_DECAY, age);
    let amplitude = GAIN * note.velocity * envelope * decayed(DECAY, age);
    amplitude * (phase + modulation_index * phase.sin()).sin()
}

/// One sample of a drum hit. `sample_number` counts from the start of the song, and seeds the noise.
fn drum(drum: Drum, age: f32, sample_number: u64) -> f32 {
    if !(0.0..DRUM_LENGTH).contains(&age) {
        return 0.0;
    }
    let sound = match drum {
        Drum::Kick => kick(age),
        Drum::Snare => snare(age, sample_number),
        Drum::Cymbal => cymbal(age, sample_number),
    };
    let fade_out = 1.0 - age / DRUM_LENGTH;
    sound * fade_out
}

/// One sample of a kick: a low sine whose pitch sweeps quickly down.
fn kick(age: f32) -> f32 {
    const GAIN: f32 = 0.4;
    const DECAY: f32 = 14.0;
    const FINAL_HERTZ: f32 = 50.0;
    /// The cycles that the sweep adds in all to those of the final pitch.
    const SWEEP_CYCLES: f32 = 2.5;
    const SWEEP_DECAY: f32 = 35.0;

    let cycles = FINAL_HERTZ * age + SWEEP_CYCLES * (1.0 - decayed(SWEEP_DECAY, age));
    GAIN * decayed(DECAY, age) * (TAU * cycles).sin()
}

/// One sample of a snare: noise for the wires, and a sine for the drumhead.
fn snare(age: f32, sample_number: u64) -> f32 {
    const DECAY: f32 = 28.0;
    const WIRES_GAIN: f32 = 0.16;
    const HEAD_GAIN: f32 = 0.08;
    const HEAD_HERTZ: f32 = 185.0;

    let wires = WIRES_GAIN * white_noise(sample_number);
    let head = HEAD_GAIN * (TAU * HEAD_HERTZ * age).sin();
    decayed(DECAY, age) * (wires + head)
}

/// One sample of a cymbal: a short burst of noise, high-passed by taking the difference of neighbours.
fn cymbal(age: f32, sample_number: u64) -> f32 {
    const GAIN: f32 = 0.035;
    const DECAY: f32 = 70.0;

    let hiss = white_noise(sample_number + 1) - white_noise(sample_number);
    GAIN * decayed(DECAY, age) * hiss
}

/// The share that is left, at this age, of something that falls exponentially at the rate `decay`.
fn decayed(decay: f32, age: f32) -> f32 {
    (-decay * age).exp()
}

/// Noise from −0.5 to 0.5 that is always the same for the same sample number.
fn white_noise(sample_number: u64) -> f32 {
    fastrand::Rng::with_seed(sample_number).f32() - 0.5
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::Key;
    use crate::song::Song;
    use crate::song::progression;
    use crate::song::progression::Arrangement;

    const RATE: u32 = 48_000;

    fn sound(song: &Song) -> Vec<f32> {
        let mut samples = vec![0.0; 2 * RATE as usize];
        render(song.score(), RATE, 0, &mut samples);
        samples
    }

    fn cadence() -> Song {
        Arrangement::default().song(&progression::parse("V7 I", Key::default()).unwrap(), None)
    }

    #[test]
    fn a_note_has_its_pitch_and_its_time() {
        for (pitch, hertz) in [(69, 440), (45, 110), (81, 880)] {
            let notes = vec![Note { start: 0.5, end: 1.5, released: 1.5, pitch, velocity: 0.8 }];
            let samples = sound(&Song { notes, hits: Vec::new(), ..cadence() });
            let upward_crossings =
                samples[24_000..72_000].windows(2).filter(|pair| pair[0] <= 0.0 && pair[1] > 0.0).count();
            assert!(upward_crossings.abs_diff(hertz) <= 1, "{upward_crossings} Hz");
            assert_eq!(samples.iter().position(|&sample| sample != 0.0), Some(24_001));
            assert!(samples.iter().rposition(|&sample| sample != 0.0).unwrap().abs_diff(84_000) < 10);
        }
    }

    #[test]
    fn any_block_sounds_as_it_does_in_the_whole() {
        let song = cadence();
        let mut block = [0.0; 512];
        let whole = sound(&song);
        render(song.score(), RATE, 47_900, &mut block);
        assert_eq!(block, whole[47_900..48_412]);
        let peak = whole.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
        assert!((0.2..0.9).contains(&peak), "{peak}");
    }
}
