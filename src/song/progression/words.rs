//! Where a word of a lead sheet ends, and how it is spelt in plain characters.
//!
//! The hard case is the dash, which separates the chords of "C-G-Am" but means minor in "D-7".

use super::solfege;
use crate::music::note_name::{accidental, root};
use crate::music::numeral::NUMERALS;

/// The signs of a repeat count such as "x2".
pub const TIMES_SIGNS: [char; 4] = ['x', 'X', '×', '*'];

const EN_DASH: char = '–';
/// The em dash, the horizontal bar and the figure dash, which are never part of a chord.
const LONG_DASHES: &str = "—―‒";
/// What may follow the dash of a minor chord within the same word, apart from a number.
const AFTER_MINOR_DASH: [&str; 9] = ["(", "Δ", "∆", "△", "^", "M", "maj", "add", "sus"];

/// Whether `letter` is any kind of hyphen, dash or minus.
pub fn is_dash(letter: char) -> bool {
    "-‐‑‒–—―−".contains(letter)
}

/// Whether `letter` stands between words and means nothing: a space, a dash, a comma, an arrow, a square
/// bracket, a quotation mark or an invisible character.
pub fn is_separator(letter: char) -> bool {
    letter.is_whitespace()
        || is_dash(letter)
        || ",;>=~→⇒⟶➔➜➝➞➡·•…、，[]\"“”\u{feff}\u{200b}\u{fe0f}".contains(letter)
}

/// Spells Unicode's Roman numerals, raised and lowered figures and full-width forms in ASCII.
pub fn normalise(word: &str) -> String {
    /// How far Unicode's full-width forms lie above the ASCII characters that they stand for.
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    let mut plain = String::new();
    for letter in word.chars() {
        let index_in = |letters: &str| letters.chars().position(|other| other == letter);
        if let Some(index) = index_in("ⅠⅡⅢⅣⅤⅥⅦ") {
            plain += NUMERALS[index];
        } else if let Some(index) = index_in("ⅰⅱⅲⅳⅴⅵⅶ") {
            plain += &NUMERALS[index].to_lowercase();
        } else if let Some(digit) = index_in("⁰¹²³⁴⁵⁶⁷⁸⁹").or_else(|| index_in("₀₁₂₃₄₅₆₇₈₉"))
        {
            plain.extend(char::from_digit(digit as u32, 10));
        } else {
            plain.push(match letter {
                '！'..='～' => char::from((u32::from(letter) - FULL_WIDTH_OFFSET) as u8),
                '–' | '−' | '‐' | '‑' | '⁻' => '-',
                '⁺' => '+',
                other => other,
            });
        }
    }
    plain
}

/// Reads a repeat count such as `x2`, `×2` or `2x`. One that is too large to hold is read as the largest.
pub fn repeat_count(word: &str) -> Option<u64> {
    let digits = word.strip_prefix(TIMES_SIGNS).or(word.strip_suffix(TIMES_SIGNS))?.trim();
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse().unwrap_or(u64::MAX))
}

/// The length in bytes of the word that `text` starts with, which is at least one character.
/// `follows_dash` says that a dash came just before the word, as in a chain such as "C-G-Am".
pub fn word_length(text: &str, follows_dash: bool) -> usize {
    // Within a word's own parentheses, as in "G7(b9, #11)", separators do not end it.
    let mut open_parentheses = 0_usize;
    for (index, letter) in text.char_indices() {
        let rest = &text[index + letter.len_utf8()..];
        let ends_word = match letter {
            '(' if repeat_count(rest.split(')').next().unwrap_or_default()).is_some() => true,
            '(' => {
                open_parentheses += 1;
                false
            }
            ')' if open_parentheses == 0 => true,
            ')' => {
                open_parentheses -= 1;
                false
            }
            '|' | '‖' | '%' | '×' => true,
            _ if open_parentheses > 0 => false,
            // A colon before a bar line is a repeat sign, and a slash before no bass note is a beat.
            ':' => rest.starts_with(['|', '‖']),
            '/' => !rest.starts_with(|letter: char| letter.is_alphanumeric() || "#♯♭".contains(letter)),
            _ if is_dash(letter) => !dash_is_part_of_chord(&text[..index], letter, rest, follows_dash),
            _ => is_separator(letter),
        };
        if ends_word && index > 0 {
            return index;
        }
    }
    text.len()
}

/// Whether a `dash` between `word` and `rest` belongs to the chord, and so does not separate two chords.
fn dash_is_part_of_chord(word: &str, dash: char, rest: &str, follows_dash: bool) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let word = normalise(word);
    if LONG_DASHES.contains(dash) || word.is_empty() {
        return false;
    }
    let (_, degree) = accidental(&word);
    if degree.starts_with(is_digit) {
        // In Nashville numbers, 2-5-1 is three chords, but 2- or 2-7 by itself is one.
        return degree.len() == 1 && !follows_dash && is_at_word_end(rest.strip_prefix('7').unwrap_or(rest));
    }
    let is_bare_numeral = !degree.is_empty() && degree.chars().all(|letter| "IViv".contains(letter));
    let is_bare_syllable = solfege::syllable(&word).is_some_and(|(_, rest)| accidental(rest).1.is_empty());
    let is_bare_root =
        is_bare_numeral || is_bare_syllable || root(&word).is_some_and(|(_, ending)| ending.is_empty());
    if rest.starts_with(is_digit) {
        // The dash means minor in D-7, and flat in G7-9.
        return is_bare_root || word.ends_with(is_digit);
    }
    let chord_goes_on = is_bare_root && AFTER_MINOR_DASH.iter().any(|sign| rest.starts_with(sign));
    let closes_chord = is_at_word_end(rest) && !follows_dash && dash != EN_DASH;
    chord_goes_on || closes_chord
}

/// Whether a word that is followed by `rest` has plainly ended.
fn is_at_word_end(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(|letter: char| letter.is_whitespace() || "|,;/)]:".contains(letter))
}
