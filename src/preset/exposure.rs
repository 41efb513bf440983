//! The range of iteration counts that an anchor's palette is spread over.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

/// The smooth counts that fall a tenth and nine tenths of the way along the palette.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exposure {
    low: f64,
    high: f64,
}

impl Exposure {
    /// The key under which an anchor stores its exposure.
    pub const KEY: &str = "exposure";
    /// The values that either count may have.
    pub const COUNTS: RangeInclusive<f64> = 0.1..=1e6;

    /// The exposure with which a look draws an anchor that has none.
    pub const USUAL: Self = Self { low: 7.0, high: 100.0 };

    /// An exposure, or `None` unless the counts rise and both lie within [`Self::COUNTS`].
    pub fn new(low: f64, high: f64) -> Option<Self> {
        (Self::COUNTS.contains(&low) && Self::COUNTS.contains(&high) && low < high)
            .then_some(Self { low, high })
    }

    /// The count that falls a tenth of the way along the palette.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The count that falls nine tenths of the way along the palette.
    pub fn high(self) -> f64 {
        self.high
    }

    /// The exposure that lies a share of the way to another, on a logarithmic scale.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let between = |from: f64, to: f64| from.powf(1.0 - share) * to.powf(share);
        Self { low: between(self.low, other.low), high: between(self.high, other.high) }
    }

    /// Where a count falls along the palette, from 0 to 1.
    ///
    /// This is a logistic curve of the count's logarithm. It reaches neither end, so nothing is clipped flat.
    pub fn place(self, count: f64) -> f64 {
        /// Odds of 9 to 1 put `low` at a tenth and `high` at nine tenths.
        const ODDS: f64 = 9.0;
        /// Keeps the division finite where the two counts nearly meet.
        const LEAST_LOG_RANGE: f64 = 1e-12;
        let log_range = (self.high / self.low).ln().max(LEAST_LOG_RANGE);
        let share_of_range = (count / self.low).ln() / log_range;
        1.0 / (1.0 + ODDS.powf(1.0 - 2.0 * share_of_range))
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
