//! Making a theme from a colour, a picture or a gradient.

use std::io::Cursor;

use image::ImageReader;

use super::scheme::ColourScheme;
use super::swatches::{recipe_of_colour, recipe_of_colours};
use crate::preset::Gradient;
use crate::render::Blend;

/// The endings of the names of the pictures that can be read.
pub const PICTURE_EXTENSIONS: [&str; 3] = ["png", "jpg", "jpeg"];
/// About this many of a picture's pixels, or of a palette's colours, are looked at.
const PICTURE_SAMPLES: u32 = 128 * 128;
const PALETTE_SAMPLES: u8 = 64;

/// Why a picture gives no theme.
#[derive(Debug, thiserror::Error)]
pub enum ThemeError {
    #[error("the picture cannot be read: {0}; save it again as a PNG or a JPEG")]
    Picture(#[from] image::ImageError),
    #[error("the picture is a {0}, which cannot be read; save it as a PNG or a JPEG")]
    PictureFormat(String),
    #[error("the picture is all transparent; give one that has colours")]
    Transparent,
}

impl ColourScheme {
    /// The theme of one colour and its neighbours.
    pub fn of_colour(rgb: [u8; 3]) -> Self {
        let [red, green, blue] = rgb;
        recipe_of_colour(rgb).scheme(&format!("#{red:02x}{green:02x}{blue:02x}"))
    }

    /// The theme of a PNG's or a JPEG's main colours.
    pub fn of_picture(name: &str, bytes: &[u8]) -> Result<Self, ThemeError> {
        Ok(recipe_of_colours(&picture_colours(bytes)?).scheme(name))
    }

    /// The theme of a gradient's main colours.
    pub fn of_gradient(name: &str, gradient: &Gradient) -> Self {
        let blend = Blend::of(gradient);
        let colour = |index: u8| blend.bytes(f32::from(index) / f32::from(PALETTE_SAMPLES));
        recipe_of_colours(&(0..=PALETTE_SAMPLES).map(colour).collect::<Vec<[u8; 3]>>()).scheme(name)
    }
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
