//! The JSON Schema of the native format, built from the limits that the reader applies.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::file_format::{FORMAT_NAME, FORMAT_VERSION, LARGEST_NUMBER};
use super::{Bounds, CloseUp, Exposure, Finish, Gradient, Look, LookKind, Orbit, Palettes, Path, Style};
use crate::fractal::{DEFAULT_PHOENIX, Family, kleinian};
use crate::music::{Cell, Quality};

/// The schema of a number within a range.
fn number(range: RangeInclusive<f64>) -> Value {
    json!({"type": "number", "minimum": range.start(), "maximum": range.end()})
}

/// The schema of an integer within a range.
fn whole(range: RangeInclusive<usize>) -> Value {
    json!({"type": "integer", "minimum": range.start(), "maximum": range.end()})
}

/// Adds a description to a schema, and a default if there is one.
fn described(mut schema: Value, description: &str, default: Option<f64>) -> Value {
    schema["description"] = description.into();
    if let Some(default) = default {
        schema["default"] = default.into();
    }
    schema
}

/// The text of docs/preset.schema.json.
pub fn schema() -> String {
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Anchor Atlas preset",
        "type": "object",
        "required": ["format", "version", "anchors"],
        "properties": {
            "format": {"const": FORMAT_NAME},
            "version": {"const": FORMAT_VERSION},
            "name": {"type": "string"},
            "motion": {"enum": ["circle", "pulse"], "default": "circle"},
            "look": ours_or_foreign("look"),
            "theme": ours_or_foreign("theme"),
            "paletteBy": ours_or_foreign("paletteBy"),
            "follow": ours_or_foreign("follow"),
            "palettes": ours_or_foreign("palettes"),
            "anchors": {
                "description": "At most one for each row and quality.",
                "type": "array",
                "maxItems": Cell::all().count(),
                "items": {"$ref": "#/$defs/anchor"},
            },
        },
        "$defs": {
            "anchor": anchor(),
            "kleinian": kleinian(),
            "path": path(),
            "exposure": exposure(),
            "finish": finish(),
            "bounds": bounds(),
            "closeUp": close_up(),
            "palettes": palettes(),
            "look": look(),
            "theme": theme(),
            "paletteBy": {
                "description": "A chord takes the palette of the root that its row has in C major.",
                "const": Style::BY_DEGREE,
            },
            "follow": {
                "description": "The motion and the light follow a song's level, and the shots its sections.",
                "const": Style::FOLLOW_SONG,
            },
        },
    });
    format!("{schema:#}\n")
}

fn anchor() -> Value {
    let orbit = Orbit::default();
    let numbers = Family::ALL.iter().map(|family| json!(family.type_number()));
    let types: Vec<Value> = numbers.chain(Family::ALL.iter().map(|family| json!(family.name()))).collect();
    let offset = json!({
        "type": "object",
        "required": ["dr", "di"],
        "properties": {"dr": {"type": "number"}, "di": {"type": "number"}},
    });
    json!({
        "type": "object",
        "required": ["degree", "quality", "type", "cr", "ci"],
        "if": {"properties": {"degree": {"const": 0}}},
        "then": {"required": ["chromatic"]},
        "else": {"not": {"required": ["chromatic"]}},
        "properties": {
            "degree": described(whole(0..=7), "The scale degree, or 0 for a root outside the scale.", None),
            "chromatic": described(whole(1..=5), "Which root outside the scale, counted up from the tonic.", None),
            "quality": {"enum": Quality::ALL.map(Quality::name)},
            "type": {"description": "The family.", "enum": types},
            "cr": described(any(), "The real part of c.", None),
            "ci": described(any(), "The imaginary part of c.", None),
            "orbitRadius": described(number(0.0..=LARGEST_NUMBER), "How far beat points 0 and 2 are from c.", Some(orbit.radius)),
            "orbitSkew": described(any(), "How many times farther beat points 1 and 3 are.", Some(orbit.skew)),
            "orbitRotation": described(any(), "The direction of beat point 0, in radians.", Some(orbit.rotation)),
            "beatSpread": described(any(), "Radians from each beat point to the next.", Some(orbit.spread)),
            "viewZoom": described(number(LARGEST_NUMBER.recip()..=LARGEST_NUMBER), "The picture's magnification.", Some(1.0)),
            "phoenix": described(any(), "The Phoenix family's p.", Some(DEFAULT_PHOENIX)),
            "locked": {"type": "boolean", "default": false},
            "note": {"type": "string"},
            "kleinian": {"$ref": "#/$defs/kleinian"},
            "orbits": {"description": "The beat points. Read only where orbitRadius is absent.", "type": "array", "items": offset},
            "finish": ours_or_foreign("finish"),
            "exposure": ours_or_foreign("exposure"),
            "bounds": ours_or_foreign("bounds"),
            "closeUp": ours_or_foreign("closeUp"),
            "path": ours_or_foreign("path"),
        },
    })
}

