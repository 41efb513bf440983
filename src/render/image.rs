//! An image in memory, and its files.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use image::ImageEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use super::linear::Linear;
use crate::files::{self, FileError};
use crate::fractal::Size;

/// An image in memory.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    pub size: Size,
    /// Three sRGB bytes for each pixel, row by row from the top.
    pub rgb: Vec<u8>,
}

/// A file format for still images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    Png,
    Ppm,
}

/// Why an image was not saved.
#[derive(Debug, thiserror::Error)]
pub enum SaveImageError {
    #[error("cannot tell the format of {}; end its name with .png or .ppm", .0.display())]
    UnknownFormat(PathBuf),
    #[error(transparent)]
    Write(#[from] FileError),
}

impl ImageFormat {
    /// The format that a file name's extension stands for.
    pub fn of(path: &Path) -> Result<Self, SaveImageError> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Self::Png),
            Some("ppm") => Ok(Self::Ppm),
            _ => Err(SaveImageError::UnknownFormat(path.into())),
        }
    }
}

impl Image {
    /// An image that is all black.
    pub fn black(size: Size) -> Self {
        Self { size, rgb: vec![0; 3 * size.pixels()] }
    }

    /// An image that is all one colour.
    pub fn filled(size: Size, colour: [u8; 3]) -> Self {
        Self { size, rgb: colour.repeat(size.pixels()) }
    }

    /// Copies another image into this one, with its top left corner at the given pixel. It must fit.
    pub fn paste(&mut self, other: &Self, left: usize, top: usize) {
        let width = self.size.width;
        let rows = self.pixels_mut().chunks_mut(width).skip(top);
        for (row, from) in rows.zip(other.pixels().chunks(other.size.width)) {
            row[left..left + from.len()].copy_from_slice(from);
        }
    }

    /// The pixels, row by row from the top.
    pub fn pixels(&self) -> &[[u8; 3]] {
        self.rgb.as_chunks().0
    }

    /// The pixels, row by row from the top, for writing.
    pub fn pixels_mut(&mut self) -> &mut [[u8; 3]] {
        self.rgb.as_chunks_mut().0
    }

    /// Mixes in another image of the same size, in linear light. `share` is its weight, from 0 to 1.
    /// `shaders/present.wgsl` does the same on the GPU.
    pub fn mix_in(&mut self, other: &Self, share: f64) {
        /// The weights are fixed-point numbers that add up to this.
        const TOTAL_WEIGHT: u32 = 1 << 12;
        let linear = Linear::get();
        let other_weight = (share.clamp(0.0, 1.0) * f64::from(TOTAL_WEIGHT)).round() as u32;
        let own_weight = TOTAL_WEIGHT - other_weight;
        for (own, &other) in self.rgb.iter_mut().zip(&other.rgb) {
            let sum = linear.light(*own) * own_weight + linear.light(other) * other_weight;
            *own = linear.byte(sum / TOTAL_WEIGHT);
        }
    }

    /// The image with each square of this side averaged in linear light. Pixels that are left over are dropped.
    pub fn shrunk(&self, factor: usize) -> Self {
        let Size { width, height } = self.size;
        let factor = factor.clamp(1, width.min(height));
        let linear = Linear::get();
        let mut small = Self::black(Size::new(width / factor, height / factor));
        for (index, pixel) in small.pixels_mut().iter_mut().enumerate() {
            let corner = factor * (index / (width / factor) * width + index % (width / factor));
            let square = || (0..factor).flat_map(|row| &self.pixels()[corner + row * width..][..factor]);
            let total = |channel: usize| square().map(|pixel| linear.light(pixel[channel])).sum::<u32>();
            *pixel = [0, 1, 2].map(|channel| linear.byte(total(channel) / (factor * factor) as u32));
        }
        small
    }

    /// Saves the image in the format that the name gives. A failure leaves any old file as it was.
    pub fn save(&self, path: &Path) -> Result<(), SaveImageError> {
        let format = ImageFormat::of(path)?;
        files::replace_by_path(path, |draft| self.write(draft, format))
            .map_err(|error| FileError::writing(path, &error).into())
    }

    /// Writes the image straight into a file that is new or empty.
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
    /// Writes the header to a file that is new or empty.
    pub fn create(path: &Path, size: Size) -> io::Result<Self> {
        let mut file = open_draft(path)?;
        let header = ppm_header(size);
        file.write_all(header.as_bytes())?;
        Ok(Self { file: file.into(), header_bytes: header.len(), row_bytes: 3 * size.width })
    }

    /// Writes whole rows at their place in the file.
    pub fn put(&self, first_row: usize, pixels: &[[u8; 3]]) -> io::Result<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start((self.header_bytes + first_row * self.row_bytes) as u64))?;
        file.write_all(pixels.as_flattened())
    }
}

/// Converts an encoder's error. If it wraps one from the system, such as a full disk, that one is kept.
pub fn io_error(error: image::ImageError) -> io::Error {
    match error {
        image::ImageError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

fn ppm_header(Size { width, height }: Size) -> String {
    format!("P6\n{width} {height}\n255\n")
}

/// Opens a file that is new or empty. It is not truncated, since ext4 would then flush it when it is closed.
fn open_draft(path: &Path) -> io::Result<File> {
    File::options().write(true).create(true).truncate(false).open(path)
}
