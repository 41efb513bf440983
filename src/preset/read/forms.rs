//! Telling the forms of a preset apart by their content, and finding the entries in each.

use std::fmt::Display;

use super::fields::{FieldError, Fields, exact_u8, field, number};
use super::node::Node;
use super::placement::{RawEntry, place_in_cells};
use super::{Form, ReadError, ReadOptions, Reading, choice, entry, optional};
use crate::preset::Motion;
use crate::preset::file_format::{FORMAT_NAME, FORMAT_VERSION};
use crate::text::{excerpt, normalise_name, parse_real};

/// Reads a tree in any form. A tree that holds no anchors gives [`ReadError::NotAPreset`].
pub fn read(node: &Node, options: &ReadOptions) -> Result<Reading, ReadError> {
    check_format_and_version(node)?;
    if let Some(anchors) = field(node, "anchors") {
        return read_preset_object(node, anchors, options);
    }
    if let Some(state) = field(node, "currentState") {
        return read(state, options);
    }
    if let Node::List(presets) = node
        && presets.iter().any(|preset| field(preset, "anchors").is_some())
    {
        let mut reading = read(choice::choose(presets, options.preset.as_deref())?, options)?;
        // Saving one preset over the file would lose the rest of the list.
        if reading.form == Form::Native {
            reading.form = Form::Anchors;
        }
        return Ok(reading);
    }
    if field(node, "quality").is_some() {
        return place_in_cells(vec![RawEntry { location: "the anchor".into(), key: None, node }], options);
    }
    match entries(node) {
        Some(entries) if entries.iter().any(looks_like_an_anchor) => place_in_cells(entries, options),
        _ => Err(ReadError::NotAPreset),
    }
}

fn looks_like_an_anchor(entry: &RawEntry<'_>) -> bool {
    ["cr", "ci", "real", "imag"].iter().any(|name| field(entry.node, name).is_some())
}

/// The error for a problem with the preset's own fields, outside its anchors.
fn invalid_preset(problem: impl Display) -> ReadError {
    ReadError::invalid("the preset", problem)
}

/// Refuses another program's format, and a later version of this one. This check comes first, because a
/// later version may be laid out in any way.
fn check_format_and_version(node: &Node) -> Result<(), ReadError> {
    match field(node, "format") {
        Some(Node::Text(format)) if normalise_name(format) == normalise_name(FORMAT_NAME) => {}
        Some(_) if field(node, "anchors").is_some() => return Err(ReadError::NotAPreset),
        _ => return Ok(()),
    }
    match field(node, "version").map_or(Some(1.0), number) {
        Some(version) if version > f64::from(FORMAT_VERSION) => Err(ReadError::NewerVersion(version)),
        Some(1.0) => Ok(()),
        _ => Err(invalid_preset(format!("version must be {FORMAT_VERSION}"))),
    }
}

/// Reads an object that has `anchors`: a native preset, a named one or a visualizer's state.
fn read_preset_object(node: &Node, anchors: &Node, options: &ReadOptions) -> Result<Reading, ReadError> {
    let entries = entries(anchors)
        .ok_or_else(|| invalid_preset("anchors must be a list, or a map with numbers for keys"))?;
    let is_native = field(node, "format").is_some();
    if is_native {
        require_qualities(&entries)?;
    } else if !entries.is_empty() && !entries.iter().any(looks_like_an_anchor) {
        return Err(ReadError::NotAPreset);
    }
    let mut reading = place_in_cells(entries, options)?;
    let mut fields = Fields::of(node).map_err(invalid_preset)?;
    reading.preset.name = fields.text("name").map_err(invalid_preset)?.unwrap_or_default();
    if let Some(name) = fields.text("motion").map_err(invalid_preset)? {
        reading.preset.motion = Motion::from_name(&name).map_err(invalid_preset)?;
    }
    // The other fields round a map, such as a visualizer's settings, are no part of the preset.
    if is_native || reading.form == Form::Anchors {
        keep_other_fields(fields, &mut reading).map_err(invalid_preset)?;
    }
    if is_native {
        reading.form = Form::Native;
    }
    Ok(reading)
}

/// Refuses an entry of a native preset that has no quality, since it would be placed as a map's entry is.
fn require_qualities(entries: &[RawEntry<'_>]) -> Result<(), ReadError> {
    let Some(lacking) = entries.iter().find(|entry| field(entry.node, "quality").is_none()) else {
        return Ok(());
    };
    // Any other problem with the entry is reported first.
    entry::read(lacking.node).map_err(|error| ReadError::invalid(&lacking.location, error))?;
    Err(ReadError::invalid(&lacking.location, "quality is missing; every anchor of a preset needs it"))
}

/// Gives the preset its style, and the fields that this format does not know.
fn keep_other_fields(mut fields: Fields<'_>, reading: &mut Reading) -> Result<(), FieldError> {
    for already_read in ["format", "version", "anchors"] {
        fields.take(&[already_read])?;
    }
    reading.preset.style = optional::take_style(&mut fields, &mut reading.warnings);
    reading.preset.unknown = fields.into_unknown()?;
    Ok(())
}

/// The entries of a list or a map that are not null; `None` for any other node.
fn entries(node: &Node) -> Option<Vec<RawEntry<'_>>> {
    let mut entries = Vec::new();
    match node {
        Node::List(nodes) => entries.extend(nodes.iter().enumerate().map(|(index, node)| RawEntry {
            location: format!("anchor {}", index + 1),
            key: u8::try_from(index).ok(),
            node,
        })),
        Node::Object(fields) => entries.extend(fields.iter().map(|(key, node)| RawEntry {
            location: format!("key \"{}\"", excerpt(key)),
            key: parse_real(key).and_then(exact_u8),
            node,
        })),
        _ => return None,
    }
    entries.retain(|entry| !matches!(entry.node, Node::Null));
    Some(entries)
}