/// The schema of a key that holds either its definition in `$defs` or the curator's own data.
fn ours_or_foreign(key: &str) -> Value {
    let description = "In any other shape it is the curator's own data, which is kept and not used.";
    json!({"anyOf": [{"$ref": format!("#/$defs/{key}")}, {"description": description}]})
}

fn finish() -> Value {
    json!({
        "description": "What a pseudo-Kleinian shape is made of, and its light.",
        "enum": Finish::ALL.map(Finish::name),
    })
}

/// The schema of any number that a file may hold.
fn any() -> Value {
    number(-LARGEST_NUMBER..=LARGEST_NUMBER)
}

fn offset() -> Value {
    json!({
        "type": "object",
        "required": ["dr", "di"],
        "properties": {"dr": any(), "di": any()},
        "additionalProperties": false,
    })
}

fn bounds() -> Value {
    json!({
        "description": "The box that a wide shot keeps in the frame, in a preset that has a look.",
        "type": "object",
        "required": ["re", "im", "width", "height", "angle"],
        "properties": {
            "re": any(),
            "im": any(),
            "width": described(number(Bounds::SIDES), "A share of the width that viewZoom gives.", None),
            "height": number(Bounds::SIDES),
            "angle": described(any(), "The direction of the width, in radians.", None),
        },
        "additionalProperties": false,
    })
}

fn close_up() -> Value {
    json!({
        "description": "A magnified view that stays on one point of the set.",
        "type": "object",
        "required": ["re", "im", "drift", "zoom", "pace", "exposure"],
        "properties": {
            "re": any(),
            "im": any(),
            "drift": {
                "description": "The point's derivatives by the real and by the imaginary part of c.",
                "type": "array",
                "minItems": 2,
                "maxItems": 2,
                "items": offset(),
            },
            "zoom": described(number(CloseUp::ZOOMS), "The magnification, on top of viewZoom.", None),
            "pace": described(number(0.0..=1.0), "The share of its path or orbit that c covers.", None),
            "exposure": {"$ref": "#/$defs/exposure"},
        },
        "additionalProperties": false,
    })
}

fn path() -> Value {
    json!({
        "description": "Offsets from c, joined by straight lines, whose middle is c. The circle motion travels along them.",
        "type": "array",
        "minItems": Path::POINTS.start(),
        "maxItems": Path::POINTS.end(),
        "items": offset(),
    })
}

fn exposure() -> Value {
    json!({
        "description": "The smooth counts that fall a tenth and nine tenths of the way along the palette. low is the smaller.",
        "type": "object",
        "required": ["low", "high"],
        "properties": {"low": number(Exposure::COUNTS), "high": number(Exposure::COUNTS)},
        "additionalProperties": false,
    })
}

