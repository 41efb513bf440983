//! Rational angles, which number the bulbs and the external rays.

use std::fmt;
use std::str::FromStr;

use crate::text::excerpt;

/// An angle as a fraction of a turn, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: u32,
    denominator: u32,
}

/// Why a text is not a fraction.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FractionError {
    #[error("\"{text}\" is not a fraction such as 2/5")]
    Malformed { text: String },
    #[error("the denominator is zero; write a fraction such as 2/5")]
    ZeroDenominator,
}

impl Fraction {
    pub const HALF: Self = Self { numerator: 1, denominator: 2 };

    /// Reads text such as `2/5`. Whole turns are dropped, so `6/4` is a half.
    pub fn parse(text: &str) -> Result<Self, FractionError> {
        let whole = |part: &str| part.trim().parse::<u32>().ok();
        let (numerator, denominator) = text
            .split_once('/')
            .and_then(|(above, below)| whole(above).zip(whole(below)))
            .ok_or_else(|| FractionError::Malformed { text: excerpt(text) })?;
        if denominator == 0 {
            return Err(FractionError::ZeroDenominator);
        }
        let numerator = numerator % denominator;
        let divisor = greatest_common_divisor(denominator, numerator);
        Ok(Self { numerator: numerator / divisor, denominator: denominator / divisor })
    }

    pub fn numerator(self) -> u32 {
        self.numerator
    }

    pub fn denominator(self) -> u32 {
        self.denominator
    }

    /// The angle in turns, from 0 up to 1.
    pub fn turns(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }

    /// The Farey sequence without its ends: the fractions between 0 and 1 with denominators up to `order`,
    /// in rising order.
    pub fn farey(order: u32) -> impl Iterator<Item = Self> {
        let zero = Self { numerator: 0, denominator: 1 };
        let first = Self { numerator: 1, denominator: order };
        // Each term follows from the two before it.
        let neighbours = std::iter::successors(Some((zero, first)), move |&(previous, current)| {
            let multiple = (order + previous.denominator) / current.denominator;
            let next = Self {
                numerator: multiple * current.numerator - previous.numerator,
                denominator: multiple * current.denominator - previous.denominator,
            };
            Some((current, next))
        });
        neighbours.map(|(_, current)| current).take_while(|fraction| fraction.denominator > 1)
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

impl FromStr for Fraction {
    type Err = FractionError;

    fn from_str(text: &str) -> Result<Self, FractionError> {
        Self::parse(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_come_in_farey_order_and_lowest_terms() {
        let order: Vec<String> = Fraction::farey(5).map(|fraction| fraction.to_string()).collect();
        assert_eq!(order.join(" "), "1/5 1/4 1/3 2/5 1/2 3/5 2/3 3/4 4/5");
        assert_eq!(Fraction::parse("6/4"), Ok(Fraction::HALF));
        assert!(Fraction::parse("1/0").unwrap_err().to_string().contains("denominator is zero"));
    }
}
