//! Reading one word of a lead sheet as a chord: a name, a Roman numeral or a Nashville number.

use super::error::WordError;
use crate::music::note_name::{B, B_FLAT, accidental, is_degree_number, root};
use crate::music::numeral::Numeral;
use crate::music::symbol::{self, RootCase};
use crate::music::{Cell, Chord, Key, Mode, Quality, Row};

/// The most slashes in a chain of secondary chords such as V/V/V. It bounds the recursion.
const MOST_SLASHES: usize = 4;
/// The semitones in a tritone. A chord marked "sub" is the tritone substitute of the one that is named.
const TRITONE: u8 = 6;
/// The degrees that lead to another chord, so that a slash after one plainly makes a secondary chord.
const SECONDARY_DEGREES: [u8; 3] = [2, 5, 7];

/// Reads the words of one sheet. It follows the writer's conventions, which the whole sheet shows and one
/// word may not.
pub struct ChordReader {
    /// The key in which numerals and numbers are taken.
    pub key: Key,
    /// Whether the sheet has an H, which is German for B. Its B is then B♭.
    is_german: bool,
    /// Whether some word starts with a digit, as a Nashville number does.
    has_numbers: bool,
    /// What a root in a small letter means. Someone who writes "c g am f" does not mean minor by it.
    small_root: RootCase,
    /// Whether some word ends in a dash that cannot mean minor, as in "Am- F".
    has_separating_dashes: bool,
}

impl ChordReader {
    /// Learns the writer's conventions from all the words of a sheet.
    pub fn new(words: &[&str], key: Key) -> Self {
        let is_name =
            |word: &&str| Numeral::split(word).is_none() && Chord::read(word, RootCase::Capital).is_some();
        let names: Vec<&str> = words.iter().copied().filter(is_name).collect();
        let ignores_case = names.iter().all(|name| name.starts_with(char::is_lowercase))
            && names.iter().any(|name| spells_out_minor(name));
        Self {
            key,
            is_german: names.iter().any(|name| name.starts_with(['H', 'h'])),
            has_numbers: words.iter().any(|word| word.starts_with(|letter: char| letter.is_ascii_digit())),
            small_root: if ignores_case { RootCase::Capital } else { RootCase::SmallLetter },
            has_separating_dashes: words.iter().any(|word| strip_separating_dash(word).is_some()),
        }
    }

    /// Reads one word as a chord.
    pub fn read(&self, word: &str) -> Result<Chord, WordError> {
        let word = strip_separating_dash(word).unwrap_or(word);
        if self.has_separating_dashes
            && let Some(bare) = word.strip_suffix('-')
        {
            return Err(WordError::Ambiguous(format!("{bare}m"), bare.into()));
        }
        if let Some(chord) = self.read_numeral(word)? {
            return Ok(chord);
        }
        // b7 is a number among numbers, and a name among names.
        let chord = if self.has_numbers {
            self.read_number(word).or_else(|| self.read_name(word))
        } else {
            self.read_name(word).or_else(|| self.read_number(word))
        };
        chord.ok_or(WordError::Unknown)
    }

    /// Reads a name such as `Am7`.
    fn read_name(&self, word: &str) -> Option<Chord> {
        let chord = Chord::read(word, self.small_root)?;
        let is_german_b = self.is_german && word.starts_with(['B', 'b']) && chord.root == B;
        Some(if is_german_b { Chord { root: B_FLAT, ..chord } } else { chord })
    }

    /// Reads a Nashville number such as `6m`, or a cell such as `5:dom7`.
    fn read_number(&self, word: &str) -> Option<Chord> {
        if let Ok(cell) = self.key.mode.parse_cell(word) {
            return Some(self.key.chord(cell));
        }
        let (shift, rest) = accidental(without_bass_degree(word));
        let (digit, ending) = rest.split_at_checked(1)?;
        let degree = Row::from_degree(digit.parse().ok()?)?;
        // 57 is a seventh chord, but 1564 is four chords with their spaces missing.
        let figures = ending.split(|letter: char| !letter.is_ascii_digit()).next()?;
        if figures.len() > 1 && !["11", "13", "69"].contains(&figures) {
            return None;
        }
        let quality = symbol::quality(ending, RootCase::Capital)?;
        Some(self.key.chord(Cell { row: self.key.mode.altered(degree, shift), quality }))
    }

