//! Vectors in three dimensions, over one `f64` or over lanes.

use crate::fractal::number::Real;

/// The components x, y and z, with z up.
pub type Vector<T> = [T; 3];

#[inline(always)]
pub fn dot<T: Real>(a: Vector<T>, b: Vector<T>) -> T {
    a[0].times_plus(b[0], a[1].times_plus(b[1], a[2] * b[2]))
}

/// The vector scaled to a length of 1. The zero vector stays as it is.
#[inline(always)]
pub fn normalised<T: Real>(vector: Vector<T>) -> Vector<T> {
    let scale = vector[0].of(1.0) / dot(vector, vector).max(vector[0].of(1e-20)).sqrt();
    [vector[0] * scale, vector[1] * scale, vector[2] * scale]
}

/// The same vector in every lane of the type of `like`.
#[inline(always)]
pub fn splat<T: Real>(like: T, vector: Vector<f64>) -> Vector<T> {
    [like.of(vector[0]), like.of(vector[1]), like.of(vector[2])]
}

/// The point `from + direction · distance`.
#[inline(always)]
pub fn moved<T: Real>(from: Vector<T>, direction: Vector<T>, distance: T) -> Vector<T> {
    [
        direction[0].times_plus(distance, from[0]),
        direction[1].times_plus(distance, from[1]),
        direction[2].times_plus(distance, from[2]),
    ]
}
