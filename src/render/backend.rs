//! The choice between the three renderers.

use std::path::Path;
use std::str::FromStr;

use super::gpu::{GpuError, Offscreen};
use super::image::{Image, ImageFormat, PpmRows, SaveImageError};
use super::scene::{Sampling, Scene, WidthOutOfRange};
use super::{cpu, reference};
use crate::files::{self, FileError};

/// A renderer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Fragment shaders, in `f32`.
    Gpu,
    /// SIMD kernels, on all the threads of the current rayon pool.
    Cpu,
    /// A plain `f64` loop with no shortcuts.
    Reference,
}

/// Why a scene could not be drawn or saved.
#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error(transparent)]
    Scene(#[from] WidthOutOfRange),
    #[error(transparent)]
    Gpu(#[from] GpuError),
    #[error(transparent)]
    Save(#[from] SaveImageError),
}

impl Backend {
    /// Draws a scene into memory.
    pub fn draw(self, scene: &Scene) -> Result<Image, RenderError> {
        scene.validate()?;
        Ok(match self {
            Self::Gpu => Offscreen::new()?.draw(scene)?,
            Self::Cpu => cpu::draw_in_parallel(scene),
            Self::Reference => reference::draw(scene),
        })
    }

    /// Draws a scene into a file, whose name gives the format.
    pub fn save(self, scene: &Scene, path: &Path) -> Result<(), RenderError> {
        // Fresh memory for a whole image costs a quarter of a quick render, and a PPM file needs none.
        let can_seek_to_rows = ImageFormat::of(path)? == ImageFormat::Ppm && !files::is_special(path);
        if self == Self::Cpu && can_seek_to_rows && scene.sampling == Sampling::Single {
            scene.validate()?;
            save_in_bands(scene, path)?;
        } else {
            self.draw(scene)?.save(path)?;
        }
        Ok(())
    }
}

/// Writes each band of rows to a PPM file as soon as the CPU has drawn it.
fn save_in_bands(scene: &Scene, path: &Path) -> Result<(), SaveImageError> {
    let write = |draft: &Path| {
        let file = PpmRows::create(draft, scene.view.size)?;
        cpu::draw_in_bands(scene, |first_row, pixels| file.put(first_row, pixels))
    };
    files::replace_by_path(path, write).map_err(|error| FileError::writing(path, &error).into())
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
