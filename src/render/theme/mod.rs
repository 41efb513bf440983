//! Themes: twelve gradients and a ground that belong together.
//!
//! `shipped` holds the built-in ones, `swatches` finds the main colours among many, `source` reads those from a
//! file, and `recipe` turns a few colours into gradients.

mod recipe;
mod shipped;
mod source;
mod swatches;
#[cfg(test)]
mod tests;

pub use source::PICTURE_EXTENSIONS;

use crate::preset::{Palettes, Style, Theme};

/// All the colours of a preset.
#[derive(Clone, Debug, PartialEq)]
pub struct ColourScheme {
    palettes: Palettes,
    /// The two sets that a preset can name have none.
    theme: Option<Theme>,
}

impl ColourScheme {
    /// The name that people see.
    pub fn name(&self) -> &str {
        match &self.theme {
            Some(theme) => &theme.name,
            None if self.palettes.is_luminous => "Luminous",
            None => "Classic",
        }
    }

    /// A style with these colours in place of its own.
    pub fn applied_to(&self, style: &Style) -> Style {
        Style { palettes: self.palettes.clone(), theme: self.theme.clone(), ..style.clone() }
    }

    /// Whether a style's colours came from this scheme, though some gradients may have been edited since.
    pub fn is_basis_of(&self, style: &Style) -> bool {
        style.theme == self.theme
            && (self.theme.is_some() || style.palettes.is_luminous == self.palettes.is_luminous)
    }

    /// The theme of one colour and its neighbours.
    pub fn of_colour(rgb: [u8; 3]) -> Self {
        let [red, green, blue] = rgb;
        swatches::recipe_of_colour(rgb).scheme(&format!("#{red:02x}{green:02x}{blue:02x}"))
    }
}
