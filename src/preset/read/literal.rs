//! From JSON, or a JavaScript or TypeScript literal, to a tree.

use std::fmt::{self, Write};

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::ReadError;

const DEEPEST: usize = 64;

/// Like JSON's value, but it keeps repeated keys and numbers that are not finite, so that they can
/// be reported where they stand.
#[derive(Clone, Debug)]
pub enum Node {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text(String),
    List(Vec<Node>),
    Object(Vec<(String, Node)>),
}

impl Node {
    pub fn to_json(&self) -> Result<Value, String> {
        Ok(match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => (*flag).into(),
            Self::Integer(whole) => {
                serde_json::Number::from_i128(*whole).map_or((*whole as f64).into(), Value::Number)
            }
            Self::Float(number) if number.is_finite() => (*number).into(),
            Self::Float(number) => {
                return Err(format!("{number} is not a finite number; replace it with one"));
            }
            Self::Text(text) => text.as_str().into(),
            Self::List(items) => items.iter().map(Self::to_json).collect::<Result<_, _>>()?,
            Self::Object(fields) => Value::Object(
                fields
                    .iter()
                    .map(|(name, node)| Ok((name.clone(), node.to_json()?)))
                    .collect::<Result<_, String>>()?,
            ),
        })
    }
}

/// The literals that the text holds: itself, or else what it assigns or exports. None if it is not code.
pub fn parse(text: &str) -> Result<Vec<Node>, ReadError> {
    let mut tokens = Tokens { text, at: 0 };
    let mut literals = Vec::new();
    // The last token, the word that opened the statement, and the depth of brackets passed over.
    let (mut last, mut keyword, mut depth) = ("", "", 0_usize);
    while let Some(token) = tokens.next_code() {
        let is_value = last.is_empty() || last == "default" || (last == "=" && keyword != "type");
        match token {
            "{" | "[" if depth == 0 && is_value && keyword != "import" => {
                tokens.at -= 1;
                literals.push(literal(&mut tokens)?);
                if last.is_empty()
                    && tokens
                        .clone()
                        .next_code()
                        .is_some_and(|next| !matches!(next, ";" | "," | "as" | "satisfies"))
                {
                    tokens.next_code();
                    return Err(ReadError::invalid(
                        tokens.place(),
                        "more text follows the end of the preset; remove it",
                    ));
                }
            }
            "{" | "[" => depth += 1,
            "}" | "]" => depth = depth.saturating_sub(1),
            "type" | "const" | "let" | "var" | "import" | "export" if depth == 0 => keyword = token,
            _ => {}
        }
        last = token;
    }
    Ok(literals)
}

/// Reads the literal that starts at `tokens`, rewriting what JSON5 lacks: bare number keys and `undefined`.
fn literal(tokens: &mut Tokens<'_>) -> Result<Node, ReadError> {
    let start = tokens.clone();
    let (mut json5, mut depth) = (String::new(), 0);
    loop {
        let Some(token) = tokens.next() else {
            tokens.at = tokens.text.trim_end().len();
            return Err(ReadError::invalid(
                tokens.place(),
                "the text is cut short; copy or save the whole of it again",
            ));
        };
        match token {
            "{" | "[" => depth += 1,
            "}" | "]" => depth -= 1,
            _ => {}
        }
        if depth > DEEPEST {
            return Err(ReadError::invalid(
                tokens.place(),
                format!("nested more than {DEEPEST} levels deep, which no preset is"),
            ));
        }
        if token.bytes().all(|byte| byte.is_ascii_digit()) && tokens.clone().next_code() == Some(":") {
            let _ = write!(json5, "\"{token}\"");
        } else {
            json5.push_str(if token == "undefined" { "null" } else { token });
        }
        if depth == 0 {
            break;
        }
    }
    json5::from_str(&json5).map_err(|error| {
        let line = start.line() + error.position().map_or(0, |position| position.line);
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or(&cause);
        ReadError::invalid(format!("line {line}"), format!("{cause}; correct the text there"))
    })
}

/// Splits code into strings, comments, words, runs of space and single marks.
#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    fn next_code(&mut self) -> Option<&'a str> {
        self.find(|token| {
            !token.starts_with(char::is_whitespace) && !token.starts_with("//") && !token.starts_with("/*")
        })
    }

    fn line(&self) -> usize {
        self.text[..self.at].matches('\n').count() + 1
    }

    fn place(&self) -> String {
        format!("line {}", self.line())
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.at..];
        let is_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$');
        let length = match rest.chars().next()? {
            '/' if rest.starts_with("//") => rest.find(['\n', '\r']),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|end| end + 4),
            quote @ ('"' | '\'') => {
                let mut escaped = false;
                let closes = |letter: char| {
                    let closes = !escaped && (letter == quote || letter == '\n');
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

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

macro_rules! visit {
    ($($method:ident($kind:ty) => $make:expr;)*) => {$(
        fn $method<E>(self, value: $kind) -> Result<Node, E> {
            Ok($make(value))
        }
    )*};
}

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    visit! {
        visit_bool(bool) => Node::Bool;
        visit_f64(f64) => Node::Float;
        visit_i128(i128) => Node::Integer;
        visit_i64(i64) => |whole| Node::Integer(i128::from(whole));
        visit_u64(u64) => |whole| Node::Integer(i128::from(whole));
        visit_u128(u128) => |whole| i128::try_from(whole).map_or(Node::Float(whole as f64), Node::Integer);
        visit_str(&str) => |text| Node::Text(String::from(text));
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Node, A::Error> {
        std::iter::from_fn(|| fields.next_entry().transpose()).collect::<Result<_, _>>().map(Node::Object)
    }
}
