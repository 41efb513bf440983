//! Finds the images of which only the top half needs computing.

use crate::fractal::{Complex, Symmetry};
use crate::render::scene::{Scene, Subject};
use crate::render::shading::{Exterior, Shading};

/// The symmetry of a scene's image. It is the family's, where the view lines up with that.
pub fn image_symmetry(scene: &Scene) -> Symmetry {
    let facts = scene.fractal.family.facts();
    let view = &scene.view;
    let is_on_real_axis = view.centre.im == 0.0 && view.rotation == 0.0;
    match scene.subject {
        // This shading tells the two sides of the real axis apart.
        Subject::Locus(Shading { exterior: Some(Exterior::BinaryDecomposition), .. }) => Symmetry::None,
        Subject::Locus(_) if is_on_real_axis => facts.locus_symmetry,
        Subject::Locus(_) => Symmetry::None,
        Subject::Picture(_) => match facts.picture_symmetry {
            Symmetry::HalfTurn if view.centre == Complex::ZERO => Symmetry::HalfTurn,
            // A look's light does not come from both sides of the axis.
            Symmetry::Mirror if is_on_real_axis && scene.look.is_none() => Symmetry::Mirror,
            _ => Symmetry::None,
        },
    }
}

/// The number of rows from the top that are computed. The rest are made from them by symmetry.
pub fn own_rows(symmetry: Symmetry, height: usize) -> usize {
    if symmetry == Symmetry::None { height } else { height.div_ceil(2) }
}
