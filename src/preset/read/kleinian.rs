//! Lenient reading of an anchor's `kleinian` object, by rewriting it in the strict form that serde reads.

use serde_json::{Map, Value};

use super::fields::{exact_u8, same_name};
use crate::text::parse_real;

/// What a known key holds, alone or in a list.
#[derive(Clone, Copy)]
enum ValueKind {
    Integer,
    Real,
    Word,
    Object,
}

/// The known keys at every level of the object.
const KEYS: [(&str, ValueKind); 23] = [
    ("dimension", ValueKind::Integer),
    ("iterations", ValueKind::Integer),
    ("plane", ValueKind::Integer),
    ("components", ValueKind::Integer),
    ("csize", ValueKind::Real),
    ("scale", ValueKind::Real),
    ("foldLimit", ValueKind::Real),
    ("minRadius", ValueKind::Real),
    ("fixedRadius", ValueKind::Real),
    ("escapeRadius", ValueKind::Real),
    ("origin", ValueKind::Real),
    ("angle", ValueKind::Real),
    ("speed", ValueKind::Real),
    ("amplitude", ValueKind::Real),
    ("beats", ValueKind::Real),
    ("yaw", ValueKind::Real),
    ("pitch", ValueKind::Real),
    ("distance", ValueKind::Real),
    ("rotations", ValueKind::Object),
    ("morph", ValueKind::Object),
    ("cycle", ValueKind::Object),
    ("camera", ValueKind::Object),
    ("mode", ValueKind::Word),
];

/// Gives each known key its exact spelling and a plain value, or drops it if it is null. Unknown fields are
/// left as they are.
pub fn normalise(object: Value) -> Value {
    let Value::Object(fields) = object else { return object };
    let mut normalised = Map::new();
    for (written, value) in fields {
        match KEYS.iter().find(|(key, _)| same_name(&written, key)) {
            Some(_) if value.is_null() => continue,
            Some(&(key, kind)) => normalised.insert(key.into(), normalise_value(value, kind)),
            None => normalised.insert(written, value),
        };
    }
    normalised.into()
}

/// Unquotes a number, turns `6.0` into `6` where an integer belongs, and lowers the case of a word. A value
/// of the wrong kind is left for serde to report.
fn normalise_value(value: Value, kind: ValueKind) -> Value {
    let number = value.as_f64().or_else(|| value.as_str().and_then(parse_real));
    match (value, kind) {
        (Value::Array(items), _) => items.into_iter().map(|item| normalise_value(item, kind)).collect(),
        (value, ValueKind::Object) => normalise(value),
        (value, ValueKind::Integer) => number.and_then(exact_u8).map_or(value, Value::from),
        (value, ValueKind::Real) => number.map_or(value, Value::from),
        (Value::String(word), ValueKind::Word) => word.trim().to_lowercase().into(),
        (value, ValueKind::Word) => value,
    }
}
