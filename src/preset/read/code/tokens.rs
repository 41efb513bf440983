//! A tokeniser for JavaScript, TypeScript and JSON.

use std::fmt::Display;

use crate::preset::ReadError;

/// A cursor in code. As an iterator it yields strings, numbers, comments, words, runs of space and
/// punctuation marks. Clone it to look ahead.
#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    /// The byte offset of the next token.
    pub offset: usize,
}

impl<'a> Tokens<'a> {
    /// Takes the next token that is neither space nor a comment.
    pub fn next_code(&mut self) -> Option<&'a str> {
        self.find(|token| {
            !token.starts_with(char::is_whitespace) && !token.starts_with("//") && !token.starts_with("/*")
        })
    }

    /// The token that [`Self::next_code`] would take.
    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next_code()
    }

    /// Takes the next token of code if it is this one.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let mut ahead = self.clone();
        let is_there = ahead.next_code() == Some(wanted);
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Whether no more code stands on the current line.
    pub fn line_ends(&self) -> bool {
        let mut ahead = self.clone();
        let Some(token) = ahead.next_code() else { return true };
        let start_of_token = ahead.offset - token.len();
        self.text[self.offset..start_of_token].contains(['\n', '\r'])
    }

    /// Passes over a TypeScript type, up to a token that can only follow one or the end of its last line.
    pub fn skip_type(&mut self) {
        let mut depth = 0_usize;
        // As after `|`, a type must follow at the start, even if it is on the next line.
        let mut previous = "|";
        while let Some(token) = self.peek() {
            let is_at_separator = depth == 0 && matches!(token, "=" | "," | ";" | ")" | "]" | "}");
            let is_complete = depth == 0 && !matches!(previous, "|" | "&" | ".");
            if is_at_separator || (is_complete && self.line_ends()) {
                return;
            }
            match token {
                "<" | "{" | "[" | "(" => depth += 1,
                // The arrow of a function type closes no bracket.
                ">" if previous == "=" => {}
                ">" | "}" | "]" | ")" => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.next_code();
            previous = token;
        }
    }

    /// The error for a problem on the current line. Blank lines at the end of the text are not counted.
    pub fn error(&self, problem: impl Display) -> ReadError {
        let before = &self.text[..self.offset.min(self.text.trim_end().len())];
        ReadError::invalid(format!("line {}", before.matches('\n').count() + 1), problem)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.offset..];
        let is_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$');
        // A token whose end is not found runs to the end of the text.
        let length = match rest.chars().next()? {
            '/' if rest.starts_with("//") => rest.find(['\n', '\r']),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|inside| inside + "/**/".len()),
            '.' if rest.starts_with("...") => Some(3),
            '*' if rest.starts_with("**") => Some(2),
            '0'..='9' => number_length(rest),
            '.' if rest[1..].starts_with(|letter: char| letter.is_ascii_digit()) => number_length(rest),
            quote @ ('"' | '\'' | '`') => string_length(rest, quote),
            first if first.is_whitespace() => rest.find(|letter: char| !letter.is_whitespace()),
            first if is_word(first) => rest.find(|letter| !is_word(letter)),
            first => Some(first.len_utf8()),
        };
        let token = &rest[..length.unwrap_or(rest.len())];
        self.offset += token.len();
        Some(token)
    }
}

/// Whether a token is an identifier or a keyword.
pub fn is_name(token: &str) -> bool {
    token.starts_with(|letter: char| letter.is_alphabetic() || matches!(letter, '_' | '$'))
}

/// The length of the number that `text` starts with, or `None` if it fills the text.
fn number_length(text: &str) -> Option<usize> {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    let belongs = |offset: usize, letter: char| {
        let is_exponent_sign = matches!(letter, '+' | '-') && !is_hex && text[..offset].ends_with(['e', 'E']);
        letter.is_ascii_alphanumeric() || matches!(letter, '.' | '_') || is_exponent_sign
    };
    text.char_indices().find(|&(offset, letter)| !belongs(offset, letter)).map(|(offset, _)| offset)
}

/// The length of the string that `text` starts with, quotes included, or `None` if it never closes. The end
/// of the line also closes any string but a template.
fn string_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, letter) in text.char_indices().skip(1) {
        if !is_escaped && (letter == quote || (letter == '\n' && quote != '`')) {
            return Some(offset + 1);
        }
        is_escaped = !is_escaped && letter == '\\';
    }
    None
}
