//! The Julia set of z^d + c by modified inverse iteration.

use std::f64::consts::TAU;

use super::landmarks::Power;
use super::{Complex, Size, View};

/// Branches are cut once a pixel has been reached this often, which evens out the outline.
const VISITS: u8 = 3;

/// For each pixel of `view`, whether the Julia set passes through it.
pub fn outline(power: Power, c: Complex, view: &View) -> Vec<bool> {
    let degree = f64::from(power.degree());
    let turn = Complex::cis(TAU / degree);
    let root = |z: Complex| if power.degree() == 2 { (z - c).sqrt() } else { (z - c).powf(degree.recip()) };

    // Backward orbits converge on the set. Those parts that lie out of view are counted coarsely.
    let whole = View::new(Complex::ZERO, 4.0 + 2.0 * c.norm(), Size::new(512, 512));
    let mut visits = [vec![0_u8; view.size.pixels()], vec![0_u8; whole.size.pixels()]];
    let mut pending = vec![(0..200).fold(Complex::new(1.3, 0.4), |z, _| root(z))];
    while let Some(z) = pending.pop() {
        let place = index(view, z).map(|at| (0, at)).or_else(|| index(&whole, z).map(|at| (1, at)));
        let Some(count) = place.map(|(grid, at)| &mut visits[grid][at]).filter(|count| **count < VISITS)
        else {
            continue;
        };
        *count += 1;
        pending.extend(std::iter::successors(Some(root(z)), |z| Some(z * turn)).take(power.degree().into()));
    }
    visits[0].iter().map(|&count| count > 0).collect()
}

fn index(view: &View, z: Complex) -> Option<usize> {
    let [column, row] = view.pixel_from_plane(z);
    let inside =
        (0.0..view.size.width as f64).contains(&column) && (0.0..view.size.height as f64).contains(&row);
    inside.then(|| row as usize * view.size.width + column as usize)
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
