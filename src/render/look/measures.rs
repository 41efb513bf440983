//! What each kind of look provides: measures along a point's orbit, and the layers that they give.

use std::marker::PhantomData;

use super::parameters::{Exposed, LookParameters};
use crate::fractal::PerFamily;
use crate::fractal::number::{Point, Real};

/// How to colour a point. Each number is from 0 to 1.
#[derive(Clone, Copy)]
pub struct Layers<T> {
    /// The place along the figure's gradient.
    pub figure: T,
    /// The place along the ground's gradient.
    pub ground: T,
    /// How much the figure hides the ground.
    pub opacity: T,
}

/// What one kind of look measures along a point's orbit.
pub trait Measures<T: Real>: Copy {
    /// Follows the orbit from `z`.
    #[inline(always)]
    fn of(parameters: &LookParameters, z: Point<T>) -> Self {
        parameters.family.specialise(Measure { parameters, z, kind: PhantomData })
    }
    /// Does the same in the family `Family::ALL[INDEX]`. With the formula inlined, the orbit stays in registers.
    fn in_family<const INDEX: usize>(parameters: &LookParameters, z: Point<T>) -> Self;
    /// The measures at −z, in a family whose pictures have half-turn symmetry. Only the slope differs there.
    fn half_turned(self) -> Self;
    /// The layers, which are not yet clamped.
    fn layers(self, parameters: &LookParameters, exposed: Exposed<T>) -> Layers<T>;
}

/// The task of taking the measures `M` at one point, which is compiled once for each family.
struct Measure<'a, T, M> {
    parameters: &'a LookParameters,
    z: Point<T>,
    kind: PhantomData<M>,
}

impl<T: Real, M: Measures<T>> PerFamily for Measure<'_, T, M> {
    type Output = M;

    #[inline(never)]
    fn run<const INDEX: usize>(self) -> M {
        self.z.x.enabled(
            #[inline(always)]
            || M::in_family::<INDEX>(self.parameters, self.z),
        )
    }
}
