//! The families that suit each cell by convention: smooth ones for rest, jagged ones for tension.

use crate::fractal::Family::{self, *};
use crate::music::{Cell, Quality, Row};

/// The families that suit a kind of chord on any degree.
fn by_quality(quality: Quality) -> &'static [Family] {
    match quality {
        Quality::Major => &[Standard, Celtic, Newton],
        Quality::Minor => &[BurningShip, PerpBurn, Barnsley1, Barnsley2, Barnsley3, Multicorn],
        Quality::Dom7 => &[Phoenix, Buffalo, Nova],
        Quality::Min7 => &[Phoenix, Standard, Nova],
        Quality::Dim => &[Tricorn, BurningShip, Magnet],
        Quality::Aug => &[Cubic, Quartic, Magnet],
    }
}

/// The families that suit any chord on a row. A chromatic row has the degree 0.
fn by_row(row: Row) -> &'static [Family] {
    match row.degree() {
        1 => &[Celtic, Standard, Newton],
        2 => &[PerpBurn, Phoenix, Nova, Sine],
        3 => &[Phoenix, Celtic, Barnsley1, Barnsley2, Barnsley3],
        4 => &[Celtic, Buffalo, Sine, Multicorn],
        5 => &[PerpBurn, BurningShip, Nova, Magnet],
        6 => &[Phoenix, Standard, Barnsley1, Barnsley2, Barnsley3],
        7 => &[BurningShip, Tricorn, Magnet, Nova],
        _ => &[Multicorn],
    }
}

/// Whether a family suits a cell's quality or its degree.
pub fn suits(family: Family, cell: Cell) -> bool {
    by_quality(cell.quality).contains(&family) || by_row(cell.row).contains(&family)
}
