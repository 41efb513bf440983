//! Curves of the locus that have a closed form or a construction: component outlines and rays.

use std::f64::consts::TAU;

use super::fraction::Fraction;
use super::power::Power;
use crate::fractal::{Complex, Family};

/// The point on the boundary of the main component at which the fixed point of z^d + c has the multiplier
/// e^(2πi·turns). Going round the whole component takes d − 1 turns, one for each lobe.
fn main_boundary(power: Power, turns: f64) -> Complex {
    // The multiplier is d·z^(d − 1), which gives the fixed point z. Then c = z − z^d.
    let degree = f64::from(power.degree());
    let radius = degree.powf(-1.0 / (degree - 1.0));
    let fixed_point = Complex::from_polar(radius, TAU * turns / (degree - 1.0));
    fixed_point - fixed_point.powu(power.degree().into())
}

/// Where the bulbs of this rotation number touch the main component.
pub fn bulb_roots(family: Family, fraction: Fraction) -> Vec<Complex> {
    let turns = fraction.turns();
    if let Some(power) = Power::of(family) {
        let lobes = 0..power.degree() - 1;
        lobes.map(|lobe| main_boundary(power, turns + f64::from(lobe))).collect()
    } else if family == Family::Lambda {
        // Lambda's two fixed points have the multipliers 2 − c and c.
        let multiplier = Complex::cis(TAU * turns);
        vec![2.0 - multiplier, multiplier]
    } else {
        Vec::new()
    }
}

/// The closed curves that bound the family's largest components.
pub fn outlines(family: Family) -> Vec<Vec<Complex>> {
    let mut outlines = Vec::new();
    if let Some(power) = Power::of(family) {
        let lobes = f64::from(power.degree() - 1);
        outlines.push(closed_curve(|share| main_boundary(power, share * lobes)));
    }
    match family {
        // This is the disc of period 2.
        Family::Standard => outlines.push(circle(-1.0, 0.25)),
        // One of the two fixed points attracts in each of these discs.
        Family::Lambda => outlines.extend([circle(0.0, 1.0), circle(2.0, 1.0)]),
        _ => {}
    }
    outlines
}

/// Samples a curve whose parameter runs from 0 to 1, both ends included.
fn closed_curve(point_at: impl Fn(f64) -> Complex) -> Vec<Complex> {
    /// Four for each degree of a circle.
    const SEGMENTS: u32 = 1440;
    (0..=SEGMENTS).map(|step| point_at(f64::from(step) / f64::from(SEGMENTS))).collect()
}

/// A circle whose centre is on the real axis.
fn circle(centre: f64, radius: f64) -> Vec<Complex> {
    closed_curve(|turns| centre + Complex::from_polar(radius, TAU * turns))
}

/// Standard's external ray of this angle, from outside inwards.
pub fn external_ray(angle: Fraction) -> Vec<Complex> {
    /// The most escape bands that a ray is followed through.
    const MOST_BANDS: usize = 400;
    let denominator = u64::from(angle.denominator());
    // Doubling the numerator is exact, where doubling a float runs out of bits in 53 steps.
    let numerators = std::iter::successors(Some(u64::from(angle.numerator())), |numerator| {
        Some(numerator * 2 % denominator)
    });
    let angles = numerators.take(MOST_BANDS).map(|numerator| numerator as f64 / denominator as f64);
    Power::QUADRATIC.trace_ray(angles)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Fractal;
    use crate::fractal::cycle::LongRunBehaviour;

    #[test]
    fn the_half_bulb_is_rooted_at_minus_three_quarters() {
        assert!((bulb_roots(Family::Standard, Fraction::HALF)[0] + 0.75).norm() < 1e-15);
        assert!((bulb_roots(Family::Lambda, Fraction::HALF)[0] - 3.0).norm() < 1e-15);
    }

    #[test]
    fn rays_approach_their_landing_points() {
        for (angle, landing, within) in
            [("1/3", (-0.75).into(), 0.01), ("2/3", (-0.75).into(), 0.01), ("1/6", Complex::I, 1e-9)]
        {
            let end = *external_ray(Fraction::parse(angle).unwrap()).last().unwrap();
            assert!((end - landing).norm() < within, "{angle} ends at {end}");
        }
    }

    #[test]
    fn just_inside_a_main_outline_is_a_barely_attracting_fixed_point() {
        for family in [Family::Standard, Family::Cubic, Family::Quartic, Family::Lambda] {
            let behaviour = Fractal::from(family).long_run_behaviour(outlines(family)[0][300] * 0.99);
            let LongRunBehaviour::Cycle { period: 1, multiplier: Some(multiplier) } = behaviour else {
                panic!("{family}: {behaviour:?}")
            };
            assert!((0.97..1.0).contains(&multiplier.norm()), "{family}");
        }
    }
}
