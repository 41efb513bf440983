//! The keys that a preset may already have used for data of its own. Each is ours only in its own shape.

use super::code;
use super::fields::{Claim, Fields, same_name};
use super::node::Node;
use crate::fractal::Complex;
use crate::music::PitchClass;
use crate::preset::gradient::{Stop, parse_hex};
use crate::preset::{Anchor, Exposure, Finish, Gradient, Palettes, Path};

/// Takes a key if it is ours. If not, says what it should have been and what happens instead.
fn claim<T>(
    fields: &mut Fields<'_>,
    key: &str,
    read: fn(&Node) -> Option<T>,
    [shape, instead]: [&str; 2],
    remarks: &mut Vec<String>,
) -> Option<T> {
    match fields.claim(key, read) {
        Claim::Absent => None,
        Claim::Ours(value) => Some(value),
        Claim::Foreign => {
            remarks.push(format!("\"{key}\" is not {shape}, so it is kept as your own data and {instead}"));
            None
        }
    }
}

/// Gives the anchor those that are ours, and returns a remark on each that is not.
pub fn read(fields: &mut Fields<'_>, anchor: &mut Anchor) -> Vec<String> {
    let mut remarks = Vec::new();
    let offsets = format!("a list of {} to {} {{dr, di}} offsets", Path::POINTS.start(), Path::POINTS.end());
    anchor.path = claim(fields, Path::KEY, path, [&offsets, "the plain orbit plays"], &mut remarks);
    let words = ["{low, high} with two rising counts", "the palette is spread over the whole budget"];
    anchor.exposure = claim(fields, Exposure::KEY, exposure, words, &mut remarks);
    let names = format!("one of {}", Finish::ALL.map(Finish::name).join(", "));
    anchor.finish = claim(fields, Finish::KEY, finish, [&names, "changes nothing"], &mut remarks);
    remarks
}

/// The like for the preset's own key.
pub fn read_palettes(fields: &mut Fields<'_>, remarks: &mut Vec<String>) -> Palettes {
    let words = ["an object of \"set\" and roots with lists of {at, rgb}", "the classic colours show"];
    claim(fields, Palettes::KEY, palettes, words, remarks).unwrap_or_default()
}

/// A table's cell holds such a key's value as JSON.
pub fn from_column(column: &str, text: &str) -> Option<Node> {
    let parsed = || code::one_value(text);
    if same_name(column, Path::KEY) {
        parsed().filter(|node| path(node).is_some())
    } else if same_name(column, Exposure::KEY) {
        parsed().filter(|node| exposure(node).is_some())
    } else {
        None
    }
}

pub fn palettes_from_column(column: &str, text: &str) -> Option<Palettes> {
    if !same_name(column, Palettes::KEY) {
        return None;
    }
    palettes(&code::one_value(text)?)
}

fn exposure(node: &Node) -> Option<Exposure> {
    let mut fields = Fields::of(node).ok()?;
    Exposure::new(fields.number(&["low"]).ok()??, fields.number(&["high"]).ok()??)
        .filter(|_| fields.is_empty())
}

fn finish(node: &Node) -> Option<Finish> {
    let Node::Text(name) = node else { return None };
    Finish::ALL.into_iter().find(|finish| same_name(name, finish.name()))
}

fn palettes(node: &Node) -> Option<Palettes> {
    let (mut fields, mut read) = (Fields::of(node).ok()?, Palettes::default());
    if let Some(set) = fields.text("set").ok()? {
        read.is_luminous = same_name(&set, Palettes::LUMINOUS).then_some(true)?;
    }
    for (root, name) in PitchClass::all().zip(Palettes::ROOTS) {
        if let Some(stops) = fields.take(&[name]).ok()? {
            read.own.insert(root, gradient(stops)?);
        }
    }
    (fields.is_empty() && read != Palettes::default()).then_some(read)
}

fn gradient(node: &Node) -> Option<Gradient> {
    let Node::List(stops) = node else { return None };
    let stop = |stop: &Node| {
        let mut fields = Fields::of(stop).ok()?;
        let (at, colour) = (fields.number(&["at"]).ok()??, fields.text("rgb").ok()??);
        Some(Stop { at, rgb: parse_hex(colour.trim().strip_prefix('#')?)? }).filter(|_| fields.is_empty())
    };
    Gradient::new(stops.iter().map(stop).collect::<Option<_>>()?)
}

fn path(node: &Node) -> Option<Path> {
    let Node::List(points) = node else { return None };
    let offset = |point: &Node| {
        let mut fields = Fields::of(point).ok()?;
        let offset = Complex::new(fields.number(&["dr"]).ok()??, fields.number(&["di"]).ok()??);
        fields.is_empty().then_some(offset)
    };
    Path::new(points.iter().map(offset).collect::<Option<_>>()?)
}
