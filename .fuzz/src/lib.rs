//! What must hold of each reader, whatever it is given.

use anchor_atlas::internals::readers::{analyse_midi, parse_complex, parse_progression, read_labels};
use anchor_atlas::internals::song::{Arrangement, Song};
use anchor_atlas::preset::{Format, Preset, ReadOptions};

fn is_in_order(song: &Song) -> bool {
    !song.chords.is_empty() && song.chords.windows(2).all(|pair| pair[0].start <= pair[1].start)
}

pub fn chords(text: &str) {
    let arrangement = Arrangement::default();
    if let Ok(measures) = parse_progression(text, arrangement.key) {
        assert!(is_in_order(&arrangement.song(&measures, None)));
    }
}

pub fn c(text: &str) {
    if let Ok(c) = parse_complex(text) {
        assert_eq!(parse_complex(&c.to_string()), Ok(c));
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
    if let Ok(labels) = read_labels(text) {
        assert!(labels[0].start >= 0.0 && labels.is_sorted_by(|a, b| a.start < b.start));
    }
}

pub fn midi(bytes: &[u8]) {
    if let Ok(song) = analyse_midi(bytes) {
        assert!(is_in_order(&song));
    }
}
