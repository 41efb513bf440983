//! One shader in the Interactive Shader Format, with a preset inside it.

mod translate;

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;
use std::fmt::Write;

use serde_json::json;
use translate::Functions;

use super::filled_in;
use crate::fractal::{Complex, Family};
use crate::motion::{Frame, Groove, settled_offsets};
use crate::music::{Cell, Key, Mode, PitchClass, Quality, Row};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Anchor, Motion, Orbit, Path, Player, Preset};
use crate::render::{Colouring, Palette, PaletteStyle, middling};

/// The preset holds plane families only, and at least one anchor.
pub fn write(preset: &Preset, key: Key) -> Result<String, String> {
    let mut functions = Functions::new(Frame::USUAL_BUDGET);
    let mut families = String::new();
    for family in preset.anchors().map(|(_, anchor)| anchor.family).collect::<BTreeSet<Family>>() {
        let (number, follow) = (family.type_number(), functions.follow(family)?);
        let (middling, colouring) = (middling(family), Colouring::of(family) as u8);
        let _ = writeln!(
            families,
            "    if (family == {number}) {{ tone = {follow}(z, centre); middling = {middling:?}; colouring = {colouring}; }}"
        );
    }
    let interval = |row: Row| {
        let [major, minor] = [Mode::Major, Mode::Minor].map(|mode| mode.semitones(row));
        format!("    if (row == {}) return isMinor ? {minor} : {major};\n", row.index())
    };
    let slots = [
        ("breath", breath()),
        ("cells", cells(preset)),
        ("intervals", Row::all().map(interval).collect()),
        ("functions", functions.text()),
        ("families", families),
        ("share", float(GRADIENT_SHARE)),
        ("ramps", ramps(preset)),
        ("budget", float(Frame::USUAL_BUDGET.into())),
    ];
    Ok(header(&preset.name, key) + &filled_in(include_str!("template.fs"), &slots))
}

fn header(name: &str, key: Key) -> String {
    let menu = |name: &str, label: &str, first: usize, labels: Vec<String>, default: usize| {
        let values: Vec<usize> = (first..first + labels.len()).collect();
        json!({"NAME": name, "LABEL": label, "TYPE": "long", "VALUES": values, "LABELS": labels, "DEFAULT": default})
    };
    let slider = |name: &str, label: &str| json!({"NAME": name, "LABEL": label, "TYPE": "float", "MIN": 0, "MAX": 1, "DEFAULT": 0});
    let row_label = |row: Row| match row.chromatic() {
        Some(number) => format!("chromatic {number}"),
        None => Mode::Major.row_numeral(row).to_string(),
    };
    let key_label = |key: Key| key.to_string().replace('♯', "#").replace('♭', "b");
    let tonic = key.mode.natural_cell(Row::TONIC).quality;
    let inputs = [
        menu("degree", "Degree", 1, Row::all().map(row_label).collect(), 1),
        menu(
            "quality",
            "Quality",
            0,
            Quality::ALL.map(|quality| quality.name().into()).into(),
            tonic as usize,
        ),
        menu(
            "key",
            "Key",
            0,
            Key::all().map(key_label).collect(),
            Key::all().position(|other| other == key).unwrap_or(0),
        ),
        slider("barPhase", "Place in the bar"),
        slider("tension", "Tension"),
    ];
    // Hosts search the whole file for their own words and for the comment's end, so nearly all is escaped.
    let escaped = |unit: u16| match char::from_u32(unit.into()) {
        Some(letter) if letter.is_ascii_alphanumeric() || letter == ' ' => letter.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    let name: String = name.encode_utf16().map(escaped).collect();
    format!(
        "/*{{\n  \"ISFVSN\": \"2\",\n  \"DESCRIPTION\": \"{name} (a Julia set for each chord)\",\n  \
         \"CREDIT\": \"Made with Anchor Atlas\",\n  \"CATEGORIES\": [\"Generator\"],\n  \"INPUTS\": [\n    {}\n  ]\n}}*/\n\n",
        inputs.map(|input| input.to_string()).join(",\n    ")
    )
}

fn float(number: f64) -> String {
    format!("{:?}", number as f32)
}

fn vec2(point: Complex) -> String {
    format!("vec2({}, {})", float(point.re), float(point.im))
}

/// A branch for each anchor, taken by every cell that plays it.
fn cells(preset: &Preset) -> String {
    let mut players: BTreeMap<Cell, Vec<String>> = BTreeMap::new();
    for (number, cell) in Cell::all().enumerate() {
        if let Some((holder, _)) = preset.lookup(cell) {
            players.entry(holder).or_default().push(format!("cell == {number}"));
        }
    }
    let branch = |(cell, anchor): (Cell, &Anchor)| {
        let exposure =
            anchor.exposure.map_or(Complex::ZERO, |exposure| Complex::new(exposure.low(), exposure.high()));
        format!(
            "    if ({}) {{\n        family = {}; width = {}; orbit.y = {}; exposure = {};\n        centre = {} + {};\n    }}\n",
            players[&cell].join(" || "),
            anchor.family.type_number(),
            float(anchor.family.picture_width() / anchor.view_zoom),
            float(anchor.fractal().phoenix),
            vec2(exposure),
            vec2(anchor.c),
            offset(anchor, preset.motion),
        )
    };
    preset.anchors().map(branch).collect()
}

fn offset(anchor: &Anchor, motion: Motion) -> String {
    /// At the usual tempo, the first of a bar's ticks has already turned a circle this far.
    const FIRST_TICK: f64 = TAU / 120.0;
    let orbit = anchor.orbit;
    match (Player::Atlas.path(anchor, motion), motion) {
        (Some(path), _) => along(path),
        (None, Motion::Pulse) => format!("pulse({})", orbit.beat_points().map(vec2).join(", ")),
        (None, Motion::Circle) => {
            format!("circle({}, {})", float(orbit.base_radius()), float(orbit.rotation % TAU + FIRST_TICK))
        }
    }
}

fn along(path: &Path) -> String {
    let (offsets, mut travelled) = (path.offsets(), 0.0);
    let length = crate::preset::path::length(offsets).max(1e-30);
    let mut knots = vec![(0.0, offsets[0])];
    for pair in offsets.windows(2) {
        travelled += (pair[1] - pair[0]).norm();
        knots.push((travelled / length, pair[1]));
    }
    polyline("p", &knots, vec2)
}

/// The value at `place` on the straight lines between knots. GLSL ES 1.00 has no constant arrays.
fn polyline<T: Copy + std::ops::Sub<Output = T>>(
    place: &str,
    knots: &[(f64, T)],
    write: impl Fn(T) -> String,
) -> String {
    /// Hosts refuse an expression that is nested much deeper than this many terms.
    const GROUP: usize = 16;
    let term = |pair: &[(f64, T)]| {
        let ((start, from), (end, to)) = (pair[0], pair[1]);
        format!("{} * part({place}, {}, {})", write(to - from), float(start), float(end.max(start + 1e-6)))
    };
    let terms: Vec<String> = std::iter::once(write(knots[0].1)).chain(knots.windows(2).map(term)).collect();
    let groups: Vec<String> =
        terms.chunks(GROUP).map(|group| format!("({})", group.join("\n            + "))).collect();
    groups.join(" + ")
}

/// The settled spring at full tension. It is linear, so any other tension scales it.
fn breath() -> String {
    const PLACES: usize = 16;
    let (orbit, groove) =
        (Orbit { radius: 1.0, ..Orbit::default() }, Groove { tension: 1.0, ..Groove::default() });
    let offsets = settled_offsets(orbit, Motion::Circle, groove, PLACES);
    let knot = |at: usize| (at as f64 / PLACES as f64, offsets[at % PLACES].norm() - 1.0);
    polyline("fract(barPhase)", &(0..=PLACES).map(knot).collect::<Vec<_>>(), float)
}

#[derive(Clone, Copy)]
struct Rgb([f64; 3]);

impl std::ops::Sub for Rgb {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self([0, 1, 2].map(|part| self.0[part] - other.0[part]))
    }
}

