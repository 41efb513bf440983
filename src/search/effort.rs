//! How hard the searches look.

use crate::fractal::Family;

/// The amounts of work that depend on how costly a family's frames are.
pub struct Effort {
    /// The steps of a trace's lattice from c out to the reach.
    pub lattice_steps: i32,
    /// The places that are tried to improve an anchor.
    pub improve_places: usize,
    /// The places that are tried to find the nearest path.
    pub nearest_path_places: usize,
    /// The random anchors that are tried at a time.
    pub batch: u64,
    /// The most shapes that the gallery samples for each one that it offers.
    pub most_samples_per_shape: usize,
    /// The distance in the plane within which the guide takes all places to fare alike.
    pub guide_resolution: f64,
}

impl Effort {
    const PLANE: Self = Self {
        lattice_steps: 11,
        improve_places: 192,
        nearest_path_places: 3000,
        batch: 48,
        most_samples_per_shape: 6,
        guide_resolution: 0.01,
    };

    /// Rays cost far more than orbits, and a surface changes slowly with c, so far fewer places are tried.
    const RAYMARCHED: Self = Self {
        lattice_steps: 3,
        improve_places: 16,
        nearest_path_places: 60,
        batch: 6,
        most_samples_per_shape: 2,
        guide_resolution: 0.25,
    };

    pub fn of(family: Family) -> Self {
        if family.is_raymarched() { Self::RAYMARCHED } else { Self::PLANE }
    }
}
