//! A small electric piano and drum kit. A sample depends only on its time, so seeking needs no state.

use std::f32::consts::TAU;

use super::{Drum, Note, Score};

/// Seconds after which a held note has died away.
const LONGEST_RING: f32 = 6.0;
const RELEASE: f32 = 0.25;
const DRUM_RING: f32 = 0.3;
const MOST_VOICES: usize = 48;

/// Fills `samples` with the song's sound from the sample numbered `first`.
pub fn render(score: Score<'_>, rate: u32, first: u64, samples: &mut [f32]) {
    let time = |offset: usize| (first + offset as u64) as f64 / f64::from(rate);
    let (start, end) = (time(0), time(samples.len()));
    samples.fill(0.0);

    let begun = &score.notes[..score.notes.partition_point(|note| note.start < end)];
    let recent = begun.iter().rev().take_while(|note| note.start > start - f64::from(LONGEST_RING));
    for note in recent.filter(|note| note.end + f64::from(RELEASE) > start).take(MOST_VOICES) {
        let frequency = 440.0 * ((f64::from(note.pitch) - 69.0) / 12.0).exp2();
        for (offset, sample) in samples.iter_mut().enumerate() {
            *sample += piano(note, frequency, time(offset) - note.start);
        }
    }
    for hit in score.hits_in(start - f64::from(DRUM_RING)..end).iter().rev().take(MOST_VOICES) {
        for (offset, sample) in samples.iter_mut().enumerate() {
            *sample += drum(hit.drum, (time(offset) - hit.time) as f32, first + offset as u64);
        }
    }
    for sample in samples {
        *sample = sample.tanh();
    }
}

/// A sine bent by itself: bright at the strike, mellow as it rings.
fn piano(note: &Note, frequency: f64, seconds: f64) -> f32 {
    let age = seconds as f32;
    let attack = (age / 0.005).clamp(0.0, 1.0);
    let left = ((note.end - note.start) as f32 + RELEASE).min(LONGEST_RING) - age;
    let level = attack * (left / RELEASE).clamp(0.0, 1.0).powi(2);
    if level == 0.0 {
        return 0.0;
    }
    let phase = TAU * (seconds * frequency).fract() as f32;
    let brightness = 0.25 + 0.7 * note.velocity * (-5.0 * age).exp();
    0.17 * note.velocity * level * (-0.8 * age).exp() * (phase + brightness * phase.sin()).sin()
}

fn drum(drum: Drum, age: f32, sample: u64) -> f32 {
    if !(0.0..DRUM_RING).contains(&age) {
        return 0.0;
    }
    let noise = |sample: u64| fastrand::Rng::with_seed(sample).f32() - 0.5;
    let sound = match drum {
        Drum::Kick => {
            0.4 * (-14.0 * age).exp() * (TAU * (50.0 * age + 2.5 * (1.0 - (-35.0 * age).exp()))).sin()
        }
        Drum::Snare => (-28.0 * age).exp() * (0.16 * noise(sample) + 0.08 * (TAU * 185.0 * age).sin()),
        Drum::Cymbal => 0.035 * (-70.0 * age).exp() * (noise(sample + 1) - noise(sample)),
    };
    sound * (1.0 - age / DRUM_RING)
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
            let rising =
                samples[24_000..72_000].windows(2).filter(|pair| pair[0] <= 0.0 && pair[1] > 0.0).count();
            assert!(rising.abs_diff(hertz) <= 1, "{rising} Hz");
            assert_eq!(samples.iter().position(|&sample| sample != 0.0), Some(24_001));
            assert!(samples.iter().rposition(|&sample| sample != 0.0).unwrap().abs_diff(84_000) < 10);
        }
    }

    #[test]
    fn any_block_sounds_as_it_does_in_the_whole() {
        let (song, mut block) = (cadence(), [0.0; 512]);
        let whole = sound(&song);
        render(song.score(), RATE, 47_900, &mut block);
        assert_eq!(block, whole[47_900..48_412]);
        let peak = whole.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
        assert!((0.2..0.9).contains(&peak), "{peak}");
    }
}