fn look() -> Value {
    let slider = |description: &str| described(number(0.0..=1.0), description, Some(Look::USUAL_SETTING));
    json!({
        "description": "How the figures are lit, and the pattern in the ground behind them.",
        "type": "object",
        "required": ["name"],
        "properties": {
            "name": {"enum": LookKind::ALL.map(LookKind::name)},
            "ground": slider("The strength of the pattern in the ground."),
            "figure": slider("The depth of the relief, the weight of the filaments or the size of the pearls."),
        },
        "additionalProperties": false,
    })
}

fn theme() -> Value {
    json!({
        "description": "The theme that the palettes came from, and the gradient of the ground.",
        "type": "object",
        "required": ["name", "ground"],
        "properties": {"name": {"type": "string"}, "ground": gradient()},
        "additionalProperties": false,
    })
}

fn gradient() -> Value {
    let stop = json!({
        "type": "object",
        "required": ["at", "rgb"],
        "properties": {"at": number(0.0..=1.0), "rgb": {"type": "string", "pattern": "^#([0-9a-fA-F]{3}){1,2}$"}},
        "additionalProperties": false,
    });
    json!({
        "type": "array",
        "minItems": Gradient::STOPS.start(),
        "maxItems": Gradient::STOPS.end(),
        "items": stop,
    })
}

fn palettes() -> Value {
    json!({
        "description": "A named set, and the roots that have gradients of their own: stops in rising order, blended in Oklab.",
        "type": "object",
        "minProperties": 1,
        "properties": {"set": {"const": Palettes::LUMINOUS}},
        "patternProperties": {format!("^({})$", Palettes::ROOTS.join("|")): gradient()},
        "additionalProperties": false,
    })
}

fn kleinian() -> Value {
    use kleinian::*;
    let list = |items: Value| json!({"type": "array", "items": items});
    let object = |properties: Value| json!({"type": "object", "properties": properties});
    let axes = || list(whole(0..=DIMENSIONS.end() - 1));
    object(json!({
        "dimension": whole(DIMENSIONS),
        "csize": described(list(number(COMPONENT)), "CSize after cr and ci: dimension − 2 numbers.", None),
        "scale": number(SCALE),
        "foldLimit": number(FOLD_LIMIT),
        "minRadius": number(MIN_RADIUS),
        "fixedRadius": number(FIXED_RADIUS),
        "iterations": whole(ITERATIONS),
        "escapeRadius": number(ESCAPE_RADIUS),
        "origin": described(list(number(COMPONENT)), "The centre of the slice: one number for each axis.", None),
        "rotations": list(object(json!({"plane": axes(), "angle": number(ANGLE), "speed": number(SPEED)}))),
        "morph": object(json!({
            "mode": {"enum": ["off", "oscillate", "drift", "orbit"]},
            "amplitude": number(SWING),
            "beats": number(BEATS),
            "components": axes(),
        })),
        "cycle": object(json!({"scale": number(SWING), "foldLimit": number(SWING), "beats": number(BEATS)})),
        "camera": object(json!({"yaw": number(ANGLE), "pitch": number(PITCH), "distance": number(DISTANCE)})),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::preset::shipped::Shipped;
    use crate::testing::presets::{EVERY_FIELD, random_preset};

    #[test]
    fn the_shipped_schema_is_current() {
        assert_eq!(schema(), include_str!("../../docs/preset.schema.json"), "run `anchor-atlas schema`");
    }

    #[test]
    fn presets_satisfy_the_schema_and_broken_ones_do_not() {
        let validator = jsonschema::validator_for(&serde_json::from_str(&schema()).unwrap()).unwrap();
        let is_valid = |text: &str| validator.is_valid(&serde_json::from_str(text).unwrap());
        assert!(Shipped::ALL.iter().all(|shipped| is_valid(shipped.text)));
        assert!(is_valid(EVERY_FIELD) && is_valid(&random_preset(1).to_json()));
        for (good, bad) in
            [("\"cr\"", "\"x\""), ("\"chromatic\"", "\"x\""), ("\"dimension\": 5", "\"dimension\": 50")]
        {
            assert!(!is_valid(&EVERY_FIELD.replace(good, bad)), "{good}");
        }
    }
}
