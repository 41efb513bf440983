//! One entry of any form, as an anchor.

use std::sync::Arc;

use serde_json::Value;

use super::fields::{Fields, small_whole};
use super::node::Node;
use super::optional;
use crate::fractal::{Complex, Family, Kleinian};
use crate::music::{Quality, Row};
use crate::preset::{Anchor, Orbit};
use crate::text::parse_real;

pub struct Entry {
    pub anchor: Anchor,
    pub row: Option<Row>,
    pub quality: Option<Quality>,
    /// Its offsets were not those of any even orbit.
    pub evened: bool,
    /// On keys that hold the curator's own data.
    pub remarks: Vec<String>,
}

pub fn read(node: &Node) -> Result<Entry, String> {
    let mut fields = Fields::of(node)?;
    let row = row(&mut fields)?;
    let quality = fields
        .text("quality")?
        .map(|text| text.parse::<Quality>())
        .transpose()
        .map_err(|error| error.to_string())?;
    let mut part = |names: [&str; 2]| {
        fields
            .number(&names)?
            .ok_or_else(|| format!("{} (or {}) is missing; every anchor needs it", names[0], names[1]))
    };
    let c = Complex::new(part(["cr", "real"])?, part(["ci", "imag"])?);
    let family = fields.text("type")?.ok_or("type is missing; give the family's number or name")?;
    let mut anchor = Anchor::new(family.parse::<Family>().map_err(|error| error.to_string())?, c);

    let offsets = fields.take(&["orbits"])?;
    let (orbit, evened) = match (fields.number(&["orbitRadius"])?, offsets) {
        (Some(radius), _) => (Orbit { radius, ..Orbit::default() }, false),
        (None, Some(offsets)) => even_orbit(offsets)?,
        (None, None) => (Orbit::default(), false),
    };
    anchor.orbit = Orbit {
        radius: orbit.radius,
        skew: fields.number(&["orbitSkew"])?.unwrap_or(orbit.skew),
        rotation: fields.number(&["orbitRotation"])?.unwrap_or(orbit.rotation),
        spread: fields.number(&["beatSpread"])?.unwrap_or(orbit.spread),
    };
    anchor.view_zoom = fields.number(&["viewZoom"])?.unwrap_or(anchor.view_zoom);
    anchor.phoenix = fields.number(&["phoenix"])?;
    anchor.locked = fields.flag("locked")?;
    anchor.note = fields.text("note")?.unwrap_or_default();
    if let Some(object) = fields.take(&["kleinian"])? {
        let read = object.to_json().map(plain_numbers).and_then(Kleinian::from_json);
        anchor.kleinian = Some(Arc::new(read.map_err(|why| format!("kleinian: {why}"))?));
    }
    let remarks = optional::read(&mut fields, &mut anchor);
    anchor.unknown = fields.into_unknown()?;
    anchor.validate()?;
    Ok(Entry { anchor, row, quality, evened, remarks })
}

fn row(fields: &mut Fields<'_>) -> Result<Option<Row>, String> {
    let (degree, chromatic) = (fields.number(&["degree"])?, fields.number(&["chromatic"])?);
    let row = match (degree, chromatic) {
        (None, None) => return Ok(None),
        (Some(0.0), None) => Err("degree 0 needs \"chromatic\", from 1 to 5".into()),
        (Some(0.0) | None, Some(number)) => small_whole(number)
            .and_then(Row::from_chromatic)
            .ok_or(format!("chromatic is {number}; it must be from 1 to 5")),
        (Some(degree), None | Some(0.0)) => small_whole(degree)
            .and_then(Row::from_degree)
            .ok_or(format!("degree is {degree}; it must be from 0 to 7")),
        (Some(degree), Some(_)) => {
            Err(format!("degree {degree} and \"chromatic\" name two rows; a chromatic row has degree 0"))
        }
    };
    row.map(Some)
}

/// The orbit whose radius is the offsets' mean magnitude, and whether that changes them.
fn even_orbit(offsets: &Node) -> Result<(Orbit, bool), String> {
    let Node::List(offsets) = offsets else { return Err("orbits must be a list of {dr, di}".into()) };
    let offset = |node: &Node| -> Result<Complex, String> {
        let mut fields = Fields::of(node)?;
        let parts = fields.number(&["dr"])?.zip(fields.number(&["di"])?);
        parts.map(|(re, im)| Complex::new(re, im)).ok_or("each of the orbits needs dr and di".into())
    };
    let offsets: Vec<Complex> = offsets.iter().map(offset).collect::<Result<_, _>>()?;
    if offsets.is_empty() {
        return Ok((Orbit::default(), false));
    }
    let radius = offsets.iter().map(|offset| offset.norm()).sum::<f64>() / offsets.len() as f64;
    let orbit = Orbit { radius, ..Orbit::default() };
    let kept =
        offsets.len() == 4 && offsets.iter().zip(orbit.beat_points()).all(|(a, b)| (a - b).norm() < 1e-4);
    Ok((orbit, !kept))
}

/// Makes the family's own numbers plain where they are quoted or written as `6.0`, and drops nulls.
fn plain_numbers(value: Value) -> Value {
    const WHOLE: [&str; 4] = ["dimension", "iterations", "plane", "components"];
    const REAL: [&str; 14] = [
        "csize",
        "scale",
        "foldLimit",
        "minRadius",
        "fixedRadius",
        "escapeRadius",
        "origin",
        "angle",
        "speed",
        "amplitude",
        "beats",
        "yaw",
        "pitch",
        "distance",
    ];
    const NESTED: [&str; 4] = ["rotations", "morph", "cycle", "camera"];
    fn plain(name: &str, value: Value) -> Value {
        let number = value.as_f64().or_else(|| value.as_str().and_then(parse_real));
        match (value, number) {
            (Value::Array(items), _) => items.into_iter().map(|item| plain(name, item)).collect(),
            (object @ Value::Object(_), _) if NESTED.contains(&name) => plain_numbers(object),
            (value, Some(number)) if WHOLE.contains(&name) => small_whole(number).map_or(value, Value::from),
            (_, Some(number)) if REAL.contains(&name) => number.into(),
            (Value::String(mode), _) if name == "mode" => mode.trim().to_lowercase().into(),
            (value, _) => value,
        }
    }
    let Value::Object(fields) = value else { return value };
    let known = |name: &str| {
        WHOLE
            .iter()
            .chain(&REAL)
            .chain(&NESTED)
            .chain(&["mode"])
            .find(|known| super::fields::same_name(name, known))
    };
    let field = |(name, value): (String, Value)| match known(&name) {
        Some(&known) => (!value.is_null()).then(|| (known.into(), plain(known, value))),
        None => Some((name, value)),
    };
    Value::Object(fields.into_iter().filter_map(field).collect())
}
