//! Seeded random numbers that do not depend on the order in which threads run.

use std::ops::RangeInclusive;

use fastrand::Rng;

/// A generator for one numbered attempt of a search. Each attempt has its own, so they can run in any order.
pub fn generator(seed: u64, attempt: u64) -> Rng {
    // Both numbers are scrambled, so that neighbouring seeds and attempts give unrelated sequences.
    let scramble = |number: u64| Rng::with_seed(number).u64(..);
    Rng::with_seed(scramble(scramble(seed) ^ attempt))
}

/// A number drawn evenly from a range.
pub fn uniform(random: &mut Rng, range: RangeInclusive<f64>) -> f64 {
    let (low, high) = range.into_inner();
    low + (high - low) * random.f64()
}
