//! What a preset keeps of a theme, besides the twelve gradients in its palettes.

use std::sync::LazyLock;

use super::gradient::Gradient;

/// The name of a theme, and the colours of the ground behind every figure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Theme {
    pub name: String,
    /// It runs from the empty ground to the strongest parts of a look's pattern.
    pub ground: Gradient,
}

impl Theme {
    /// The key under which a preset stores its theme.
    pub const KEY: &str = "theme";
}

impl Gradient {
    /// The ground of a look in a preset that has no theme. It is a night blue, which every luminous gradient
    /// stands out from.
    pub fn usual_ground() -> Self {
        const COLOURS: [u32; 7] = [0x02020a, 0x070a24, 0x101a4c, 0x1a2f7a, 0x2a4ea6, 0x4a7ccb, 0x8ab4ea];
        static GROUND: LazyLock<Gradient> = LazyLock::new(|| Gradient::of_seven(COLOURS));
        GROUND.clone()
    }
}
