//! Ready-made progressions, as the text of lead sheets.

use crate::music::{Cell, Key, Mode};

const POP: &str = "I V vi IV";
const ANDALUSIAN: &str = "i bVII bVI V";

/// The progressions that the audition panel offers: each one's name, and its numerals.
pub const STOCK: [(&str, &str); 6] = [
    ("Pop", POP),
    ("Jazz cadence", "ii7 V7 I I"),
    ("Doo-wop", "I vi IV V7"),
    ("Canon", "I V vi iii IV I IV V"),
    ("Twelve-bar blues", "I7 I7 I7 I7 IV7 IV7 I7 I7 V7 IV7 I7 V7"),
    ("Andalusian", ANDALUSIAN),
];

/// A progression that suits a mode, for when the user has given none.
pub fn stock(mode: Mode) -> &'static str {
    match mode {
        Mode::Major => POP,
        Mode::Minor => ANDALUSIAN,
    }
}

/// A progression that visits each of these cells in turn.
pub fn tour(cells: impl Iterator<Item = Cell>, key: Key) -> String {
    cells.map(|cell| key.mode.numeral(cell)).collect::<Vec<_>>().join(" ")
}
