//! A lead sheet cut into words and marks, without its labels, lyrics and dashes.

use std::ops::Range;

use crate::music::notation::{accidental, root};

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// What should be a chord, in plain characters.
    Word(String),
    Bar,
    RepeatFrom,
    RepeatTo,
    /// The start of a first or a later ending.
    Ending(u8),
    /// This many bars again.
    Same(usize),
    Times(u64),
    Slash,
    NoChord,
    Open,
    Close,
    Line,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub mark: Mark,
    /// In bytes of the text.
    pub span: Range<usize>,
}

const SECTIONS: &str = "intro verse chorus prechorus postchorus refrain bridge outro solo interlude coda instrumental ending tag hook vamp break fine";

fn is_section(word: &str) -> bool {
    let letters: String = word.chars().filter(|letter| letter.is_alphabetic()).collect();
    SECTIONS.split(' ').any(|section| section.eq_ignore_ascii_case(&letters))
}

/// Numerals, raised figures and wide forms as the plain characters that they stand for.
fn plain(word: &str) -> String {
    const NUMERALS: [&str; 7] = ["I", "II", "III", "IV", "V", "VI", "VII"];
    let mut plain = String::new();
    for letter in word.chars() {
        let place = |letters: &str| letters.chars().position(|other| other == letter);
        if let Some(at) = place("ⅠⅡⅢⅣⅤⅥⅦ") {
            plain += NUMERALS[at];
        } else if let Some(at) = place("ⅰⅱⅲⅳⅴⅵⅶ") {
            plain += &NUMERALS[at].to_lowercase();
        } else if let Some(at) = place("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉") {
            plain.extend(char::from_digit(at as u32 % 10, 10));
        } else {
            plain.push(match letter {
                '！'..='～' => char::from((u32::from(letter) - 0xfee0) as u8),
                '–' | '−' | '‐' | '‑' | '⁻' => '-',
                '⁺' => '+',
                other => other,
            });
        }
    }
    plain
}

fn is_dash(letter: char) -> bool {
    "-‐‑‒–—―−".contains(letter)
}

fn parts_words(letter: char) -> bool {
    letter.is_whitespace()
        || is_dash(letter)
        || ",;>=~→⇒⟶➔➜➝➞➡·•…、，[]\"“”\u{feff}\u{200b}\u{fe0f}".contains(letter)
}

/// Whether a dash after `word` belongs to the chord. `is_chained` says that one came before it too.
fn keeps_dash(word: &str, dash: char, rest: &str, is_chained: bool) -> bool {
    let word = plain(word);
    let is_number = accidental(&word).1.starts_with(|letter: char| letter.is_ascii_digit());
    let is_numeral =
        !accidental(&word).1.is_empty() && accidental(&word).1.chars().all(|letter| "IViv".contains(letter));
    let is_bare = root(&word).is_some_and(|(_, ending)| ending.is_empty()) || is_numeral;
    let ends = |rest: &str| {
        rest.is_empty()
            || rest.starts_with(|letter: char| letter.is_whitespace() || "|,;/)]:".contains(letter))
    };
    if "—―‒".contains(dash) || word.is_empty() {
        false
    } else if is_number {
        // 2-5-1 is three chords, but 2-7 by itself is one.
        accidental(&word).1.len() == 1 && !is_chained && ends(rest.strip_prefix('7').unwrap_or(rest))
    } else if rest.starts_with(|letter: char| letter.is_ascii_digit()) {
        is_bare || word.ends_with(|letter: char| letter.is_ascii_digit())
    } else {
        let goes_on =
            ["(", "Δ", "∆", "△", "^", "M", "maj", "add", "sus"].iter().any(|sign| rest.starts_with(sign));
        goes_on && is_bare || ends(rest) && !is_chained && dash != '–'
    }
}

/// The length of the word that `text` starts with.
fn word_length(text: &str, is_chained: bool) -> usize {
    let mut depth = 0_usize;
    for (at, letter) in text.char_indices() {
        let rest = &text[at + letter.len_utf8()..];
        let ends = match letter {
            '(' if times(rest.split(')').next().unwrap_or_default()).is_some() => true,
            '(' => {
                depth += 1;
                false
            }
            ')' if depth == 0 => true,
            ')' => {
                depth -= 1;
                false
            }
            '|' | '‖' | '%' | '×' => true,
            _ if depth > 0 => false,
            ':' => rest.starts_with(['|', '‖']),
            '/' => !rest.starts_with(|letter: char| letter.is_alphanumeric() || "#♯♭".contains(letter)),
            _ if is_dash(letter) => !keeps_dash(&text[..at], letter, rest, is_chained),
            _ => parts_words(letter),
        };
        if ends && at > 0 {
            return at;
        }
    }
    text.len()
}

/// Reads `x2`, `×2` or `2x`.
fn times(word: &str) -> Option<u64> {
    const SIGNS: [char; 4] = ['x', 'X', '×', '*'];
    let digits = word.strip_prefix(SIGNS).or(word.strip_suffix(SIGNS))?.trim();
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| digits.parse().unwrap_or(u64::MAX))
}

