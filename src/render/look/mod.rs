//! The looks, each of which lays a lit figure over a patterned ground. `shaders/look.wgsl` does the same on the GPU.
//!
//! A look follows a point's orbit together with its derivative. The derivative says how large each step's features
//! are on the screen, so a look can weigh the steps by that size. It therefore needs no neighbouring pixels, and is
//! the same at every picture size and magnification. `tangent` follows the orbit, `relief` and `patterns` gather
//! what the looks share, and each look turns that into [`Layers`], which `table` colours.

mod curves;
mod dispatch;
mod filaments;
mod measures;
mod parameters;
mod patterns;
mod pearls;
mod rays;
mod relief;
mod table;
mod tangent;
#[cfg(test)]
mod tests;
pub mod tuning;

pub use dispatch::PerLook;
pub use measures::{Layers, Measures};
pub use parameters::{LEAST_OCTAVES, LIGHT, LookParameters};
pub use rays::Rays;
pub use table::LookTable;
