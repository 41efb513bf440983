//! Recordings with known contents, for the tests and the benchmark.

use super::Song;
use super::progression::{self, Arrangement};
use crate::audio::{Audible, Sound};

/// In C major, with a chord to the bar.
pub fn arranged(chords: &str, bpm: f64) -> Song {
    let arrangement = Arrangement { bpm, ..Arrangement::default() };
    arrangement.song(&progression::parse(chords, arrangement.key).expect("they are chords"), None)
}

/// In mono.
pub fn samples(song: &Song, rate: u32) -> Vec<f32> {
    let blocks = Sound::new(song.soundtrack(), rate, 0.0..song.duration()).expect("it needs no file");
    blocks.flatten().flatten().map(|[left, _]| left).collect()
}

/// The samples are interleaved.
pub fn wav(rate: u32, channels: u16, bits: u16, samples: impl IntoIterator<Item = f32>) -> Vec<u8> {
    let (mut data, width) = (Vec::new(), bits / 8);
    for sample in samples {
        let steps = (f64::from(sample) * f64::from(bits - 1).exp2()).round() as i32;
        // Only 8-bit samples are unsigned.
        data.extend(&(steps + if bits == 8 { 128 } else { 0 }).to_le_bytes()[..width.into()]);
    }
    let (length, stride) = (data.len() as u32, channels * width);
    let parts: [&[u8]; 11] = [
        b"RIFF",
        &(36 + length).to_le_bytes(),
        b"WAVEfmt \x10\0\0\0\x01\0",
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(stride)).to_le_bytes(),
        &stride.to_le_bytes(),
        &bits.to_le_bytes(),
        b"data",
        &length.to_le_bytes(),
        &data,
    ];
    parts.concat()
}
