//! The fields of one object, found by name in any letter case and read leniently.

use super::node::Node;
use crate::preset::UnknownFields;
use crate::text::{excerpt, parse_real};

/// Whether two names differ only in letter case, spaces, `-` and `_`.
pub fn same_name(written: &str, name: &str) -> bool {
    let letters = written.chars().filter(|letter| !letter.is_whitespace() && !matches!(letter, '-' | '_'));
    letters
        .map(|letter| letter.to_ascii_lowercase())
        .eq(name.chars().map(|letter| letter.to_ascii_lowercase()))
}

/// The value of a field of `node`, unless it is absent or null.
pub fn field<'a>(node: &'a Node, name: &str) -> Option<&'a Node> {
    let Node::Object(fields) = node else { return None };
    fields
        .iter()
        .find(|(written, value)| same_name(written, name) && !matches!(value, Node::Null))
        .map(|(_, value)| value)
}

pub enum Claim<T> {
    Absent,
    Ours(T),
    Foreign,
}

/// The fields of an object that have not been taken yet.
pub struct Fields<'a>(Vec<&'a (String, Node)>);

impl<'a> Fields<'a> {
    pub fn of(node: &'a Node) -> Result<Self, String> {
        match node {
            Node::Object(fields) => Ok(Self(fields.iter().collect())),
            other => Err(format!("{} stands where an object in braces belongs", describe(other))),
        }
    }

    /// Takes the field that goes by any of these names.
    pub fn take(&mut self, names: &[&str]) -> Result<Option<&'a Node>, String> {
        let taken = self.0.extract_if(.., |(written, _)| names.iter().any(|name| same_name(written, name)));
        let given: Vec<_> = taken.filter(|(_, value)| !matches!(value, Node::Null)).collect();
        match given[..] {
            [(first, a), ref others @ ..] => match others.iter().find(|(_, b)| a.to_json() != b.to_json()) {
                Some((second, _)) => {
                    Err(format!("\"{first}\" and \"{second}\" give one field two values; keep one"))
                }
                None => Ok(Some(a)),
            },
            [] => Ok(None),
        }
    }

    /// Takes a key that older presets were free to use, if `read` knows its shape. Anything else there
    /// is the curator's own data, and stays among the unknown fields.
    pub fn claim<T>(&mut self, name: &str, read: impl FnOnce(&Node) -> Option<T>) -> Claim<T> {
        let exact = self.0.iter().rposition(|(written, _)| written == name);
        let Some(at) = exact.or_else(|| self.0.iter().position(|(written, _)| same_name(written, name)))
        else {
            return Claim::Absent;
        };
        let Some(value) = read(&self.0[at].1) else { return Claim::Foreign };
        self.0.remove(at);
        self.0.retain(|(written, _)| written != name);
        Claim::Ours(value)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn number(&mut self, names: &[&str]) -> Result<Option<f64>, String> {
        let read = |node: &Node| {
            number(node).ok_or_else(|| format!("{} is {}, not a finite number", names[0], describe(node)))
        };
        self.take(names)?.filter(|node| !is_blank(node)).map(read).transpose()
    }

    pub fn text(&mut self, name: &str) -> Result<Option<String>, String> {
        let read = |node: &Node| match node {
            Node::Text(text) => Ok(text.clone()),
            Node::Integer(_) | Node::Float(_) | Node::Bool(_) => Ok(describe(node)),
            other => Err(format!("{name} is {}; it must be text", describe(other))),
        };
        self.take(&[name])?.map(read).transpose()
    }

    pub fn flag(&mut self, name: &str) -> Result<bool, String> {
        match self.text(name)?.unwrap_or_default().trim().to_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" | "" => Ok(false),
            other => Err(format!("{name} is \"{}\"; use true or false", excerpt(other))),
        }
    }

    pub fn into_unknown(self) -> Result<UnknownFields, String> {
        let kept = |(name, node): &(String, Node)| {
            Ok((name.clone(), node.to_json().map_err(|why| format!("in \"{}\", {why}", excerpt(name)))?))
        };
        self.0.into_iter().map(kept).collect()
    }
}

fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Text(text) if text.trim().is_empty())
}

pub fn number(node: &Node) -> Option<f64> {
    match node {
        Node::Integer(whole) => Some(*whole as f64),
        Node::Float(number) => number.is_finite().then_some(*number),
        Node::Text(text) => parse_real(text),
        _ => None,
    }
}

/// A whole number from 0 to 255, however it is written.
pub fn small_whole(number: f64) -> Option<u8> {
    Some(number as u8).filter(|&whole| f64::from(whole) == number)
}

fn describe(node: &Node) -> String {
    match node {
        Node::Null => "null".into(),
        Node::Bool(flag) => flag.to_string(),
        Node::Integer(whole) => whole.to_string(),
        Node::Float(number) => number.to_string(),
        Node::Text(text) => format!("\"{}\"", excerpt(text)),
        Node::List(_) => "a list".into(),
        Node::Object(_) => "an object".into(),
    }
}
