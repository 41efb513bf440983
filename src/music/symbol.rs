//! Reading the ending of a chord symbol, which is all that follows its root, and folding it into one of the
//! six qualities.
//!
//! An ending is a run of signs and numbers. "m7(b5)" is the signs and numbers m, 7, (, b, 5 and ).

use super::cell::Quality;
use crate::text::starts_with_ignoring_case;

/// How a chord's root was written, which decides its third when the ending gives none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RootCase {
    /// A capital means a major third.
    Capital,
    /// A small letter means a minor third, unless the ending says major: cmaj7 is Cmaj7 typed lazily.
    SmallLetter,
    /// A small numeral means a minor third even before "maj7", which there describes only the seventh.
    SmallNumeral,
}

/// The quality that is nearest to the chord with this ending, or `None` if the ending cannot be read.
pub fn quality(ending: &str, case: RootCase) -> Option<Quality> {
    let ending = EndingReader::read(ending)?;
    let case_means_minor = match case {
        RootCase::Capital => false,
        RootCase::SmallLetter => !ending.major && !ending.triangle,
        RootCase::SmallNumeral => !ending.major || ending.seventh,
    };
    let overrides_case = ending.suspended || ending.dominant || ending.sharp_fifth;
    let is_minor = ending.minor || (case_means_minor && !overrides_case);
    let has_minor_seventh = ending.dominant || (ending.seventh && !ending.major && !ending.triangle);
    Some(if ending.diminished || (is_minor && ending.flat_fifth) {
        Quality::Dim
    } else if is_minor {
        if has_minor_seventh { Quality::Min7 } else { Quality::Minor }
    } else if ending.sharp_fifth {
        Quality::Aug
    } else if has_minor_seventh {
        Quality::Dom7
    } else {
        Quality::Major
    })
}

/// A part of an ending that is not a number.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Minor,
    /// It makes a seventh major. With no seventh, it names the major triad.
    Major,
    /// It stands for a major seventh, with or without the number.
    Triangle,
    /// Diminished and half-diminished chords both have this sign, since they share a quality.
    Diminished,
    Augmented,
    Dominant,
    Suspended,
    /// The number after it adds or omits one note, and implies no seventh.
    AddOrOmit,
    Flat,
    Sharp,
    OpenParenthesis,
    CloseParenthesis,
}

/// How the signs are written, in any letter case, apart from those that [`take_sign`] decides by context.
/// A spelling comes before any that it starts with, as "omit" does before "o".
#[rustfmt::skip]
const SIGN_SPELLINGS: &[(Sign, &[&str])] = &[
    (Sign::Major, &["major", "maj", "ma"]),
    (Sign::Minor, &["minor", "min", "mi"]),
    (Sign::AddOrOmit, &["add", "omit", "no"]),
    (Sign::Diminished, &["dim", "o", "°", "º", "˚", "ᵒ", "○", "hdim", "h", "ø", "Ø", "∅", "⌀", "𝆩"]),
    (Sign::Augmented, &["aug"]),
    (Sign::Dominant, &["dom", "alt"]),
    (Sign::Suspended, &["sus"]),
    (Sign::Triangle, &["j", "Δ", "∆", "△", "▵", "▲", "^"]),
    (Sign::Flat, &["b", "♭"]),
    (Sign::Sharp, &["#", "♯"]),
    (Sign::OpenParenthesis, &["("]),
    (Sign::CloseParenthesis, &[")"]),
];

/// What an ending says of its chord. Each flag is set if the ending has that sign or implies that note.
#[derive(Default)]
struct Ending {
    minor: bool,
    major: bool,
    triangle: bool,
    suspended: bool,
    dominant: bool,
    diminished: bool,
    flat_fifth: bool,
    sharp_fifth: bool,
    sixth: bool,
    seventh: bool,
}

/// The state of reading an ending from left to right.
#[derive(Default)]
struct EndingReader {
    ending: Ending,
    /// The sign that applies to the next number.
    pending_sign: Option<Sign>,
    open_parentheses: u8,
    has_seen_number: bool,
}

impl EndingReader {
    /// Reads the whole of an ending, or returns `None` if it makes no sense.
    fn read(mut text: &str) -> Option<Ending> {
        let mut reader = Self::default();
        while !text.is_empty() {
            if let Some((number, rest)) = take_number(text) {
                reader.accept_number(number)?;
                text = rest;
            } else if let Some(rest) = reader.skip_separator(text) {
                text = rest;
            } else {
                let (sign, rest) = take_sign(text, reader.has_seen_number)?;
                reader.accept_sign(sign)?;
                text = rest;
            }
        }
        let lacks_number = matches!(reader.pending_sign, Some(Sign::AddOrOmit | Sign::Flat | Sign::Sharp));
        (reader.open_parentheses == 0 && !lacks_number).then_some(reader.ending)
    }

