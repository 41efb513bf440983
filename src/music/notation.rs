//! Keys, chords and cells as musicians write them.

use std::fmt;
use std::str::FromStr;

use super::symbol::{self, Case};
use super::{Cell, Chord, Key, Mode, PitchClass, Quality, Row};
use crate::text::{excerpt, normalise_name};

const NUMERALS: [&str; 7] = ["I", "II", "III", "IV", "V", "VI", "VII"];

/// Text that is not the key, chord, quality or cell that was expected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{text}\" is not {expected}")]
pub struct NotationError {
    text: String,
    expected: &'static str,
}

fn expected<T>(found: Option<T>, text: &str, expected: &'static str) -> Result<T, NotationError> {
    found.ok_or_else(|| NotationError { text: excerpt(text), expected })
}

/// Takes a sharp or a flat off the front of `text`, as semitones.
pub(crate) fn accidental(text: &str) -> (i32, &str) {
    let sharp = text.strip_prefix(['#', '♯']).map(|rest| (1, rest));
    sharp.or_else(|| text.strip_prefix(['b', '♭']).map(|rest| (-1, rest))).unwrap_or((0, text))
}

fn note(text: &str) -> Option<(PitchClass, &str)> {
    let semitones =
        "C D EF G A B".find(text.chars().next().filter(char::is_ascii_alphabetic)?.to_ascii_uppercase())?;
    let (shift, rest) = accidental(&text[1..]);
    Some((PitchClass::new(semitones as i32 + shift), rest))
}

/// A root as a chord symbol spells it: also twice altered, or in German.
pub(crate) fn root(text: &str) -> Option<(PitchClass, &str)> {
    let (letter, rest) = match text.strip_prefix(['H', 'h']) {
        Some(rest) => (PitchClass::new(11), rest),
        None => (note(text.get(..1)?)?.0, &text[1..]),
    };
    let is_vowel = text.starts_with(['A', 'a', 'E', 'e']);
    let lone_s =
        rest.strip_prefix('s').filter(|rest| is_vowel && !rest.to_ascii_lowercase().starts_with("us"));
    let flat = rest.strip_prefix("es").or(lone_s).map(|rest| (-1, rest));
    let (shift, rest) = rest.strip_prefix("is").map(|rest| (1, rest)).or(flat).unwrap_or_else(|| {
        let (shift, rest) = accidental(rest.strip_prefix('♮').unwrap_or(rest));
        let (again, after) = accidental(rest);
        // In Bbb5 the second flat is the fifth's.
        if again == shift && !after.starts_with(['5', '9']) { (2 * shift, after) } else { (shift, rest) }
    });
    Some((PitchClass::new(i32::from(letter.number()) + shift), rest))
}

/// Takes a Roman numeral off the front: its accidental in semitones, its degree, and its case.
pub(crate) fn numeral(text: &str) -> Option<(i32, Row, Case, &str)> {
    let (shift, text) = accidental(text);
    let (numeral, ending) = text.split_at(text.find(|letter| !"IViv".contains(letter)).unwrap_or(text.len()));
    let (degree, _) = Row::all().zip(NUMERALS).find(|(_, known)| known.eq_ignore_ascii_case(numeral))?;
    Some((
        shift,
        degree,
        if numeral.starts_with(char::is_lowercase) { Case::SmallNumeral } else { Case::Capital },
        ending,
    ))
}

/// After a numeral, the figures of an inversion stand for a triad or a seventh chord.
pub(crate) fn numeral_quality(ending: &str, case: Case) -> Option<Quality> {
    let figures = [
        ("64", ""),
        ("6/4", ""),
        ("63", ""),
        ("53", ""),
        ("65", "7"),
        ("6/5", "7"),
        ("43", "7"),
        ("4/3", "7"),
        ("42", "7"),
        ("4/2", "7"),
    ];
    let plain =
        figures.iter().find_map(|(figure, plain)| Some(format!("{}{plain}", ending.strip_suffix(figure)?)));
    symbol::quality(plain.as_deref().unwrap_or(if ending == "2" { "7" } else { ending }), case)
}

impl Chord {
    /// `small` is what a root in a small letter means.
    pub(crate) fn read(text: &str, small: Case) -> Option<Self> {
        let is_step = |bass: &str| matches!(accidental(bass).1.as_bytes(), [b'1'..=b'7']);
        let is_bass = |bass: &str| root(bass).is_some_and(|(_, rest)| rest.is_empty()) || is_step(bass);
        let symbol =
            text.rsplit_once('/').filter(|(_, bass)| is_bass(bass)).map_or(text, |(symbol, _)| symbol);
        let (root, ending) = root(symbol)?;
        let case = if text.starts_with(char::is_lowercase) { small } else { Case::Capital };
        // Chord labels put a colon after the root.
        Some(Self { root, quality: symbol::quality(ending.strip_prefix(':').unwrap_or(ending), case)? })
    }
}

