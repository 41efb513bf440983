//! The key, the tempo and the metre that a lead sheet states, in a directive or in a line of its header.

use super::arrangement::TEMPI;
use super::solfege;
use crate::music::Key;
use crate::song::BeatSpan;
use crate::text::{normalise_name, parse_real};

/// The most beats in a bar.
const MOST_BEATS_PER_BAR: u32 = 16;

/// The names of the fields of a header, as [`normalise_name`] spells them.
#[rustfmt::skip]
const FIELDS: &[&str] = &[
    "title", "subtitle", "song", "artist", "author", "composer", "album", "book", "year", "number", "copyright", "ccli",
    "tempo", "bpm", "time", "meter", "metre", "duration", "flow", "difficulty", "strum", "strumming", "transpose",
    "transposed", "tone", "tom", "tono", "tonart", "tonalità", "tonalité",
];
/// Any label that ends in one of these words is a field too, such as "Original key" and "Chords used".
const LAST_WORDS_OF_FIELDS: [&str; 7] = ["key", "capo", "tuning", "signature", "by", "used", "pattern"];
/// A line that starts with one of these words is a header even with no colon.
const OPENING_WORDS: [&str; 6] = ["key", "capo", "tuning", "tempo", "bpm", "time"];

/// One thing that a sheet says of how it is played.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Key(Key),
    Bpm(f64),
    BeatsPerBar(u32),
    /// Raises what follows by some more semitones. `None` undoes the last transposition.
    Transpose(Option<i8>),
}

impl Setting {
    /// The setting that a field gives, if its name is known and its value can be read.
    pub fn of_field(name: &str, value: &str) -> Option<Self> {
        let words = words_of(value);
        match name {
            "key" | "tone" | "tom" | "tono" | "tonart" | "tonalità" | "tonalité" => {
                leading_key(&words).map(Self::Key)
            }
            "tempo" | "bpm" => {
                let mut numbers = value.split(|letter: char| !letter.is_ascii_digit() && letter != '.');
                numbers.find_map(|number| parse_real(number).filter(|bpm| TEMPI.contains(bpm))).map(Self::Bpm)
            }
            "time" | "meter" | "metre" | "signature" => time_signature(words.first()?),
            _ => None,
        }
    }
}

/// Reads a time signature such as `3/4`.
pub fn time_signature(word: &str) -> Option<Setting> {
    let (numerator, denominator) = word.split_once('/')?;
    let denominator = denominator.parse().ok().filter(|denominator| [2, 4, 8, 16].contains(denominator))?;
    let numerator: u8 = numerator.parse().ok()?;
    let beats = u32::from(numerator / BeatSpan::notes_per_beat(numerator, denominator));
    (1..=MOST_BEATS_PER_BAR).contains(&beats).then_some(Setting::BeatsPerBar(beats))
}

/// The settings in a line, if it is a line of the header such as "Key: G  Capo: 2". A capo changes nothing.
pub fn of_header(line: &str) -> Option<Vec<Setting>> {
    let words = words_of(line);
    let names: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
    let label =
        line.split_once(':').map(|(label, _)| label.trim_matches(|letter: char| !letter.is_alphabetic()));
    let is_field = |label: &str| {
        let last_word = label.split_whitespace().last().unwrap_or_default().to_lowercase();
        FIELDS.contains(&normalise_name(label).as_str()) || LAST_WORDS_OF_FIELDS.contains(&last_word.as_str())
    };
    let is_header = match label {
        Some(label) => {
            !label.contains('[') && (is_field(label) || names.first().is_some_and(|name| name == "capo"))
        }
        None if line.trim_start().trim_start_matches('[').contains('[') => false,
        None => {
            names.first().is_some_and(|name| OPENING_WORDS.contains(&name.as_str()))
                || names.iter().take(2).any(|name| name == "tuning" || name == "bpm")
        }
    };
    // Bar lines follow a label in "Key: | C | G |", and separate fields in "Key: G | Capo: 2".
    if !is_header || (line.contains('|') && line.matches(':').count() < 2) {
        return None;
    }
    // Only the start of a value is read, so a few words of it are enough.
    const WORDS_IN_A_VALUE: usize = 4;
    let setting = |index: usize| {
        let before = index.checked_sub(1).map_or("", |before| words[before]);
        let after: Vec<&str> = words[index + 1..].iter().copied().take(WORDS_IN_A_VALUE).collect();
        match names[index].as_str() {
            "key" if before.eq_ignore_ascii_case("original") => None,
            "bpm" if parse_real(before).is_some() && parse_real(after.first().unwrap_or(&"")).is_none() => {
                Setting::of_field("bpm", before)
            }
            name => Setting::of_field(name, &after.join(" ")),
        }
    };
    // A title may have any word in it.
    let is_title = names.first().is_some_and(|name| ["title", "song", "album"].contains(&name.as_str()));
    Some((0..words.len()).filter(|_| !is_title).filter_map(setting).collect())
}

fn words_of(text: &str) -> Vec<&str> {
    let is_separator = |letter: char| letter.is_whitespace() || ":=,;|[]()*".contains(letter);
    text.split(is_separator).filter(|word| !word.is_empty()).collect()
}

/// The key that some words start with, such as "of A minor".
fn leading_key(words: &[&str]) -> Option<Key> {
    let words = words.strip_prefix(&["of"]).unwrap_or(words);
    let tonic = words.first()?;
    let tonic = solfege::in_letters(tonic).unwrap_or_else(|| (*tonic).into());
    let with_mode = words.get(1).and_then(|mode| format!("{tonic} {mode}").parse().ok());
    with_mode.or_else(|| tonic.parse().ok())
}
