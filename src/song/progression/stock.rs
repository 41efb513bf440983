//! Ready-made progressions, as the text of lead sheets.

use crate::music::{Cell, Key, Mode};

/// A well-known progression, with its numerals for each mode.
#[derive(Clone, Copy)]
pub struct Stock {
    pub name: &'static str,
    major: &'static str,
    minor: &'static str,
}

const POP: Stock = Stock { name: "Pop", major: "I V vi IV", minor: "i VI III VII" };
const ANDALUSIAN: Stock = Stock { name: "Andalusian", major: "i ♭VII ♭VI V", minor: "i VII VI V" };

/// The progressions that the audition panel offers.
pub const STOCK: [Stock; 6] = [
    POP,
    Stock { name: "Jazz cadence", major: "ii7 V7 I I", minor: "ii° V7 i i" },
    Stock { name: "Doo-wop", major: "I vi IV V7", minor: "i VI iv V7" },
    Stock { name: "Canon", major: "I V vi iii IV I IV V", minor: "i v VI III iv i iv V" },
    Stock {
        name: "Twelve-bar blues",
        major: "I7 I7 I7 I7 IV7 IV7 I7 I7 V7 IV7 I7 V7",
        minor: "i7 i7 i7 i7 iv7 iv7 i7 i7 V7 iv7 i7 V7",
    },
    ANDALUSIAN,
];

impl Stock {
    /// The progression that has this text in this mode, if there is one.
    pub fn find(text: &str, mode: Mode) -> Option<Self> {
        STOCK.into_iter().find(|stock| stock.in_mode(mode) == text)
    }

    pub fn in_mode(self, mode: Mode) -> &'static str {
        match mode {
            Mode::Major => self.major,
            Mode::Minor => self.minor,
        }
    }
}

/// A progression that suits a mode, for when the user has given none.
pub fn stock(mode: Mode) -> &'static str {
    match mode {
        Mode::Major => POP.major,
        Mode::Minor => ANDALUSIAN.minor,
    }
}

/// A progression that visits each of these cells in turn.
pub fn tour(cells: impl Iterator<Item = Cell>, key: Key) -> String {
    cells.map(|cell| key.mode.numeral(cell)).collect::<Vec<_>>().join(" ")
}
