//! Choosing anchors that pass the checks.

mod candidate;
mod effort;
mod exposing;
mod fill;
mod framing;
mod guide;
mod pulse;
mod shapes;
mod silhouette;
mod snap;
mod suits;
mod terrain;
#[cfg(test)]
mod tests;
mod trace;
mod variations;

pub use exposing::locus_exposure;
pub use fill::{Fill, FillError, Filled, parse_families};
pub use framing::Extent;
pub use guide::Promise;
pub use shapes::{Field, Prospect};
pub use snap::Snap;
pub use suits::suits;
pub use trace::{End, NoPath};
