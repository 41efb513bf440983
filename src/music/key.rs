//! Keys, and the map between a chord and its cell.

use super::cell::{Cell, Quality, Row};

/// One of the twelve notes of the octave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PitchClass(u8);

impl PitchClass {
    /// The note this many semitones above C; a MIDI note number will do.
    pub const fn new(semitones: i32) -> Self {
        Self(semitones.rem_euclid(12) as u8)
    }

    /// C up to B.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..12).map(Self)
    }

    /// Semitones above C, from 0 to 11.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// The note this many semitones higher.
    pub(crate) fn up(self, semitones: u8) -> Self {
        Self((self.0 + semitones) % 12)
    }

    /// The semitones from `lower` up to this note, from 0 to 11.
    pub(crate) fn above(self, lower: Self) -> u8 {
        (12 + self.0 - lower.0) % 12
    }
}

/// The scale of a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    /// The major scale.
    #[default]
    Major,
    /// The natural minor scale.
    Minor,
}

impl Mode {
    /// Semitones from the tonic to the root of a row.
    pub(crate) fn semitones(self, row: Row) -> u8 {
        // The seven degrees come first, and then the five roots outside the scale.
        let rows = match self {
            Self::Major => [0, 2, 4, 5, 7, 9, 11, 1, 3, 6, 8, 10],
            Self::Minor => [0, 2, 3, 5, 7, 8, 10, 1, 4, 6, 9, 11],
        };
        rows[row.index()]
    }

    /// The row whose root is this many semitones above the tonic.
    pub(crate) fn row(self, semitones: u8) -> Row {
        Row::all().find(|&row| self.semitones(row) == semitones % 12).unwrap_or(Row::TONIC)
    }

    /// The cell of a row's own triad in this scale; on a chromatic row, the major one.
    pub fn natural_cell(self, row: Row) -> Cell {
        use Quality::{Dim, Major, Minor};
        let triads = match self {
            Self::Major => [Major, Minor, Minor, Major, Major, Minor, Dim],
            Self::Minor => [Minor, Dim, Major, Minor, Minor, Major, Major],
        };
        Cell { row, quality: triads.get(row.index()).copied().unwrap_or(Major) }
    }
}

/// A tonic and a mode. The default is C major.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key {
    /// The first degree.
    pub tonic: PitchClass,
    /// Major or minor.
    pub mode: Mode,
}

/// A root and a quality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Chord {
    /// The note that names the chord, whatever its inversion.
    pub root: PitchClass,
    /// The kind of chord.
    pub quality: Quality,
}

impl Key {
    /// The twelve major keys, then the twelve minor ones.
    pub fn all() -> impl Iterator<Item = Self> {
        [Mode::Major, Mode::Minor]
            .into_iter()
            .flat_map(|mode| PitchClass::all().map(move |tonic| Self { tonic, mode }))
    }

    /// The cell of a chord in this key.
    pub fn cell(self, chord: Chord) -> Cell {
        Cell { row: self.row(chord.root), quality: chord.quality }
    }

    /// The chord that a cell stands for in this key.
    pub fn chord(self, cell: Cell) -> Chord {
        Chord { root: self.tonic.up(self.mode.semitones(cell.row)), quality: cell.quality }
    }

    /// The row of a root in this key.
    pub(crate) fn row(self, root: PitchClass) -> Row {
        self.mode.row(root.above(self.tonic))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_has_its_own_chord_in_every_key() {
        for key in Key::all() {
            assert!(Cell::all().all(|cell| key.cell(key.chord(cell)) == cell));
        }
    }

    #[test]
    fn chromatic_rows_count_up_from_the_tonic() {
        let rows =
            |mode: Mode| [1, 2, 3, 4, 5].map(|number| mode.semitones(Row::from_chromatic(number).unwrap()));
        assert_eq!(rows(Mode::Major), [1, 3, 6, 8, 10]);
        assert_eq!(rows(Mode::Minor), [1, 4, 6, 9, 11]);
    }
}
