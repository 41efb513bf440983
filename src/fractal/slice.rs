//! A pseudo-Kleinian shape at one instant, cut to three dimensions, and the distance to its surface.
//! `shaders/kleinian.wgsl` does the same on the GPU.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Complex;
use super::kleinian::{DIMENSIONS, FOLD_LIMIT, Kleinian, Morph, MorphMode};
use super::number::Real;

/// The most axes that a shape can have.
pub const AXES: usize = *DIMENSIONS.end();

/// A point of the whole space; axes past the dimension hold zero.
pub type Vector = [f64; AXES];

/// A three-dimensional slice of a shape, with its animation applied. The fields from `scale` on mean what
/// they do in [`Kleinian`].
#[derive(Clone, Debug)]
pub struct Slice {
    pub dimension: usize,
    /// The point of the whole space at the slice's centre.
    pub origin: Vector,
    /// The directions of the slice's x, y and z in the whole space.
    pub basis: [Vector; 3],
    /// The whole of the vector that each iteration adds, with c as its first two components.
    pub csize: Vector,
    pub scale: f64,
    pub fold_limit: f64,
    pub min_radius: f64,
    pub fixed_radius: f64,
    pub escape_radius: f64,
    pub iterations: usize,
}

/// Where the iterations take a point.
pub struct Folded<T> {
    /// The first three components of the last point, measured from CSize.
    pub point: [T; 3],
    /// The factor by which the iterations stretched distances, which is usually written dr.
    derivative: T,
    /// The orbit trap: the point's least distance from the origin after any box fold.
    pub trap: T,
}

impl<T: Real> Folded<T> {
    /// Turns a distance from the folded point into a cautious estimate of the distance from where it began.
    #[inline(always)]
    pub fn distance_estimate(&self, distance: T) -> T {
        /// The derivative holds only near the point, so a ray steps just this share of the estimate.
        const SAFETY_FACTOR: f64 = 0.5;
        /// Keeps the division finite when the scale is zero.
        const LEAST_DERIVATIVE: f64 = 1e-6;
        distance.of(SAFETY_FACTOR) * distance / self.derivative.max(distance.of(LEAST_DERIVATIVE))
    }
}

