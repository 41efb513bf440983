//! A preset as CSV that a spreadsheet opens without running any of it.

use serde_json::Value;

use super::losses::Losses;
use super::native;
use crate::fractal::{Complex, Family};
use crate::music::Cell;
use crate::preset::csv_guard::guard;
use crate::preset::{Anchor, Preset};

/// A header, and then one row for each anchor.
///
/// Every row repeats the preset's motion, name and style, so that sorting or deleting rows loses nothing.
pub fn write(preset: &Preset, losses: &mut Losses) -> String {
    let style = native::style_fields(&preset.style);
    let optional_keys = optional_keys_in_use(preset);

    let mut header = fixed_columns();
    header.extend(&optional_keys);
    header.extend(style.keys().map(String::as_str));
    let mut text = header.join(",") + "\n";
    for (cell, anchor) in preset.anchors() {
        let optional_fields = native::optional_fields(anchor);
        let mut row = fixed_values(preset, cell, anchor);
        for &key in &optional_keys {
            row.push(optional_fields.get(key).map(quoted_json).unwrap_or_default());
        }
        row.extend(style.values().map(quoted_json));
        text += &(row.join(",") + "\n");
    }
    losses.add_native_only_fields(preset, &preset.anchors().collect::<Vec<_>>());

    // Without a byte-order mark Excel takes the text for the local code page. Other readers can trip over
    // one, so it is written only where it matters.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// The keys of those optional fields that at least one anchor has.
fn optional_keys_in_use(preset: &Preset) -> Vec<&'static str> {
    let is_used =
        |key: &&str| preset.anchors().any(|(_, anchor)| native::optional_fields(anchor).contains_key(*key));
    Anchor::OPTIONAL_KEYS.into_iter().filter(is_used).collect()
}

/// The columns that every table has, in the order of [`fixed_values`].
fn fixed_columns() -> Vec<&'static str> {
    let any_anchor = Anchor::new(Family::Standard, Complex::ZERO);
    let mut columns = vec!["degree", "chromatic", "quality", "type"];
    columns.extend(any_anchor.numbers().map(|(name, _)| name));
    columns.extend(["phoenix", "locked", "note", "motion", "name"]);
    columns
}

/// An anchor's values for [`fixed_columns`].
fn fixed_values(preset: &Preset, cell: Cell, anchor: &Anchor) -> Vec<String> {
    let mut values = vec![
        cell.row.degree().to_string(),
        cell.row.chromatic().map(|number| number.to_string()).unwrap_or_default(),
        cell.quality.name().into(),
        anchor.family.type_number().to_string(),
    ];
    values.extend(anchor.numbers().map(|(_, number)| format!("{number:?}")));
    values.extend([
        anchor.phoenix.map(|p| format!("{p:?}")).unwrap_or_default(),
        anchor.locked.to_string(),
        quoted(&anchor.note),
        preset.motion.name().into(),
        quoted(&preset.name),
    ]);
    values
}

/// Text as a CSV value. It is always quoted, since a spreadsheet that splits columns at semicolons must not
/// find a formula after one.
fn quoted(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("\"{}\"", guard(text).replace('"', "\"\"")) }
}

/// A JSON value as a CSV value. A string is written as its own text, and anything else as JSON.
fn quoted_json(value: &Value) -> String {
    match value {
        Value::String(text) => quoted(text),
        other => quoted(&other.to_string()),
    }
}
