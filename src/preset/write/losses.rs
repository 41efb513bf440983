//! The list of what a format could not carry.

use crate::music::{Cell, Key};
use crate::preset::{Anchor, Preset};

/// Messages about what was lost in writing a preset, one line each.
pub struct Losses {
    /// The key whose numerals name the cells.
    key: Key,
    lines: Vec<String>,
}

impl Losses {
    pub fn new(key: Key) -> Self {
        Self { key, lines: Vec::new() }
    }

    pub fn into_lines(self) -> Vec<String> {
        self.lines
    }

    /// How a message names an anchor, such as "V7 (Phoenix)".
    pub fn label(&self, cell: Cell, anchor: &Anchor) -> String {
        format!("{} ({})", self.key.mode.numeral(cell), anchor.family)
    }

    /// Adds a line as it is.
    pub fn add(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    /// Adds one line that lists the affected anchors after `loss`, unless none is affected.
    pub fn add_for_anchors(
        &mut self,
        loss: &str,
        anchors: &[(Cell, &Anchor)],
        is_affected: impl Fn(&Anchor) -> bool,
    ) {
        let affected = anchors.iter().filter(|(_, anchor)| is_affected(anchor));
        let labels: Vec<String> = affected.map(|&(cell, anchor)| self.label(cell, anchor)).collect();
        if !labels.is_empty() {
            self.add(format!("{loss}: {}", labels.join(", ")));
        }
    }

    /// Adds a line for each thing that only the native format and TypeScript carry.
    pub fn add_native_only_fields(&mut self, preset: &Preset, anchors: &[(Cell, &Anchor)]) {
        self.add_for_anchors("pseudo-Kleinian parameters are not carried", anchors, |anchor| {
            anchor.kleinian.is_some()
        });
        self.add_for_anchors("other tools' fields are not carried", anchors, |anchor| {
            !anchor.unknown.is_empty()
        });
        if !preset.unknown.is_empty() {
            self.add("other tools' fields on the preset itself are not carried");
        }
    }
}
