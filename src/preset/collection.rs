//! A preset: a collection of anchors by cell, and the lookup of the one to play for a chord.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::anchor::Anchor;
use super::file_format::UnknownFields;
use super::motion::Motion;
use super::style::Style;
use crate::music::{Cell, Row};

/// At most one anchor for each cell. Cloning shares the anchors.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preset {
    /// What the curator calls it.
    pub name: String,
    /// How every anchor's c moves.
    pub motion: Motion,
    pub(crate) style: Style,
    anchors: BTreeMap<Cell, Arc<Anchor>>,
    pub(super) unknown: UnknownFields,
}

/// A key of the style that holds the curator's own data.
#[derive(Debug, thiserror::Error)]
#[error("\"{0}\" holds data of your own in this preset; rename that key first")]
pub(crate) struct KeyTaken(String);

impl Preset {
    /// An empty preset.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// An empty preset in the style with which the program starts one.
    pub(crate) fn fresh(name: impl Into<String>) -> Self {
        Self { style: Style::fresh(), ..Self::new(name) }
    }

    /// The name of a preset that has not been given one.
    pub(crate) const UNTITLED: &str = "Untitled";

    pub(crate) fn is_untitled(&self) -> bool {
        self.shown_name() == Self::UNTITLED
    }

    /// Its name for people to read, which is never blank.
    pub(crate) fn shown_name(&self) -> &str {
        if self.name.trim().is_empty() { Self::UNTITLED } else { &self.name }
    }

    /// Whether the curator's own data goes by this key, so that nothing else can be written under it.
    pub(crate) fn has_user_field(&self, key: &str) -> bool {
        self.unknown.contains_key(key)
    }

    /// Changes the style, unless that would overwrite the curator's own data.
    pub(crate) fn set_style(&mut self, style: Style) -> Result<(), KeyTaken> {
        if let Some(key) = style.used_keys().find(|key| self.has_user_field(key)) {
            return Err(KeyTaken(key.into()));
        }
        self.style = style;
        Ok(())
    }

    /// Hashes all that can affect a picture, so that the preset can key a cache.
    pub(crate) fn hash_appearance<H: Hasher>(&self, state: &mut H) {
        // Every field is named, so that a new one does not compile until it is considered here.
        let Self { motion, style, anchors, name: _, unknown: _ } = self;
        (motion, style, anchors).hash(state);
    }

    /// The cell's own anchor.
    pub fn get(&self, cell: Cell) -> Option<&Anchor> {
        self.anchors.get(&cell).map(Arc::as_ref)
    }

    /// Puts an anchor in a cell, in place of any that was there.
    pub fn insert(&mut self, cell: Cell, anchor: Anchor) {
        self.anchors.insert(cell, Arc::new(anchor));
    }

    /// Empties a cell.
    pub fn remove(&mut self, cell: Cell) {
        self.anchors.remove(&cell);
    }

    /// The filled cells, in cell order.
    pub fn anchors(&self) -> impl ExactSizeIterator<Item = (Cell, &Anchor)> {
        self.anchors.iter().map(|(&cell, anchor)| (cell, anchor.as_ref()))
    }

    pub(crate) fn has_close_ups(&self) -> bool {
        self.anchors.values().any(|anchor| anchor.close_up.is_some())
    }

    /// Whether no cell is filled.
    pub fn is_empty(&self) -> bool {
        self.anchors.is_empty()
    }

    /// The anchor to play for a cell, and the cell that holds it; `None` only in an empty preset.
    ///
    /// Within a row this takes the cell itself, else the nearest triad, else the row's first filled cell.
    /// If a chromatic row is empty, the first filled chromatic row is used. Failing that, and for any
    /// other empty row, the first filled row is used.
    pub fn lookup(&self, cell: Cell) -> Option<(Cell, &Anchor)> {
        let in_row = |row: Row| {
            let preferred = [cell.quality, cell.quality.nearest_triad()].map(|quality| Cell { row, quality });
            preferred.into_iter().chain(row.cells()).find_map(|cell| Some((cell, self.get(cell)?)))
        };
        let is_chromatic = cell.row.chromatic().is_some();
        let chromatic_fallbacks = Row::all().filter(|row| is_chromatic && row.chromatic().is_some());
        std::iter::once(cell.row).chain(chromatic_fallbacks).chain(Row::all()).find_map(in_row)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::{Complex, Family};
    use crate::preset::{Exposure, Finish, Path};
    use crate::testing::cell;

    #[test]
    fn a_chord_falls_back_through_its_row_and_then_to_other_rows() {
        let mut preset = Preset::default();
        assert_eq!(preset.lookup(Cell::FIRST), None);
        for numeral in ["II", "ii", "iii7", "III+"] {
            preset.insert(cell(numeral), Anchor::new(Family::Standard, Complex::ZERO));
        }
        let check = |preset: &Preset, asked, found| {
            assert_eq!(preset.lookup(cell(asked)).unwrap().0, cell(found), "{asked}")
        };
        for (asked, found) in [
            ("ii", "ii"),
            ("II7", "II"),
            ("ii7", "ii"),
            ("II+", "II"),
            ("iidim", "ii"),
            ("III", "iii7"),
            ("v7", "ii"),
            ("bVII", "II"),
        ] {
            check(&preset, asked, found);
        }
        preset.insert(cell("bvi"), Anchor::new(Family::Standard, Complex::ZERO));
        check(&preset, "bVII", "bvi");
        check(&preset, "VII", "II");
    }

    #[test]
    fn the_hash_of_the_appearance_changes_with_the_pictures_and_not_with_the_labels() {
        fn hash(preset: &Preset) -> u64 {
            let mut hasher = std::hash::DefaultHasher::new();
            preset.hash_appearance(&mut hasher);
            hasher.finish()
        }
        let holding = |numeral: &str, anchor: Anchor| {
            let mut preset = Preset::default();
            preset.insert(cell(numeral), anchor);
            preset
        };
        let anchor = || Anchor::new(Family::Standard, Complex::I);
        let with_user_field = |key: &str| {
            let unknown = UnknownFields::from_iter([(key.into(), "mine".into())]);
            holding("I", Anchor { unknown, ..anchor() })
        };
        let original = holding("I", anchor());

        for relabelled in [
            Preset { name: "Dawn".into(), ..original.clone() },
            holding("I", Anchor { locked: true, note: "Keep".into(), ..anchor() }),
            with_user_field("author"),
        ] {
            assert_eq!(hash(&relabelled), hash(&original), "{relabelled:?}");
        }
        for changed in [
            Preset { motion: Motion::Pulse, ..original.clone() },
            Preset { style: Style::fresh(), ..original.clone() },
            holding("V", anchor()),
            holding("I", Anchor { view_zoom: 2.0, ..anchor() }),
            with_user_field(Path::KEY),
            with_user_field(Exposure::KEY),
            with_user_field(Finish::KEY),
        ] {
            assert_ne!(hash(&changed), hash(&original), "{changed:?}");
        }
    }
}
