//! Writes a preset's palettes as GLSL. A ramp is one run of colours, such as that of the points which escape.

use std::collections::{BTreeMap, BTreeSet};

use super::glsl::{Knot, polyline};
use crate::fractal::Family;
use crate::music::PitchClass;
use crate::preset::Style;
use crate::render::{Colouring, Palette, PaletteStyle};

/// The shader numbers its ramps by colouring, then by root. A root has the escape ramp and three attractors'.
pub const RAMPS_PER_ROOT: usize = 4;
/// Each colouring has ramps for all twelve roots.
pub const RAMPS_PER_COLOURING: usize = 12 * RAMPS_PER_ROOT;
/// The number of a look's ground, which comes after the ramps of all three colourings.
pub const GROUND_RAMP: usize = 3 * RAMPS_PER_COLOURING;

/// How far a straight line may stray from a colour that it replaces, in levels out of 255.
const TOLERANCE_LEVELS: f64 = 2.0;
/// A knot's place is rounded to one part in this many, which keeps the text short.
const PLACE_STEPS: f64 = 1e4;

/// A colour in levels out of 255, or the difference between two.
#[derive(Clone, Copy)]
struct Rgb([f64; 3]);

impl std::ops::Sub for Rgb {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] - other.0[part]))
    }
}

fn vec3(Rgb([red, green, blue]): Rgb) -> String {
    format!("vec3({red}, {green}, {blue})")
}

/// The body of the template's `ramp`: a branch for each distinct ramp, which returns its colour at `p`.
pub fn branches(style: &Style, families: &BTreeSet<Family>) -> String {
    let mut numbers_by_expression: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    let mut families = families.clone();
    if style.look.is_some() {
        // A look colours every family's figure with the escape ramp alone.
        families = [Family::Standard].into();
        let ground = Palette::Themed(style.ground()).exterior_ramps(Family::Standard);
        numbers_by_expression.insert(polyline("p", &simplify(&ground[0]), vec3), [GROUND_RAMP].into());
    }
    for family in families {
        for root in PitchClass::all() {
            let palette = Palette::of(root, style.palettes.gradient(root), PaletteStyle::Gradient)
                .themed(style.theme.is_some());
            let first_number = RAMPS_PER_COLOURING * Colouring::of(family) as usize
                + RAMPS_PER_ROOT * usize::from(root.number());
            for (index, colours) in palette.exterior_ramps(family).iter().enumerate() {
                let expression = polyline("p", &simplify(colours), vec3);
                numbers_by_expression.entry(expression).or_default().insert(first_number + index);
            }
        }
    }
    let branch = |(expression, numbers): (&String, &BTreeSet<usize>)| {
        let conditions: Vec<String> = numbers.iter().map(|number| format!("table == {number}")).collect();
        format!("    if ({})\n        return {expression};\n", conditions.join(" || "))
    };
    numbers_by_expression.iter().map(branch).collect()
}

/// Picks knots from evenly spaced colours, making each line between two knots as long as it can be without
/// straying from the colours that it passes.
fn simplify(colours: &[[u8; 3]]) -> Vec<Knot<Rgb>> {
    let last = colours.len() - 1;
    let next_knot =
        |&from: &usize| (from + 1..=last).take_while(|&to| is_straight(&colours[from..=to])).last();
    let knot = |index: usize| Knot {
        place: (PLACE_STEPS * index as f64 / last as f64).round() / PLACE_STEPS,
        value: Rgb(colours[index].map(f64::from)),
    };
    std::iter::successors(Some(0), next_knot).map(knot).collect()
}

/// Whether all of two or more colours lie near the straight line from the first to the last.
fn is_straight(colours: &[[u8; 3]]) -> bool {
    let last = colours.len() - 1;
    (0..last).all(|index| {
        (0..3).all(|part| {
            let start = f64::from(colours[0][part]);
            let end = f64::from(colours[last][part]);
            let on_line = start + (end - start) * index as f64 / last as f64;
            (on_line - f64::from(colours[index][part])).abs() <= TOLERANCE_LEVELS
        })
    })
}
