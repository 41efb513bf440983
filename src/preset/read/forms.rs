//! Telling the forms apart by their content, and placing their entries in cells.

use std::collections::BTreeMap;

use super::fields::{Fields, field, number, small_whole};
use super::node::Node;
use super::{Form, MapKeys, ReadError, ReadOptions, Reading, entry, optional};
use crate::music::{Cell, PitchClass, Row};
use crate::preset::{FORMAT_NAME, FORMAT_VERSION, Motion, Preset};
use crate::text::{excerpt, normalise_name, parse_real};

/// One entry of a list, a map or a table.
pub struct Item<'a> {
    /// Where it stands, for messages.
    pub place: String,
    pub key: Option<u8>,
    pub node: &'a Node,
}

pub fn read(node: &Node, options: &ReadOptions) -> Result<Reading, ReadError> {
    check_header(node)?;
    if let Some(anchors) = field(node, "anchors") {
        return wrapped(node, anchors, options);
    }
    if let Some(state) = field(node, "currentState") {
        return read(state, options);
    }
    match node {
        Node::List(presets) if presets.iter().any(|preset| field(preset, "anchors").is_some()) => {
            let mut reading = read(choose(presets, options)?, options)?;
            if reading.form == Form::Native {
                reading.form = Form::Anchors;
            }
            Ok(reading)
        }
        _ if field(node, "quality").is_some() => {
            place(vec![Item { place: "the anchor".into(), key: None, node }], options)
        }
        _ => {
            let items = items(node).filter(|items| items.iter().any(|item| is_anchor(item.node)));
            place(items.ok_or(ReadError::NotAPreset)?, options)
        }
    }
}

fn is_anchor(node: &Node) -> bool {
    ["cr", "ci", "real", "imag"].iter().any(|name| field(node, name).is_some())
}

/// Refuses a later version before anything else: it may be laid out in any way.
fn check_header(node: &Node) -> Result<(), ReadError> {
    match field(node, "format") {
        Some(Node::Text(format)) if normalise_name(format) == normalise_name(FORMAT_NAME) => {}
        Some(_) if field(node, "anchors").is_some() => return Err(ReadError::NotAPreset),
        _ => return Ok(()),
    }
    match field(node, "version").map_or(Some(1.0), number) {
        Some(version) if version > f64::from(FORMAT_VERSION) => Err(ReadError::NewerVersion(version)),
        Some(1.0) => Ok(()),
        _ => Err(ReadError::invalid("the preset", format!("version must be {FORMAT_VERSION}"))),
    }
}

/// A native preset, a named one or a visualizer's state.
fn wrapped(node: &Node, anchors: &Node, options: &ReadOptions) -> Result<Reading, ReadError> {
    let invalid = |why: String| ReadError::invalid("the preset", why);
    let items = items(anchors)
        .ok_or_else(|| invalid("anchors must be a list, or a map with numbers for keys".into()))?;
    let is_native = field(node, "format").is_some();
    if !is_native && !items.is_empty() && !items.iter().any(|item| is_anchor(item.node)) {
        return Err(ReadError::NotAPreset);
    }
    if let Some(item) = items.iter().find(|item| is_native && field(item.node, "quality").is_none()) {
        entry::read(item.node).map_err(|why| ReadError::invalid(&item.place, why))?;
        return Err(ReadError::invalid(&item.place, "quality is missing; every anchor of a preset needs it"));
    }
    let mut reading = place(items, options)?;
    let mut fields = Fields::of(node).map_err(invalid)?;
    reading.preset.name = fields.text("name").map_err(invalid)?.unwrap_or_default();
    if let Some(motion) = fields.text("motion").map_err(invalid)? {
        reading.preset.motion = motion.parse().map_err(invalid)?;
    }
    if is_native || reading.form == Form::Anchors {
        for name in ["format", "version", "anchors"] {
            fields.take(&[name]).map_err(invalid)?;
        }
        reading.preset.palettes = optional::read_palettes(&mut fields, &mut reading.warnings);
        reading.preset.unknown = fields.into_unknown().map_err(invalid)?;
    }
    if is_native {
        reading.form = Form::Native;
    }
    Ok(reading)
}