/// A branch for each run of colours, taken by every root and ramp that has it.
fn ramps(preset: &Preset) -> String {
    let mut tables: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for family in preset.anchors().map(|(_, anchor)| anchor.family).collect::<BTreeSet<Family>>() {
        for root in PitchClass::all() {
            let palette = Palette::of(root, preset.palettes.gradient(root), PaletteStyle::Gradient);
            for (ramp, colours) in palette.exterior_ramps(family).iter().enumerate() {
                let write = |Rgb([red, green, blue]): Rgb| format!("vec3({red}, {green}, {blue})");
                let table = 48 * Colouring::of(family) as usize + 4 * usize::from(root.number()) + ramp;
                tables.entry(polyline("p", &thinned(colours), write)).or_default().insert(table);
            }
        }
    }
    let branch = |(colour, tables): (&String, &BTreeSet<usize>)| {
        let tests: Vec<String> = tables.iter().map(|table| format!("table == {table}")).collect();
        format!("    if ({})\n        return {colour};\n", tests.join(" || "))
    };
    tables.iter().map(branch).collect()
}

/// As few of the colours as lines can join without straying from the rest.
fn thinned(colours: &[[u8; 3]]) -> Vec<(f64, Rgb)> {
    const MOST_LEVELS: f64 = 2.0;
    let last = colours.len() - 1;
    let is_straight = |from: usize, to: usize| {
        (from..to).all(|at| {
            (0..3).all(|part| {
                let [start, here, end] = [from, at, to].map(|at| f64::from(colours[at][part]));
                (start + (end - start) * (at - from) as f64 / (to - from) as f64 - here).abs() <= MOST_LEVELS
            })
        })
    };
    let next = |&from: &usize| (from + 1..=last).take_while(|&to| is_straight(from, to)).last();
    let knot = |at: usize| ((1e4 * at as f64 / last as f64).round() / 1e4, Rgb(colours[at].map(f64::from)));
    std::iter::successors(Some(0), next).map(knot).collect()
}
