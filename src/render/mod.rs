//! Pictures: palettes, the CPU's vector kernels, the plain reference and the GPU.

pub mod cpu;
pub mod gpu;
mod image;
mod kernel;
mod layers;
pub mod lettering;
mod linear;
mod palette;
mod raymarch;
pub mod reference;
mod scene;
mod supersample;
#[cfg(test)]
mod tests;
mod tone;
#[cfg(test)]
mod web_source;

use std::path::Path;
use std::str::FromStr;

pub use image::{Image, ImageFormat, io_error};
pub use kernel::VectorLevel;
pub use layers::{Exterior, Interior, Shading, period_colour};
pub use linear::Linear;
pub use palette::{Blend, Colouring, Palette, PaletteStyle};
pub use raymarch::survey;
pub use scene::{Light, MOST_ITERATIONS, Sampling, Scene, Subject};
pub use tone::middling;

use crate::files;

/// What draws an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Gpu,
    Cpu,
    Reference,
}

impl Backend {
    pub fn draw(self, scene: &Scene) -> Result<Image, String> {
        scene.validate()?;
        match self {
            Self::Gpu => gpu::Offscreen::new()?.draw(scene),
            Self::Cpu => Ok(cpu::draw_in_parallel(scene)),
            Self::Reference => Ok(reference::draw(scene)),
        }
    }

    pub fn save(self, scene: &Scene, path: &Path) -> Result<(), String> {
        // Fresh memory for a whole image costs a quarter of a quick render, and PPM needs none.
        let takes_bands = ImageFormat::of(path)? == ImageFormat::Ppm && !files::is_special(path);
        if self != Self::Cpu || !takes_bands || scene.sampling == Sampling::Smooth {
            return self.draw(scene)?.save(path);
        }
        scene.validate()?;
        let write = |draft: &Path| {
            let file = image::PpmRows::create(draft, scene.view.size)?;
            cpu::draw_in_bands(scene, |first_row, pixels| file.put(first_row, pixels))
        };
        files::replace_by_path(path, write).map_err(|error| files::write_error(path, &error))
    }
}

impl FromStr for Backend {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        match text.to_lowercase().as_str() {
            "gpu" => Ok(Self::Gpu),
            "cpu" => Ok(Self::Cpu),
            "reference" => Ok(Self::Reference),
            _ => Err("use gpu, cpu or reference"),
        }
    }
}
