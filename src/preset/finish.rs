//! The finishes of pseudo-Kleinian anchors.

/// What a pseudo-Kleinian shape is made of, and how it is lit. docs/pictures.md describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Finish {
    Tentacles,
    Coral,
    Landscape,
    Cathedral,
}

impl Finish {
    /// The key under which an anchor stores its finish.
    pub const KEY: &str = "finish";
    pub const ALL: [Self; 4] = [Self::Tentacles, Self::Coral, Self::Landscape, Self::Cathedral];

    /// The name used in files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Tentacles => "tentacles",
            Self::Coral => "coral",
            Self::Landscape => "landscape",
            Self::Cathedral => "cathedral",
        }
    }
}
