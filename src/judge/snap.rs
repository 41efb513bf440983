//! The nearest place that passes.

use rayon::prelude::*;

use super::{Filled, Grade, Judge, tidy, tidy_point};
use crate::fractal::{Complex, Fractal};
use crate::preset::{Anchor, Orbit, Preset};
use crate::progress::Progress;

/// How far from its start a search goes.
const REACH: f64 = 0.45;

#[derive(Clone, Debug, PartialEq)]
pub enum Snap {
    /// The anchor at the nearest place that passes both checks, which may be where it is.
    Found(Anchor),
    /// Nothing passes with this orbit, but this anchor does, with the nearest radius that works.
    WithRadius(Anchor),
    Nothing,
}

/// Points round a centre, the nearest first, closest together near it.
fn spiral(centre: Complex, reach: f64, count: usize) -> impl IndexedParallelIterator<Item = Complex> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    (0..count).into_par_iter().map(move |at| match at as f64 {
        0.0 => centre,
        at => {
            tidy_point(centre + Complex::from_polar(reach * (at / count as f64).powf(0.6), at * GOLDEN_ANGLE))
        }
    })
}

impl Judge {
    pub fn snap(&self, anchor: &Anchor, progress: &Progress) -> Snap {
        /// Audits are what a search costs. Beyond this many places, the farther ones are thinned out.
        const MOST_PLACES: usize = 192;
        const PLACES_FOR_A_RADIUS: usize = 24;
        let fractal = anchor.fractal();
        let mut places: Vec<Complex> =
            spiral(anchor.c, REACH, 2000).filter(|&c| self.probe_holds(&fractal, c)).collect();
        let most = if anchor.family.is_raymarched() { MOST_PLACES / 12 } else { MOST_PLACES };
        if places.len() > most {
            let thinned = |at: usize| at + (places.len() - most) * at * at / (most * most);
            places = (0..most).map(|at| places[thinned(at)]).collect();
        }
        let first_sound = |radius: f64, places: &[Complex]| {
            let moved =
                |&c: &Complex| Anchor { c, orbit: Orbit { radius, ..anchor.orbit }, ..anchor.clone() };
            // Small blocks keep every thread near the front, where the answer is.
            let mut blocks = places.chunks(8).take_while(|_| !progress.is_cancelled());
            blocks.find_map(|block| block.par_iter().map(moved).find_first(|moved| self.is_sound(moved)))
        };
        if let Some(found) = first_sound(anchor.orbit.radius, &places) {
            return Snap::Found(found);
        }
        let stride = (places.len() * MOST_PLACES / most).div_ceil(PLACES_FOR_A_RADIUS).max(1);
        let few: Vec<Complex> = places.into_iter().step_by(stride).collect();
        let mut radii = [0.02, 0.03, 0.045, 0.06, 0.08, 0.11, 0.15, 0.2]
            .map(|base| tidy(base * 2.0 / (1.0 + anchor.orbit.skew.abs())));
        radii.sort_by(|a, b| (a - anchor.orbit.radius).abs().total_cmp(&(b - anchor.orbit.radius).abs()));
        radii.into_iter().find_map(|radius| first_sound(radius, &few)).map_or(Snap::Nothing, Snap::WithRadius)
    }

    /// Snaps every failing anchor that is not locked, changing its radius where it must.
    pub fn mend(&self, preset: &Preset, progress: &Progress) -> Filled {
        progress.begin(preset.anchors().len());
        let mut mended = Filled::default();
        for (cell, anchor) in preset.anchors().take_while(|_| !progress.is_cancelled()) {
            if !anchor.locked && self.assess(anchor).grade() != Grade::Pass {
                match self.snap(anchor, progress) {
                    Snap::Found(better) | Snap::WithRadius(better) => mended.anchors.push((cell, better)),
                    Snap::Nothing => mended.missed.push(cell),
                }
            }
            progress.advance();
        }
        mended
    }

    /// The nearest point to a landmark that is outside the locus and passes the probe.
    pub fn just_outside(&self, fractal: &Fractal, landmark: Complex) -> Option<Complex> {
        // The centre of a large component is far from any edge.
        [0.1, 3.0]
            .into_iter()
            .find_map(|reach| spiral(landmark, reach, 4000).find_first(|&c| self.is_promising(fractal, c)))
    }
}
