//! Parsing and displaying keys, chords and cells as musicians write them.

use std::fmt;
use std::str::FromStr;

use super::cell::{Cell, Quality, Row};
use super::key::{Chord, Key, Mode, PitchClass};
use super::note_name::{is_degree_number, note, root};
use super::symbol::{self, RootCase};
use crate::text::{excerpt, normalise_name};

/// Text that is not the key, chord, quality or cell that was expected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{text}\" is not {expected}")]
pub struct NotationError {
    text: String,
    /// What was expected and how to write it, in words that complete "is not".
    expected: &'static str,
}

impl NotationError {
    fn new(text: &str, expected: &'static str) -> Self {
        Self { text: excerpt(text), expected }
    }
}

/// Reads a quality's name in any letter case.
impl FromStr for Quality {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let quality = Self::ALL.into_iter().find(|quality| quality.name() == normalise_name(text));
        quality.ok_or_else(|| NotationError::new(text, "a quality; use major, minor, dom7, min7, dim or aug"))
    }
}

/// Reads `C`, `F#`, `Bb`, `Am` or `A minor`.
impl FromStr for Key {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let key = note(text.trim()).and_then(|(tonic, rest)| Some(Self { tonic, mode: read_mode(rest)? }));
        key.ok_or_else(|| NotationError::new(text, "a key; write it like C, F#, Bb, Am or A minor"))
    }
}

/// Reads what follows the tonic in a key's name. Letter case matters only in a lone "M" or "m".
fn read_mode(text: &str) -> Option<Mode> {
    match normalise_name(text).as_str() {
        _ if text.trim() == "M" => Some(Mode::Major),
        "" | "maj" | "major" => Some(Mode::Major),
        "m" | "min" | "minor" => Some(Mode::Minor),
        _ => None,
    }
}

/// Reads a symbol such as `Am`, `G7(b9)` or `Cmaj7/E`. A root in a small letter is minor, and richer chords
/// fold into the six qualities.
impl FromStr for Chord {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let chord = Self::read(text.trim(), RootCase::SmallLetter);
        chord.ok_or_else(|| NotationError::new(text, "a chord; write it like Am, F, G7 or Bdim"))
    }
}

impl Chord {
    /// Reads a chord symbol. `small_root` is how a root in a small letter is to be taken.
    pub(crate) fn read(text: &str, small_root: RootCase) -> Option<Self> {
        let (root, ending) = root(without_bass(text))?;
        let case = if text.starts_with(char::is_lowercase) { small_root } else { RootCase::Capital };
        // The labels of chord analysers put a colon after the root.
        let ending = ending.strip_prefix(':').unwrap_or(ending);
        Some(Self { root, quality: symbol::quality(ending, case)? })
    }
}

/// A chord symbol without any bass after a slash, whether that is a note or a degree.
fn without_bass(symbol: &str) -> &str {
    let is_bass = |bass: &str| root(bass).is_some_and(|(_, rest)| rest.is_empty()) || is_degree_number(bass);
    symbol.rsplit_once('/').filter(|(_, bass)| is_bass(bass)).map_or(symbol, |(chord, _)| chord)
}

impl Mode {
    /// Reads a cell written as a Roman numeral (`ii7`, `bVII`) or as `5:dom7`.
    pub fn parse_cell(self, text: &str) -> Result<Cell, NotationError> {
        let cell = match text.split_once(':') {
            Some((degree, quality)) => {
                let row = degree.trim().parse().ok().and_then(Row::from_degree);
                row.zip(quality.parse().ok()).map(|(row, quality)| Cell { row, quality })
            }
            None => self.read_numeral(text.trim()),
        };
        cell.ok_or_else(|| {
            NotationError::new(text, "a cell; write it like I, ii, V7, viidim, I+, bVII or 5:dom7")
        })
    }
}

impl fmt::Display for PitchClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 12] = ["C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B"];
        f.pad(NAMES[usize::from(self.number())])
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

impl Key {
    /// What the window calls a cell in this key: its chord, and then its numeral, as in "G7 (V7)".
    pub(crate) fn cell_name(self, cell: Cell) -> String {
        format!("{} ({})", self.chord(cell), self.mode.numeral(cell))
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
