//! Raymarches pseudo-Kleinian pictures on the CPU. `shaders/kleinian.wgsl` does the same on the GPU, with the
//! constants that are exported here.

mod brightness;
mod eye;
mod map;
mod material;
mod paint;
mod ray;
mod trace;
mod vector;

pub use brightness::trace_brightness;
pub use eye::Eye;
pub use material::{GradientPlace, Lights, Material};
pub use paint::{paint, paint_points};
pub use ray::{DEPTH, MOST_STEPS, SKIN, STRIDE};
