//! The preset's own JSON, bare or as a TypeScript constant.

use serde_json::{Map, Value, json};

use crate::fractal::Complex;
use crate::music::Cell;
use crate::preset::{Anchor, Exposure, FORMAT_NAME, FORMAT_VERSION, Finish, Palettes, Path, Preset};

pub fn preset_json(preset: &Preset) -> Value {
    let mut fields = Map::new();
    fields.insert("format".into(), FORMAT_NAME.into());
    fields.insert("version".into(), FORMAT_VERSION.into());
    fields.insert("name".into(), preset.name.as_str().into());
    fields.insert("motion".into(), preset.motion.name().into());
    fields.extend(palettes_json(&preset.palettes).map(|palettes| (Palettes::KEY.into(), palettes)));
    fields.extend(preset.unknown.clone());
    fields
        .insert("anchors".into(), preset.anchors().map(|(cell, anchor)| anchor_json(cell, anchor)).collect());
    fields.into()
}

/// `degree`, `chromatic` where there is one, and `quality`.
pub fn cell_fields(cell: Cell) -> Map<String, Value> {
    let mut fields = Map::new();
    fields.insert("degree".into(), cell.row.degree().into());
    if let Some(number) = cell.row.chromatic() {
        fields.insert("chromatic".into(), number.into());
    }
    fields.insert("quality".into(), cell.quality.name().into());
    fields
}

pub fn anchor_json(cell: Cell, anchor: &Anchor) -> Value {
    let mut fields = cell_fields(cell);
    fields.insert("type".into(), anchor.family.type_number().into());
    fields.extend(anchor.numbers().map(|(name, number)| (name.into(), number.into())));
    if let Some(p) = anchor.phoenix {
        fields.insert("phoenix".into(), p.into());
    }
    if anchor.locked {
        fields.insert("locked".into(), true.into());
    }
    if !anchor.note.is_empty() {
        fields.insert("note".into(), anchor.note.as_str().into());
    }
    if let Some(kleinian) = anchor.kleinian.as_deref() {
        fields.insert("kleinian".into(), json!(kleinian));
    }
    fields.extend(anchor.unknown.clone());
    fields.insert("orbits".into(), orbits_json(anchor));
    fields.extend(optional_fields(anchor));
    fields.into()
}

/// The keys that only some players know.
pub fn optional_fields(anchor: &Anchor) -> Map<String, Value> {
    let mut fields = Map::new();
    if let Some(finish) = anchor.finish {
        fields.insert(Finish::KEY.into(), finish.name().into());
    }
    if let Some(exposure) = anchor.exposure {
        fields.insert(Exposure::KEY.into(), json!({"low": exposure.low(), "high": exposure.high()}));
    }
    if let Some(offsets) = anchor.path() {
        fields.insert(Path::KEY.into(), offsets.iter().copied().map(offset_json).collect());
    }
    fields
}

/// `None` for the classic colours, which need no key.
pub fn palettes_json(palettes: &Palettes) -> Option<Value> {
    let mut fields = Map::new();
    if palettes.is_luminous {
        fields.insert("set".into(), Palettes::LUMINOUS.into());
    }
    for (root, gradient) in &palettes.own {
        let stops = gradient.stops().iter().map(|stop| json!({"at": stop.at, "rgb": stop.hex()}));
        fields.insert(Palettes::ROOTS[usize::from(root.number())].into(), stops.collect());
    }
    (!fields.is_empty()).then(|| fields.into())
}

fn offset_json(offset: Complex) -> Value {
    json!({"dr": offset.re, "di": offset.im})
}

/// The beat points. Rounding them hides the last bit of sine and cosine, which differs between
/// systems and would show in every diff.
pub fn orbits_json(anchor: &Anchor) -> Value {
    let rounded = |part: f64| (part * 1e14).round() / 1e14 + 0.0;
    anchor
        .orbit
        .beat_points()
        .iter()
        .map(|point| offset_json(Complex::new(rounded(point.re), rounded(point.im))))
        .collect()
}

pub fn typescript(preset: &Preset) -> String {
    const TYPES: &str = r#"export interface Anchor {
  degree: number;
  chromatic?: number;
  quality: "major" | "minor" | "dom7" | "min7" | "dim" | "aug";
  type: number;
  cr: number;
  ci: number;
  orbitRadius: number;
  orbitSkew: number;
  orbitRotation: number;
  beatSpread: number;
  viewZoom: number;
  phoenix?: number;
  locked?: boolean;
  note?: string;
  orbits: { dr: number; di: number }[];
  finish?: "tentacles" | "coral" | "landscape" | "cathedral";
  exposure?: { low: number; high: number };
  path?: { dr: number; di: number }[];
  [other: string]: unknown;
}

export interface Preset {
  format: "anchor-atlas";
  version: number;
  name: string;
  motion: "circle" | "pulse";
  palettes?: { [setOrRoot: string]: "luminous" | { at: number; rgb: string }[] };
  anchors: Anchor[];
  [other: string]: unknown;
}
"#;
    // A key that holds the curator's own data can have any type.
    let is_foreign = |line: &&str| {
        let key = line.trim_start().split_once("?:").map(|(key, _)| key);
        key.is_some_and(|key| match key {
            Palettes::KEY => preset.unknown.contains_key(key),
            _ => preset.anchors().any(|(_, anchor)| anchor.unknown.contains_key(key)),
        })
    };
    let types: String = TYPES.split_inclusive('\n').filter(|line| !is_foreign(line)).collect();
    format!("{types}\nexport const preset: Preset = {};\n", super::as_code(&preset_json(preset)))
}
