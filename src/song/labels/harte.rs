//! The chord labels of Harte and others, "Symbolic Representation of Musical Chords" (2005).

use crate::music::note_name::{accidental, root};
use crate::music::{Chord, Quality};

// The intervals that decide a chord's quality, in semitones above its root.
const MINOR_THIRD: u8 = 3;
const MAJOR_THIRD: u8 = 4;
const DIMINISHED_FIFTH: u8 = 6;
const PERFECT_FIFTH: u8 = 7;
const AUGMENTED_FIFTH: u8 = 8;
const MINOR_SEVENTH: u8 = 10;

/// Reads an ordinary chord symbol, or a label in Harte's form `root:shorthand(degrees)/bass`.
pub fn read_chord(name: &str) -> Option<Chord> {
    let Some((note, ending)) = name.split_once(':') else {
        let without_bass =
            || name.rsplit_once('/').filter(|(_, bass)| semitones(bass).is_some())?.0.parse().ok();
        return name.parse().ok().or_else(without_bass);
    };
    let (root, "") = root(note)? else { return None };
    let without_bass = ending.split('/').next()?;
    let (shorthand, degrees) = match without_bass.split_once('(') {
        Some((shorthand, rest)) => (shorthand, rest.strip_suffix(')')?),
        None => (without_bass, ""),
    };
    let named = shorthand_tones(shorthand)?;
    let mut tones = named.to_vec();
    for degree in degrees.split(',').map(str::trim).filter(|degree| !degree.is_empty()) {
        match degree.strip_prefix('*') {
            Some(omitted) => {
                let omitted = semitones(omitted)?;
                tones.retain(|&tone| tone != omitted);
            }
            None => tones.push(semitones(degree)?),
        }
    }
    // A chord that is left with no third, or no fifth, keeps its name.
    for kind in [&[MINOR_THIRD, MAJOR_THIRD][..], &[DIMINISHED_FIFTH, PERFECT_FIFTH, AUGMENTED_FIFTH]] {
        if !tones.iter().any(|tone| kind.contains(tone)) {
            tones.extend(named.iter().filter(|tone| kind.contains(tone)));
        }
    }
    Some(Chord { root, quality: nearest_quality(&tones) })
}

/// The tones of the quality that a shorthand such as `min7` folds into, in semitones above the root.
fn shorthand_tones(shorthand: &str) -> Option<&'static [u8]> {
    match shorthand {
        "" => Some(&[]),
        // This is the root alone.
        "1" => Some(Quality::Major.intervals()),
        _ => Some(format!("C:{shorthand}").parse::<Chord>().ok()?.quality.intervals()),
    }
}

/// The quality that is nearest to a chord of these tones, given in semitones above its root.
fn nearest_quality(tones: &[u8]) -> Quality {
    let has = |tone: u8| tones.contains(&tone);
    let is_minor = has(MINOR_THIRD) && !has(MAJOR_THIRD);
    match (is_minor, has(MINOR_SEVENTH)) {
        (true, _) if has(DIMINISHED_FIFTH) && !has(PERFECT_FIFTH) => Quality::Dim,
        (false, _) if has(AUGMENTED_FIFTH) && !has(PERFECT_FIFTH) => Quality::Aug,
        (false, false) => Quality::Major,
        (false, true) => Quality::Dom7,
        (true, false) => Quality::Minor,
        (true, true) => Quality::Min7,
    }
}

/// The semitones from the root to a degree such as `b7`. They count over two octaves, so that a ninth stays
/// apart from a second, and ♯9 is no minor third.
fn semitones(degree: &str) -> Option<u8> {
    /// The semitones to degrees 1 to 13.
    const MAJOR_SCALE: [i32; 13] = [0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19, 21];
    let (first_shift, rest) = accidental(degree);
    let (second_shift, number) = accidental(rest);
    let natural = MAJOR_SCALE.get(number.parse::<usize>().ok()?.checked_sub(1)?)?;
    Some((natural + first_shift + second_shift).rem_euclid(24) as u8)
}

/// A chord in Harte's notation, such as `Bb:min7`.
pub fn label(Chord { root, quality }: Chord) -> String {
    let shorthand = match quality {
        Quality::Major => "maj",
        Quality::Minor => "min",
        Quality::Dom7 => "7",
        Quality::Min7 => "min7",
        Quality::Dim => "dim",
        Quality::Aug => "aug",
    };
    format!("{root}:{shorthand}").replace('♯', "#").replace('♭', "b")
}
