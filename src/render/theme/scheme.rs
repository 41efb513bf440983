//! All the colours of a preset, as one choice.

use crate::preset::{Palettes, Style, Theme};

/// All the colours of a preset.
#[derive(Clone, Debug, PartialEq)]
pub struct ColourScheme {
    pub(super) palettes: Palettes,
    /// The two sets that a preset can name have none.
    pub(super) theme: Option<Theme>,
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
}
