//! What the readers of Fractint's and XaoS's files find: an image, and the view that it was saved with.

use crate::fractal::Complex;
use crate::preset::{Anchor, AnchorError};

/// One image that another program saved.
pub struct SavedImage {
    /// The image's name in the file, which may be empty.
    pub name: String,
    pub anchor: Result<Anchor, SkipReason>,
    pub losses: Vec<Loss>,
}

/// A part of a saved image that its anchor does not have.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Loss {
    #[error("the plane is not mu, and only that can be drawn, so the plane and its view are lost")]
    Plane,
    #[error("the view is not numbers, so the whole set is shown")]
    View,
    #[error("the colours are not kept; save them as a .map, and import that as a palette")]
    Colours,
    #[error("the seed is not kept, since Newton's c means something else here")]
    NewtonSeed,
}

impl Loss {
    pub const ALL: [Self; 4] = [Self::Plane, Self::View, Self::Colours, Self::NewtonSeed];
}

/// Why a saved image does not become an anchor.
#[derive(Debug, thiserror::Error)]
pub enum SkipReason {
    #[error("the formula {formula} is not among the families; choose a picture of another")]
    UnknownFormula { formula: String },
    #[error("type={fractal_type} is a locus, not a Julia set; save one of its Julia sets")]
    FractintLocus { fractal_type: String },
    #[error("it shows a locus, not a Julia set; save one of its Julia sets")]
    XaosLocus,
    #[error("its {key} are not numbers; correct them")]
    NotNumbers { key: &'static str },
    #[error("it has no params, which give c; add them")]
    NoParams,
    #[error("it has no juliaseed of two numbers, which gives c; add one")]
    NoJuliaSeed,
    #[error(transparent)]
    Number(#[from] AnchorError),
    #[error("no cell is left for it")]
    NoCellLeft,
}

/// The part of the plane that a saved image shows.
pub struct SavedView {
    pub centre: Complex,
    pub height: f64,
}

impl SavedView {
    /// Gives an anchor this view's magnification, if the view looks at the origin as an anchor's picture does.
    pub fn apply_zoom(&self, anchor: &mut Anchor) {
        /// How far from the origin the centre may be, as a share of the view's height.
        const MOST_OFF_CENTRE: f64 = 0.05;
        /// A picture's height as a share of its width.
        const HEIGHT_PER_WIDTH: f64 = 9.0 / 16.0;
        const LEAST_ZOOM: f64 = 0.01;
        if self.height > 0.0 && self.centre.norm() < MOST_OFF_CENTRE * self.height {
            let percent = 100.0 * anchor.family.picture_width() * HEIGHT_PER_WIDTH / self.height;
            anchor.view_zoom = (percent.round() / 100.0).max(LEAST_ZOOM);
        }
    }
}
