//! A pseudo-Kleinian shape at one instant, cut to three dimensions, and the distance to its surface.
//! `shaders/kleinian.wgsl` is the GPU's twin.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Complex;
use super::kleinian::{DIMENSIONS, FOLD_LIMIT, Kleinian, MorphMode};
use super::number::Real;

pub const AXES: usize = *DIMENSIONS.end();

/// A point of the whole space; axes past the dimension hold zero.
pub type Vector = [f64; AXES];

#[derive(Clone, Debug)]
pub struct Slice {
    pub dimension: usize,
    pub origin: Vector,
    pub basis: [Vector; 3],
    pub csize: Vector,
    pub scale: f64,
    pub fold_limit: f64,
    pub min_radius: f64,
    pub fixed_radius: f64,
    pub escape_radius: f64,
    pub iterations: usize,
}

/// Where the folds take a point.
pub struct Folded<T> {
    /// Its first three components, measured from CSize.
    pub point: [T; 3],
    stretch: T,
    /// How near the folds brought it to the origin.
    pub trap: T,
}

impl<T: Real> Folded<T> {
    /// A distance from the folded point, as a cautious one from where it began.
    #[inline(always)]
    pub fn unfolded(&self, distance: T) -> T {
        distance.of(0.5) * distance / self.stretch.max(distance.of(1e-6))
    }
}

impl Slice {
    /// The shape for `c` after its animation has run for `beats`.
    pub fn new(parameters: &Kleinian, c: Complex, beats: f64) -> Self {
        let Kleinian { morph, cycle, .. } = parameters;
        let mut csize = padded([c.re, c.im].iter().chain(&parameters.csize));
        let phase = TAU * beats / morph.beats;
        for (place, &axis) in morph.components.iter().enumerate() {
            let place = place as f64;
            // Paces in irrational ratio never line up again.
            let pace = 0.5 + (0.618_034 * (place + 1.0)).fract();
            csize[axis] += morph.amplitude
                * match morph.mode {
                    MorphMode::Off => 0.0,
                    MorphMode::Oscillate => phase.sin(),
                    MorphMode::Drift => 0.6 * (phase * pace).sin() + 0.4 * (phase * pace * 0.382).sin(),
                    MorphMode::Orbit => (phase + place * FRAC_PI_2).sin(),
                };
        }

        let mut origin = padded(&parameters.origin);
        let mut basis: [Vector; 3] =
            std::array::from_fn(|axis| std::array::from_fn(|at| f64::from(at == axis)));
        for rotation in &parameters.rotations {
            let (sin, cos) = (rotation.angle + rotation.speed * beats).sin_cos();
            let [a, b] = rotation.plane;
            for vector in basis.iter_mut().chain([&mut origin]) {
                (vector[a], vector[b]) =
                    (cos * vector[a] - sin * vector[b], sin * vector[a] + cos * vector[b]);
            }
        }

        let swing = (TAU * beats / cycle.beats).sin();
        Self {
            dimension: parameters.dimension,
            origin,
            basis,
            csize,
            scale: parameters.scale + cycle.scale * swing,
            fold_limit: (parameters.fold_limit + cycle.fold_limit * swing).max(*FOLD_LIMIT.start() / 2.0),
            min_radius: parameters.min_radius.min(parameters.fixed_radius),
            fixed_radius: parameters.fixed_radius,
            escape_radius: parameters.escape_radius,
            iterations: parameters.iterations,
        }
    }

    /// The signed distance from `at` to the surface, and the orbit trap.
    #[inline(always)]
    pub fn distance<T: Real>(&self, at: [T; 3]) -> (T, T) {
        // The base shape is the plane in which the third component equals CSize's.
        let folded = self.fold(at);
        (folded.unfolded(folded.point[2]), folded.trap)
    }

    #[inline(always)]
    pub fn fold<T: Real>(&self, at: [T; 3]) -> Folded<T> {
        let zero = at[0].of(0.0);
        let mut whole = [zero; AXES];
        let z = &mut whole[..self.dimension];
        for (axis, z) in z.iter_mut().enumerate() {
            *z = zero.of(self.origin[axis]);
            for (along, basis) in at.iter().zip(&self.basis) {
                *z = along.times_plus(zero.of(basis[axis]), *z);
            }
        }
        let limit = zero.of(self.fold_limit);
        let (inner, outer) = (zero.of(self.min_radius.powi(2)), zero.of(self.fixed_radius.powi(2)));
        let escape = zero.of(self.escape_radius.powi(2));
        let (mut stretch, mut trap, mut point) = (zero.of(1.0), escape, [zero; 3]);
        let mut running = zero.le(zero);
        for _ in 0..self.iterations {
            let mut norm = zero;
            for z in z.iter_mut() {
                let held = z.max(-limit).min(limit);
                *z = held + held - *z;
                norm = z.times_plus(*z, norm);
            }
            let factor = outer / norm.max(inner).min(outer) * zero.of(self.scale);
            for axis in 0..3 {
                point[axis] = T::choose(running, z[axis] * factor, point[axis]);
            }
            stretch = T::choose(running, stretch * factor.abs(), stretch);
            trap = T::choose(running, trap.min(norm), trap);
            running = running & norm.le(escape);
            for (z, &offset) in z.iter_mut().zip(&self.csize) {
                *z = z.times_plus(factor, zero.of(offset));
            }
        }
        Folded { point, stretch, trap: trap.sqrt() }
    }
}

fn padded<'a>(components: impl IntoIterator<Item = &'a f64>) -> Vector {
    let mut components = components.into_iter();
    std::array::from_fn(|_| components.next().copied().unwrap_or(0.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rotations_in_all_55_planes_keep_the_basis_orthonormal() {
        let mut random = fastrand::Rng::with_seed(11);
        let mut parameters = Kleinian::default().in_dimension(11).unwrap();
        for plane in (0..11).flat_map(|a| (a + 1..11).map(move |b| [a, b])) {
            let rotation = parameters.rotation_mut(plane);
            (rotation.angle, rotation.speed) = (random.f64() * 6.0, random.f64() - 0.5);
        }
        assert_eq!((parameters.rotations.len(), parameters.validate()), (55, Ok(())));
        let basis = Slice::new(&parameters, Complex::ZERO, 1234.5).basis;
        for (i, a) in basis.iter().enumerate() {
            for (j, b) in basis.iter().enumerate() {
                let dot: f64 = a.iter().zip(b).map(|(a, b)| a * b).sum();
                assert!((dot - f64::from(i == j)).abs() < 1e-12);
            }
        }
        assert!(basis[0][10].abs() > 1e-3);
    }

    #[test]
    fn morphing_moves_only_the_chosen_components() {
        for mode in [MorphMode::Oscillate, MorphMode::Drift, MorphMode::Orbit] {
            let mut parameters = Kleinian::default().in_dimension(5).unwrap();
            let still = Slice::new(&parameters, Complex::ONE, 3.0).csize;
            (parameters.morph.mode, parameters.morph.components) = (mode, vec![2, 4]);
            let moved = Slice::new(&parameters, Complex::ONE, 3.0).csize;
            let changed: Vec<usize> = (0..AXES).filter(|&axis| moved[axis] != still[axis]).collect();
            assert_eq!(changed, [2, 4]);
        }
    }
}
