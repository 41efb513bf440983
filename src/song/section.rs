//! A section of a song, such as a verse or a chorus.

use std::fmt;

use crate::motion::Shot;

/// What sections that sound alike are called: A, B and so on, and after Z, A2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct SectionName(pub u16);

impl fmt::Display for SectionName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LETTERS: u16 = 26;
        write!(formatter, "{}", char::from(b'A' + (self.0 % LETTERS) as u8))?;
        if self.0 < LETTERS { Ok(()) } else { write!(formatter, "{}", self.0 / LETTERS + 1) }
    }
}

/// A stretch of a song that lasts until the next begins. The first starts at 0, and the others on bar lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    pub start: f64,
    pub name: SectionName,
    /// How many sections of this name have come before it.
    pub repeat: u32,
    pub shot: Shot,
}
