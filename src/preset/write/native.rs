//! A preset as the native JSON, which docs/format.md describes. Keys are written in the order of insertion.

use serde_json::{Map, Value, json};

use crate::fractal::Complex;
use crate::music::Cell;
use crate::preset::file_format::{FORMAT_NAME, FORMAT_VERSION};
use crate::preset::{
    Anchor, Bounds, CloseUp, Exposure, Finish, Gradient, Look, Palettes, Path, Preset, Style, Theme,
};

/// The top-level object of a native file.
pub fn preset_json(preset: &Preset) -> Value {
    let mut fields = Map::new();
    fields.insert("format".into(), FORMAT_NAME.into());
    fields.insert("version".into(), FORMAT_VERSION.into());
    fields.insert("name".into(), preset.name.as_str().into());
    fields.insert("motion".into(), preset.motion.name().into());
    fields.extend(style_fields(&preset.style));
    fields.extend(preset.unknown.clone());
    let anchors = preset.anchors().map(|(cell, anchor)| anchor_json(cell, anchor));
    fields.insert("anchors".into(), anchors.collect());
    fields.into()
}

/// The fields that name a cell: `degree`, `chromatic` for a chromatic row, and `quality`.
pub fn cell_fields(cell: Cell) -> Map<String, Value> {
    let mut fields = Map::new();
    fields.insert("degree".into(), cell.row.degree().into());
    if let Some(number) = cell.row.chromatic() {
        fields.insert("chromatic".into(), number.into());
    }
    fields.insert("quality".into(), cell.quality.name().into());
    fields
}

/// One element of a native file's `anchors`.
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

/// An anchor's optional fields, where it has them. Only some players know these keys.
pub fn optional_fields(anchor: &Anchor) -> Map<String, Value> {
    let mut fields = Map::new();
    if let Some(finish) = anchor.finish {
        fields.insert(Finish::KEY.into(), finish.name().into());
    }
    if let Some(exposure) = anchor.exposure {
        fields.insert(Exposure::KEY.into(), exposure_json(exposure));
    }
    if let Some(Bounds { centre, width, height, angle }) = anchor.bounds {
        let bounds =
            json!({"re": centre.re, "im": centre.im, "width": width, "height": height, "angle": angle});
        fields.insert(Bounds::KEY.into(), bounds);
    }
    if let Some(CloseUp { focus, zoom, pace, exposure }) = anchor.close_up {
        let close_up = json!({
            "re": focus.point.re,
            "im": focus.point.im,
            "drift": focus.drift.map(offset_json),
            "zoom": zoom,
            "pace": pace,
            "exposure": exposure_json(exposure),
        });
        fields.insert(CloseUp::KEY.into(), close_up);
    }
    if let Some(offsets) = anchor.path() {
        fields.insert(Path::KEY.into(), offsets.iter().copied().map(offset_json).collect());
    }
    fields
}

/// The fields of a preset's style. A part that is at its default needs none.
pub fn style_fields(style: &Style) -> Map<String, Value> {
    let mut fields = Map::new();
    if let Some(Look { kind, ground, figure }) = style.look {
        fields.insert(Look::KEY.into(), json!({"name": kind.name(), "ground": ground, "figure": figure}));
    }
    if let Some(Theme { name, ground }) = &style.theme {
        fields.insert(Theme::KEY.into(), json!({"name": name, "ground": gradient_json(ground)}));
    }
    if style.colours_follow_degree {
        fields.insert(Style::PALETTE_BY_KEY.into(), Style::BY_DEGREE.into());
    }
    if style.follows_song {
        fields.insert(Style::FOLLOW_KEY.into(), Style::FOLLOW_SONG.into());
    }
    if let Some(palettes) = palettes_json(&style.palettes) {
        fields.insert(Palettes::KEY.into(), palettes);
    }
    fields
}

fn exposure_json(exposure: Exposure) -> Value {
    json!({"low": exposure.low(), "high": exposure.high()})
}

fn gradient_json(gradient: &Gradient) -> Value {
    gradient.stops().iter().map(|stop| json!({"at": stop.at, "rgb": stop.hex()})).collect()
}

/// The value of a preset's `palettes`, or `None` for the classic colours, which need no key.
fn palettes_json(palettes: &Palettes) -> Option<Value> {
    let mut fields = Map::new();
    if palettes.is_luminous {
        fields.insert("set".into(), Palettes::LUMINOUS.into());
    }
    for (root, gradient) in &palettes.own {
        fields.insert(Palettes::ROOTS[usize::from(root.number())].into(), gradient_json(gradient));
    }
    (!fields.is_empty()).then(|| fields.into())
}

fn offset_json(offset: Complex) -> Value {
    json!({"dr": offset.re, "di": offset.im})
}

/// An anchor's four beat points, for players that read offsets and not the orbit's parameters.
pub fn orbits_json(anchor: &Anchor) -> Value {
    /// Rounding to 14 decimals hides the last bit of sine and cosine, which differs between systems and
    /// would show in every diff.
    const ROUNDING: f64 = 1e14;
    // Adding zero makes −0 into 0.
    let rounded = |part: f64| (part * ROUNDING).round() / ROUNDING + 0.0;
    let points = anchor.orbit.beat_points();
    points.iter().map(|point| offset_json(Complex::new(rounded(point.re), rounded(point.im)))).collect()
}
