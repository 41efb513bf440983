//! How hard the searches look. Rays cost far more than orbits, and a surface changes slowly with c.

use crate::fractal::Family;

pub struct Effort {
    /// Steps of a trace's lattice, from c to its reach.
    pub lattice: i32,
    /// Places that a snap tries, and that the search for the nearest path does.
    pub snap: usize,
    pub nearest_path: usize,
    /// Random anchors that are tried at a time.
    pub batch: u64,
    /// The most shapes that are looked at for each one that is offered.
    pub sightings: usize,
    /// The distance in the plane within which verdicts do not change much.
    pub grain: f64,
}

impl Effort {
    pub fn of(family: Family) -> Self {
        match family.is_raymarched() {
            false => {
                Self { lattice: 11, snap: 192, nearest_path: 3000, batch: 48, sightings: 6, grain: 0.01 }
            }
            true => Self { lattice: 3, snap: 16, nearest_path: 60, batch: 6, sightings: 2, grain: 0.25 },
        }
    }
}
