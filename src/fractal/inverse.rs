//! The Julia set of z^d + c by the modified inverse iteration method.
//!
//! Every backward orbit converges on the Julia set, so the tree of one point's preimages traces it. A branch
//! is cut where a pixel has been reached often enough, which evens out the outline and ends the search.

use std::f64::consts::TAU;

use super::landmarks::Power;
use super::{Complex, Size, View};

/// A branch is cut at a pixel that has been reached this often.
const MOST_VISITS: u8 = 3;
/// An arbitrary point off both axes, from which the first backward orbit starts.
const SEED: Complex = Complex::new(1.3, 0.4);
/// The backward steps that take the seed on to the Julia set before any pixel is marked.
const TRANSIENT_STEPS: usize = 200;
/// The grid on which the parts of the set that lie out of view are counted.
const COARSE_GRID: Size = Size::new(512, 512);

/// For each pixel of `view`, whether the Julia set passes through it.
pub fn outline(power: Power, c: Complex, view: &View) -> Vec<bool> {
    let degree = f64::from(power.degree());
    let root_of_unity = Complex::cis(TAU / degree);
    let first_preimage =
        |z: Complex| if power.degree() == 2 { (z - c).sqrt() } else { (z - c).powf(degree.recip()) };

    // A branch that leaves the view can come back, so it is followed on a coarse grid over the whole set.
    let bounding_width = 4.0 + 2.0 * c.norm();
    let mut in_view = VisitCounts::new(*view);
    let mut out_of_view = VisitCounts::new(View::new(Complex::ZERO, bounding_width, COARSE_GRID));

    let mut pending = vec![(0..TRANSIENT_STEPS).fold(SEED, |z, _| first_preimage(z))];
    while let Some(z) = pending.pop() {
        if let Some(count) = in_view.at(z).or_else(|| out_of_view.at(z))
            && *count < MOST_VISITS
        {
            *count += 1;
            let preimages = std::iter::successors(Some(first_preimage(z)), |z| Some(z * root_of_unity));
            pending.extend(preimages.take(power.degree().into()));
        }
    }
    in_view.counts.iter().map(|&count| count > 0).collect()
}

/// How often each pixel of a view has been reached.
struct VisitCounts {
    view: View,
    counts: Vec<u8>,
}

impl VisitCounts {
    fn new(view: View) -> Self {
        Self { view, counts: vec![0; view.size.pixels()] }
    }

    /// The count of the pixel that holds `z`, or `None` outside the view.
    fn at(&mut self, z: Complex) -> Option<&mut u8> {
        let Size { width, height } = self.view.size;
        let [column, row] = self.view.pixel_from_plane(z);
        let is_inside = (0.0..width as f64).contains(&column) && (0.0..height as f64).contains(&row);
        is_inside.then(|| &mut self.counts[row as usize * width + column as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;

    #[test]
    fn the_outline_of_c_zero_is_the_whole_unit_circle() {
        let view = View::new(Complex::ZERO, 3.0, Size::new(101, 101));
        for family in [Family::Standard, Family::Cubic, Family::Quartic] {
            let marked = outline(Power::of(family).unwrap(), Complex::ZERO, &view);
            let points: Vec<Complex> = (0..marked.len())
                .filter(|&at| marked[at])
                .map(|at| view.plane_from_pixel(at % 101, at / 101))
                .collect();
            assert!(points.iter().all(|z| (z.norm() - 1.0).abs() < view.pixel));
            for degrees in 0..360 {
                let on_circle = Complex::cis(f64::from(degrees).to_radians());
                assert!(
                    points.iter().any(|z| (z - on_circle).norm() < 2.0 * view.pixel),
                    "{family} {degrees}"
                );
            }
        }
    }
}
