//! The parts of a locus that a formula shows to be interior, with no iteration.

use super::Lanes;
use crate::fractal::Family;
use crate::fractal::number::Point;

/// Where a cycle of period 1, 2 and 3 is known to attract, with a margin for rounding.
#[inline(always)]
pub fn known_periods<L: Lanes>(family: Family, c: Point<L>) -> Option<[L::Mask; 3]> {
    let of = |value: f64| c.x.of(value);
    match family {
        Family::Standard => {
            let from_cusp = c.plus_real(-0.25);
            let norm = from_cusp.norm_sqr();
            let in_cardioid = (norm * (norm + from_cusp.x)).lt(c.y.times_plus(c.y * of(0.25), of(-1e-6)));
            // The multipliers of the two 3-cycles solve λ² + bλ + d = 0, and by the Schur–Cohn test one
            // of them attracts where |b − d·conj(b)| > |1 − |d|²|.
            let b = c.plus_real(2.0).scale(of(-8.0));
            let d = (c * c.plus_real(1.0).square()).plus_real(1.0).scale(of(64.0));
            let gap = of(1.0) - d.norm_sqr();
            let has_period_three =
                (gap * gap).times_plus(of(1.002), of(1e-3)).lt((b - d * b.conj()).norm_sqr());
            Some([in_cardioid, c.plus_real(1.0).norm_sqr().lt(of(0.0624)), has_period_three])
        }
        Family::Lambda => {
            let nowhere = of(1.0).lt(of(0.0));
            Some([c.norm_sqr().lt(of(0.999)) | c.plus_real(-2.0).norm_sqr().lt(of(0.999)), nowhere, nowhere])
        }
        _ => None,
    }
}
