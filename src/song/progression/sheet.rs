//! Reading the text of a lead sheet into measures.

use std::ops::Range;

use super::chord_reader::ChordReader;
use super::error::{LONGEST_TEXT, SheetError, SheetErrorKind};
use super::layout::Layout;
use super::lines::{self, Line};
use super::measure::Measure;
use super::setting::Setting;
use super::tokens::{Mark, Token, TokenKind};
use crate::music::{Chord, Key};
use crate::text::excerpt;

/// A lead sheet as it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    /// Each word that was read as a chord, with its bytes in the text. Reading goes on past a fault, so
    /// that the window can show every chord while one is half typed.
    pub words: Vec<(Range<usize>, Chord)>,
    /// The bytes of each line that has no part in the music: lyrics, tablature, comments and most of a header.
    pub passed_over: Vec<Range<usize>>,
    pub stated: Stated,
    /// The measures with their repeats written out, of which there is at least one, or the first fault.
    pub measures: Result<Vec<Measure>, SheetError>,
}

/// What a sheet says of how it starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stated {
    /// The key that sounds, after any transposition.
    pub key: Option<Key>,
    pub bpm: Option<f64>,
    pub beats_per_bar: Option<u32>,
}

impl Stated {
    /// Only what differs from an earlier statement.
    pub fn changed_from(self, earlier: Self) -> Self {
        Self {
            key: self.key.filter(|_| self.key != earlier.key),
            bpm: self.bpm.filter(|_| self.bpm != earlier.bpm),
            beats_per_bar: self.beats_per_bar.filter(|_| self.beats_per_bar != earlier.beats_per_bar),
        }
    }
}

/// Reads only the measures of a lead sheet. Numerals and Nashville numbers are taken in `key`.
pub fn parse(text: &str, key: Key) -> Result<Vec<Measure>, SheetError> {
    read(text, key).measures
}

/// Reads a lead sheet that starts in `key`, whatever key it states. Numerals and Nashville numbers are taken in that.
pub fn read(text: &str, key: Key) -> Sheet {
    let in_whole_sheet = |kind| SheetError { kind, line: None, span: 0..0 };
    if text.len() > LONGEST_TEXT {
        let measures = Err(in_whole_sheet(SheetErrorKind::TextTooLong));
        return Sheet { words: Vec::new(), passed_over: Vec::new(), stated: Stated::default(), measures };
    }
    let lines = lines::classify(text);
    let line_starts: Vec<usize> = lines.iter().map(|line| line.span.start).collect();
    let passed_over =
        lines.iter().filter(|line| line.is_passed_over()).map(|line| line.span.clone()).collect();
    let mut tokens: Vec<Token> = lines.into_iter().flat_map(Line::into_tokens).collect();
    tokens.push(Token::mark(Mark::SectionEnd, text.len()..text.len()));

    let mut reading = Reading::new(&tokens, key);
    let mut first_error = None;
    for token in &tokens {
        if let Err(kind) = reading.take(token, text) {
            let line = line_starts.partition_point(|&start| start <= token.span.start);
            let line = text.trim().contains(['\n', '\r']).then_some(line);
            first_error.get_or_insert(SheetError { kind, line, span: token.span.clone() });
        }
    }
    let measures = reading.layout.into_measures();
    let measures = match first_error {
        Some(error) => Err(error),
        None if measures.is_empty() => Err(in_whole_sheet(SheetErrorKind::NoChords)),
        None => Ok(measures),
    };
    Sheet { words: reading.words, passed_over, stated: reading.stated, measures }
}

/// The state of reading a sheet's tokens in order.
struct Reading {
    reader: ChordReader,
    layout: Layout,
    words: Vec<(Range<usize>, Chord)>,
    stated: Stated,
    /// The key that sounds now.
    key: Key,
    /// The transpositions that have been set aside for later ones, each in semitones upwards.
    earlier_transpositions: Vec<u8>,
}

impl Reading {
    fn new(tokens: &[Token], key: Key) -> Self {
        let all_words: Vec<&str> = tokens.iter().filter_map(Token::word).collect();
        Self {
            reader: ChordReader::new(&all_words, key),
            layout: Layout::default(),
            words: Vec::new(),
            stated: Stated::default(),
            key,
            earlier_transpositions: Vec::new(),
        }
    }

    fn take(&mut self, Token { kind, span }: &Token, text: &str) -> Result<(), SheetErrorKind> {
        let written = || excerpt(&text[span.clone()]);
        match kind {
            TokenKind::Word(word) => {
                let number = self.words.len() + 1;
                let chord = self.reader.read(word).map_err(|error| SheetErrorKind::Word {
                    number,
                    written: written(),
                    error,
                })?;
                let chord = Chord { root: chord.root.up(self.layout.transposition), ..chord };
                self.words.push((span.clone(), chord));
                Ok(self.layout.push(chord)?)
            }
            TokenKind::Mark(mark) => {
                self.layout.follow(*mark).map_err(|error| SheetErrorKind::Mark { written: written(), error })
            }
            TokenKind::Setting(setting) => {
                self.set(*setting);
                Ok(())
            }
        }
    }

    /// Follows a setting. The first tempo and the first metre hold throughout, and the key may change.
    fn set(&mut self, setting: Setting) {
        let has_begun = !self.words.is_empty();
        let old = self.layout.transposition;
        let opening_key = if has_begun { Some(self.key) } else { self.stated.key };
        let new_key = match setting {
            Setting::Bpm(bpm) => return self.stated.bpm = self.stated.bpm.or(Some(bpm)),
            Setting::BeatsPerBar(beats) => {
                return self.stated.beats_per_bar = self.stated.beats_per_bar.or(Some(beats));
            }
            Setting::Key(written) => Some(raised(written, old)),
            Setting::Transpose(semitones) => {
                self.layout.transposition = match semitones {
                    Some(semitones) => {
                        self.earlier_transpositions.push(old);
                        (old + semitones.rem_euclid(12).cast_unsigned()) % 12
                    }
                    None => self.earlier_transpositions.pop().unwrap_or(0),
                };
                opening_key.map(|key| raised(key, 12 + self.layout.transposition - old))
            }
        };
        if has_begun {
            self.key = new_key.unwrap_or(self.key);
            self.layout.modulation = new_key;
        } else {
            self.stated.key = new_key;
        }
        // Every chord is transposed after it is read, so numerals are read in the key as it was written.
        self.reader.key = raised(self.key, 12 - self.layout.transposition);
    }
}

fn raised(key: Key, semitones: u8) -> Key {
    Key { tonic: key.tonic.up(semitones), ..key }
}
