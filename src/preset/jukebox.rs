//! What Fractured Jukebox can play of a preset: one anchor for each of the twelve notes.

use super::{Anchor, Preset};
use crate::fractal::Family;
use crate::music::{Cell, Key, PitchClass};

/// The families that Fractured Jukebox plays. It draws any other as Standard.
pub const JUKEBOX_FAMILIES: [Family; 9] = [
    Family::Standard,
    Family::BurningShip,
    Family::Tricorn,
    Family::Phoenix,
    Family::Celtic,
    Family::PerpBurn,
    Family::Buffalo,
    Family::Magnet,
    Family::Barnsley1,
];

impl Anchor {
    pub(crate) fn suits_jukebox(&self) -> bool {
        JUKEBOX_FAMILIES.contains(&self.family)
    }
}

impl Preset {
    /// The filled cell that each note gets, from C; `None` for an empty preset.
    ///
    /// A note takes its own triad, else another cell of its row, else an unused cell that suits it. No two
    /// get the same anchor until there are no others, and none gets one that would be drawn as Standard
    /// while any can be played.
    pub(crate) fn jukebox_cells(&self, key: Key) -> Option<[Cell; 12]> {
        let has_playable = self.anchors().any(|(_, anchor)| anchor.suits_jukebox());
        let offered: Vec<(Cell, &Anchor)> =
            self.anchors().filter(|(_, anchor)| anchor.suits_jukebox() || !has_playable).collect();
        let wanted: Vec<Cell> = PitchClass::all().map(|note| key.mode.natural_cell(key.row(note))).collect();
        let distance = |wanted: Cell, cell: Cell| {
            let apart = key.chord(cell).root.above(key.chord(wanted).root);
            let is_kin = cell.quality.nearest() == wanted.quality.nearest();
            (cell.row != wanted.row, cell.quality != wanted.quality, !is_kin, apart.min(12 - apart), cell)
        };
        // The degrees choose before the chromatic roots, which are played less.
        let mut order: Vec<usize> = (0..12).collect();
        order.sort_by_key(|&note| wanted[note]);

        let mut chosen: [Option<(Cell, &Anchor)>; 12] = [None; 12];
        for choice in [Choice::OwnTriad, Choice::UnusedInItsRow, Choice::Unused, Choice::Any] {
            for &note in &order {
                let is_unused = |anchor: &Anchor| {
                    chosen
                        .iter()
                        .flatten()
                        .all(|(_, used)| (used.family, used.c) != (anchor.family, anchor.c))
                };
                let allowed = offered.iter().filter(|(cell, anchor)| match choice {
                    Choice::OwnTriad => *cell == wanted[note],
                    Choice::UnusedInItsRow => cell.row == wanted[note].row && is_unused(anchor),
                    Choice::Unused => is_unused(anchor),
                    Choice::Any => true,
                });
                let nearest = || allowed.min_by_key(|(cell, _)| distance(wanted[note], *cell)).copied();
                chosen[note] = chosen[note].or_else(nearest);
            }
        }
        let cells: Vec<Cell> = chosen.iter().flatten().map(|&(cell, _)| cell).collect();
        cells.try_into().ok()
    }
}

#[derive(Clone, Copy)]
enum Choice {
    OwnTriad,
    UnusedInItsRow,
    Unused,
    Any,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::cell;
    use crate::testing::presets::random_preset;

    fn preset(cells: &[(&str, Family)]) -> Preset {
        let mut preset = Preset::default();
        for (at, &(numeral, family)) in cells.iter().enumerate() {
            preset.insert(cell(numeral), Anchor::new(family, (at as f64).into()));
        }
        preset
    }

    #[test]
    fn the_42_cells_give_twelve_different_anchors_and_own_triads_never_move() {
        for (seed, key) in (0..).zip(Key::all()) {
            let (mut preset, mut random) = (Preset::default(), fastrand::Rng::with_seed(seed));
            for cell in Cell::diatonic() {
                let family = random.choice([Family::Celtic, Family::Standard, Family::Sine]).unwrap();
                preset.insert(cell, Anchor::new(family, random.f64().into()));
            }
            let cells = preset.jukebox_cells(key).unwrap();
            assert_eq!(std::collections::BTreeSet::from(cells).len(), 12);
            for (note, cell) in PitchClass::all().zip(cells) {
                let own = key.mode.natural_cell(key.row(note));
                assert!(preset.get(cell).unwrap().suits_jukebox());
                assert_eq!(
                    cell == own,
                    preset.get(own).is_some_and(Anchor::suits_jukebox),
                    "{note} in {key}"
                );
            }
            assert!(random_preset(seed).jukebox_cells(key).is_some());
        }
    }

    #[test]
    fn a_family_that_it_lacks_goes_in_only_when_there_is_no_other() {
        let key = Key::default();
        let mixed = preset(&[("I", Family::Sine), ("V7", Family::Celtic)]);
        assert_eq!(mixed.jukebox_cells(key), Some([cell("V7"); 12]));
        assert_eq!(preset(&[("I", Family::Sine)]).jukebox_cells(key), Some([cell("I"); 12]));
        assert_eq!(Preset::default().jukebox_cells(key), None);
    }

    #[test]
    fn a_copy_along_a_row_is_not_a_different_anchor() {
        let mut preset = preset(&[("I", Family::Celtic), ("V", Family::Celtic), ("V+", Family::Celtic)]);
        preset.insert(cell("i"), preset.get(cell("I")).unwrap().clone());
        assert_eq!(preset.jukebox_cells(Key::default()).unwrap()[2], cell("V+"));
    }
}
