//! Draws still images of Julia sets and loci.
//!
//! A [`Scene`] holds everything that decides an image, and a [`Backend`] draws it: [`cpu`] with SIMD kernels,
//! [`gpu`] with fragment shaders, or [`reference`](mod@reference) with a plain loop against which the other two
//! are tested. All three turn each orbit into a *tone*, which is an index into the colour table of a
//! [`Palette`], unless the scene has a `look`, which colours it in a second pass. The pseudo-Kleinian family is a surface in space, and is raymarched instead.

mod backend;
pub mod cpu;
pub mod gpu;
mod image;
mod kernel;
pub mod lettering;
mod light;
mod linear;
mod look;
mod palette;
mod raymarch;
pub mod reference;
mod scene;
mod shading;
mod supersample;
#[cfg(test)]
mod tests;
pub mod theme;
mod tone;
#[cfg(test)]
mod web_source;

pub use backend::Backend;
pub use image::{Image, ImageFormat, io_error};
pub use kernel::VectorLevel;
pub use linear::Linear;
pub use look::{LEAST_OCTAVES, LIGHT};
pub use palette::{Blend, Colouring, Palette, PaletteStyle, period_colour};
pub use raymarch::trace_brightness;
pub use scene::{LARGEST_BUDGET, Sampling, Scene, Subject};
pub use shading::{Exterior, Interior, Shading};
pub use tone::mid_ramp_count;
