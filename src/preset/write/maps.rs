//! The maps that other tools play: one anchor for each note, or for each degree.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::{ExportError, Losses, native};
use crate::fractal::DEFAULT_PHOENIX;
use crate::music::{Cell, PitchClass, Row};
use crate::preset::{Anchor, Motion, Orbit, Palettes, Preset};

type Used<'a> = Vec<(Cell, &'a Anchor)>;

/// A map with one entry for each cell, keyed from 0, and the anchors that went into it.
fn map_of<'a>(
    preset: &'a Preset,
    cells: impl Iterator<Item = Cell>,
    losses: &mut Losses,
    entry: impl Fn(&Anchor) -> Value,
) -> Result<(Value, Used<'a>), ExportError> {
    let looked_up = cells.map(|cell| preset.lookup(cell));
    let mut used: Vec<(Cell, &Anchor)> = looked_up.collect::<Option<_>>().ok_or(ExportError::Empty)?;
    let map: Map<String, Value> =
        used.iter().enumerate().map(|(key, (_, anchor))| (key.to_string(), entry(anchor))).collect();
    used.sort_by_key(|&(cell, _)| cell);
    used.dedup_by_key(|(cell, _)| *cell);

    let has_own_p = |anchor: &Anchor| anchor.fractal().phoenix != DEFAULT_PHOENIX;
    losses
        .note("Phoenix's own p is not carried", used.iter().copied().filter(|(_, anchor)| has_own_p(anchor)));
    losses.note(
        "notes and locks are not carried",
        used.iter().copied().filter(|(_, anchor)| anchor.locked || !anchor.note.is_empty()),
    );
    losses.note(
        "paths are not carried, so the plain orbits play",
        used.iter().copied().filter(|(_, anchor)| anchor.path.is_some()),
    );
    losses.note(
        "exposure and finish are not carried",
        used.iter().copied().filter(|(_, anchor)| anchor.exposure.is_some() || anchor.finish.is_some()),
    );
    if preset.palettes != Palettes::default() {
        losses.lines.push("the palettes are not carried, so the player's own colours show".into());
    }
    losses.note_extras(preset, &used);
    Ok((map.into(), used))
}

/// This is the longest line, so it comes last.
fn note_left_out(preset: &Preset, used: &Used<'_>, losses: &mut Losses) {
    let left_out = preset.anchors().filter(|(cell, _)| used.iter().all(|(kept, _)| kept != cell));
    losses.note("the map has one anchor for each root, so these are left out", left_out);
}

/// Names the anchors that were passed over, and says what each note got in place of its own triad.
fn note_stand_ins(preset: &Preset, cells: [Cell; 12], losses: &mut Losses) {
    let (key, mut stand_ins) = (losses.key, Vec::new());
    for (note, cell) in PitchClass::all().zip(cells) {
        let own = key.mode.natural_cell(key.row(note));
        let Some(anchor) = preset.get(cell).filter(|_| cell != own) else { continue };
        stand_ins.push(format!("{note} gets {}", losses.name(cell, anchor)));
    }
    // A note's first choice is the cell that the lookup gives it.
    let first_choices = Row::all().filter_map(|row| preset.lookup(key.mode.natural_cell(row)));
    let passed_over: BTreeMap<Cell, &Anchor> =
        first_choices.filter(|(cell, anchor)| !anchor.suits_jukebox() && !cells.contains(cell)).collect();
    for (cell, anchor) in passed_over {
        let (name, family) = (losses.name(cell, anchor), anchor.family.name());
        losses.lines.push(format!("{name}: Fractured Jukebox lacks {family}, so it is passed over"));
    }
    if !stand_ins.is_empty() {
        losses
            .lines
            .push(format!("some notes get another cell than their own triad: {}", stand_ins.join(", ")));
    }
}

pub fn jukebox(preset: &Preset, losses: &mut Losses) -> Result<Value, ExportError> {
    let cells = preset.jukebox_cells(losses.key).ok_or(ExportError::Empty)?;
    note_stand_ins(preset, cells, losses);
    let (map, used) = map_of(preset, cells.into_iter(), losses, |anchor| {
        json!({
            "real": anchor.c.re,
            "imag": anchor.c.im,
            "type": anchor.family.type_number(),
            "orbitRadius": anchor.orbit.radius,
            "orbitSkew": anchor.orbit.skew,
            "orbitRotation": anchor.orbit.rotation,
            "beatSpread": anchor.orbit.spread,
            "viewZoom": anchor.view_zoom,
        })
    })?;
    for (cell, anchor) in used.iter().copied().filter(|(_, anchor)| !anchor.suits_jukebox()) {
        let name = losses.name(cell, anchor);
        losses.lines.push(format!(
            "{name}: Fractured Jukebox lacks {} and will draw it as Standard",
            anchor.family.name()
        ));
    }
    if preset.motion != Motion::Pulse {
        losses.lines.push("the motion is circle, but Fractured Jukebox always plays pulse".into());
    }
    note_left_out(preset, &used, losses);
    Ok(map)
}

pub fn jukebox_console(preset: &Preset, losses: &mut Losses) -> Result<String, ExportError> {
    let anchors = jukebox(preset, losses)?;
    // The visualizer puts the name into its page as HTML, so markup becomes letters that look like it.
    let harmless = |letter: char| match letter {
        '<' => '‹',
        '>' => '›',
        '&' => '＆',
        '"' => '”',
        '\'' | '`' => '’',
        other if other.is_control() => ' ',
        other => other,
    };
    let name: String = preset.name.chars().map(harmless).collect();
    if name != preset.name {
        losses
            .lines
            .push(format!("the name is written as \"{name}\", since the visualizer would take it as markup"));
    }
    let name = if name.trim().is_empty() { "Anchor Atlas preset" } else { &name };
    Ok(format!(
        "// Open Fractured Jukebox afresh, paste this into the browser's console, and start a song.\n\
         (() => {{\nconst preset = {};\n{}addToJukebox(preset);\n}})();\n",
        super::as_code(&json!({"name": name, "anchors": anchors})),
        include_str!("../../../web/jukebox.js").replace("export async", "async"),
    ))
}

pub fn degrees(preset: &Preset, losses: &mut Losses) -> Result<Value, ExportError> {
    let rows = Row::from_chromatic(1).into_iter().chain((1..=7).filter_map(Row::from_degree));
    let mode = losses.key.mode;
    let (map, used) = map_of(preset, rows.map(|row| mode.natural_cell(row)), losses, |anchor| {
        json!({
            "real": anchor.c.re,
            "imag": anchor.c.im,
            "type": anchor.family.type_number(),
            "orbitRadius": anchor.orbit.radius,
            "orbits": native::orbits_json(anchor),
        })
    })?;
    let is_shaped =
        |anchor: &Anchor| anchor.orbit != Orbit { radius: anchor.orbit.radius, ..Orbit::default() };
    losses.note(
        "skew, rotation and spread are carried only as offsets",
        used.iter().copied().filter(|(_, anchor)| is_shaped(anchor)),
    );
    losses
        .note("viewZoom is not carried", used.iter().copied().filter(|(_, anchor)| anchor.view_zoom != 1.0));
    if preset.motion != Motion::Circle {
        losses.lines.push("the motion is pulse, but a degree map is played as circle".into());
    }
    note_left_out(preset, &used, losses);
    Ok(map)
}
