//! A colour gradient, which runs from a picture's background to its highlights.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The share of a palette's range that a gradient covers. The classic colours are nearly white by then too.
pub const GRADIENT_SHARE: f64 = 0.8;

/// A colour at one place in a gradient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// The place along the gradient, from 0 to 1.
    pub at: f64,
    /// The colour in sRGB.
    pub rgb: [u8; 3],
}

/// Stops in rising order, between which colours are blended in Oklab.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient(Arc<[Stop]>);

impl Stop {
    /// The colour as `#rrggbb`.
    pub fn hex(&self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Reads a colour from six hex digits, or from three that are each doubled, as in CSS.
pub fn parse_hex(digits: &str) -> Option<[u8; 3]> {
    let digits: Vec<u8> =
        digits.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect::<Option<_>>()?;
    match digits[..] {
        [red, green, blue] => Some([red, green, blue].map(|digit| 0x11 * digit)),
        [r1, r0, g1, g0, b1, b0] => Some([16 * r1 + r0, 16 * g1 + g0, 16 * b1 + b0]),
        _ => None,
    }
}

impl Gradient {
    /// How many stops a gradient may have.
    pub const STOPS: RangeInclusive<usize> = 2..=256;

    /// A gradient, or `None` if the stops are too few, too many, out of order or not between 0 and 1.
    pub fn new(stops: Vec<Stop>) -> Option<Self> {
        let is_usable = Self::STOPS.contains(&stops.len())
            && stops.iter().all(|stop| (0.0..=1.0).contains(&stop.at))
            && stops.is_sorted_by_key(|stop| stop.at);
        is_usable.then(|| Self(stops.into()))
    }

    /// A gradient through evenly spaced colours, or `None` if they are too few or too many.
    pub fn even(colours: &[[u8; 3]]) -> Option<Self> {
        /// Places are rounded to four decimals, which keeps them short in a file.
        const ROUNDING: f64 = 1e4;
        let stop = |(index, &rgb): (usize, &[u8; 3])| Stop {
            at: (ROUNDING * index as f64 / (colours.len() - 1) as f64).round() / ROUNDING,
            rgb,
        };
        Self::new(colours.iter().enumerate().map(stop).collect())
    }

    /// A gradient through seven evenly spaced colours, each written as `0xRRGGBB`.
    pub(super) fn of_seven(colours: [u32; 7]) -> Self {
        let bytes = |rgb: u32| [16, 8, 0].map(|shift| (rgb >> shift) as u8);
        Self::even(&colours.map(bytes)).expect("seven colours make a gradient")
    }

    /// Whether it starts lighter than it ends, as ink on paper does.
    pub fn starts_light(&self) -> bool {
        let brightness = |stop: Option<&Stop>| stop.map(|stop| stop.rgb.map(u32::from).iter().sum::<u32>());
        brightness(self.0.first()) > brightness(self.0.last())
    }

    /// The stops, in rising order.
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
