//! The result of a search over many cells.

use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Preset};

/// The new anchors that a search proposes for a preset, and the cells in which it fell short.
#[derive(Debug, Default, PartialEq)]
pub struct Proposals {
    pub anchors: Vec<(Cell, Anchor)>,
    /// The cells for which nothing passed. They keep what they had.
    pub missed: Vec<Cell>,
    /// The cells whose new anchors pass the probe and the audit, though nothing was found that earns the tick.
    pub second_best: Vec<Cell>,
}

impl FromIterator<(Cell, Option<Anchor>)> for Proposals {
    fn from_iter<I: IntoIterator<Item = (Cell, Option<Anchor>)>>(results: I) -> Self {
        let mut proposals = Self::default();
        for (cell, result) in results {
            match result {
                Some(anchor) => proposals.anchors.push((cell, anchor)),
                None => proposals.missed.push(cell),
            }
        }
        proposals
    }
}

impl Proposals {
    /// Puts the new anchors in their cells.
    pub fn apply_to(self, preset: &mut Preset) {
        for (cell, anchor) in self.anchors {
            preset.insert(cell, anchor);
        }
    }

    /// A fill's warnings: one for the cells that were missed, and one for those that got the second best.
    pub fn shortfalls(&self, mode: Mode) -> Vec<String> {
        let mut warnings = Vec::new();
        for (cells, what) in
            [(&self.missed, "passed"), (&self.second_best, "that is good in a song was found")]
        {
            if !cells.is_empty() {
                let names: Vec<String> = cells.iter().map(|&cell| mode.numeral(cell)).collect();
                warnings.push(format!(
                    "nothing {what} for {}; try another seed or more families",
                    names.join(", ")
                ));
            }
        }
        warnings
    }
}
