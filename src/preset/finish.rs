//! What a pseudo-Kleinian anchor's folds are made of, and how they are lit.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Finish {
    Tentacles,
    Coral,
    Landscape,
    Cathedral,
}

impl Finish {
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
