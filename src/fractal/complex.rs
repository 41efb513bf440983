//! The complex number type that the whole crate uses.

/// A point of the plane.
pub type Complex = num_complex::Complex64;
