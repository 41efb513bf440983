//! Code cut into strings, comments, words, runs of space and single marks.

use crate::preset::ReadError;

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Tokens<'a> {
    pub fn next_code(&mut self) -> Option<&'a str> {
        self.find(|token| {
            !token.starts_with(char::is_whitespace) && !token.starts_with("//") && !token.starts_with("/*")
        })
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next_code()
    }

    /// Takes the next token if it is this one.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let mut ahead = self.clone();
        let is_there = ahead.next_code() == Some(wanted);
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Whether the next token stands on a later line.
    pub fn line_ends(&self) -> bool {
        let mut ahead = self.clone();
        ahead
            .next_code()
            .is_none_or(|token| self.text[self.at..ahead.at - token.len()].contains(['\n', '\r']))
    }

    /// Passes over a type, up to what can only follow one.
    pub fn skip_type(&mut self) {
        let (mut depth, mut last) = (0_usize, "|");
        while let Some(token) = self.peek() {
            let is_whole = depth == 0 && !matches!(last, "|" | "&" | ".");
            if depth == 0 && matches!(token, "=" | "," | ";" | ")" | "]" | "}")
                || is_whole && self.line_ends()
            {
                return;
            }
            match token {
                "<" | "{" | "[" | "(" => depth += 1,
                ">" if last == "=" => {}
                ">" | "}" | "]" | ")" => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.next_code();
            last = token;
        }
    }

    pub fn error(&self, problem: impl Into<String>) -> ReadError {
        let before = &self.text[..self.at.min(self.text.trim_end().len())];
        ReadError::invalid(format!("line {}", before.matches('\n').count() + 1), problem)
    }
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|letter: char| letter.is_alphabetic() || matches!(letter, '_' | '$'))
}

/// The length of the number that `text` starts with.
fn number_length(text: &str) -> usize {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    let belongs = |(at, letter): (usize, char)| {
        letter.is_ascii_alphanumeric()
            || matches!(letter, '.' | '_')
            || matches!(letter, '+' | '-') && !is_hex && text[..at].ends_with(['e', 'E'])
    };
    text.char_indices().find(|&one| !belongs(one)).map_or(text.len(), |(at, _)| at)
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.at..];
        let is_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$');
        let length = match rest.chars().next()? {
            '/' if rest.starts_with("//") => rest.find(['\n', '\r']),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|end| end + 4),
            '.' if rest.starts_with("...") => Some(3),
            '*' if rest.starts_with("**") => Some(2),
            '0'..='9' => Some(number_length(rest)),
            '.' if rest[1..].starts_with(|letter: char| letter.is_ascii_digit()) => Some(number_length(rest)),
            quote @ ('"' | '\'' | '`') => {
                let mut escaped = false;
                let closes = |letter: char| {
                    let closes = !escaped && (letter == quote || letter == '\n' && quote != '`');
                    escaped = !escaped && letter == '\\';
                    closes
                };
                rest[1..].find(closes).map(|end| end + 2)
            }
            first if first.is_whitespace() => rest.find(|letter: char| !letter.is_whitespace()),
            first if is_word(first) => rest.find(|letter| !is_word(letter)),
            first => Some(first.len_utf8()),
        };
        let token = &rest[..length.unwrap_or(rest.len())];
        self.at += token.len();
        Some(token)
    }
}
