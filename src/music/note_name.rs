//! Reading the names of notes. Each reader takes what it knows off the front of a text, and returns it with
//! the rest of the text.

use super::key::PitchClass;
use crate::text::starts_with_ignoring_case;

/// The note that German calls H.
pub const B: PitchClass = PitchClass::new(11);
/// The note that German calls B.
pub const B_FLAT: PitchClass = PitchClass::new(10);

/// Takes a sharp or a flat, as 1 or −1 semitones. A text with neither gives 0.
pub fn accidental(text: &str) -> (i32, &str) {
    if let Some(rest) = text.strip_prefix(['#', '♯']) {
        (1, rest)
    } else if let Some(rest) = text.strip_prefix(['b', '♭']) {
        (-1, rest)
    } else {
        (0, text)
    }
}

/// Whether the whole of `text` is a degree from 1 to 7, with or without an accidental.
pub fn is_degree_number(text: &str) -> bool {
    let (_, number) = accidental(text);
    matches!(number.as_bytes(), [b'1'..=b'7'])
}

/// Takes a note as the name of a key spells it: a letter from A to G, and at most one accidental.
pub fn note(text: &str) -> Option<(PitchClass, &str)> {
    let (natural, rest) = letter(text)?;
    let (shift, rest) = accidental(rest);
    Some((shifted(natural, shift), rest))
}

/// Takes a root as a chord symbol spells it, which may also be in German or have a double accidental.
pub fn root(text: &str) -> Option<(PitchClass, &str)> {
    let (natural, rest) = match text.strip_prefix(['H', 'h']) {
        Some(rest) => (B, rest),
        None => letter(text)?,
    };
    let follows_vowel = text.starts_with(['A', 'a', 'E', 'e']);
    let (shift, rest) = german_accidental(rest, follows_vowel).unwrap_or_else(|| root_accidentals(rest));
    Some((shifted(natural, shift), rest))
}

/// Takes a letter from A to G, in either case.
fn letter(text: &str) -> Option<(PitchClass, &str)> {
    let semitones = match text.chars().next()?.to_ascii_uppercase() {
        'C' => 0,
        'D' => 2,
        'E' => 4,
        'F' => 5,
        'G' => 7,
        'A' => 9,
        'B' => 11,
        _ => return None,
    };
    Some((PitchClass::new(semitones), &text[1..]))
}

/// Takes the German suffix for a sharp or a flat, as in Fis and Des. After a vowel a flat is a lone "s", as
/// in Es, but the "s" of Esus4 is not one.
fn german_accidental(text: &str, follows_vowel: bool) -> Option<(i32, &str)> {
    if let Some(rest) = text.strip_prefix("is") {
        return Some((1, rest));
    }
    let lone_s =
        text.strip_prefix('s').filter(|rest| follows_vowel && !starts_with_ignoring_case(rest, "us"));
    text.strip_prefix("es").or(lone_s).map(|rest| (-1, rest))
}

/// Takes any natural sign, and then a single or a double sharp or flat, as semitones.
fn root_accidentals(text: &str) -> (i32, &str) {
    let (first, after_first) = accidental(text.strip_prefix('♮').unwrap_or(text));
    let (second, after_second) = accidental(after_first);
    // In Bbb5 the second flat belongs to the fifth.
    let is_double = second == first && !after_second.starts_with(['5', '9']);
    if is_double { (2 * first, after_second) } else { (first, after_first) }
}

/// The note that is this many semitones above `note`, or below it if they are negative.
fn shifted(note: PitchClass, semitones: i32) -> PitchClass {
    PitchClass::new(i32::from(note.number()) + semitones)
}