impl Slice {
    /// The shape for `c` after its animation has run for `beats`.
    pub fn new(parameters: &Kleinian, c: Complex, beats: f64) -> Self {
        let Kleinian { morph, cycle, .. } = parameters;
        let mut csize = padded([c.re, c.im].iter().chain(&parameters.csize));
        for (index, &axis) in morph.components.iter().enumerate() {
            csize[axis] += morph.amplitude * morph_wave(morph, index, beats);
        }

        let mut origin = padded(&parameters.origin);
        let mut basis: [Vector; 3] = std::array::from_fn(unit_vector);
        for rotation in &parameters.rotations {
            let (sin, cos) = (rotation.angle + rotation.speed * beats).sin_cos();
            let [first, second] = rotation.plane;
            for vector in basis.iter_mut().chain([&mut origin]) {
                let x = vector[first];
                let y = vector[second];
                vector[first] = cos * x - sin * y;
                vector[second] = sin * x + cos * y;
            }
        }

        let cycle_wave = (TAU * beats / cycle.beats).sin();
        // A wide swing would otherwise close the box.
        let least_fold_limit = *FOLD_LIMIT.start() / 2.0;
        Self {
            dimension: parameters.dimension,
            origin,
            basis,
            csize,
            scale: parameters.scale + cycle.scale * cycle_wave,
            fold_limit: (parameters.fold_limit + cycle.fold_limit * cycle_wave).max(least_fold_limit),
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
        (folded.distance_estimate(folded.point[2]), folded.trap)
    }

    /// Runs the iterations on a point of the slice.
    #[inline(always)]
    pub fn fold<T: Real>(&self, at: [T; 3]) -> Folded<T> {
        // Place the point in the whole space.
        let zero = at[0].of(0.0);
        let mut all_axes = [zero; AXES];
        let z = &mut all_axes[..self.dimension];
        for (axis, component) in z.iter_mut().enumerate() {
            *component = zero.of(self.origin[axis]);
            for (coordinate, direction) in at.iter().zip(&self.basis) {
                *component = coordinate.times_plus(zero.of(direction[axis]), *component);
            }
        }

        let limit = zero.of(self.fold_limit);
        let min_radius_squared = zero.of(self.min_radius.powi(2));
        let fixed_radius_squared = zero.of(self.fixed_radius.powi(2));
        let escape_radius_squared = zero.of(self.escape_radius.powi(2));
        let mut derivative = zero.of(1.0);
        let mut trap_squared = escape_radius_squared;
        let mut point = [zero; 3];
        // Every lane starts running. One that escapes keeps its results while the others go on.
        let mut is_running = zero.le(zero);
        for _ in 0..self.iterations {
            // The box fold reflects each component in the wall that it has passed.
            let mut radius_squared = zero;
            for component in z.iter_mut() {
                let clamped = component.max(-limit).min(limit);
                *component = clamped + clamped - *component;
                radius_squared = component.times_plus(*component, radius_squared);
            }
            // The sphere fold inverts the points that lie between the two radii.
            let inversion =
                fixed_radius_squared / radius_squared.max(min_radius_squared).min(fixed_radius_squared);
            let factor = inversion * zero.of(self.scale);
            for axis in 0..3 {
                point[axis] = T::choose(is_running, z[axis] * factor, point[axis]);
            }
            derivative = T::choose(is_running, derivative * factor.abs(), derivative);
            trap_squared = T::choose(is_running, trap_squared.min(radius_squared), trap_squared);
            is_running = is_running & radius_squared.le(escape_radius_squared);
            for (component, &offset) in z.iter_mut().zip(&self.csize) {
                *component = component.times_plus(factor, zero.of(offset));
            }
        }
        Folded { point, derivative, trap: trap_squared.sqrt() }
    }
}

/// How far a morph has moved the component at `index` of its list, from −1 to 1.
fn morph_wave(morph: &Morph, index: usize, beats: f64) -> f64 {
    let phase = TAU * beats / morph.beats;
    let index = index as f64;
    match morph.mode {
        MorphMode::Off => 0.0,
        MorphMode::Oscillate => phase.sin(),
        MorphMode::Drift => drift_wave(phase, index),
        MorphMode::Orbit => (phase + index * FRAC_PI_2).sin(),
    }
}

/// The sum of a fast and a slow sine wave, at a rate that differs for each component. The rates come from
/// the golden ratio φ, because waves in an irrational ratio never line up again.
fn drift_wave(phase: f64, index: f64) -> f64 {
    /// 1/φ, whose multiples spread evenly over their fractional parts.
    const RATE_STEP: f64 = 0.618_034;
    /// The rates lie between this and one more, so that they average 1.
    const LEAST_RATE: f64 = 0.5;
    /// 1/φ², the rate of the slow wave as a share of the fast one's.
    const SLOW_RATE: f64 = 0.382;
    const FAST_WEIGHT: f64 = 0.6;
    const SLOW_WEIGHT: f64 = 0.4;
    let rate = LEAST_RATE + (RATE_STEP * (index + 1.0)).fract();
    let fast_phase = phase * rate;
    FAST_WEIGHT * fast_phase.sin() + SLOW_WEIGHT * (fast_phase * SLOW_RATE).sin()
}

fn unit_vector(axis: usize) -> Vector {
    std::array::from_fn(|other| f64::from(other == axis))
}

/// A vector with these components first, and zeros after them.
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
            rotation.angle = random.f64() * 6.0;
            rotation.speed = random.f64() - 0.5;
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
            parameters.morph.mode = mode;
            parameters.morph.components = vec![2, 4];
            let moved = Slice::new(&parameters, Complex::ONE, 3.0).csize;
            let changed: Vec<usize> = (0..AXES).filter(|&axis| moved[axis] != still[axis]).collect();
            assert_eq!(changed, [2, 4]);
        }
    }
}
