//! Reading the text of a lead sheet into measures.

use std::ops::Range;

use super::chord_reader::ChordReader;
use super::error::{LONGEST_TEXT, SheetError, SheetErrorKind};
use super::layout::Layout;
use super::measure::Measure;
use super::tokens::{Token, TokenKind, tokenise};
use crate::music::{Chord, Key};
use crate::text::excerpt;

/// A lead sheet as it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    /// Each word that was read as a chord, with its bytes in the text. Reading goes on past a fault, so
    /// that the window can show every chord while one is half typed.
    pub words: Vec<(Range<usize>, Chord)>,
    /// The measures with their repeats written out, of which there is at least one, or the first fault.
    pub measures: Result<Vec<Measure>, SheetError>,
}

/// Reads only the measures of a lead sheet. Numerals and Nashville numbers are taken in `key`.
pub fn parse(text: &str, key: Key) -> Result<Vec<Measure>, SheetError> {
    read(text, key).measures
}

/// Reads a lead sheet. Numerals and Nashville numbers are taken in `key`.
pub fn read(text: &str, key: Key) -> Sheet {
    let in_whole_sheet = |kind| SheetError { kind, span: 0..0 };
    if text.len() > LONGEST_TEXT {
        return Sheet { words: Vec::new(), measures: Err(in_whole_sheet(SheetErrorKind::TextTooLong)) };
    }
    let tokens = tokenise(text);
    let all_words: Vec<&str> = tokens.iter().filter_map(Token::word).collect();
    let reader = ChordReader::new(&all_words, key);

    let mut words = Vec::new();
    let mut layout = Layout::default();
    let mut first_error = None;
    for Token { kind, span } in tokens {
        let written = || excerpt(&text[span.clone()]);
        let result = match kind {
            TokenKind::Word(word) => match reader.read(&word) {
                Ok(chord) => {
                    words.push((span.clone(), chord));
                    layout.push(chord).map_err(SheetErrorKind::from)
                }
                Err(error) => {
                    Err(SheetErrorKind::Word { number: words.len() + 1, written: written(), error })
                }
            },
            TokenKind::Mark(mark) => {
                layout.follow(mark).map_err(|error| SheetErrorKind::Mark { written: written(), error })
            }
        };
        if let Err(kind) = result {
            first_error.get_or_insert(SheetError { kind, span });
        }
    }
    let measures = layout.into_measures();
    let measures = match first_error {
        Some(error) => Err(error),
        None if measures.is_empty() => Err(in_whole_sheet(SheetErrorKind::NoChords)),
        None => Ok(measures),
    };
    Sheet { words, measures }
}
