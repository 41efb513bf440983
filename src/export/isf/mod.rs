//! One shader in the Interactive Shader Format (ISF), with a preset inside it.
//!
//! `template.fs` is the frame of the shader. The modules here write the text for its slots.

mod anchors;
mod glsl;
mod header;
mod ramps;
mod translate;

use std::collections::BTreeSet;

use glsl::float;
use translate::Functions;
pub use translate::TranslateError;

use super::template::fill_slots;
use crate::fractal::Family;
use crate::motion::tuning::{self, FeelTuning};
use crate::motion::{Feel, Frame};
use crate::music::{Key, Mode, Row};
use crate::preset::Preset;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::render::{Colouring, mid_ramp_count};

/// Writes the shader, with `key` as its default key. The preset must have an anchor, and only plane families.
pub fn write(preset: &Preset, key: Key) -> Result<String, TranslateError> {
    let families: BTreeSet<Family> = preset.anchors().map(|(_, anchor)| anchor.family).collect();
    let mut functions = Functions::new(Frame::DEFAULT_BUDGET);
    let mut family_branches = String::new();
    for &family in &families {
        family_branches += &family_branch(family, &functions.add_family(family)?);
    }
    let slots = [
        // The template takes the surge as an amplitude, which is half the way from the slowest to the fastest.
        ("circle_surge", float(tuning::CIRCLE_SURGE / 2.0)),
        ("resting_path_surge", float(tuning::RESTING_PATH_SURGE)),
        ("path_surge", float(FeelTuning::of(Feel::default()).path_surge)),
        ("spring_stretch", anchors::spring_stretch()),
        ("cells", anchors::branches(preset)),
        ("intervals", Row::all().map(interval_branch).collect()),
        ("functions", functions.text()),
        ("families", family_branches),
        ("gradient_share", float(GRADIENT_SHARE)),
        ("ramps_per_colouring", ramps::RAMPS_PER_COLOURING.to_string()),
        ("ramps_per_root", ramps::RAMPS_PER_ROOT.to_string()),
        ("ramps", ramps::branches(preset, &families)),
        ("budget", float(Frame::DEFAULT_BUDGET.into())),
    ];
    Ok(header::write(&preset.name, key) + &fill_slots(include_str!("template.fs"), &slots))
}

/// The line of the template's `shade` that iterates a point of one family, by calling the function `follow`.
fn family_branch(family: Family, follow: &str) -> String {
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
