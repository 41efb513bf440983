//! Everything that a panel can ask of the [cache](super::cache).
//!
//! Each struct is the whole input of one [`Computation`](super::cache::Computation), and so also its key.

pub mod checks;
pub mod dynamics;
pub mod pictures;
pub mod searches;
