//! Cutting a lead sheet into words, which should be chords, and marks, which give their order and timing.

use std::ops::Range;

use super::heading::{Heading, section_label_length};
use super::setting::Setting;
use super::words::{TIMES_SIGNS, is_dash, is_separator, normalise, repeat_count, word_length};
use crate::music::Chord;
use crate::text::starts_with_ignoring_case;

/// A sign in a lead sheet that is not a chord.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    BarLine,
    /// `|:`, which opens a repeat.
    RepeatStart,
    /// `:|`, which closes a repeat.
    RepeatEnd,
    /// `1.` after a bar line, which starts the bars that are played only the first time.
    FirstEnding,
    /// `2.`, `3.` or `4.` after a bar line.
    LaterEnding,
    /// `%` or `%%`, which plays the last bars again.
    Simile {
        bars: usize,
    },
    /// A count such as `x2`, which says how often a passage is played in all.
    Times(u64),
    /// A slash or a dot, which holds the last chord for one more beat.
    Slash,
    /// `N.C.`, through which the last chord holds.
    NoChord,
    /// An opening parenthesis.
    GroupStart,
    /// A closing parenthesis.
    GroupEnd,
    /// The end of a line. A section label within a line ends one too.
    LineEnd,
    /// A blank line, which ends a section that has only a heading.
    ParagraphEnd,
    SectionStart(Heading),
    /// The directive that closes a section.
    SectionEnd,
    /// Plays the chorus again, this many times.
    Chorus(u64),
}

/// How each mark is written, in any letter case. Longer spellings come before those that they start with.
#[rustfmt::skip]
const MARK_SPELLINGS: &[(Mark, &[&str])] = &[
    (Mark::RepeatEnd, &[":||", ":|", ":‖", "𝄇"]),
    (Mark::RepeatStart, &["||:", "|:", "‖:", "𝄆", ":"]),
    (Mark::BarLine, &["|", "‖", "𝄀", "𝄁", "𝄂", "｜"]),
    (Mark::Simile { bars: 2 }, &["%%", "𝄏"]),
    (Mark::Simile { bars: 1 }, &["%", "𝄎", "./."]),
    (Mark::Slash, &["/", "."]),
    (Mark::GroupStart, &["("]),
    (Mark::GroupEnd, &[")"]),
    (Mark::NoChord, &["N.C.", "N.C", "N/C", "NC", "tacet"]),
];

/// How a word begins if it may be the rest of the chord before it, as in "A minor" and "G sus4".
const CHORD_ENDINGS: [&str; 5] = ["m", "sus", "dim", "aug", "add"];
/// A word of this many bytes takes on no more endings, which bounds the work of joining them.
const LONGEST_JOINED_WORD: usize = 16;

/// What a token is.
#[derive(Clone, Debug)]
pub enum TokenKind {
    /// What should be a chord, spelt in plain characters.
    Word(String),
    Mark(Mark),
    Setting(Setting),
}

/// A word, a mark or a setting, and where it was written.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

impl Token {
    /// The word, if the token is one.
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn mark(mark: Mark, span: Range<usize>) -> Self {
        Self { kind: TokenKind::Mark(mark), span }
    }

    pub fn is_count(&self) -> bool {
        matches!(self.kind, TokenKind::Mark(Mark::Times(_)))
    }

    pub fn is_count_or_parenthesis(&self) -> bool {
        self.is_count() || matches!(self.kind, TokenKind::Mark(Mark::GroupStart | Mark::GroupEnd))
    }
}

/// The words and marks of `music`, which starts `offset` bytes into the sheet.
pub fn tokenise(music: &str, offset: usize) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut position = 0;
    while let Some(letter) = music[position..].chars().next() {
        if is_separator(letter) {
            position += letter.len_utf8();
            continue;
        }
        let (before, rest) = music.split_at(position);
        let follows_bar_line = tokens
            .last()
            .is_some_and(|token| matches!(token.kind, TokenKind::Mark(Mark::BarLine | Mark::RepeatEnd)));
        let (kind, length) = match leading_mark(rest, follows_bar_line) {
            Some((mark, length)) => (TokenKind::Mark(mark), length),
            None => {
                let length = word_length(rest, before.ends_with(is_dash));
                (TokenKind::Word(normalise(&rest[..length])), length)
            }
        };
        let start = offset + position;
        push_or_join(Token { kind, span: start..start + length }, &mut tokens);
        position += length;
    }
    tokens
}

/// Appends a token, or joins it to the word before it if the two spell one chord.
fn push_or_join(token: Token, tokens: &mut Vec<Token>) {
    match (tokens.last_mut(), token.word()) {
        (Some(Token { kind: TokenKind::Word(before), span }), Some(word))
            if completes_chord(before, word) =>
        {
            *before += word;
            span.end = token.span.end;
        }
        _ => tokens.push(token),
    }
}

/// Whether `word` is the rest of the chord that `before` begins.
fn completes_chord(before: &str, word: &str) -> bool {
    let small = word.to_lowercase();
    CHORD_ENDINGS.iter().any(|ending| small.starts_with(ending))
        && before.len() < LONGEST_JOINED_WORD
        && format!("{before}{word}").parse::<Chord>().is_ok()
}

/// The mark that `text` starts with, if any, and its length in bytes.
fn leading_mark(text: &str, follows_bar_line: bool) -> Option<(Mark, usize)> {
    if let Some(length) = section_label_length(text) {
        return Some((Mark::LineEnd, length));
    }
    for &(mark, spellings) in MARK_SPELLINGS {
        if let Some(spelling) = spellings.iter().find(|spelling| starts_with_ignoring_case(text, spelling)) {
            return Some((mark, spelling.len()));
        }
    }
    match text.as_bytes() {
        [b'1', b'.', ..] if follows_bar_line => Some((Mark::FirstEnding, 2)),
        [b'2'..=b'4', b'.', ..] if follows_bar_line => Some((Mark::LaterEnding, 2)),
        _ => leading_count(text),
    }
}

/// The repeat count that `text` starts with, if any, and its length in bytes. "x 2" is one count.
fn leading_count(text: &str) -> Option<(Mark, usize)> {
    let after_sign = text.strip_prefix(['x', 'X', '×']).map_or(text, str::trim_start);
    let rest = after_sign
        .trim_start_matches(|letter: char| letter.is_ascii_digit() || TIMES_SIGNS.contains(&letter));
    let length = text.len() - rest.len();
    Some((Mark::Times(repeat_count(&text[..length])?), length))
}
