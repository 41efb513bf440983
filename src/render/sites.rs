//! Where the shape atlas lays its small pictures.

use super::{Scene, cpu};
use crate::fractal::{Complex, Fractal, Size, View};

/// The steps that a locus needs at this width of view: more as the view narrows.
pub fn budget_for(width: f64) -> u32 {
    let doublings = (4.0 / width).log2().max(0.0).floor();
    (200.0 + 60.0 * doublings + 3.0 * doublings * doublings) as u32
}

/// The point near the middle of a square that lies closest outside the locus, if its edge is near.
pub fn boundary_site(fractal: &Fractal, centre: Complex, side: f64, budget: u32) -> Option<Complex> {
    const GRID: usize = 16;
    /// Pictures that stay within these samples cannot touch their neighbours.
    const MIDDLE: std::ops::Range<usize> = 5..11;
    let view = View::new(centre, side, Size::new(GRID, GRID));
    let steps = cpu::steps(&Scene { budget, ..Scene::locus(fractal.clone(), view) });
    let depth = |at: usize| if steps[at] == 0 { budget } else { steps[at].into() };
    let (least, most) = ((0..steps.len()).map(depth).min()?, (0..steps.len()).map(depth).max()?);
    let middle = MIDDLE.flat_map(|row| MIDDLE.map(move |column| row * GRID + column));
    // A point that only just leaves within the budget has a picture that is mostly black.
    let site = middle.filter(|&at| depth(at) < budget / 2).max_by_key(|&at| depth(at))?;
    (most >= 2 * least + 10).then(|| view.plane_from_pixel(site % GRID, site / GRID))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;

    #[test]
    fn only_squares_on_the_edge_have_a_site() {
        let site = |re: f64, im: f64| boundary_site(&Family::Standard.into(), Complex::new(re, im), 0.3, 200);
        assert_eq!([site(-0.1, 0.0), site(1.5, 1.5)], [None, None]);
        assert!(
            Fractal::from(Family::Standard).locus_point(site(-0.75, 0.25).unwrap(), 200).fate.is_exterior()
        );
        assert!(budget_for(8.0) == 200 && budget_for(1e-12) > 5000);
    }
}
