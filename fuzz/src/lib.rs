//! What must hold of each reader, whatever it is given.

#![allow(dead_code, unused_imports, reason = "the rest of the program is not built here")]

#[path = "../../src/fractal/mod.rs"]
mod fractal;
#[path = "../../src/music/mod.rs"]
mod music;
#[path = "../../src/preset/mod.rs"]
mod preset;
#[path = "../../src/progress.rs"]
mod progress;
#[path = "../../src/files.rs"]
mod files;
#[path = "../../src/text/mod.rs"]
mod text;

use music::progression::{self, Arrangement};
use music::song::Song;
use preset::{Format, Preset, ReadOptions};

fn is_in_order(song: &Song) -> bool {
    !song.chords.is_empty() && song.chords.windows(2).all(|pair| pair[0].start <= pair[1].start)
}

pub fn chords(text: &str) {
    let arrangement = Arrangement::default();
    if let Ok(measures) = progression::parse(text, arrangement.key) {
        assert!(is_in_order(&arrangement.song(&measures, None)));
    }
}

pub fn c(text: &str) {
    if let Ok(c) = fractal::parse_complex(text) {
        assert_eq!(fractal::parse_complex(&c.to_string()), Ok(c));
    }
}

/// Forms are told apart by their content, so an opening keeps the fuzzer on one of them.
pub fn preset(opening: &str, rest: &[u8]) {
    let options = ReadOptions::default();
    if let Ok(reading) = Preset::read(&[opening.as_bytes(), rest].concat(), &options) {
        let save = |preset: &Preset| preset.export(Format::Native, options.key).expect("it is saved").text;
        let saved = save(&reading.preset);
        let again = Preset::read(saved.as_bytes(), &options).expect("what was saved opens");
        assert_eq!(save(&again.preset), saved);
    }
}

pub fn lab(text: &str) {
    if let Ok(labels) = music::labels::read(text) {
        assert!(labels[0].start >= 0.0 && labels.is_sorted_by(|a, b| a.start < b.start));
    }
}

pub fn midi(bytes: &[u8]) {
    if let Ok(song) = music::midi::read(bytes) {
        assert!(is_in_order(&song));
    }
}
