//! One word of a lead sheet as a chord: a name, a numeral or a Nashville number.

use crate::music::notation::{accidental, numeral, numeral_quality, root};
use crate::music::symbol::{self, Case};
use crate::music::{Cell, Chord, Key, Mode, PitchClass, Quality, Row};

pub enum Unread {
    Unknown,
    /// Each reading, in words that are read only that way.
    Ambiguous([String; 2]),
}

/// The writer's habits, which the whole sheet shows and one word may not.
pub struct Habits {
    key: Key,
    /// H is B, and so B is B♭.
    is_german: bool,
    has_numbers: bool,
    /// Someone who writes "c g am f" does not mean minor by a small letter.
    small: Case,
    /// A chord whose closing dash cannot mean minor.
    dashed: Option<String>,
}

/// The word without a closing dash that follows a whole chord, as in "Am- F".
fn undashed(word: &str) -> Option<&str> {
    word.strip_suffix('-').filter(|rest| {
        root(rest).is_some_and(|(_, ending)| !ending.is_empty())
            || rest.starts_with(['i', 'v'])
            || rest.ends_with('7') && rest.len() > 1
    })
}

impl Habits {
    pub fn of(words: &[&str], key: Key) -> Self {
        let names = || {
            words.iter().filter(|word| numeral(word).is_none() && Chord::read(word, Case::Capital).is_some())
        };
        let says_minor = |word: &&&str| {
            root(word).is_some_and(|(_, ending)| ending.starts_with('m') && !ending.starts_with("maj"))
        };
        let ignores_case =
            names().all(|word| word.starts_with(char::is_lowercase)) && names().any(|word| says_minor(&word));
        Self {
            key,
            is_german: names().any(|word| word.starts_with(['H', 'h'])),
            has_numbers: words.iter().any(|word| word.starts_with(|letter: char| letter.is_ascii_digit())),
            small: if ignores_case { Case::Capital } else { Case::SmallLetter },
            dashed: words.iter().find(|word| undashed(word).is_some()).map(|&word| word.into()),
        }
    }

    pub fn chord(&self, word: &str) -> Result<Chord, Unread> {
        let word = undashed(word).unwrap_or(word);
        if let (Some(plain), Some(_)) = (word.strip_suffix('-'), &self.dashed) {
            return Err(Unread::Ambiguous([format!("{plain}m"), plain.into()]));
        }
        if let Some(found) = self.by_numeral(word) {
            return found;
        }
        let by_number = || self.by_number(word);
        // b7 is a number among numbers, and a name among names.
        let found = if self.has_numbers {
            by_number().or_else(|| self.by_name(word))
        } else {
            self.by_name(word).or_else(by_number)
        };
        found.ok_or(Unread::Unknown)
    }

    fn by_name(&self, word: &str) -> Option<Chord> {
        let chord = Chord::read(word, self.small)?;
        let is_german_b = self.is_german && word.starts_with(['B', 'b']) && chord.root == PitchClass::new(11);
        Some(if is_german_b { Chord { root: PitchClass::new(10), ..chord } } else { chord })
    }

    fn by_number(&self, word: &str) -> Option<Chord> {
        if let Ok(cell) = self.key.mode.parse_cell(word) {
            return Some(self.key.chord(cell));
        }
        let (shift, rest) = accidental(without_bass(word));
        let degree = Row::from_degree(rest.get(..1)?.parse().ok()?)?;
        // 1564 is four chords with their spaces missing.
        let figures = rest[1..].split(|letter: char| !letter.is_ascii_digit()).next()?;
        let quality = symbol::quality(&rest[1..], Case::Capital)
            .filter(|_| figures.len() < 2 || ["11", "13", "69"].contains(&figures))?;
        Some(self.key.chord(Cell { row: self.key.mode.altered(degree, shift), quality }))
    }

    /// `None` for a word that is no numeral.
    fn by_numeral(&self, word: &str) -> Option<Result<Chord, Unread>> {
        const LONGEST_CHAIN: usize = 4;
        if word == "N6" {
            return self.by_numeral("bII");
        }
        let in_key = |word: &str, key: Key| {
            let (shift, degree, case, ending) = numeral(word)?;
            Some(key.chord(Cell {
                row: key.mode.altered(degree, shift),
                quality: numeral_quality(ending, case)?,
            }))
        };
        let secondary = word.match_indices('/').find(|(at, _)| numeral(&word[at + 1..]).is_some());
        let Some((own, target)) = secondary.map(|(at, _)| (&word[..at], &word[at + 1..])) else {
            return in_key(word, self.key).or_else(|| in_key(without_bass(word), self.key)).map(Ok);
        };
        if word.matches('/').count() > LONGEST_CHAIN {
            return None;
        }
        let Ok(aim) = self.by_numeral(target)? else { return None };
        let (substitute, own) = own.strip_prefix("sub").map_or((0, own), |own| (6, own));
        let degree = numeral(own)?.1.degree();
        // A leading tone is a semitone below its target in either mode.
        let mode =
            if aim.quality.nearest() == Quality::Minor && degree != 7 { Mode::Minor } else { Mode::Major };
        let chord = in_key(own, Key { tonic: aim.root.up(substitute), mode })?;
        if [2, 5, 7].contains(&degree) || own == target {
            return Some(Ok(chord));
        }
        // In pop, IV/V is IV over the fifth degree.
        Some(Err(Unread::Ambiguous([format!("{}/{}", in_key(own, self.key)?, aim.root), chord.to_string()])))
    }
}

/// A numeral or a number without a bass that is given as a degree.
fn without_bass(word: &str) -> &str {
    let is_degree = |bass: &str| matches!(accidental(bass).1.as_bytes(), [b'1'..=b'7']);
    word.rsplit_once('/').filter(|(_, bass)| is_degree(bass)).map_or(word, |(chord, _)| chord)
}