/// Reads a quality's name in any letter case.
impl FromStr for Quality {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let found = Self::ALL.into_iter().find(|quality| quality.name() == normalise_name(text));
        expected(found, text, "a quality; use major, minor, dom7, min7, dim or aug")
    }
}

/// Reads `C`, `F#`, `Bb`, `Am` or `A minor`.
impl FromStr for Key {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let found =
            note(text.trim()).and_then(|(tonic, rest)| match (rest.trim(), normalise_name(rest).as_str()) {
                ("M", _) | (_, "" | "maj" | "major") => Some(Self { tonic, mode: Mode::Major }),
                (_, "m" | "min" | "minor") => Some(Self { tonic, mode: Mode::Minor }),
                _ => None,
            });
        expected(found, text, "a key; write it like C, F#, Bb, Am or A minor")
    }
}

/// Reads a symbol such as `Am`, `G7(b9)` or `Cmaj7/E`; a small letter is minor. Richer chords fold into the six qualities.
impl FromStr for Chord {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let found = Self::read(text.trim(), Case::SmallLetter);
        expected(found, text, "a chord; write it like Am, F, G7 or Bdim")
    }
}

impl Mode {
    /// Reads a cell written as a Roman numeral (`ii7`, `bVII`) or as `5:dom7`.
    pub fn parse_cell(self, text: &str) -> Result<Cell, NotationError> {
        let found = match text.split_once(':') {
            Some((degree, quality)) => {
                let row = degree.trim().parse().ok().and_then(Row::from_degree);
                row.zip(quality.parse().ok()).map(|(row, quality)| Cell { row, quality })
            }
            None => self.read_numeral(text.trim()),
        };
        expected(found, text, "a cell; write it like I, ii, V7, viidim, I+, bVII or 5:dom7")
    }

    fn read_numeral(self, text: &str) -> Option<Cell> {
        let (shift, degree, case, ending) = numeral(text)?;
        Some(Cell { row: self.altered(degree, shift), quality: numeral_quality(ending, case)? })
    }

    /// Flats count from the major scale, so ♭VII is the same chord in both modes.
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
        row.chromatic().map_or_else(|| NUMERALS[row.index()], |number| chromatic[usize::from(number) - 1])
    }

    /// A cell's Roman numeral, such as `ii7`.
    pub fn numeral(self, cell: Cell) -> String {
        let numeral = self.row_numeral(cell.row);
        let ending = match cell.quality {
            Quality::Major | Quality::Minor => "",
            Quality::Dom7 | Quality::Min7 => "7",
            Quality::Dim => "°",
            Quality::Aug => "+",
        };
        let numeral =
            if cell.quality.nearest() == Quality::Minor { numeral.to_lowercase() } else { numeral.into() };
        numeral + ending
    }
}

impl fmt::Display for PitchClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B"][usize::from(self.number())])
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Major { "major" } else { "minor" })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.tonic, self.mode)
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ending = match self.quality {
            Quality::Major => "",
            Quality::Minor => "m",
            Quality::Dom7 => "7",
            Quality::Min7 => "m7",
            Quality::Dim => "°",
            Quality::Aug => "+",
        };
        f.pad(&format!("{}{ending}", self.root))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_is_written_is_read_back() {
        for key in Key::all() {
            assert_eq!(key.to_string().parse(), Ok(key));
            for cell in Cell::all() {
                assert_eq!(key.mode.parse_cell(&key.mode.numeral(cell)), Ok(cell));
                assert_eq!(key.chord(cell).to_string().parse(), Ok(key.chord(cell)));
            }
        }
    }

    #[test]
    fn cells_are_read_in_plain_ascii() {
        for (text, numeral) in
            [("viidim", "vii°"), ("bVII", "♭VII"), ("5:dom7", "V7"), ("#iv", "♯iv"), ("Imaj7", "I")]
        {
            assert_eq!(Mode::Major.numeral(Mode::Major.parse_cell(text).unwrap()), numeral);
        }
        assert_eq!(Mode::Minor.parse_cell("bVII"), Mode::Minor.parse_cell("VII"));
        for text in ["", "VIII", "8:major", "0:major", "1:loud", "Vx", "é"] {
            assert!(Mode::Major.parse_cell(text).is_err(), "{text}");
        }
    }

    #[test]
    fn keys_and_richer_chords_are_read() {
        assert_eq!("Bb".parse::<Key>().unwrap().to_string(), "B♭ major");
        assert_eq!("f#m".parse::<Key>().unwrap().to_string(), "F♯ minor");
        assert!("H".parse::<Key>().is_err() && "".parse::<Key>().is_err());
        for (text, folded) in [("Cmaj7/E", "C"), ("Dsus4", "D"), ("Bm7b5", "B°"), ("Bdim7", "B°")] {
            assert_eq!(text.parse::<Chord>().unwrap().to_string(), folded);
        }
    }
}
