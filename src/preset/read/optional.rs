//! The keys that a preset may already have used for data of its own. Each is ours only in its own shape.

use super::fields::{Claim, Fields, same_name};
use super::literal::{self, Node};
use crate::fractal::Complex;
use crate::preset::{Anchor, Path};

/// Gives the anchor those that are ours, and returns a remark on each that is not.
pub fn read(fields: &mut Fields<'_>, anchor: &mut Anchor) -> Vec<String> {
    let mut remarks = Vec::new();
    match fields.claim(Path::KEY, path) {
        Claim::Absent => {}
        Claim::Ours(path) => anchor.path = Some(path),
        Claim::Foreign => remarks.push(format!(
            "\"path\" is not a list of {} to {} {{dr, di}} offsets, so it is kept as your own data and the plain orbit plays",
            Path::POINTS.start(),
            Path::POINTS.end()
        )),
    }
    remarks
}

/// A table's cell holds such a key's value as JSON.
pub fn from_column(column: &str, text: &str) -> Option<Node> {
    if !same_name(column, Path::KEY) {
        return None;
    }
    literal::parse(text).ok()?.pop().filter(|node| path(node).is_some())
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