/// The preset of a list that the options name: by name, else by id, else by its place from 1.
fn choose<'a>(presets: &'a [Node], options: &ReadOptions) -> Result<&'a Node, ReadError> {
    let text = |preset: &Node, name: &str| {
        Fields::of(preset).and_then(|mut fields| fields.text(name)).ok().flatten()
    };
    let names =
        || presets.iter().map(|preset| text(preset, "name").unwrap_or_else(|| "unnamed".into())).collect();
    let Some(wanted) = &options.preset else {
        return if let [only] = presets { Ok(only) } else { Err(ReadError::SeveralPresets(names())) };
    };
    let loosely = normalise_name(wanted);
    for (name, is_exact) in [("name", true), ("name", false), ("id", true)] {
        let matches =
            |text: String| if is_exact { text == *wanted } else { normalise_name(&text) == loosely };
        let found: Vec<usize> =
            (0..presets.len()).filter(|&at| text(&presets[at], name).is_some_and(matches)).collect();
        match found[..] {
            [] => {}
            [only] => return Ok(&presets[only]),
            [first, second, ..] => {
                let why = format!(
                    "presets {} and {} have that name; choose by place, as #{0}",
                    first + 1,
                    second + 1
                );
                return Err(ReadError::invalid(format!("\"{}\"", excerpt(wanted)), why));
            }
        }
    }
    let by_place = wanted
        .trim_start_matches('#')
        .parse::<usize>()
        .ok()
        .and_then(|place| presets.get(place.checked_sub(1)?));
    by_place.ok_or_else(|| ReadError::NoSuchPreset { wanted: excerpt(wanted), names: names() })
}

fn items(node: &Node) -> Option<Vec<Item<'_>>> {
    let items: Vec<Item<'_>> = match node {
        Node::List(nodes) => {
            let item =
                |(at, node)| Item { place: format!("anchor {}", at + 1), key: u8::try_from(at).ok(), node };
            nodes.iter().enumerate().map(item).collect()
        }
        Node::Object(fields) => (fields.iter())
            .map(|(key, node)| Item {
                place: format!("key \"{}\"", excerpt(key)),
                key: parse_real(key).and_then(small_whole),
                node,
            })
            .collect(),
        _ => return None,
    };
    Some(items.into_iter().filter(|item| !matches!(item.node, Node::Null)).collect())
}

/// Puts each item in the cell that it names, or else the one that its key stands for.
pub fn place(items: Vec<Item<'_>>, options: &ReadOptions) -> Result<Reading, ReadError> {
    let is_keyed =
        |item: &&Item<'_>| field(item.node, "degree").is_none() && field(item.node, "chromatic").is_none();
    let highest = items.iter().filter(is_keyed).map(|item| item.key).max();
    let keys =
        options.keys.unwrap_or(if highest > Some(Some(7)) { MapKeys::Notes } else { MapKeys::Degrees });
    let (form, motion) = match (highest, keys) {
        (None, _) => (Form::Anchors, Motion::Circle),
        (_, MapKeys::Notes) => (Form::PitchClassMap, Motion::Pulse),
        (_, MapKeys::Degrees) => (Form::DegreeMap, Motion::Circle),
    };
    let mode = options.key.mode;
    let mut reading = Reading { preset: Preset { motion, ..Preset::default() }, form, warnings: Vec::new() };
    let mut places: Vec<(Cell, String)> = Vec::new();
    let mut remarks: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for Item { place, key, node } in items {
        let invalid = |why: String| ReadError::invalid(&place, why);
        let entry = entry::read(node).map_err(invalid)?;
        let row = match (entry.row, keys, key) {
            (Some(row), ..) => Ok(row),
            _ if entry.quality.is_some() => Err("degree is missing; an anchor with a quality needs one"),
            (_, MapKeys::Notes, Some(note @ 0..12)) => Ok(options.key.row(PitchClass::new(note.into()))),
            (_, MapKeys::Degrees, key) => (key
                .and_then(|key| if key == 0 { Row::from_chromatic(1) } else { Row::from_degree(key) }))
            .ok_or("it names no degree; degrees run from 0 to 7"),
            _ => Err("it names no note; a map of notes has keys from 0 to 11"),
        };
        let row = row.map_err(|why| invalid(why.into()))?;
        let cell = entry.quality.map_or(mode.natural_cell(row), |quality| Cell { row, quality });
        if let Some((_, first)) = places.iter().find(|(taken, _)| *taken == cell) {
            return Err(invalid(format!(
                "two anchors are in cell {}, this and {first}; keep one",
                mode.numeral(cell)
            )));
        }
        if entry.evened {
            let (numeral, radius) = (mode.numeral(cell), entry.anchor.orbit.radius);
            reading
                .warnings
                .push(format!("{numeral}: its uneven offsets were evened out to a radius of {radius:.4}"));
        }
        for remark in entry.remarks {
            remarks.entry(remark).or_default().push(mode.numeral(cell));
        }
        reading.preset.insert(cell, entry.anchor);
        places.push((cell, place));
    }
    reading.warnings.extend(remarks.iter().map(|(remark, cells)| format!("{}: {remark}", cells.join(", "))));
    Ok(reading)
}
