//! Where to click: what each place would give for one anchor's orbit.

use super::Judge;
use crate::fractal::View;
use crate::preset::Anchor;
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    Nothing,
    Probe,
    Both,
}

impl Judge {
    /// The probe's answer at each pixel of the view.
    pub fn probe_map(&self, anchor: &Anchor, view: &View) -> Vec<Promise> {
        let (fractal, width) = (anchor.fractal(), view.size.width);
        let passes = |at: usize| self.passes_probe(&fractal, view.plane_from_pixel(at % width, at / width));
        (0..view.size.pixels()).map(|at| if passes(at) { Promise::Probe } else { Promise::Nothing }).collect()
    }

    /// The probe's map, raised where the audit passes too. One audit speaks for a square of pixels,
    /// taken at the passing pixel nearest its middle.
    pub fn promise_map(&self, anchor: &Anchor, view: &View, progress: &Progress) -> Vec<Promise> {
        let (mut map, width) = (self.probe_map(anchor, view), view.size.width);
        // Verdicts do not change much within a hundredth, however many pixels that is.
        let finest = if anchor.family.is_raymarched() { 0.25 } else { 0.01 };
        let side = ((finest / view.pixel) as usize).clamp(2, width).next_power_of_two();
        let corners = (0..view.size.height)
            .step_by(side)
            .flat_map(|top| (0..width).step_by(side).map(move |left| (left, top)));
        for (left, top) in corners.take_while(|_| !progress.is_cancelled()) {
            let square = (top..view.size.height.min(top + side))
                .flat_map(|y| (left..width.min(left + side)).map(move |x| (x, y)));
            let passing: Vec<(usize, usize)> =
                square.filter(|&(x, y)| map[y * width + x] == Promise::Probe).collect();
            let middle = passing
                .iter()
                .min_by_key(|&&(x, y)| x.abs_diff(left + side / 2) + y.abs_diff(top + side / 2));
            if middle.is_some_and(|&(x, y)| {
                self.passes_audit(&Anchor { c: view.plane_from_pixel(x, y), ..anchor.clone() })
            }) {
                passing.into_iter().for_each(|(x, y)| map[y * width + x] = Promise::Both);
            }
        }
        map
    }
}
