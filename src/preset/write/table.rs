//! CSV that a spreadsheet opens without running any of it.

use super::{Losses, native};
use crate::preset::{Anchor, Exposure, Finish, Palettes, Path, Preset};

/// Whether a spreadsheet would take the text for a formula. Apostrophes in front are looked past,
/// so that text which already has one survives the round trip.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ', '\n']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

fn guard(text: &str) -> String {
    if needs_guard(text) { format!("'{text}") } else { text.into() }
}

pub fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

pub(super) fn write(preset: &Preset, losses: &mut Losses) -> String {
    let numbers = Anchor::new(crate::fractal::Family::Standard, 0.0.into()).numbers().map(|(name, _)| name);
    let is_used =
        |key: &&str| preset.anchors().any(|(_, anchor)| native::optional_fields(anchor).contains_key(*key));
    let mut optional: Vec<&str> =
        [Path::KEY, Exposure::KEY, Finish::KEY].into_iter().filter(is_used).collect();
    let palettes = native::palettes_json(&preset.palettes);
    optional.extend(palettes.as_ref().map(|_| Palettes::KEY));
    let header = [
        &["degree", "chromatic", "quality", "type"][..],
        &numbers,
        &["phoenix", "locked", "note", "motion", "name"],
        &optional,
    ];
    let mut text = header.concat().join(",") + "\n";
    // Text is always quoted: a spreadsheet that parts columns at semicolons must not find a formula after one.
    let quoted = |text: &str| {
        if text.is_empty() { String::new() } else { format!("\"{}\"", guard(text).replace('"', "\"\"")) }
    };
    for (cell, anchor) in preset.anchors() {
        let mut row = vec![
            cell.row.degree().to_string(),
            cell.row.chromatic().map(|number| number.to_string()).unwrap_or_default(),
            cell.quality.name().into(),
            anchor.family.type_number().to_string(),
        ];
        row.extend(anchor.numbers().map(|(_, number)| format!("{number:?}")));
        row.push(anchor.phoenix.map(|p| format!("{p:?}")).unwrap_or_default());
        row.extend([
            anchor.locked.to_string(),
            quoted(&anchor.note),
            preset.motion.name().into(),
            quoted(&preset.name),
        ]);
        let mut fields = native::optional_fields(anchor);
        // Every row has them, as it has the name, so that sorting or deleting rows loses nothing.
        fields.extend(palettes.clone().map(|palettes| (Palettes::KEY.into(), palettes)));
        row.extend(optional.iter().map(|&key| match fields.get(key) {
            None => String::new(),
            Some(serde_json::Value::String(word)) => quoted(word),
            Some(value) => quoted(&value.to_string()),
        }));
        text += &(row.join(",") + "\n");
    }
    losses.note_extras(preset, &preset.anchors().collect::<Vec<_>>());
    // Without the mark Excel takes the text for the local code page; other readers can trip over one.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