    /// Skips a dot or a space. After a number it also skips a comma or a slash, as in 6/9.
    fn skip_separator<'a>(&self, text: &'a str) -> Option<&'a str> {
        text.strip_prefix(['.', ' ']).or(text.strip_prefix([',', '/']).filter(|_| self.has_seen_number))
    }

    /// Records a number, or returns `None` if it cannot stand here.
    fn accept_number(&mut self, number: u8) -> Option<()> {
        let ending = &mut self.ending;
        match (self.pending_sign.take(), number) {
            (Some(Sign::AddOrOmit), _) | (Some(Sign::Suspended), 2 | 4) => {}
            (Some(Sign::Flat), 5) => ending.flat_fifth = true,
            (Some(Sign::Sharp), 5) => ending.sharp_fifth = true,
            (Some(Sign::Flat | Sign::Sharp), _) => {}
            (_, 3) => return None,
            (_, 6) => ending.sixth = true,
            (_, 7) if ending.seventh => return None,
            (_, 7) => ending.seventh = true,
            // An extension implies the seventh, but in parentheses or after a sixth it is only added.
            (_, 9 | 11 | 13) => ending.seventh |= self.open_parentheses == 0 && !ending.sixth,
            _ => {}
        }
        self.has_seen_number = true;
        Some(())
    }

    /// Records a sign, or returns `None` if it cannot stand here.
    fn accept_sign(&mut self, sign: Sign) -> Option<()> {
        let ending = &mut self.ending;
        match sign {
            Sign::Minor if ending.minor || ending.major => return None,
            Sign::Minor => ending.minor = true,
            Sign::Major => ending.major = true,
            Sign::Triangle => ending.triangle = true,
            Sign::Diminished if self.has_seen_number && self.open_parentheses == 0 && !ending.seventh => {
                return None;
            }
            Sign::Diminished => ending.diminished = true,
            Sign::Augmented => ending.sharp_fifth = true,
            Sign::Dominant => ending.dominant = true,
            Sign::Suspended => ending.suspended = true,
            Sign::OpenParenthesis => self.open_parentheses = self.open_parentheses.checked_add(1)?,
            Sign::CloseParenthesis => self.open_parentheses = self.open_parentheses.checked_sub(1)?,
            Sign::AddOrOmit | Sign::Flat | Sign::Sharp => {}
        }
        // In add#11 the sharp belongs to the added note, so "add" stays in force.
        if self.pending_sign != Some(Sign::AddOrOmit) {
            self.pending_sign = Some(sign);
        }
        Some(())
    }
}

/// Takes a sign off the front of `text`, and returns it with the rest.
fn take_sign(text: &str, follows_number: bool) -> Option<(Sign, &str)> {
    // Between two numbers, as in 7-9 and 7+5, a minus or a plus is an accidental.
    let is_accidental =
        |rest: &str| follows_number && rest.starts_with(|letter: char| letter.is_ascii_digit());
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        return if is_accidental(rest) {
            Some((Sign::Flat, rest))
        } else {
            (!follows_number).then_some((Sign::Minor, rest))
        };
    }
    if let Some(rest) = text.strip_prefix('+') {
        return Some((if is_accidental(rest) { Sign::Sharp } else { Sign::Augmented }, rest));
    }
    // These start like "ma", but are a lone "m" and then another sign.
    let is_lone_m = ["madd", "maug", "malt"].iter().any(|start| starts_with_ignoring_case(text, start));
    if !is_lone_m {
        for &(sign, spellings) in SIGN_SPELLINGS {
            if let Some(spelling) =
                spellings.iter().find(|spelling| starts_with_ignoring_case(text, spelling))
            {
                return Some((sign, &text[spelling.len()..]));
            }
        }
    }
    // Only in a lone "m" or "M" does letter case matter.
    let minor = text.strip_prefix('m').map(|rest| (Sign::Minor, rest));
    minor.or_else(|| text.strip_prefix('M').map(|rest| (Sign::Major, rest)))
}

/// Takes the number of a chord tone off the front of `text`, and returns it with the rest.
fn take_number(text: &str) -> Option<(u8, &str)> {
    const NUMBERS: [(&str, u8); 9] =
        [("11", 11), ("13", 13), ("2", 2), ("3", 3), ("4", 4), ("5", 5), ("6", 6), ("7", 7), ("9", 9)];
    NUMBERS.into_iter().find_map(|(digits, number)| Some((number, text.strip_prefix(digits)?)))
}
