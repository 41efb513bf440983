//! Telling a line of chords from a line of lyrics, by weighing its words.
//!
//! Many short words are chords too, such as "A", "I" and "go". And a line of chords with a mistyped one must stay a
//! line of chords, so that the mistake is reported.

use super::chord_reader::ChordReader;
use super::error::WordError;
use super::solfege;
use super::tokens::{Mark, Token, TokenKind, tokenise};
use crate::music::note_name::accidental;
use crate::music::numeral::Numeral;
use crate::music::{Chord, Key};

/// Words that players write among chords, and that are left out.
#[rustfmt::skip]
const REMARKS: &[&str] = &[
    "hold", "stop", "mute", "muted", "strum", "once", "let", "ring", "riff", "fill", "bass", "repeat", "then", "to", "and",
    "end", "fade", "out", "pause", "rest", "rit",
];
/// The endings that a chord's name usually has if it is all letters.
const USUAL_ENDINGS: [&str; 11] = ["", "m", "M", "mi", "min", "maj", "dim", "aug", "sus", "is", "ism"];
/// No chord is written with more characters than this.
const LONGEST_CHORD: usize = 14;

/// What a word says of its line.
#[derive(Clone, Copy, PartialEq)]
enum WordKind {
    /// It can only be a chord.
    Chord,
    /// It is a common chord and a common word, as "A" is.
    Either,
    /// It can be read as a chord but is likelier a word, as "go" is.
    Everyday,
    /// It is no chord, but close to one, as "Gsuss" is.
    Mistyped,
    /// It is no chord, and too short to say more of.
    Neutral,
    Prose,
}

/// How a sheet writes its chords, which the whole sheet shows and one line may not.
#[derive(Clone, Copy, Default)]
pub struct Notation {
    /// It names chords by capital letters or syllables, so "I" and "2" are probably no chords.
    pub has_names: bool,
    pub is_solfege: bool,
}

impl Notation {
    /// What is assumed before the whole sheet has been seen.
    const LENIENT: Self = Self { has_names: true, is_solfege: true };

    /// The notation of the lines that may hold chords.
    pub fn of<'a>(lines: impl Iterator<Item = &'a [Token]> + Clone) -> Self {
        let some_line_has = |notation: Self, is_sign: &dyn Fn(&str) -> bool| {
            lines.clone().any(|line| {
                words(line).any(is_sign) && words(line).all(|word| notation.kind_of(word) != WordKind::Prose)
            })
        };
        let letters = Self::default();
        let is_name = |word: &str| {
            let is_plain = letters.kind_of(word) == WordKind::Chord || word == "Am";
            word.starts_with(|letter: char| ('A'..='H').contains(&letter))
                && is_plain
                && solfege::in_letters(word).is_none()
        };
        let has_letters = some_line_has(letters, &is_name);
        let is_syllable = |word: &str| solfege::in_letters(word).is_some() && !is_chord(word);
        let has_syllables = some_line_has(Self { is_solfege: true, ..letters }, &is_syllable);
        // "La la la" under numerals is lyrics.
        let is_numeral =
            |word: &str| Numeral::split(word).is_some() && letters.kind_of(word) == WordKind::Chord;
        let is_solfege = has_syllables && !has_letters && !some_line_has(letters, &is_numeral);
        Self { has_names: has_letters || is_solfege, is_solfege }
    }

    fn kind_of(self, word: &str) -> WordKind {
        let word = word.trim_end_matches('.');
        if let Some(letters) = solfege::in_letters(word).filter(|_| self.is_solfege) {
            return match letters.len() {
                _ if word.starts_with(char::is_lowercase) => WordKind::Everyday,
                1 => WordKind::Either,
                _ => WordKind::Chord,
            };
        }
        match word {
            _ if !is_chord(word) => kind_of_unknown(word),
            "A" | "Am" | "E" | "As" | "Es" | "Des" => WordKind::Either,
            "a" | "am" | "e" | "em" | "I" | "i" | "Im" if self.has_names => WordKind::Everyday,
            "a" | "am" | "e" | "em" | "I" | "i" => WordKind::Either,
            _ if self.has_names && word.bytes().all(|byte| byte.is_ascii_digit()) => WordKind::Everyday,
            _ if !word.chars().all(char::is_alphabetic)
                || Numeral::split(word).is_some()
                || is_usual_name(word) =>
            {
                WordKind::Chord
            }
            _ => WordKind::Everyday,
        }
    }

    /// Whether some tokens are chords. `among_lyrics` says that other lines of the sheet are plainly lyrics.
    pub fn are_chords(self, tokens: &[Token], among_lyrics: bool) -> bool {
        /// A title such as "Vitamin C" starts with a word of at least this many letters.
        const SHORTEST_TITLE_WORD: usize = 4;
        let kinds: Vec<WordKind> = words(tokens).map(|word| self.kind_of(word)).collect();
        let count = |kind: WordKind| kinds.iter().filter(|&&other| other == kind).count();
        if kinds.is_empty() {
            let is_slash = |token: &Token| matches!(token.kind, TokenKind::Mark(Mark::Slash));
            return !(among_lyrics && tokens.iter().all(is_slash));
        }
        if count(WordKind::Chord) + count(WordKind::Mistyped) + count(WordKind::Prose) == 0 {
            let has_only_neutral_signs = count(WordKind::Neutral) > 0 && count(WordKind::Either) == 0;
            return !(has_only_neutral_signs || (among_lyrics && count(WordKind::Everyday) > 0));
        }
        let for_chords = 2 * count(WordKind::Chord) + count(WordKind::Either) + count(WordKind::Mistyped);
        let for_lyrics = 2 * count(WordKind::Prose);
        let starts_as_a_title = kinds[0] == WordKind::Prose
            && words(tokens).next().is_some_and(|word| word.len() >= SHORTEST_TITLE_WORD);
        for_chords > for_lyrics || (for_chords == for_lyrics && !starts_as_a_title)
    }

    /// Whether some tokens have a word that is plainly a chord, or a common one.
    pub fn has_likely_chord(self, tokens: &[Token]) -> bool {
        words(tokens).any(|word| matches!(self.kind_of(word), WordKind::Chord | WordKind::Either))
    }
}

