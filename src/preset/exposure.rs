//! Which counts of steps an anchor's palette is spread over.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

/// The smooth counts that fall a tenth and nine tenths of the way along the palette.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exposure {
    low: f64,
    high: f64,
}

impl Exposure {
    pub const KEY: &str = "exposure";
    pub const COUNTS: RangeInclusive<f64> = 0.1..=1e6;

    /// `None` for counts that no file may hold.
    pub fn new(low: f64, high: f64) -> Option<Self> {
        (Self::COUNTS.contains(&low) && Self::COUNTS.contains(&high) && low < high)
            .then_some(Self { low, high })
    }

    pub fn low(self) -> f64 {
        self.low
    }

    pub fn high(self) -> f64 {
        self.high
    }

    /// From 0 to 1 along the palette. The curve reaches neither end, so nothing is ever clipped flat.
    pub fn place(self, count: f64) -> f64 {
        let along = (count / self.low).ln() / (self.high / self.low).ln().max(1e-12);
        1.0 / (1.0 + 9_f64.powf(1.0 - 2.0 * along))
    }
}

impl Eq for Exposure {}

impl Hash for Exposure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        [self.low, self.high].map(f64::to_bits).hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_counts_fall_at_a_tenth_and_nine_tenths() {
        let exposure = Exposure::new(4.0, 64.0).unwrap();
        for (count, place) in [(0.0, 0.0), (4.0, 0.1), (16.0, 0.5), (64.0, 0.9), (f64::INFINITY, 1.0)] {
            assert!((exposure.place(count) - place).abs() < 1e-12, "{count}");
        }
        assert!(
            [(4.0, 4.0), (0.0, 4.0), (4.0, f64::NAN)]
                .iter()
                .all(|&(low, high)| Exposure::new(low, high).is_none())
        );
    }
}
