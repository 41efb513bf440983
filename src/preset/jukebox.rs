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

/// The end of Fractured Jukebox's address that turns off its own effects, which blur the fractal.
pub const JUKEBOX_QUERY: &str = "?bg=none&fg=none&overlay=none&melody=none&bass=none&hud=none";

impl Anchor {
    /// Whether Fractured Jukebox has this anchor's family.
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
        let candidates: Vec<(Cell, &Anchor)> =
            self.anchors().filter(|(_, anchor)| anchor.suits_jukebox() || !has_playable).collect();
        let own_triads: Vec<Cell> =
            PitchClass::all().map(|note| key.mode.natural_cell(key.row(note))).collect();
        // The degrees choose before the chromatic roots, which are played less.
        let mut notes: Vec<usize> = (0..12).collect();
        notes.sort_by_key(|&note| own_triads[note]);

        let mut chosen: [Option<(Cell, &Anchor)>; 12] = [None; 12];
        for round in [Round::OwnTriad, Round::UnusedInItsRow, Round::Unused, Round::Any] {
            for &note in &notes {
                if chosen[note].is_some() {
                    continue;
                }
                let triad = own_triads[note];
                let is_unused =
                    |anchor: &Anchor| !chosen.iter().flatten().any(|(_, used)| is_same_place(used, anchor));
                let allowed = candidates.iter().copied().filter(|&(cell, anchor)| match round {
                    Round::OwnTriad => cell == triad,
                    Round::UnusedInItsRow => cell.row == triad.row && is_unused(anchor),
                    Round::Unused => is_unused(anchor),
                    Round::Any => true,
                });
                chosen[note] = allowed.min_by_key(|&(cell, _)| (Mismatch::between(triad, cell, key), cell));
            }
        }
        let cells: Vec<Cell> = chosen.iter().flatten().map(|&(cell, _)| cell).collect();
        cells.try_into().ok()
    }
}

/// Whether two anchors have the same family and c, as a copy has.
fn is_same_place(a: &Anchor, b: &Anchor) -> bool {
    a.family == b.family && a.c == b.c
}

/// The cells that a note may take in one round of choosing. Each round allows more than the one before.
#[derive(Clone, Copy)]
enum Round {
    OwnTriad,
    UnusedInItsRow,
    Unused,
    Any,
}

/// How badly a cell stands in for a note's own triad. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Mismatch {
    row_differs: bool,
    quality_differs: bool,
    nearest_triad_differs: bool,
    semitones_between_roots: u8,
}

impl Mismatch {
    fn between(triad: Cell, cell: Cell, key: Key) -> Self {
        let semitones_up = key.chord(cell).root.above(key.chord(triad).root);
        Self {
            row_differs: cell.row != triad.row,
            quality_differs: cell.quality != triad.quality,
            nearest_triad_differs: cell.quality.nearest_triad() != triad.quality.nearest_triad(),
            semitones_between_roots: semitones_up.min(12 - semitones_up),
        }
    }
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
            let mut preset = Preset::default();
            let mut random = fastrand::Rng::with_seed(seed);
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
