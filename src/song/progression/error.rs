//! Why a lead sheet was not read.

use std::ops::Range;

/// The most chords in a progression, repeats included. Nested repeats could otherwise fill the memory.
pub const MOST_CHORDS: usize = 1000;
/// The length of the longest text that is read, in bytes.
pub const LONGEST_TEXT: usize = 100_000;

/// The first fault in a lead sheet, and where it is.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}{kind}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct SheetError {
    pub kind: SheetErrorKind,
    /// The number of the line that is to blame, from 1, in a sheet that has several.
    pub line: Option<usize>,
    /// The bytes of the text that are to blame. It is empty if the fault is in the sheet as a whole.
    pub span: Range<usize>,
}

/// What is wrong with a lead sheet. `written` quotes the text that is to blame.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SheetErrorKind {
    #[error("the progression is longer than {LONGEST_TEXT} letters; shorten it")]
    TextTooLong,
    #[error("the progression has no chords; try I V vi IV")]
    NoChords,
    #[error(transparent)]
    TooManyChords(#[from] TooManyChords),
    /// A word is no chord. `number` counts the chords from 1.
    #[error("chord {number}, \"{written}\", {error}")]
    Word { number: usize, written: String, error: WordError },
    /// A repeat sign, a slash or the like cannot be followed.
    #[error("\"{written}\" {error}")]
    Mark { written: String, error: MarkError },
}

/// A chord would take the progression past [`MOST_CHORDS`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the progression has more than {MOST_CHORDS} chords; shorten it")]
pub struct TooManyChords;

/// Why a word was not read as a chord. Each message follows a quotation of the word.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum WordError {
    #[error("is unknown; write numerals (I V vi IV) or names (Am F C G7)")]
    Unknown,
    /// The word could be either of two chords. Each is spelt here in a way that has only one meaning.
    #[error("could be {0} or {1}; write the one that you mean")]
    Ambiguous(String, String),
}

/// Why a mark cannot be followed. Each message follows a quotation of the mark.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MarkError {
    #[error("has nothing before it to repeat; put chords there")]
    NothingToRepeat,
    #[error("has no chord before it to hold; put one there")]
    NothingToHold,
    #[error("is fewer times than it is played already; take it away")]
    TooFewTimes,
    #[error("gives the progression more than {MOST_CHORDS} chords; shorten it")]
    AddsTooManyChords,
    /// The mark stands for one more chord, which does not fit.
    #[error(transparent)]
    TooManyChords(#[from] TooManyChords),
}
