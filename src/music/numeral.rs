//! Reading and writing cells as Roman numerals, such as `ii7` and `♭VII`.

use super::cell::{Cell, Quality, Row};
use super::key::{Mode, PitchClass};
use super::note_name::accidental;
use super::symbol::{self, RootCase};

/// The numerals of degrees 1 to 7.
pub const NUMERALS: [&str; 7] = ["I", "II", "III", "IV", "V", "VI", "VII"];

/// The figured bass of a triad and its inversions.
const TRIAD_FIGURES: [&str; 4] = ["64", "6/4", "63", "53"];
/// The figured bass of a seventh chord's inversions.
const SEVENTH_FIGURES: [&str; 6] = ["65", "6/5", "43", "4/3", "42", "4/2"];

/// A Roman numeral as it was written, without the ending that gives its quality.
pub struct Numeral {
    /// The accidental before it, in semitones.
    pub shift: i32,
    pub degree: Row,
    pub case: RootCase,
}

impl Numeral {
    /// Takes a numeral off the front of `text`, and returns it with the rest.
    pub fn split(text: &str) -> Option<(Self, &str)> {
        let (shift, text) = accidental(text);
        let (letters, ending) =
            text.split_at(text.find(|letter| !"IViv".contains(letter)).unwrap_or(text.len()));
        let (degree, _) = Row::all().zip(NUMERALS).find(|(_, known)| known.eq_ignore_ascii_case(letters))?;
        let case =
            if letters.starts_with(char::is_lowercase) { RootCase::SmallNumeral } else { RootCase::Capital };
        Some((Self { shift, degree, case }, ending))
    }
}

/// Rewrites a numeral's ending as that of a chord symbol. An inversion makes no difference to a cell, so
/// its figures stand only for a triad or a seventh chord.
fn in_root_position(ending: &str) -> String {
    let without = |figures: &[&str]| figures.iter().find_map(|figure| ending.strip_suffix(figure));
    if let Some(rest) = without(&TRIAD_FIGURES) {
        rest.into()
    } else if let Some(rest) = without(&SEVENTH_FIGURES) {
        format!("{rest}7")
    } else if ending == "2" {
        // This is short for 42.
        "7".into()
    } else {
        ending.into()
    }
}

impl Mode {
    /// Reads the whole of `text` as a Roman numeral with its ending.
    pub(crate) fn read_numeral(self, text: &str) -> Option<Cell> {
        let (numeral, ending) = Numeral::split(text)?;
        let quality = symbol::quality(&in_root_position(ending), numeral.case)?;
        Some(Cell { row: self.altered(numeral.degree, numeral.shift), quality })
    }

    /// The row of a degree that an accidental moves by `shift` semitones. Flats count from the major scale,
    /// so that ♭VII is the same chord in both modes.
    pub(crate) fn altered(self, degree: Row, shift: i32) -> Row {
        let scale = if shift < 0 { Self::Major } else { self };
        self.row(PitchClass::new(i32::from(scale.semitones(degree)) + shift).number())
    }

    /// A row's Roman numeral, in capitals.
    pub(crate) fn row_numeral(self, row: Row) -> &'static str {
        let chromatic = match self {
            Self::Major => ["♭II", "♭III", "♯IV", "♭VI", "♭VII"],
            Self::Minor => ["♭II", "♯III", "♯IV", "♯VI", "♯VII"],
        };
        match row.chromatic() {
            Some(number) => chromatic[usize::from(number) - 1],
            None => NUMERALS[row.index()],
        }
    }

    /// A cell's Roman numeral, such as `ii7`.
    pub fn numeral(self, cell: Cell) -> String {
        let capitals = self.row_numeral(cell.row);
        let has_minor_third = cell.quality.nearest_triad() == Quality::Minor;
        let numeral = if has_minor_third { capitals.to_lowercase() } else { capitals.into() };
        let ending = match cell.quality {
            Quality::Major | Quality::Minor => "",
            Quality::Dom7 | Quality::Min7 => "7",
            Quality::Dim => "°",
            Quality::Aug => "+",
        };
        numeral + ending
    }
}
