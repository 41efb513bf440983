//! The appearance of a whole preset.

use super::palettes::Palettes;

/// Everything about a preset that decides how all its anchors are drawn. The default is the classic colours.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    /// The colours of the pictures, for each root.
    pub palettes: Palettes,
}

impl Style {
    /// The style of a new preset.
    pub fn fresh() -> Self {
        Self { palettes: Palettes::luminous() }
    }
}
