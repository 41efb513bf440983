//! The maps that other tools play: one anchor for each note, or for each degree.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::error::ExportError;
use super::losses::Losses;
use super::native;
use crate::fractal::DEFAULT_PHOENIX;
use crate::music::{Cell, Key, PitchClass, Row};
use crate::preset::{Anchor, Motion, Orbit, Palettes, Preset};

/// Fractured Jukebox's map, whose keys are the pitch classes from 0 for C.
pub fn jukebox(preset: &Preset, key: Key, losses: &mut Losses) -> Result<Value, ExportError> {
    let cells = preset.jukebox_cells(key).ok_or(ExportError::Empty)?;
    let AnchorMap { json, used } = AnchorMap::new(preset, cells.into_iter(), jukebox_entry)?;

    report_passed_over(preset, key, cells, losses);
    report_stand_ins(preset, key, cells, losses);
    report_fields_that_no_map_carries(preset, &used, losses);
    for &(cell, anchor) in used.iter().filter(|(_, anchor)| !anchor.suits_jukebox()) {
        let label = losses.label(cell, anchor);
        let family = anchor.family.name();
        losses.add(format!("{label}: Fractured Jukebox lacks {family} and will draw it as Standard"));
    }
    if preset.motion != Motion::Pulse {
        losses.add("the motion is circle, but Fractured Jukebox always plays pulse");
    }
    report_left_out(preset, &used, losses);
    Ok(json)
}

fn jukebox_entry(anchor: &Anchor) -> Value {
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
}

/// A map whose keys are the degrees 1 to 7, with 0 for the first chromatic row.
pub fn degrees(preset: &Preset, key: Key, losses: &mut Losses) -> Result<Value, ExportError> {
    let rows = Row::from_chromatic(1).into_iter().chain((1..=7).filter_map(Row::from_degree));
    let cells = rows.map(|row| key.mode.natural_cell(row));
    let AnchorMap { json, used } = AnchorMap::new(preset, cells, degree_entry)?;

    report_fields_that_no_map_carries(preset, &used, losses);
    losses.add_for_anchors("skew, rotation and spread are carried only as offsets", &used, |anchor| {
        anchor.orbit != Orbit { radius: anchor.orbit.radius, ..Orbit::default() }
    });
    losses.add_for_anchors("viewZoom is not carried", &used, |anchor| anchor.view_zoom != 1.0);
    if preset.motion != Motion::Circle {
        losses.add("the motion is pulse, but a degree map is played as circle");
    }
    report_left_out(preset, &used, losses);
    Ok(json)
}

fn degree_entry(anchor: &Anchor) -> Value {
    json!({
        "real": anchor.c.re,
        "imag": anchor.c.im,
        "type": anchor.family.type_number(),
        "orbitRadius": anchor.orbit.radius,
        "orbits": native::orbits_json(anchor),
    })
}

/// A JSON object with numbers for keys, and the anchors that went into it.
struct AnchorMap<'a> {
    json: Value,
    /// Each anchor that the map holds, once, in cell order.
    used: Vec<(Cell, &'a Anchor)>,
}

impl<'a> AnchorMap<'a> {
    /// Looks up each cell, and writes its anchor with `entry` under keys that count from 0.
    fn new(
        preset: &'a Preset,
        cells: impl Iterator<Item = Cell>,
        entry: fn(&Anchor) -> Value,
    ) -> Result<Self, ExportError> {
        let looked_up = cells.map(|cell| preset.lookup(cell));
        let mut used: Vec<(Cell, &Anchor)> = looked_up.collect::<Option<_>>().ok_or(ExportError::Empty)?;
        let map: Map<String, Value> =
            used.iter().enumerate().map(|(key, (_, anchor))| (key.to_string(), entry(anchor))).collect();
        used.sort_by_key(|&(cell, _)| cell);
        used.dedup_by_key(|(cell, _)| *cell);
        Ok(Self { json: map.into(), used })
    }
}

fn report_fields_that_no_map_carries(preset: &Preset, used: &[(Cell, &Anchor)], losses: &mut Losses) {
    losses.add_for_anchors("Phoenix's own p is not carried", used, |anchor| {
        anchor.fractal().phoenix != DEFAULT_PHOENIX
    });
    losses.add_for_anchors("notes and locks are not carried", used, |anchor| {
        anchor.locked || !anchor.note.is_empty()
    });
    losses.add_for_anchors("paths are not carried, so the plain orbits play", used, |anchor| {
        anchor.path.is_some()
    });
    losses.add_for_anchors("exposure and finish are not carried", used, |anchor| {
        anchor.exposure.is_some() || anchor.finish.is_some()
    });
    if used.iter().any(|(_, anchor)| anchor.close_up.is_some()) {
        losses.add("close-ups are not carried");
    }
    if preset.style.palettes != Palettes::default() {
        losses.add("the palettes are not carried, so the player's own colours show");
    }
    if preset.style.look.is_some() {
        losses.add("the look is not carried, so the player draws in its own way");
    }
    losses.add_native_only_fields(preset, used);
}

/// Lists the anchors that are not in the map. This is the longest line, so callers add it last.
fn report_left_out(preset: &Preset, used: &[(Cell, &Anchor)], losses: &mut Losses) {
    let left_out: Vec<(Cell, &Anchor)> =
        preset.anchors().filter(|(cell, _)| used.iter().all(|(kept, _)| kept != cell)).collect();
    losses
        .add_for_anchors("the map has one anchor for each root, so these are left out", &left_out, |_| true);
}

/// Names each anchor that the usual lookup would give a note, but whose family Fractured Jukebox lacks.
fn report_passed_over(preset: &Preset, key: Key, chosen: [Cell; 12], losses: &mut Losses) {
    let first_choices = Row::all().filter_map(|row| preset.lookup(key.mode.natural_cell(row)));
    let passed_over: BTreeMap<Cell, &Anchor> =
        first_choices.filter(|(cell, anchor)| !anchor.suits_jukebox() && !chosen.contains(cell)).collect();
    for (cell, anchor) in passed_over {
        let label = losses.label(cell, anchor);
        let family = anchor.family.name();
        losses.add(format!("{label}: Fractured Jukebox lacks {family}, so it is passed over"));
    }
}

/// Says what each note got in place of its own triad.
fn report_stand_ins(preset: &Preset, key: Key, chosen: [Cell; 12], losses: &mut Losses) {
    let mut stand_ins = Vec::new();
    for (note, cell) in PitchClass::all().zip(chosen) {
        let own_triad = key.mode.natural_cell(key.row(note));
        if cell != own_triad
            && let Some(anchor) = preset.get(cell)
        {
            stand_ins.push(format!("{note} gets {}", losses.label(cell, anchor)));
        }
    }
    if !stand_ins.is_empty() {
        losses.add(format!("some notes get another cell than their own triad: {}", stand_ins.join(", ")));
    }
}
