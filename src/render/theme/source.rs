//! Making a theme from a colour, or from a file: a picture, a song's cover art, or a palette.

use std::io::Cursor;
use std::path::Path;

use image::ImageReader;

use super::scheme::ColourScheme;
use super::swatches::{recipe_of_colour, recipe_of_colours};
use crate::audio::decode;
use crate::files::{self, FileError};
use crate::preset::colours::{self, PaletteError};
use crate::render::Blend;

/// The endings of the names of the pictures that can be read.
pub const PICTURE_EXTENSIONS: [&str; 3] = ["png", "jpg", "jpeg"];
/// The most bytes that a picture's file may have.
const LARGEST_PICTURE: usize = 128 << 20;
/// About this many of a picture's pixels, or of a palette's colours, are looked at.
const PICTURE_SAMPLES: u32 = 128 * 128;
const PALETTE_SAMPLES: u8 = 64;

/// Why a file gives no theme.
#[derive(Debug, thiserror::Error)]
pub enum ThemeError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("the picture cannot be read: {0}; save it again as a PNG or a JPEG")]
    Picture(#[from] image::ImageError),
    #[error("the picture is a {0}, which cannot be read; save it as a PNG or a JPEG")]
    PictureFormat(String),
    #[error("the picture is all transparent; give one that has colours")]
    Transparent,
    #[error("the song has no cover art that can be read; give a PNG or a JPEG instead")]
    NoCoverArt,
    #[error("it is no PNG, JPEG or song, and as a palette, {0}")]
    Palette(#[from] PaletteError),
}

impl ColourScheme {
    /// The theme of one colour and its neighbours.
    pub fn of_colour(rgb: [u8; 3]) -> Self {
        let [red, green, blue] = rgb;
        recipe_of_colour(rgb).scheme(&format!("#{red:02x}{green:02x}{blue:02x}"))
    }

    /// The theme of a file, whose content says what kind it is. It is named after the file.
    pub fn of_file(path: &Path) -> Result<Self, ThemeError> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let bytes = files::read(path, LARGEST_PICTURE)?;
        let colours = if decode::looks_like_sound(&bytes) && image::guess_format(&bytes).is_err() {
            picture_colours(&decode::cover_art(path).ok_or(ThemeError::NoCoverArt)?)?
        } else if is_picture(&bytes) {
            picture_colours(&bytes)?
        } else {
            let blend = Blend::of(&colours::read(&bytes)?);
            (0..=PALETTE_SAMPLES)
                .map(|index| blend.bytes(f32::from(index) / f32::from(PALETTE_SAMPLES)))
                .collect()
        };
        Ok(recipe_of_colours(&colours).scheme(&name))
    }
}

/// Whether some bytes open as a picture does. Some signatures are plain letters, with which a text could start too.
fn is_picture(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok() && !bytes.is_ascii()
}

/// The colours of a picture's opaque pixels, on an even grid.
fn picture_colours(bytes: &[u8]) -> Result<Vec<[u8; 3]>, ThemeError> {
    let format = image::guess_format(bytes)?;
    if !format.reading_enabled() {
        return Err(ThemeError::PictureFormat(format!("{format:?}").to_uppercase()));
    }
    let picture = ImageReader::with_format(Cursor::new(bytes), format).decode()?.into_rgba8();
    let stride = (u64::from(picture.width()) * u64::from(picture.height()) / u64::from(PICTURE_SAMPLES))
        .isqrt()
        .max(1) as usize;
    let pixels = picture.rows().step_by(stride).flat_map(|row| row.step_by(stride));
    // What is fainter than half of the most opaque pixel is taken for the background.
    let most_opacity = picture.pixels().map(|&image::Rgba([.., alpha])| alpha).max().unwrap_or(0);
    let colours: Vec<[u8; 3]> = pixels
        .filter_map(|&image::Rgba([red, green, blue, alpha])| {
            (alpha > most_opacity / 2).then_some([red, green, blue])
        })
        .collect();
    if colours.is_empty() { Err(ThemeError::Transparent) } else { Ok(colours) }
}
