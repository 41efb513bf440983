//! The geometry of a path while it is being made: two arms that leave c.

use rayon::prelude::*;

use crate::fractal::Complex;
use crate::preset::Path;
use crate::preset::path::{along, length};
use crate::search::neighbourhood::Neighbourhood;
use crate::search::rounding::round_point;

/// The straight segments in each arm of a smoothed path.
const SEGMENTS: usize = 10;

/// The two halves of a path. Each is a polyline of offsets from c, which starts at zero and runs outward.
pub struct Arms {
    /// The arm that leads to the path's first point.
    pub first: Vec<Complex>,
    /// The arm that leads to its last point.
    pub last: Vec<Complex>,
}

impl Arms {
    /// Splits a traced path at its middle point, which is c.
    pub fn of_path(path: &Path) -> Self {
        Self::split_in_the_middle(path.offsets())
    }

    fn split_in_the_middle(points: &[Complex]) -> Self {
        let middle = points.len() / 2;
        Self { first: points[..=middle].iter().rev().copied().collect(), last: points[middle..].to_vec() }
    }

    /// All the points from one end to the other, with c among them once.
    fn end_to_end(self) -> Vec<Complex> {
        self.first.into_iter().rev().chain(self.last.into_iter().skip(1)).collect()
    }

    fn map(&self, change: impl Fn(&[Complex]) -> Vec<Complex>) -> Self {
        Self { first: change(&self.first), last: change(&self.last) }
    }

    fn shorter_length(&self) -> f64 {
        length(&self.first).min(length(&self.last))
    }

    /// Both arms, ended after this distance along them.
    pub fn cut_at(&self, distance: f64) -> Self {
        self.map(|arm| cut(arm, distance))
    }

    /// Each arm, ended after this share of its own length.
    pub fn shortened_to_share(&self, share: f64) -> Self {
        self.map(|arm| cut(arm, share * length(arm)))
    }

    /// The path that the arms make. c is its middle both by length and by count of points, so the longer arm is
    /// cut, and the one with fewer points gains some.
    pub fn to_path(&self) -> Option<Path> {
        let mut arms = self.cut_at(self.shorter_length());
        let count = arms.first.len().max(arms.last.len());
        for arm in [&mut arms.first, &mut arms.last] {
            while arm.len() < count {
                // A point halfway along the first segment does not change the shape.
                arm.insert(1, round_point(arm[1] / 2.0));
            }
        }
        Path::new(arms.end_to_end())
    }

    /// Rounds off the lattice's corners, which would jolt the picture. Each point moves towards its neighbours
    /// (Laplacian smoothing), unless its frame would be much poorer there.
    pub fn smoothed(&self, neighbourhood: Neighbourhood<'_>) -> Self {
        const ROUNDS: usize = 2;
        /// A point must keep more than this share of the score that it had at the start.
        const KEPT_SCORE: f64 = 0.85;

        let score = |offset: Complex| neighbourhood.good_frame_at(offset).map_or(0.0, |frame| frame.score);
        let mut points = self.resampled().end_to_end();
        let least_scores: Vec<f64> = points.par_iter().map(|&point| KEPT_SCORE * score(point)).collect();
        for _ in 0..ROUNDS {
            let smooth_point = |index: usize| {
                let is_c_or_an_end = index.is_multiple_of(SEGMENTS);
                if is_c_or_an_end {
                    return points[index];
                }
                let moved = (points[index - 1] + 2.0 * points[index] + points[index + 1]) / 4.0;
                if score(moved) > least_scores[index] { moved } else { points[index] }
            };
            points = (0..points.len()).into_par_iter().map(smooth_point).collect();
        }
        Self::split_in_the_middle(&points)
            .resampled()
            .map(|arm| arm.iter().copied().map(round_point).collect())
    }

    /// Both arms at the length of the shorter, each in [`SEGMENTS`] equal steps.
    fn resampled(&self) -> Self {
        let shorter = self.shorter_length();
        self.map(|arm| {
            (0..=SEGMENTS).map(|step| along(arm, shorter * step as f64 / SEGMENTS as f64)).collect()
        })
    }
}

/// The part of an arm that lies within this distance along it.
fn cut(arm: &[Complex], distance: f64) -> Vec<Complex> {
    let points_before = (1..arm.len()).take_while(|&count| length(&arm[..count]) < distance).count();
    let mut kept = arm[..points_before.max(1)].to_vec();
    kept.push(round_point(along(arm, distance)));
    kept
}
