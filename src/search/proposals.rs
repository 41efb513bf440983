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

    /// The warnings of [`super::improve_all`]: one for the cells that were missed, and one for those that are
    /// better but still have no tick.
    pub fn unimproved(&self, mode: Mode) -> Vec<String> {
        let missed = list(&self.missed, mode).map(|cells| {
            format!("{cells}: nothing near is good in a song; move nearer the edge of the locus")
        });
        let second_best = list(&self.second_best, mode)
            .map(|cells| format!("{cells}: improved, but a plain circle seldom earns the tick"));
        missed.into_iter().chain(second_best).collect()
    }

    /// A fill's warnings: one for the cells that were missed, and one for those that got the second best.
    pub fn shortfalls(&self, mode: Mode) -> Vec<String> {
        let mut warnings = Vec::new();
        for (cells, what) in
            [(&self.missed, "passed"), (&self.second_best, "that is good in a song was found")]
        {
            if let Some(cells) = list(cells, mode) {
                warnings.push(format!("nothing {what} for {cells}; try another seed or more families"));
            }
        }
        warnings
    }
}

/// The cells' numerals with commas between them, if there are any.
fn list(cells: &[Cell], mode: Mode) -> Option<String> {
    let numerals: Vec<String> = cells.iter().map(|&cell| mode.numeral(cell)).collect();
    (!numerals.is_empty()).then(|| numerals.join(", "))
}
