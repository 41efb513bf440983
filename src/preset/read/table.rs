//! CSV, as written here or as a spreadsheet saves it again.

use super::fields::same_name;
use super::forms::{self, Item};
use super::node::Node;
use super::{Form, ReadError, ReadOptions, Reading, optional};
use crate::preset::write::table::unguard;

/// A title may stand above the header, but not a whole document.
const LINES_ABOVE_HEADER: usize = 50;

/// The delimiter and the offset of the header, if the text is a table of anchors.
pub fn find_header(text: &str) -> Option<(u8, usize)> {
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']).take(2 * LINES_ABOVE_HEADER) {
        if line.trim_start().starts_with(['{', '[', '/']) || line.trim_end().ends_with('{') {
            return None;
        }
        let is_header = |delimiter: &u8| {
            let has = |name: &&str| {
                line.split(char::from(*delimiter))
                    .any(|column| same_name(column.trim().trim_matches('"'), name))
            };
            ["degree", "quality", "type", "cr", "ci", "real", "imag"].iter().filter(|name| has(name)).count()
                >= 3
        };
        if let Some(delimiter) = [b',', b';', b'\t'].into_iter().find(is_header) {
            return Some((delimiter, offset));
        }
        offset += line.len();
    }
    None
}

pub fn read(
    text: &str,
    (delimiter, offset): (u8, usize),
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let table = &text[offset..];
    let lines_above = text[..offset].matches('\n').count();
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).flexible(true).from_reader(table.as_bytes());
    let unreadable = |error: csv::Error| ReadError::invalid("the table", error.to_string());
    let header = reader.headers().map_err(unreadable)?.clone();
    let columns = header
        .iter()
        .collect::<Vec<_>>()
        .iter()
        .rposition(|name| !name.trim().is_empty())
        .map_or(0, |last| last + 1);

    let mut rows: Vec<(String, Node)> = Vec::new();
    let (mut name, mut motion, mut palettes) = (None, None, None);
    let mut records = reader.records().peekable();
    while let Some(record) = records.next() {
        let record = record.map_err(unreadable)?;
        if record.iter().all(|value| value.trim().is_empty()) {
            continue;
        }
        // A record's position is where the last one ended, which may be blank lines earlier.
        let end_of_last = record.position().map_or(0, |position| position.byte() as usize);
        let rest = table[end_of_last..].trim_start_matches(['\r', '\n']);
        let place =
            format!("line {}", lines_above + table[..table.len() - rest.len()].matches('\n').count() + 1);
        let stops_early = record.len() < columns && !table.ends_with(['\n', '\r']);
        if records.peek().is_none() && (stops_early || is_open_quote(rest, delimiter)) {
            return Err(ReadError::invalid(place, "the table is cut short; save the whole of it again"));
        }
        let overflow = record.iter().skip(columns).any(|value| !value.trim().is_empty());
        if overflow
            || record.len() > header.len().max(columns) && delimiter == b',' && is_split_number(&record)
        {
            let why = "the row has more values than the header has columns; quote any decimal commas, or part columns with semicolons";
            return Err(ReadError::invalid(place, why));
        }
        let mut fields = Vec::new();
        for (column, value) in header.iter().zip(&record).filter(|(_, value)| !value.is_empty()) {
            let value = unguard(value).replace("\r\n", "\n");
            if same_name(column, "name") {
                name.get_or_insert(value);
            } else if let Some(found) = optional::palettes_from_column(column, &value) {
                palettes.get_or_insert(found);
            } else if same_name(column, "motion") && !value.trim().is_empty() {
                let said = value.parse().map_err(|why| ReadError::invalid(&place, why))?;
                if *motion.get_or_insert(said) != said {
                    return Err(ReadError::invalid(
                        place,
                        "its motion differs from the rows above; a preset has one motion",
                    ));
                }
            } else if !column.trim().is_empty() && (!value.trim().is_empty() || same_name(column, "note")) {
                let node = optional::from_column(column, &value).unwrap_or(Node::Text(value));
                fields.push((column.trim().to_owned(), node));
            }
        }
        rows.push((place, Node::Object(fields)));
        // One row more than there are cells is enough to report the clash.
        if rows.len() > crate::music::Cell::all().count() {
            break;
        }
    }
    let items = rows.iter().map(|(place, node)| Item { place: place.clone(), key: None, node }).collect();
    let mut reading = forms::place(items, options)?;
    reading.form = Form::Csv;
    reading.preset.name = name.unwrap_or_default();
    reading.preset.motion = motion.unwrap_or_default();
    reading.preset.palettes = palettes.unwrap_or_default();
    Ok(reading)
}

/// Whether the row's last quoted value never closes.
fn is_open_quote(row: &str, delimiter: u8) -> bool {
    row.contains(&format!("{}\"", char::from(delimiter))) && row.matches('"').count() % 2 == 1
}

/// Whether neighbouring values look like the halves of a number with a decimal comma.
fn is_split_number(record: &csv::StringRecord) -> bool {
    !record.iter().any(|value| value.contains('.') && value.trim().parse::<f64>().is_ok())
}
