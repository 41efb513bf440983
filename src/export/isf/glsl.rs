//! Writes numbers and piecewise linear functions as GLSL expressions.

use std::ops::Sub;

use crate::fractal::Complex;

/// The most terms that are summed within one pair of brackets. Hosts refuse an expression that is nested much
/// deeper.
const TERMS_PER_GROUP: usize = 16;
/// The least distance between two knots, since the shader divides by it.
const SHORTEST_SEGMENT: f64 = 1e-6;

/// A `float` literal.
pub fn float(number: f64) -> String {
    format!("{:?}", number as f32)
}

/// A `vec2` of a complex number's two parts.
pub fn vec2(point: Complex) -> String {
    format!("vec2({}, {})", float(point.re), float(point.im))
}

/// A point through which a piecewise linear function passes.
#[derive(Clone, Copy)]
pub struct Knot<T> {
    pub place: f64,
    pub value: T,
}

/// An expression for the value at `place` on the straight lines between knots. `literal` writes one value.
///
/// GLSL ES 1.00 has no constant arrays. So the expression is a sum: the first value, and then each segment's
/// rise times the share of that segment which lies before `place`.
pub fn polyline<T: Copy + Sub<Output = T>>(
    place: &str,
    knots: &[Knot<T>],
    literal: impl Fn(T) -> String,
) -> String {
    let mut terms = vec![literal(knots[0].value)];
    for (from, to) in knots.iter().zip(&knots[1..]) {
        let rise = literal(to.value - from.value);
        let start = float(from.place);
        let end = float(to.place.max(from.place + SHORTEST_SEGMENT));
        terms.push(format!("{rise} * part({place}, {start}, {end})"));
    }
    let groups: Vec<String> =
        terms.chunks(TERMS_PER_GROUP).map(|group| format!("({})", group.join("\n            + "))).collect();
    groups.join(" + ")
}
