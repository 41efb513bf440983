//! The line along which an anchor's c travels, in place of its circle.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::file_format::LARGEST_NUMBER;
use crate::fractal::Complex;

/// Offsets from an anchor's c, joined by straight lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    offsets: Arc<[Complex]>,
    /// The total length of the lines.
    length: f64,
}

impl Path {
    /// The key under which an anchor stores its path.
    pub const KEY: &str = "path";
    /// How many offsets a path may have.
    pub const POINTS: RangeInclusive<usize> = 2..=256;

    /// A path, or `None` if the offsets are too few, too many or too large for a file.
    pub fn new(offsets: Vec<Complex>) -> Option<Self> {
        let is_usable = |offset: &Complex| offset.l1_norm() <= LARGEST_NUMBER;
        if !Self::POINTS.contains(&offsets.len()) || !offsets.iter().all(is_usable) {
            return None;
        }
        Some(Self { length: length(&offsets), offsets: offsets.into() })
    }

    /// The points of the path, measured from c.
    pub fn offsets(&self) -> &[Complex] {
        &self.offsets
    }

    /// The offset at a share of the path's length: 0 is its first point, and 1 its last.
    pub fn at(&self, share: f64) -> Complex {
        along(&self.offsets, share * self.length)
    }

    /// The offset when c covers only the middle of the path, which is the share `pace` of it.
    pub fn at_pace(&self, share: f64, pace: f64) -> Complex {
        self.at(share * pace + 0.5 * (1.0 - pace))
    }

    /// The first offset and the last.
    pub fn ends(&self) -> [Complex; 2] {
        [self.offsets[0], self.offsets[self.offsets.len() - 1]]
    }

    /// The greatest distance of any point from c.
    pub fn reach(&self) -> f64 {
        self.offsets.iter().map(|offset| offset.norm()).fold(0.0, f64::max)
    }

    /// The greatest distance between any two points of the path.
    pub fn span(&self) -> f64 {
        let distances = self.offsets.iter().flat_map(|a| self.offsets.iter().map(move |b| (a - b).norm()));
        distances.fold(0.0, f64::max)
    }
}

/// The length of the straight lines that join some points.
pub fn length(points: &[Complex]) -> f64 {
    points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
}

/// The point at a distance along the straight lines that join `points`, or the last point if the lines
/// are shorter than that.
pub fn along(points: &[Complex], mut distance: f64) -> Complex {
    for pair in points.windows(2) {
        let step = pair[1] - pair[0];
        if distance < step.norm() {
            return pair[0] + step * (distance / step.norm()).max(0.0);
        }
        distance -= step.norm();
    }
    points.last().copied().unwrap_or_default()
}

impl Hash for Path {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for offset in self.offsets() {
            // Adding zero makes −0 into 0, which it equals.
            [offset.re, offset.im].map(|part| (part + 0.0).to_bits()).hash(state);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_are_measured_along_the_lines() {
        let corner = Complex::new(3.0, 0.0);
        let path = Path::new(vec![Complex::ZERO, corner, corner, Complex::new(3.0, 1.0)]).unwrap();
        assert_eq!([0.0, 0.5, 0.75].map(|share| path.at(share)), [Complex::ZERO, 2.0.into(), corner]);
        assert_eq!([path.at(1.0), path.at(7.0)], [Complex::new(3.0, 1.0); 2]);
        assert_eq!(Path::new(vec![Complex::I; 2]).unwrap().at(0.5), Complex::I);
    }

    #[test]
    fn a_path_has_a_bounded_number_of_finite_points() {
        let is_path = |count: usize, part: f64| Path::new(vec![part.into(); count]).is_some();
        assert_eq!([1, 2, 256, 257].map(|count| is_path(count, 0.1)), [false, true, true, false]);
        assert!(!is_path(2, f64::NAN) && !is_path(2, 1e300));
    }
}