fn words(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter_map(Token::word)
}

/// Whether a word is a chord in letters, numerals or numbers, though perhaps an ambiguous one.
pub fn is_chord(word: &str) -> bool {
    ChordReader::new(&[], Key::default()).read(word) != Err(WordError::Unknown)
}

/// Whether a word is a chord in some notation, or close to one.
pub fn could_be_chord(word: &str) -> bool {
    Notation::LENIENT.kind_of(word) != WordKind::Prose
}

/// Whether a short text is chords or marks in some notation.
pub fn is_music(text: &str) -> bool {
    Notation::LENIENT.are_chords(&tokenise(text, 0), false)
}

/// Whether a chord that is all letters is spelt as chords usually are, as "Bbm" is and "Go" is not.
fn is_usual_name(word: &str) -> bool {
    word.get(1..).is_some_and(|rest| USUAL_ENDINGS.contains(&accidental(rest).1))
}

fn kind_of_unknown(word: &str) -> WordKind {
    let letters: Vec<char> = word.chars().collect();
    let Some((&first, ending)) = letters.split_first().filter(|_| letters.len() <= LONGEST_CHORD) else {
        return WordKind::Prose;
    };
    let ending: String = ending.iter().collect();
    let is_long_name = |name: String| {
        name.len() > 1
            && name.parse::<Chord>().is_ok()
            && (is_usual_name(&name) || !name.chars().all(char::is_alphabetic))
    };
    let without =
        |index: usize| [&letters[..index], &letters[index + 1..]].concat().into_iter().collect::<String>();
    let is_root = ('A'..='H').contains(&first);
    let has_chord_signs = ending.contains(|letter: char| letter.is_ascii_digit() || "#♯♭/".contains(letter));
    let has_wrong_root =
        first.is_ascii_uppercase() && !ending.starts_with(['i', 'b']) && is_long_name(format!("C{ending}"));
    let has_extra_letter = is_root && (1..letters.len()).any(|index| is_long_name(without(index)));
    if (first.is_ascii_uppercase() && (has_chord_signs || ending.is_empty()))
        || has_wrong_root
        || has_extra_letter
    {
        WordKind::Mistyped
    } else if (is_root && letters.len() == 2) || first.is_ascii_digit() {
        WordKind::Neutral
    } else {
        WordKind::Prose
    }
}

/// Takes out what players write among chords: asterisks, remarks such as "hold", and any prose in parentheses. It
/// also reads "2 times" as a count. Returns whether a word was taken out.
pub fn remove_remarks(tokens: &mut Vec<Token>) -> bool {
    let is_remark = |word: &str| REMARKS.contains(&word.to_lowercase().trim_end_matches([':', '.']));
    let mut kept: Vec<Token> = Vec::new();
    let mut group_start = None;
    let mut has_removed = false;
    for mut token in tokens.drain(..) {
        match &mut token.kind {
            TokenKind::Mark(Mark::GroupStart) => group_start = Some(kept.len()),
            TokenKind::Mark(Mark::GroupEnd) => {
                let mut group = kept.split_off(group_start.take().unwrap_or(kept.len()).min(kept.len()));
                if !Notation::LENIENT.are_chords(&group, false) {
                    group.retain(|token| token.word().is_none());
                    has_removed = true;
                }
                kept.append(&mut group);
            }
            TokenKind::Word(word) => {
                let remark = word.strip_suffix(')').and_then(|word| word.split_once('('));
                let bare =
                    remark.filter(|(_, remark)| is_remark(remark)).map_or(word.as_str(), |(bare, _)| bare);
                *word = bare.trim_matches(['*', '!', '_']).into();
                let number_before = kept.last().and_then(Token::word).and_then(|number| number.parse().ok());
                if let Some(times) = number_before.filter(|_| word.eq_ignore_ascii_case("times")) {
                    kept.pop();
                    token.kind = TokenKind::Mark(Mark::Times(times));
                } else if word.is_empty() || is_remark(word) {
                    has_removed = true;
                    continue;
                }
            }
            _ => {}
        }
        kept.push(token);
    }
    *tokens = kept;
    has_removed
}
