//! Writes a preset's anchors and their motion as GLSL.
//!
//! A shader keeps no state between frames, so c is written as a function of the place in the bar.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::glsl::{Knot, float, polyline, vec2};
use crate::fractal::Complex;
use crate::motion::tuning::TICKS_PER_SECOND;
use crate::motion::{Groove, settled_offsets};
use crate::music::Cell;
use crate::preset::{Anchor, Bounds, CloseUp, Exposure, Motion, Orbit, Path, Player, Preset};

/// The number of straight lines by which the spring's stretch through a bar is approximated.
const SPRING_SEGMENTS: usize = 16;

/// The body of the template's `choose`: a branch for each anchor, which every cell that plays it takes.
pub fn branches(preset: &Preset) -> String {
    let mut conditions: BTreeMap<Cell, Vec<String>> = BTreeMap::new();
    for (number, cell) in Cell::all().enumerate() {
        if let Some((played, _)) = preset.lookup(cell) {
            conditions.entry(played).or_default().push(format!("cell == {number}"));
        }
    }
    preset.anchors().map(|(cell, anchor)| branch(&conditions[&cell].join(" || "), anchor, preset)).collect()
}

/// The statement that sets the template's variables to one anchor's values if a condition holds.
fn branch(condition: &str, anchor: &Anchor, preset: &Preset) -> String {
    let has_look = preset.style.look.is_some();
    let family = anchor.family.type_number();
    let width = float(anchor.family.picture_width() / anchor.view_zoom);
    let phoenix = float(anchor.fractal().phoenix);
    let exposure = counts(anchor.exposure.or(has_look.then_some(Exposure::USUAL)));
    let mut lines =
        vec![format!("family = {family}; width = {width}; orbit.y = {phoenix}; exposure = {exposure};")];
    if let Some(Bounds { centre, width, height, angle }) = anchor.shown_bounds().filter(|_| has_look) {
        let sides = vec2(Complex::new(width, height));
        lines.push(format!("middle = {}; bounds = {sides}; slant = {};", vec2(centre), float(angle % TAU)));
    }
    if let Some(CloseUp { zoom, pace, exposure, .. }) = anchor.close_up {
        let [zoom, pace] = [zoom, pace].map(float);
        lines.push(format!(
            "if (shot == 1) {{ magnification = {zoom}; pace *= {pace}; exposure = {}; }}",
            counts(Some(exposure))
        ));
    }
    lines.push("float p = 0.5 + 0.5 * pace * swing;".into());
    lines.push(format!("vec2 offset = {};", offset(anchor, preset.motion)));
    lines.push(format!("centre = {} + offset;", vec2(anchor.c)));
    if let Some(CloseUp { focus, .. }) = anchor.close_up {
        let [by_real, by_imaginary] = focus.drift.map(vec2);
        lines.push(format!(
            "if (shot == 1) middle = {} + mat2({by_real}, {by_imaginary}) * offset;",
            vec2(focus.point)
        ));
    }
    format!("    if ({condition}) {{\n        {}\n    }}\n", lines.join("\n        "))
}

/// An exposure's two counts, or zeros.
fn counts(exposure: Option<Exposure>) -> String {
    vec2(exposure.map_or(Complex::ZERO, |exposure| Complex::new(exposure.low(), exposure.high())))
}

/// An expression for the offset of c from an anchor's centre.
fn offset(anchor: &Anchor, motion: Motion) -> String {
    let orbit = anchor.orbit;
    match (Player::Atlas.path(anchor, motion), motion) {
        (Some(path), _) => path_offset(path),
        (None, Motion::Pulse) => format!("pace * pulse({})", orbit.beat_points().map(vec2).join(", ")),
        (None, Motion::Circle) => {
            // In the program, a circle has already made one tick's turn when a bar starts.
            let first_turn = TAU / (Groove::default().bar_seconds() * TICKS_PER_SECOND);
            format!(
                "pace * circle({}, {})",
                float(orbit.base_radius()),
                float(orbit.rotation % TAU + first_turn)
            )
        }
    }
}

/// An expression for the offset at the share `p` of a path's length.
fn path_offset(path: &Path) -> String {
    let offsets = path.offsets();
    // A path's points may all coincide, and the length is divided by.
    let length = crate::preset::path::length(offsets).max(1e-30);
    let mut knots = vec![Knot { place: 0.0, value: offsets[0] }];
    let mut travelled = 0.0;
    for (&from, &to) in offsets.iter().zip(&offsets[1..]) {
        travelled += (to - from).norm();
        knots.push(Knot { place: travelled / length, value: to });
    }
    polyline("p", &knots, vec2)
}

/// An expression for what the settled spring adds to a circle's radius at full tension. The spring is linear,
/// so any other tension scales this.
pub fn spring_stretch() -> String {
    let orbit = Orbit { radius: 1.0, ..Orbit::default() };
    let groove = Groove { tension: 1.0, ..Groove::default() };
    let offsets = settled_offsets(orbit, Motion::Circle, groove, SPRING_SEGMENTS);
    // The last knot repeats the first, so that one bar joins the next.
    let knot = |index: usize| Knot {
        place: index as f64 / SPRING_SEGMENTS as f64,
        value: offsets[index % SPRING_SEGMENTS].norm() - orbit.radius,
    };
    polyline("fract(barPhase)", &(0..=SPRING_SEGMENTS).map(knot).collect::<Vec<_>>(), float)
}
