//! Choosing the code that was compiled for one kind of look.

use super::filaments::Filaments;
use super::measures::{Layers, Measures};
use super::parameters::LookParameters;
use super::pearls::Pearls;
use super::rays::Rays;
use crate::fractal::Complex;
use crate::fractal::number::Real;
use crate::preset::LookKind;

/// Code that is compiled once for each kind of look.
pub trait PerLook<T: Real> {
    type Output;

    fn run<M: Measures<T>>(self) -> Self::Output;
}

impl LookParameters {
    /// Runs the version of a task that was compiled for this kind of look.
    #[inline(always)]
    pub fn specialise<T: Real, Task: PerLook<T>>(&self, task: Task) -> Task::Output {
        match self.look.kind {
            LookKind::Rays => task.run::<Rays<T>>(),
            LookKind::Filaments => task.run::<Filaments<T>>(),
            LookKind::Pearls => task.run::<Pearls<T>>(),
        }
    }

    /// The layers at one point whose tone is known, in plain `f64`.
    pub fn layers_at(&self, z: Complex, tone: f64) -> Layers<f64> {
        struct AtPoint<'a>(&'a LookParameters, Complex, f64);
        impl PerLook<f64> for AtPoint<'_> {
            type Output = Layers<f64>;

            fn run<M: Measures<f64>>(self) -> Layers<f64> {
                let Self(parameters, z, tone) = self;
                M::of(parameters, z.into()).layers(parameters, parameters.exposed(tone))
            }
        }
        self.specialise(AtPoint(self, z, tone))
    }
}
