//! Songs with known contents, and their sound.

use crate::audio::{Audible, Sound};
use crate::song::progression::Arrangement;
use crate::song::{Song, progression};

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