/// The mark that `text` starts with, if it is one, and its length.
fn mark(text: &str, follows_a_bar: bool) -> Option<(Mark, usize)> {
    #[rustfmt::skip]
    let spellings = [
        ("||:", Mark::RepeatFrom), ("|:", Mark::RepeatFrom), ("‖:", Mark::RepeatFrom), ("𝄆", Mark::RepeatFrom),
        (":||", Mark::RepeatTo), (":|", Mark::RepeatTo), (":‖", Mark::RepeatTo), ("𝄇", Mark::RepeatTo), (":", Mark::RepeatFrom),
        ("|", Mark::Bar), ("‖", Mark::Bar), ("𝄀", Mark::Bar), ("𝄁", Mark::Bar), ("𝄂", Mark::Bar), ("｜", Mark::Bar),
        ("%%", Mark::Same(2)), ("𝄏", Mark::Same(2)), ("%", Mark::Same(1)), ("𝄎", Mark::Same(1)), ("./.", Mark::Same(1)),
        ("/", Mark::Slash), (".", Mark::Slash), ("(", Mark::Open), (")", Mark::Close),
        ("N.C.", Mark::NoChord), ("N.C", Mark::NoChord), ("N/C", Mark::NoChord), ("NC", Mark::NoChord), ("tacet", Mark::NoChord),
    ];
    let starts =
        |spelling: &str| text.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling));
    if let Some((spelling, mark)) = spellings.into_iter().find(|(spelling, _)| starts(spelling)) {
        return Some((mark, spelling.len()));
    }
    if let [number @ b'1'..=b'4', b'.', ..] = text.as_bytes()
        && follows_a_bar
    {
        return Some((Mark::Ending(number - b'0'), 2));
    }
    // "x 2" is one mark.
    let gap = text.strip_prefix(['x', 'X', '×']).map_or(0, |rest| text.len() - rest.trim_start().len());
    let length = gap
        + text[gap..]
            .find(|letter: char| !letter.is_ascii_digit() && !"xX×*".contains(letter))
            .unwrap_or(text.len() - gap);
    Some((Mark::Times(times(&text[..length])?), length))
}

/// The parts of a line that hold music, each with its offset: all but its label, or in ChordPro only the
/// brackets.
fn music(line: &str) -> Vec<(usize, &str)> {
    if ["{", "# ", "//"].iter().any(|remark| line.trim_start().starts_with(remark)) {
        return Vec::new();
    }
    let is_label = |text: &str| text.split_whitespace().next().is_some_and(is_section);
    let bracketed = line
        .match_indices('[')
        .filter_map(|(at, _)| Some((at + 1, line[at + 1..].split_once([']', '['])?.0)));
    let chords: Vec<(usize, &str)> =
        bracketed.filter(|(_, inside)| !is_label(inside) && !inside.starts_with('*')).collect();
    if !chords.is_empty() && !line.contains('|') {
        return chords;
    }
    let by_colon = line.split_once(':').filter(|(label, rest)| {
        !label.contains('|')
            && !label.trim().is_empty()
            && (rest.is_empty() || rest.starts_with(char::is_whitespace) || is_label(label))
    });
    let rest = by_colon.map_or(line, |(_, rest)| rest);
    vec![(line.len() - rest.len(), rest)]
}

pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut offset) = (Vec::<Token>::new(), 0);
    for line in text.split_inclusive(['\n', '\r']) {
        for (start, part) in music(line) {
            let mut at = 0;
            while let Some(letter) = part[at..].chars().next() {
                let rest = &part[at..];
                let follows_a_bar =
                    tokens.last().is_some_and(|token| matches!(token.mark, Mark::Bar | Mark::RepeatTo));
                let (mark, length) = if parts_words(letter) {
                    (None, letter.len_utf8())
                } else if let Some(length) = label_length(rest) {
                    (Some(Mark::Line), length)
                } else if let Some((mark, length)) = mark(rest, follows_a_bar) {
                    (Some(mark), length)
                } else {
                    let length = word_length(rest, part[..at].ends_with(is_dash));
                    (Some(Mark::Word(plain(&rest[..length]))), length)
                };
                let first = offset + start + at;
                tokens.extend(mark.map(|mark| Token { mark, span: first..first + length }));
                at += length;
            }
        }
        offset += line.len();
        tokens.push(Token { mark: Mark::Line, span: offset..offset });
    }
    tokens
}

/// The length of a section's name at the start, with its number and its colon.
fn label_length(text: &str) -> Option<usize> {
    let name = text.find(|letter: char| !letter.is_alphabetic() && letter != '-').unwrap_or(text.len());
    if !is_section(&text[..name]) {
        return None;
    }
    let after =
        text[name..].trim_start_matches(' ').trim_start_matches(|letter: char| letter.is_ascii_digit());
    // In "Verse 1 5 6m" the 1 is a chord.
    let rest = after.strip_prefix([':', ']', ')']).or(after.trim().is_empty().then_some(after));
    Some(rest.map_or(name, |rest| text.len() - rest.len()))
}
