//! The GPU's renderer. It uses only fragment shaders and uniforms, which every wgpu backend has.
//!
//! [`Offscreen`] draws into memory, and [`Presenter`] into the window.

mod device;
mod error;
mod offscreen;
mod present;
mod quality;
mod renderer;
mod shader;
mod uniforms;

#[cfg(test)]
pub use device::texture;
pub use device::{bind, buffer, is_software, linear_sampler, poll};
pub use error::GpuError;
pub use offscreen::Offscreen;
pub use present::Presenter;
pub use shader::Shader;
#[cfg(test)]
pub use shader::{family_constants, look_constant};
