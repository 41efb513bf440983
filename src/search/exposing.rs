//! Fitting an exposure to the counts that pictures show.

use crate::check::Judge;
use crate::fractal::{Complex, Size, View};
use crate::preset::{Anchor, Exposure};
use crate::render::{Scene, cpu};

const SIZE: Size = Size::new(96, 54);

/// The count that this share of them lies below.
fn quantile(counts: &mut [f64], share: f64) -> f64 {
    let rank = ((counts.len() - 1) as f64 * share) as usize;
    counts.select_nth_unstable_by(rank, f64::total_cmp).1.max(1.0)
}

/// The count of a picture's highlights as the eye blends them: a lone grain of dust is not one.
fn blended_peak(scene: &Scene) -> f64 {
    /// The side of a pixel on a screen, in these pixels.
    const FINE: f64 = SIZE.width as f64 / 1280.0;
    let mut products = vec![1.0; SIZE.pixels()];
    for shift in [Complex::ZERO, Complex::ONE, Complex::I, Complex::new(1.0, 1.0)] {
        let view = View { centre: shift * FINE * scene.view.pixel, ..scene.view };
        for (product, count) in products.iter_mut().zip(cpu::counts(&Scene { view, ..scene.clone() })) {
            *product *= count.unwrap_or(0.0);
        }
    }
    quantile(&mut products, 0.995).powf(0.25)
}

fn exposed_over(anchor: Anchor, places: &[Complex]) -> Anchor {
    if anchor.family.is_raymarched() || anchor.has_user_field(Exposure::KEY) {
        return anchor;
    }
    let scene = |c: Complex| Scene::of_anchor(&anchor, c, SIZE);
    let mut all: Vec<f64> = places.iter().flat_map(|&c| cpu::counts(&scene(c))).flatten().collect();
    if all.is_empty() {
        return Anchor { exposure: None, ..anchor };
    }
    let [ground, body, top] = [0.6, 0.92, 0.995].map(|share| quantile(&mut all, share));
    let peak = blended_peak(&scene(anchor.c));
    // The ground stays dark. The body of a dense set starts higher still, or its lace would be all one light.
    let nearly = top.min(1.5 * peak);
    let low = ground.max((0.7 * body * body / nearly).min(nearly / 3.5)).min(nearly / 2.0);
    // The picture at c is the one in the grid and on the sheet, so its peak must come 0.82 of the way along.
    let high = top.min(peak * (peak / low).powf(0.18));
    let tenths = |count: f64| (10.0 * count).round() / 10.0;
    Anchor { exposure: Exposure::new(tenths(low), tenths(high)), ..anchor }
}

/// The exposure that spreads a palette over a view of a locus. `None` for a view that reaches out to the
/// first steps, as the whole budget does.
pub fn locus_exposure(scene: &Scene) -> Option<Exposure> {
    const SHALLOW: f64 = 7.0;
    let mut counts =
        Some(cpu::counts(scene).flatten().collect::<Vec<f64>>()).filter(|counts| counts.len() > 32)?;
    let (least, middle, most) =
        (quantile(&mut counts, 0.05), quantile(&mut counts, 0.5), quantile(&mut counts, 0.99));
    // Short of white, since markers lie on it.
    Exposure::new(least, (most * most / middle).clamp(1.1 * least, 30.0 * least)).filter(|_| least >= SHALLOW)
}

impl Judge {
    /// The anchor with the exposure that suits all that it shows along its way.
    pub fn exposed(&self, anchor: Anchor) -> Anchor {
        let places = self.places(&anchor);
        exposed_over(anchor, &places)
    }

    /// Framed and exposed along its way.
    pub fn presented(&self, anchor: Anchor) -> Anchor {
        self.exposed(self.framed(anchor))
    }

    /// Framed and exposed for c alone, which takes about a millisecond.
    pub fn glimpsed(&self, anchor: Anchor) -> Anchor {
        let c = anchor.c;
        exposed_over(self.framed_at_c(anchor.without_path()), &[c])
    }
}
