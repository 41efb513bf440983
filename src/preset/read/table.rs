//! Reading CSV, as this crate writes it or as a spreadsheet saves it again.

use csv::StringRecord;

use super::fields::same_name;
use super::node::Node;
use super::placement::{RawEntry, place_in_cells};
use super::{Form, ReadError, ReadOptions, Reading, optional};
use crate::music::Cell;
use crate::preset::Motion;
use crate::preset::csv_guard::unguard;
use crate::preset::motion::UnknownMotion;

/// A title may stand above the header, but not a whole document.
const LINES_ABOVE_HEADER: usize = 50;
/// A line is the header if it has at least [`FEWEST_KNOWN_COLUMNS`] of these.
const KNOWN_COLUMNS: [&str; 7] = ["degree", "quality", "type", "cr", "ci", "real", "imag"];
/// Every anchor needs three columns: its type and the two parts of c.
const FEWEST_KNOWN_COLUMNS: usize = 3;

/// Where a table starts in a text, and what separates its values.
#[derive(Clone, Copy)]
pub struct Header {
    delimiter: u8,
    byte_offset: usize,
}

/// Why a row of a table cannot be read.
#[derive(Debug, thiserror::Error)]
enum RowError {
    #[error("the table is cut short; save the whole of it again")]
    CutShort,
    #[error(
        "the row has more values than the header has columns; quote any decimal commas, or part columns with semicolons"
    )]
    TooManyValues,
    #[error(transparent)]
    UnknownMotion(#[from] UnknownMotion),
    #[error("its motion differs from the rows above; a preset has one motion")]
    SecondMotion,
}

/// Finds the header, if the text is a table of anchors.
pub fn find_header(text: &str) -> Option<Header> {
    let mut byte_offset = 0;
    // A line that ends in CRLF is split in two.
    for line in text.split_inclusive(['\n', '\r']).take(2 * LINES_ABOVE_HEADER) {
        let is_code = line.trim_start().starts_with(['{', '[', '/']) || line.trim_end().ends_with('{');
        if is_code {
            return None;
        }
        if let Some(delimiter) = [b',', b';', b'\t'].into_iter().find(|&delimiter| is_header(line, delimiter))
        {
            return Some(Header { delimiter, byte_offset });
        }
        byte_offset += line.len();
    }
    None
}

fn is_header(line: &str, delimiter: u8) -> bool {
    let has_column = |name: &str| {
        line.split(char::from(delimiter)).any(|column| same_name(column.trim().trim_matches('"'), name))
    };
    KNOWN_COLUMNS.into_iter().filter(|name| has_column(name)).count() >= FEWEST_KNOWN_COLUMNS
}

/// Reads the table that starts at a header.
pub fn read(text: &str, header: Header, options: &ReadOptions) -> Result<Reading, ReadError> {
    let unreadable = |error: csv::Error| ReadError::invalid("the table", error);
    let table = &text[header.byte_offset..];
    let mut reader =
        csv::ReaderBuilder::new().delimiter(header.delimiter).flexible(true).from_reader(table.as_bytes());
    let columns = Columns::new(reader.headers().map_err(unreadable)?.clone(), header.delimiter);

    let mut rows: Vec<(String, Node)> = Vec::new();
    let mut preset_values = PresetValues::default();
    let mut records = reader.records().peekable();
    while let Some(record) = records.next() {
        let record = record.map_err(unreadable)?;
        if record.iter().all(is_blank) {
            continue;
        }
        // A record's position is where the one before it ended, which may be blank lines earlier.
        let end_of_previous = record.position().map_or(0, |position| position.byte() as usize);
        let from_row_on = table[end_of_previous..].trim_start_matches(['\r', '\n']);
        let above_row = &text[..text.len() - from_row_on.len()];
        let location = format!("line {}", above_row.matches('\n').count() + 1);

        let is_last = records.peek().is_none();
        let object = if is_last && columns.is_cut_short(&record, from_row_on) {
            Err(RowError::CutShort)
        } else {
            columns.read_row(&record, &mut preset_values)
        };
        let object = object.map_err(|error| ReadError::invalid(&location, error))?;
        rows.push((location, object));
        // One row more than there are cells is enough to report the clash.
        if rows.len() > Cell::all().count() {
            break;
        }
    }
    let entries =
        rows.iter().map(|(location, node)| RawEntry { location: location.clone(), key: None, node });
    let mut reading = place_in_cells(entries.collect(), options)?;
    reading.form = Form::Csv;
    reading.preset.name = preset_values.name.unwrap_or_default();
    reading.preset.motion = preset_values.motion.unwrap_or_default();
    reading.preset.style = optional::style_of(preset_values.style);
    Ok(reading)
}