    /// Reads a Roman numeral such as `ii7` or `V7/vi`. Returns `None` for a word that is no numeral.
    fn read_numeral(&self, word: &str) -> Result<Option<Chord>, WordError> {
        // The Neapolitan sixth is the major chord on the flattened second degree.
        let word = if word == "N6" { "bII" } else { word };
        match split_secondary(word) {
            None => Ok(numeral_in_key(word, self.key)
                .or_else(|| numeral_in_key(without_bass_degree(word), self.key))),
            Some(_) if word.matches('/').count() > MOST_SLASHES => Ok(None),
            Some((own, target)) => self.read_secondary(own, target).transpose(),
        }
    }

    /// Reads `own/target`, a numeral that is taken in the key of another chord, such as V/vi. Returns `None`
    /// if either part cannot be read.
    fn read_secondary(&self, own: &str, target: &str) -> Option<Result<Chord, WordError>> {
        let target_chord = self.read_numeral(target).ok()??;
        let (own, tonic) = match own.strip_prefix("sub") {
            Some(own) => (own, target_chord.root.up(TRITONE)),
            None => (own, target_chord.root),
        };
        let (numeral, _) = Numeral::split(own)?;
        let degree = numeral.degree.degree();
        // The leading tone, degree 7, is a semitone below its target in either mode.
        let is_minor = target_chord.quality.nearest_triad() == Quality::Minor && degree != 7;
        let mode = if is_minor { Mode::Minor } else { Mode::Major };
        let secondary = numeral_in_key(own, Key { tonic, mode })?;
        if SECONDARY_DEGREES.contains(&degree) || own == target {
            return Some(Ok(secondary));
        }
        // In pop, IV/V is IV with the fifth degree in the bass.
        let over_bass = format!("{}/{}", numeral_in_key(own, self.key)?, target_chord.root);
        Some(Err(WordError::Ambiguous(over_bass, secondary.to_string())))
    }
}

/// The chord that a plain Roman numeral stands for in `key`.
fn numeral_in_key(word: &str, key: Key) -> Option<Chord> {
    Some(key.chord(key.mode.read_numeral(word)?))
}

/// Splits a word at its first slash that a Roman numeral follows.
fn split_secondary(word: &str) -> Option<(&str, &str)> {
    word.match_indices('/')
        .map(|(slash, _)| (&word[..slash], &word[slash + 1..]))
        .find(|(_, target)| Numeral::split(target).is_some())
}

/// Whether a chord's name says minor with an "m".
fn spells_out_minor(name: &str) -> bool {
    root(name).is_some_and(|(_, ending)| ending.starts_with('m') && !ending.starts_with("maj"))
}

/// The word without its closing dash, if that dash follows a chord that is already whole, as in "Am- F".
fn strip_separating_dash(word: &str) -> Option<&str> {
    let chord = word.strip_suffix('-')?;
    let has_ending = root(chord).is_some_and(|(_, ending)| !ending.is_empty());
    let is_small_numeral = chord.starts_with(['i', 'v']);
    let is_seventh = chord.ends_with('7') && chord.len() > 1;
    (has_ending || is_small_numeral || is_seventh).then_some(chord)
}

/// A numeral or a number without any bass that is given as a degree, such as the "/3" of "I/3".
fn without_bass_degree(word: &str) -> &str {
    word.rsplit_once('/').filter(|(_, bass)| is_degree_number(bass)).map_or(word, |(chord, _)| chord)
}
