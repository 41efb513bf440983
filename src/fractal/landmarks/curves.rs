//! Curves of the locus that have a closed form or a construction: component outlines and rays.

use std::f64::consts::TAU;
use std::fmt;
use std::str::FromStr;

use super::Power;
use crate::fractal::{Complex, Family};
use crate::text::excerpt;

/// An angle as a fraction of a turn, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: u32,
    denominator: u32,
}

impl Fraction {
    pub const HALF: Self = Self { numerator: 1, denominator: 2 };

    pub fn denominator(self) -> u32 {
        self.denominator
    }

    pub fn turns(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }

    /// The fractions between 0 and 1 with denominators up to `order`, rising.
    pub fn farey(order: u32) -> impl Iterator<Item = Self> {
        let pairs = std::iter::successors(Some(((0, 1), (1, order))), move |&((a, b), (c, d))| {
            let times = (order + b) / d;
            Some(((c, d), (times * c - a, times * d - b)))
        });
        pairs
            .map(|(_, (numerator, denominator))| Self { numerator, denominator })
            .take_while(|next| next.denominator > 1)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

impl FromStr for Fraction {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let whole = |part: &str| part.trim().parse::<u32>().ok();
        let parts = text.split_once('/').and_then(|(above, below)| whole(above).zip(whole(below)));
        let (numerator, denominator) =
            parts.ok_or_else(|| format!("\"{}\" is not a fraction such as 2/5", excerpt(text)))?;
        if denominator == 0 {
            return Err("the denominator is zero; write a fraction such as 2/5".into());
        }
        let (mut divisor, mut rest) = (denominator, numerator % denominator);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Ok(Self { numerator: numerator % denominator / divisor, denominator: denominator / divisor })
    }
}

/// The c at which a fixed point of z^d + c has multiplier e^(2πi·turns). Going round the whole
/// component takes d − 1 turns.
fn main_boundary(power: Power, turns: f64) -> Complex {
    let degree = f64::from(power.degree());
    let z = Complex::from_polar(degree.powf(-1.0 / (degree - 1.0)), TAU * turns / (degree - 1.0));
    z - z.powu(power.degree().into())
}

/// Where the bulbs of this rotation number touch the main component.
pub fn bulb_roots(family: Family, fraction: Fraction) -> Vec<Complex> {
    let turns = fraction.turns();
    match Power::of(family) {
        Some(power) => {
            (1..power.degree()).map(|lobe| main_boundary(power, turns + f64::from(lobe - 1))).collect()
        }
        None if family == Family::Lambda => vec![2.0 - Complex::cis(TAU * turns), Complex::cis(TAU * turns)],
        None => Vec::new(),
    }
}

/// The closed curves that bound the family's largest components.
pub fn outlines(family: Family) -> Vec<Vec<Complex>> {
    const POINTS: u32 = 1440;
    let curve = |at: &dyn Fn(f64) -> Complex| {
        (0..=POINTS).map(|step| at(f64::from(step) / f64::from(POINTS))).collect()
    };
    let circle = |centre: f64, radius: f64| curve(&|turns| centre + Complex::from_polar(radius, TAU * turns));
    let main = Power::of(family)
        .map(|power| curve(&|part| main_boundary(power, part * f64::from(power.degree() - 1))));
    let circles = match family {
        Family::Standard => vec![circle(-1.0, 0.25)],
        Family::Lambda => vec![circle(0.0, 1.0), circle(2.0, 1.0)],
        _ => Vec::new(),
    };
    main.into_iter().chain(circles).collect()
}

/// Standard's external ray of this angle, from outside inwards.
pub fn external_ray(angle: Fraction) -> Vec<Complex> {
    const BANDS: usize = 400;
    let denominator = u64::from(angle.denominator);
    // Doubling the numerator is exact, where doubling a float runs out of bits in 53 steps.
    let numerators =
        std::iter::successors(Some(u64::from(angle.numerator)), |above| Some(above * 2 % denominator));
    let angles = numerators.take(BANDS).map(|above| above as f64 / denominator as f64);
    Power::of(Family::Standard).map(|power| power.trace_ray(angles)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Fractal;
    use crate::fractal::cycle::Destiny;

    #[test]
    fn the_half_bulb_is_rooted_at_minus_three_quarters() {
        assert!((bulb_roots(Family::Standard, Fraction::HALF)[0] + 0.75).norm() < 1e-15);
        assert!((bulb_roots(Family::Lambda, Fraction::HALF)[0] - 3.0).norm() < 1e-15);
    }

    #[test]
    fn fractions_come_in_farey_order_and_lowest_terms() {
        let order: Vec<String> = Fraction::farey(5).map(|fraction| fraction.to_string()).collect();
        assert_eq!(order.join(" "), "1/5 1/4 1/3 2/5 1/2 3/5 2/3 3/4 4/5");
        assert_eq!("6/4".parse(), Ok(Fraction::HALF));
        assert!("1/0".parse::<Fraction>().unwrap_err().contains("denominator is zero"));
    }

    #[test]
    fn rays_approach_their_landing_points() {
        for (angle, landing, within) in
            [("1/3", (-0.75).into(), 0.01), ("2/3", (-0.75).into(), 0.01), ("1/6", Complex::I, 1e-9)]
        {
            let end = *external_ray(angle.parse().unwrap()).last().unwrap();
            assert!((end - landing).norm() < within, "{angle} ends at {end}");
        }
    }

    #[test]
    fn just_inside_a_main_outline_is_a_barely_attracting_fixed_point() {
        for family in [Family::Standard, Family::Cubic, Family::Quartic, Family::Lambda] {
            let destiny = Fractal::from(family).destiny(outlines(family)[0][300] * 0.99);
            let Destiny::Cycle { period: 1, multiplier: Some(multiplier) } = destiny else {
                panic!("{family}: {destiny:?}")
            };
            assert!((0.97..1.0).contains(&multiplier.norm()), "{family}");
        }
    }
}