/// The values that belong to the whole preset, though every row may repeat them. The first of each counts.
#[derive(Default)]
struct PresetValues {
    name: Option<String>,
    motion: Option<Motion>,
    /// The fields that make up the style.
    style: Vec<(String, Node)>,
}

/// The columns of a table, as its header gives them.
struct Columns {
    names: StringRecord,
    /// The number of columns up to the last one that has a name. Spreadsheets may add empty ones.
    named_count: usize,
    delimiter: u8,
}

impl Columns {
    fn new(names: StringRecord, delimiter: u8) -> Self {
        let named_count = names.len() - names.iter().rev().take_while(|name| is_blank(name)).count();
        Self { names, named_count, delimiter }
    }

    /// Whether the last row of the table stops in the middle, either between values or inside quotes.
    fn is_cut_short(&self, last_record: &StringRecord, row_text: &str) -> bool {
        let stops_early = last_record.len() < self.named_count && !row_text.ends_with(['\n', '\r']);
        let has_quoted_value = row_text.contains(&format!("{}\"", char::from(self.delimiter)));
        let has_open_quote = has_quoted_value && row_text.matches('"').count() % 2 == 1;
        stops_early || has_open_quote
    }

    /// Whether a row has more values than there are columns.
    ///
    /// Blank extra values are usually harmless. But in a table with commas, a long row in which no number has
    /// a decimal point has probably been split at its decimal commas.
    fn is_overfull(&self, record: &StringRecord) -> bool {
        let has_extra_value = !record.iter().skip(self.named_count).all(is_blank);
        let has_decimal_point = |value: &str| value.contains('.') && value.trim().parse::<f64>().is_ok();
        let is_split_at_decimal_commas = record.len() > self.names.len()
            && self.delimiter == b','
            && !record.iter().any(has_decimal_point);
        has_extra_value || is_split_at_decimal_commas
    }

    /// Turns a row into an anchor's object, and moves the values of the whole preset into `preset_values`.
    fn read_row(&self, record: &StringRecord, preset_values: &mut PresetValues) -> Result<Node, RowError> {
        if self.is_overfull(record) {
            return Err(RowError::TooManyValues);
        }
        let mut fields = Vec::new();
        for (column, value) in self.names.iter().zip(record).filter(|(_, value)| !value.is_empty()) {
            let value = unguard(value).replace("\r\n", "\n");
            if same_name(column, "name") {
                preset_values.name.get_or_insert(value);
            } else if let Some((key, node)) = optional::style_field_from_column(column, &value) {
                if preset_values.style.iter().all(|(known, _)| *known != key) {
                    preset_values.style.push((key, node));
                }
            } else if same_name(column, "motion") && !is_blank(&value) {
                let motion = Motion::from_name(&value)?;
                if *preset_values.motion.get_or_insert(motion) != motion {
                    return Err(RowError::SecondMotion);
                }
            } else if !is_blank(column) && (!is_blank(&value) || same_name(column, "note")) {
                let node = optional::tree_from_column(column, &value).unwrap_or(Node::Text(value));
                fields.push((column.trim().to_owned(), node));
            }
        }
        Ok(Node::Object(fields))
    }
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}
