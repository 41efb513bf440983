//! Places and curves in the locus that have a name or a number.

mod catalogue;
mod curves;
mod fraction;
mod power;
mod query;
mod roots;

pub use catalogue::{Landmark, bulbs, centres, misiurewicz_points, named};
pub use curves::{external_ray, outlines};
pub use fraction::{Fraction, FractionError};
pub use power::Power;
pub use query::{QueryError, search};
