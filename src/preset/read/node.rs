//! The tree that every form is read into.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

/// A JSON value that also keeps repeated keys and numbers that are not finite, so that they can be
/// reported where they stand.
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

/// A number that JSON cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotFinite {
    #[error("NaN is not a finite number; replace it with one")]
    Nan,
    #[error("inf is not a finite number; replace it with one")]
    Infinity,
    #[error("-inf is not a finite number; replace it with one")]
    NegativeInfinity,
}

impl Node {
    /// The tree as JSON. Of repeated keys, the last is kept.
    pub fn to_json(&self) -> Result<Value, NotFinite> {
        Ok(match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => (*flag).into(),
            Self::Integer(whole) => {
                serde_json::Number::from_i128(*whole).map_or((*whole as f64).into(), Value::Number)
            }
            Self::Float(number) if number.is_nan() => return Err(NotFinite::Nan),
            Self::Float(f64::INFINITY) => return Err(NotFinite::Infinity),
            Self::Float(f64::NEG_INFINITY) => return Err(NotFinite::NegativeInfinity),
            Self::Float(number) => (*number).into(),
            Self::Text(text) => text.as_str().into(),
            Self::List(items) => items.iter().map(Self::to_json).collect::<Result<_, _>>()?,
            Self::Object(fields) => {
                let fields = fields.iter().map(|(name, node)| Ok((name.clone(), node.to_json()?)));
                Value::Object(fields.collect::<Result<_, NotFinite>>()?)
            }
        })
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

/// Implements the visitor's methods that only wrap one scalar.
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
