//! An image in memory, and its files.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use image::ImageEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use super::Linear;
use crate::files;
use crate::fractal::Size;

/// Rows of gamma-encoded RGB, from the top.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    pub size: Size,
    pub rgb: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    Png,
    Ppm,
}

impl ImageFormat {
    pub fn of(path: &Path) -> Result<Self, String> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Self::Png),
            Some("ppm") => Ok(Self::Ppm),
            _ => Err(format!("cannot tell the format of {}; end its name with .png or .ppm", path.display())),
        }
    }
}

impl Image {
    pub fn black(size: Size) -> Self {
        Self { size, rgb: vec![0; 3 * size.pixels()] }
    }

    pub fn filled(size: Size, colour: [u8; 3]) -> Self {
        Self { size, rgb: colour.repeat(size.pixels()) }
    }

    /// Copies in an image that fits at this place.
    pub fn paste(&mut self, other: &Self, left: usize, top: usize) {
        let width = self.size.width;
        for (row, from) in
            self.pixels_mut().chunks_mut(width).skip(top).zip(other.pixels().chunks(other.size.width))
        {
            row[left..left + from.len()].copy_from_slice(from);
        }
    }

    pub fn pixels(&self) -> &[[u8; 3]] {
        self.rgb.as_chunks().0
    }

    pub fn pixels_mut(&mut self) -> &mut [[u8; 3]] {
        self.rgb.as_chunks_mut().0
    }

    /// Gives another image of this size a share of the light. `shaders/present.wgsl` is the GPU's twin.
    pub fn mix_in(&mut self, other: &Self, share: f64) {
        const WHOLE: u32 = 1 << 12;
        let (linear, theirs) = (Linear::get(), (share.clamp(0.0, 1.0) * f64::from(WHOLE)).round() as u32);
        for (own, &other) in self.rgb.iter_mut().zip(&other.rgb) {
            *own =
                linear.byte((linear.light(*own) * (WHOLE - theirs) + linear.light(other) * theirs) / WHOLE);
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), String> {
        let format = ImageFormat::of(path)?;
        files::replace_by_path(path, |draft| self.write(draft, format))
            .map_err(|error| files::write_error(path, &error))
    }

    pub fn write(&self, path: &Path, format: ImageFormat) -> io::Result<()> {
        let Size { width, height } = self.size;
        let mut file = BufWriter::new(open_draft(path)?);
        match format {
            ImageFormat::Ppm => {
                file.write_all(ppm_header(self.size).as_bytes())?;
                file.write_all(&self.rgb)?;
            }
            ImageFormat::Png => {
                // The encoder would turn the system's error, such as a full disk, into mere text.
                let mut encoded = Vec::new();
                PngEncoder::new_with_quality(&mut encoded, CompressionType::Fast, FilterType::Adaptive)
                    .write_image(&self.rgb, width as u32, height as u32, image::ExtendedColorType::Rgb8)
                    .map_err(io_error)?;
                file.write_all(&encoded)?;
            }
        }
        file.flush()
    }
}

/// A PPM file whose rows arrive in any order, from any thread.
pub(super) struct PpmRows {
    file: Mutex<File>,
    header_bytes: usize,
    row_bytes: usize,
}

impl PpmRows {
    pub fn create(path: &Path, size: Size) -> io::Result<Self> {
        let (mut file, header) = (open_draft(path)?, ppm_header(size));
        file.write_all(header.as_bytes())?;
        Ok(Self { file: file.into(), header_bytes: header.len(), row_bytes: 3 * size.width })
    }

    pub fn put(&self, first_row: usize, pixels: &[[u8; 3]]) -> io::Result<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start((self.header_bytes + first_row * self.row_bytes) as u64))?;
        file.write_all(pixels.as_flattened())
    }
}

/// Keeps the system's own error, such as a full disk, where that is what the encoder met.
pub fn io_error(error: image::ImageError) -> io::Error {
    match error {
        image::ImageError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

fn ppm_header(Size { width, height }: Size) -> String {
    format!("P6\n{width} {height}\n255\n")
}

/// Truncating a new, empty file would make ext4 flush it when it is closed.
fn open_draft(path: &Path) -> io::Result<File> {
    File::options().write(true).create(true).truncate(false).open(path)
}
