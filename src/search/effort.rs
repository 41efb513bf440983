//! How hard the searches look.

use crate::fractal::Family;

/// The amounts of work that depend on how costly a family's frames are.
pub struct Effort {
    /// The steps of a trace's lattice from c out to the reach.
    pub lattice_steps: i32,
    /// The places that are drawn in search of the nearest good one.
    pub nearby_places: usize,
    /// That search ends after this many promising places have failed the final checks.
    pub most_failed_fits: usize,
    /// The random anchors that are tried at a time.
    pub batch: u64,
    /// The most shapes that the gallery samples for each one that it offers.
    pub most_samples_per_shape: usize,
    /// The distance in the plane within which the band's map takes all places to fare alike.
    pub band_resolution: f64,
}

impl Effort {
    const PLANE: Self = Self {
        lattice_steps: 11,
        nearby_places: 192,
        most_failed_fits: 24,
        batch: 48,
        most_samples_per_shape: 6,
        band_resolution: 0.01,
    };

    /// Rays cost far more than orbits, and a surface changes slowly with c, so far fewer places are tried.
    const RAYMARCHED: Self = Self {
        lattice_steps: 3,
        nearby_places: 16,
        most_failed_fits: 4,
        batch: 6,
        most_samples_per_shape: 2,
        band_resolution: 0.25,
    };

    pub fn of(family: Family) -> Self {
        if family.is_raymarched() { Self::RAYMARCHED } else { Self::PLANE }
    }
}
