//! One shader in the Interactive Shader Format (ISF), with a preset inside it.
//!
//! `template.fs` is the frame of the shader, and `flat.fs` or `look.fs` colours a point. The modules here write the
//! text for their slots.

mod anchors;
mod glsl;
mod header;
mod ramps;
mod translate;

use std::collections::BTreeSet;

use glsl::{float, vec2};
use translate::Functions;
pub use translate::TranslateError;

use super::template::fill_slots;
use crate::fractal::{Complex, Family};
use crate::motion::tuning::{self, FeelTuning};
use crate::motion::{Feel, Frame};
use crate::music::{Key, Mode, Row};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Look, Preset, Style};
use crate::render::{Colouring, LEAST_OCTAVES, LIGHT, mid_ramp_count};

/// Writes the shader, with `key` as its default key. The preset must have an anchor, and only plane families.
pub fn write(preset: &Preset, key: Key) -> Result<String, TranslateError> {
    let families: BTreeSet<Family> = preset.anchors().map(|(_, anchor)| anchor.family).collect();
    let root = if preset.style.colours_follow_degree {
        "interval(row, false)"
    } else {
        "key + interval(row, key >= 12)"
    };
    let slots = [
        // The template takes the surge as an amplitude, which is half the way from the slowest to the fastest.
        ("circle_surge", float(tuning::CIRCLE_SURGE / 2.0)),
        ("resting_path_surge", float(tuning::RESTING_PATH_SURGE)),
        ("path_surge", float(FeelTuning::of(Feel::default()).path_surge)),
        ("spring_stretch", anchors::spring_stretch()),
        ("cells", anchors::branches(preset)),
        ("intervals", Row::all().map(interval_branch).collect()),
        ("has_look", preset.style.look.is_some().to_string()),
        ("frame_margin", float(tuning::FRAME_MARGIN)),
        ("root", root.into()),
        ("level", if preset.style.follows_song { "clamp(level, 0.0, 1.0)" } else { "1.0" }.into()),
        (
            "silent_brightness",
            float(if preset.style.ground().starts_light() { 1.0 } else { tuning::SILENT_BRIGHTNESS }),
        ),
        ("ramps", ramps::branches(&preset.style, &families)),
        ("shading", shading(&preset.style, &families)?),
        ("budget", float(Frame::DEFAULT_BUDGET.into())),
    ];
    Ok(header::write(preset, key) + &fill_slots(include_str!("template.fs"), &slots))
}

/// The function `shade`, and all that it calls.
fn shading(style: &Style, families: &BTreeSet<Family>) -> Result<String, TranslateError> {
    let mut functions = Functions::new(Frame::DEFAULT_BUDGET);
    let mut branches = String::new();
    for &family in families {
        let name = functions.add_family(family, style.look.map(|look| look.kind))?;
        branches += &match style.look {
            Some(_) => format!("    if (family == {}) layers = {name}(z, centre);\n", family.type_number()),
            None => flat_branch(family, &name),
        };
    }
    let mut slots = vec![
        ("functions", functions.text()),
        ("families", branches),
        ("gradient_share", float(GRADIENT_SHARE)),
        ("ramps_per_root", ramps::RAMPS_PER_ROOT.to_string()),
    ];
    let Some(Look { ground, figure, .. }) = style.look else {
        slots.push(("ramps_per_colouring", ramps::RAMPS_PER_COLOURING.to_string()));
        return Ok(fill_slots(include_str!("flat.fs"), &slots));
    };
    let is_on_paper = f64::from(style.ground().starts_light());
    let [right, down] = LIGHT;
    slots.extend([
        ("look", format!("vec4({}, {}, {}, 0.0)", float(ground), float(figure), float(is_on_paper))),
        ("least_octaves", float(LEAST_OCTAVES)),
        ("silent_ground", float(tuning::SILENT_GROUND)),
        ("light", vec2(Complex::new(right, -down))),
        ("ground_ramp", ramps::GROUND_RAMP.to_string()),
    ]);
    Ok(fill_slots(include_str!("look.fs"), &slots))
}

/// The line of the flat `shade` that iterates a point of one family, by calling the function `follow`.
fn flat_branch(family: Family, follow: &str) -> String {
    let number = family.type_number();
    let mid_ramp_count = mid_ramp_count(family);
    let colouring = Colouring::of(family) as u8;
    format!(
        "    if (family == {number}) {{ tone = {follow}(z, centre); middling = {mid_ramp_count:?}; colouring = {colouring}; }}\n"
    )
}

/// The line of the template's `interval` that gives the semitones from the tonic to one row's root.
fn interval_branch(row: Row) -> String {
    let major = Mode::Major.semitones(row);
    let minor = Mode::Minor.semitones(row);
    format!("    if (row == {}) return isMinor ? {minor} : {major};\n", row.index())
}
