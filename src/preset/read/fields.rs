//! The fields of one object, found by name in any letter case and read leniently.

use super::node::{Node, NotFinite};
use crate::preset::file_format::UnknownFields;
use crate::text::{excerpt, parse_real};

/// Why a field cannot be read. Each `found` describes the value that was there.
#[derive(Debug, thiserror::Error)]
pub enum FieldError {
    #[error("{found} stands where an object in braces belongs")]
    NotAnObject { found: String },
    #[error("\"{first}\" and \"{second}\" give one field two values; keep one")]
    TwoValues { first: String, second: String },
    #[error("{name} is {found}, not a finite number")]
    NotANumber { name: &'static str, found: String },
    #[error("{name} is {found}; it must be text")]
    NotText { name: &'static str, found: String },
    #[error("{name} is \"{found}\"; use true or false")]
    NotAFlag { name: &'static str, found: String },
    /// An unknown field could not be saved again as JSON.
    #[error("in \"{name}\", {number}")]
    CannotBeKept { name: String, number: NotFinite },
}

/// What an object holds under a key that the curator may have used for data of their own.
pub enum OptionalField<T> {
    Absent,
    /// The value has the shape that this format gives the key.
    Recognised(T),
    /// The value has any other shape.
    UserData,
}

/// The fields of an object that have not been taken yet. Each method that reads a field also takes it.
pub struct Fields<'a>(Vec<&'a (String, Node)>);

impl<'a> Fields<'a> {
    /// All the fields of a node, which must be an object.
    pub fn of(node: &'a Node) -> Result<Self, FieldError> {
        match node {
            Node::Object(fields) => Ok(Self(fields.iter().collect())),
            other => Err(FieldError::NotAnObject { found: describe(other) }),
        }
    }

    /// Takes the field that goes by any of these names. Null counts as absent, and repeats must agree.
    pub fn take(&mut self, names: &[&str]) -> Result<Option<&'a Node>, FieldError> {
        let taken = self.0.extract_if(.., |(written, _)| names.iter().any(|name| same_name(written, name)));
        let given: Vec<_> = taken.filter(|(_, value)| !matches!(value, Node::Null)).collect();
        let [(first, value), ref repeats @ ..] = given[..] else { return Ok(None) };
        match repeats.iter().find(|(_, repeat)| value.to_json() != repeat.to_json()) {
            Some((second, _)) => Err(FieldError::TwoValues { first: first.clone(), second: second.clone() }),
            None => Ok(Some(value)),
        }
    }

    /// Takes a key that older presets were free to use, if `read` knows its shape. Anything else there
    /// is the curator's own data, and stays among the unknown fields.
    pub fn take_if_recognised<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&Node) -> Option<T>,
    ) -> OptionalField<T> {
        let exact = self.0.iter().rposition(|(written, _)| written == name);
        let loose = || self.0.iter().position(|(written, _)| same_name(written, name));
        let Some(index) = exact.or_else(loose) else { return OptionalField::Absent };
        let (_, node) = self.0[index];
        let Some(value) = read(node) else { return OptionalField::UserData };
        self.0.remove(index);
        // An earlier repeat of the key would otherwise be kept as the curator's own data.
        self.0.retain(|(written, _)| written != name);
        OptionalField::Recognised(value)
    }

    /// Whether every field has been taken.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes a finite number, which may be quoted. Blank text counts as absent. Errors use the first name.
    pub fn number(&mut self, names: &[&'static str]) -> Result<Option<f64>, FieldError> {
        let Some(node) = self.take(names)?.filter(|node| !is_blank(node)) else { return Ok(None) };
        number(node).map(Some).ok_or_else(|| FieldError::NotANumber { name: names[0], found: describe(node) })
    }

    /// Takes text. A number or a boolean is read as the text that spells it.
    pub fn text(&mut self, name: &'static str) -> Result<Option<String>, FieldError> {
        match self.take(&[name])? {
            None => Ok(None),
            Some(Node::Text(text)) => Ok(Some(text.clone())),
            Some(scalar @ (Node::Integer(_) | Node::Float(_) | Node::Bool(_))) => Ok(Some(describe(scalar))),
            Some(other) => Err(FieldError::NotText { name, found: describe(other) }),
        }
    }

    /// Takes a boolean as JSON or a spreadsheet writes it. It is false if absent.
    pub fn flag(&mut self, name: &'static str) -> Result<bool, FieldError> {
        match self.text(name)?.unwrap_or_default().trim().to_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" | "" => Ok(false),
            other => Err(FieldError::NotAFlag { name, found: excerpt(other) }),
        }
    }

    /// The fields that nothing took, to be kept as they are.
    pub fn into_unknown(self) -> Result<UnknownFields, FieldError> {
        let as_json = |(name, node): &(String, Node)| match node.to_json() {
            Ok(value) => Ok((name.clone(), value)),
            Err(number) => Err(FieldError::CannotBeKept { name: excerpt(name), number }),
        };
        self.0.into_iter().map(as_json).collect()
    }
}

/// Whether a written name spells `name`, apart from letter case and any spaces, `-` and `_` in it.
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

fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Text(text) if text.trim().is_empty())
}

/// A node's value as a finite number, whether or not it is quoted.
pub fn number(node: &Node) -> Option<f64> {
    match node {
        Node::Integer(whole) => Some(*whole as f64),
        Node::Float(number) => number.is_finite().then_some(*number),
        Node::Text(text) => parse_real(text),
        _ => None,
    }
}

/// A number as a `u8`, if it is exactly a whole number from 0 to 255.
pub fn exact_u8(number: f64) -> Option<u8> {
    Some(number as u8).filter(|&whole| f64::from(whole) == number)
}

/// A node as a message names it.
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
