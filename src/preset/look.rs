//! The looks in which a preset's pictures can be drawn.

use std::hash::{Hash, Hasher};

/// A way of drawing a figure over a patterned ground. docs/pictures.md describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LookKind {
    Rays,
    Filaments,
    Pearls,
}

impl LookKind {
    pub const ALL: [Self; 3] = [Self::Rays, Self::Filaments, Self::Pearls];

    /// The name used in files and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rays => "rays",
            Self::Filaments => "filaments",
            Self::Pearls => "pearls",
        }
    }
}

/// A kind of look with its two sliders, each from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub kind: LookKind,
    /// The strength of the pattern in the ground.
    pub ground: f64,
    /// The depth of the relief, the weight of the filaments or the size of the pearls.
    pub figure: f64,
}

impl Look {
    /// The key under which a preset stores its look.
    pub const KEY: &str = "look";
    /// Where a slider stands until it is moved.
    pub const USUAL_SETTING: f64 = 0.5;

    /// A look with both sliders in the middle.
    pub const fn new(kind: LookKind) -> Self {
        Self { kind, ground: Self::USUAL_SETTING, figure: Self::USUAL_SETTING }
    }
}

impl Eq for Look {}

impl Hash for Look {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero makes −0 into 0, which it equals.
        (self.kind, [self.ground, self.figure].map(|setting| (setting + 0.0).to_bits())).hash(state);
    }
}
