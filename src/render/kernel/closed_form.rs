//! The parts of a locus that a formula shows to be interior, with no iteration.
//!
//! Each region is shrunk a little, so that rounding cannot put an exterior point inside it.

use super::lanes::Lanes;
use crate::fractal::Family;
use crate::fractal::number::Point;

/// The lanes in which a cycle of period 1, 2 and 3 is known to attract. It is `None` for a family that has
/// no such formulas.
#[inline(always)]
pub fn known_periods<L: Lanes>(family: Family, c: Point<L>) -> Option<[L::Mask; 3]> {
    match family {
        Family::Standard => Some([in_main_cardioid(c), in_period_two_disc(c), has_attracting_three_cycle(c)]),
        Family::Lambda => {
            let nowhere = c.x.of(1.0).lt(c.x.of(0.0));
            Some([in_lambda_discs(c), nowhere, nowhere])
        }
        _ => None,
    }
}

/// Whether c lies in the Mandelbrot set's main cardioid.
#[inline(always)]
fn in_main_cardioid<L: Lanes>(c: Point<L>) -> L::Mask {
    const MARGIN: f64 = 1e-6;
    let from_cusp = c.plus_real(-0.25);
    let norm = from_cusp.norm_sqr();
    (norm * (norm + from_cusp.x)).lt(c.y.times_plus(c.y * c.x.of(0.25), c.x.of(-MARGIN)))
}

/// Whether c lies in the Mandelbrot set's disc of radius ¼ round −1.
#[inline(always)]
fn in_period_two_disc<L: Lanes>(c: Point<L>) -> L::Mask {
    const SHRUNK_RADIUS_SQUARED: f64 = 0.0624;
    c.plus_real(1.0).norm_sqr().lt(c.x.of(SHRUNK_RADIUS_SQUARED))
}

/// Whether z² + c has an attracting cycle of period 3. The multipliers of its two such cycles solve
/// λ² + bλ + d = 0, and by the Schur–Cohn test one of them attracts where |b − d·conj(b)| > |1 − |d|²|.
#[inline(always)]
fn has_attracting_three_cycle<L: Lanes>(c: Point<L>) -> L::Mask {
    const MARGIN_FACTOR: f64 = 1.002;
    const MARGIN: f64 = 1e-3;
    let of = |value: f64| c.x.of(value);
    let b = c.plus_real(2.0).scale(of(-8.0));
    let d = (c * c.plus_real(1.0).square()).plus_real(1.0).scale(of(64.0));
    let gap = of(1.0) - d.norm_sqr();
    (gap * gap).times_plus(of(MARGIN_FACTOR), of(MARGIN)).lt((b - d * b.conj()).norm_sqr())
}

/// Whether c lies in the unit disc round 0 or round 2, where a fixed point of c·z·(1 − z) attracts.
#[inline(always)]
fn in_lambda_discs<L: Lanes>(c: Point<L>) -> L::Mask {
    const SHRUNK_RADIUS_SQUARED: f64 = 0.999;
    let limit = c.x.of(SHRUNK_RADIUS_SQUARED);
    c.norm_sqr().lt(limit) | c.plus_real(-2.0).norm_sqr().lt(limit)
}
