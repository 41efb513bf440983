//! A run of colours, from a picture's ground to its highlights.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The share of a ramp that a gradient covers. The classic colours are nearly white by then too.
pub const GRADIENT_SHARE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// From 0 to 1.
    pub at: f64,
    pub rgb: [u8; 3],
}

/// Stops in rising order, between which colours are blended in Oklab.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient(Arc<[Stop]>);

impl Stop {
    pub fn hex(&self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Reads six hex digits, or three that stand for them.
pub fn parse_hex(digits: &str) -> Option<[u8; 3]> {
    let digits: Vec<u8> =
        digits.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect::<Option<_>>()?;
    match digits[..] {
        [red, green, blue] => Some([red, green, blue].map(|digit| 17 * digit)),
        [a, b, c, d, e, f] => Some([16 * a + b, 16 * c + d, 16 * e + f]),
        _ => None,
    }
}

impl Gradient {
    pub const STOPS: RangeInclusive<usize> = 2..=256;

    /// `None` for stops that no file may hold.
    pub fn new(stops: Vec<Stop>) -> Option<Self> {
        let is_usable = Self::STOPS.contains(&stops.len())
            && stops.iter().all(|stop| (0.0..=1.0).contains(&stop.at))
            && stops.is_sorted_by_key(|stop| stop.at);
        is_usable.then(|| Self(stops.into()))
    }

    /// Colours at even distances.
    pub fn even(colours: &[[u8; 3]]) -> Option<Self> {
        let stop = |(at, &rgb): (usize, &[u8; 3])| Stop {
            at: (1e4 * at as f64 / (colours.len() - 1) as f64).round() / 1e4,
            rgb,
        };
        Self::new(colours.iter().enumerate().map(stop).collect())
    }

    pub fn stops(&self) -> &[Stop] {
        &self.0
    }
}

impl Eq for Gradient {}

impl Hash for Gradient {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stops().len().hash(state);
        for stop in self.stops() {
            // Adding zero makes −0 into 0, which it equals.
            ((stop.at + 0.0).to_bits(), stop.rgb).hash(state);
        }
    }
}
