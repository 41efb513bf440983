//! Putting the entries of a list, a map or a table in their cells.

use std::collections::BTreeMap;

use super::entry::{self, Entry};
use super::fields::field;
use super::node::Node;
use super::{Form, MapKeys, ReadError, ReadOptions, Reading};
use crate::music::{Cell, Key, PitchClass, Row};
use crate::preset::{Motion, Preset};

/// A map with any key above this one is taken for a map of notes.
const HIGHEST_DEGREE: u8 = 7;

/// One entry of a list, a map or a table, before it is read as an anchor.
pub struct RawEntry<'a> {
    /// How a message names the entry, such as "anchor 3" or "line 5".
    pub location: String,
    /// The entry's key in a map or its index in a list, if that is a small whole number.
    pub key: Option<u8>,
    pub node: &'a Node,
}

impl RawEntry<'_> {
    /// Whether the entry names no row, so that its key must stand for one.
    fn is_placed_by_key(&self) -> bool {
        field(self.node, "degree").is_none() && field(self.node, "chromatic").is_none()
    }
}

/// Why an entry has no cell.
#[derive(Debug, thiserror::Error)]
enum PlacementError {
    #[error("degree is missing; an anchor with a quality needs one")]
    QualityWithoutDegree,
    #[error("it names no degree; degrees run from 0 to 7")]
    KeyIsNoDegree,
    #[error("it names no note; a map of notes has keys from 0 to 11")]
    KeyIsNoNote,
    #[error("two anchors are in cell {numeral}, this and {other_location}; keep one")]
    CellTaken { numeral: String, other_location: String },
}

/// Reads each entry, and puts it in the cell that it names, or else in the one that its key stands for.
pub fn place_in_cells(entries: Vec<RawEntry<'_>>, options: &ReadOptions) -> Result<Reading, ReadError> {
    let map_keys = options.keys.unwrap_or_else(|| guess_map_keys(&entries));
    let form = match map_keys {
        _ if !entries.iter().any(RawEntry::is_placed_by_key) => Form::Anchors,
        MapKeys::Notes => Form::PitchClassMap,
        MapKeys::Degrees => Form::DegreeMap,
    };
    let mut preset = Preset::default();
    // Pitch-class maps come from Fractured Jukebox, which always pulses.
    preset.motion = if form == Form::PitchClassMap { Motion::Pulse } else { Motion::Circle };

    let mut warnings = Vec::new();
    let mut location_of_cell: BTreeMap<Cell, String> = BTreeMap::new();
    let mut numerals_by_warning: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for RawEntry { location, key, node } in entries {
        let entry = entry::read(node).map_err(|error| ReadError::invalid(&location, error))?;
        let cell = cell_of(&entry, key, map_keys, options.key)
            .map_err(|error| ReadError::invalid(&location, error))?;
        let numeral = || options.key.mode.numeral(cell);
        if let Some(other_location) = location_of_cell.remove(&cell) {
            let error = PlacementError::CellTaken { numeral: numeral(), other_location };
            return Err(ReadError::invalid(location, error));
        }
        if entry.was_evened_out {
            let radius = entry.anchor.orbit.radius;
            warnings.push(format!(
                "{}: its uneven offsets were evened out to a radius of {radius:.4}",
                numeral()
            ));
        }
        for warning in entry.warnings {
            numerals_by_warning.entry(warning).or_default().push(numeral());
        }
        preset.insert(cell, entry.anchor);
        location_of_cell.insert(cell, location);
    }
    for (warning, numerals) in numerals_by_warning {
        warnings.push(format!("{}: {warning}", numerals.join(", ")));
    }
    Ok(Reading { preset, form, warnings })
}

fn guess_map_keys(entries: &[RawEntry<'_>]) -> MapKeys {
    let mut keys = entries.iter().filter(|entry| entry.is_placed_by_key()).filter_map(|entry| entry.key);
    if keys.any(|key| key > HIGHEST_DEGREE) { MapKeys::Notes } else { MapKeys::Degrees }
}

/// The cell of an entry. One with no quality goes to its row's own triad in the musical key.
fn cell_of(
    entry: &Entry,
    map_key: Option<u8>,
    map_keys: MapKeys,
    musical_key: Key,
) -> Result<Cell, PlacementError> {
    let row = match (entry.row, map_keys, map_key) {
        (Some(row), ..) => row,
        _ if entry.quality.is_some() => return Err(PlacementError::QualityWithoutDegree),
        (None, MapKeys::Notes, Some(note @ 0..12)) => musical_key.row(PitchClass::new(note.into())),
        (None, MapKeys::Notes, _) => return Err(PlacementError::KeyIsNoNote),
        (None, MapKeys::Degrees, _) => {
            map_key.and_then(row_of_degree_key).ok_or(PlacementError::KeyIsNoDegree)?
        }
    };
    Ok(entry.quality.map_or(musical_key.mode.natural_cell(row), |quality| Cell { row, quality }))
}

/// The row for a key of a degree map, in which 0 is the first chromatic row.
fn row_of_degree_key(key: u8) -> Option<Row> {
    if key == 0 { Row::from_chromatic(1) } else { Row::from_degree(key) }
}
