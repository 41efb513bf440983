//! The tree that every form is read into.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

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
