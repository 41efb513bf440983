//! The nearest place that passes.

use rayon::prelude::*;

use super::Filled;
use super::effort::Effort;
use crate::check::{Course, Judge, tidy, tidy_point};
use crate::fractal::{Complex, Fractal};
use crate::preset::{Anchor, Orbit, Preset};
use crate::progress::Progress;

/// How far from its start a search goes.
const REACH: f64 = 0.45;

#[derive(Clone, Debug, PartialEq)]
pub enum Snap {
    /// The anchor at the nearest place that passes, which may be where it is.
    Found(Anchor),
    /// Nothing passes with this circle, but this anchor does, with the nearest radius that works.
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

/// The first result in the order of the places.
fn nearest(
    places: &[Complex],
    progress: &Progress,
    result: impl Fn(Complex) -> Option<Anchor> + Sync,
) -> Option<Anchor> {
    // Small blocks keep every thread near the front, where the answer is.
    let mut blocks = places.chunks(4).take_while(|_| !progress.is_cancelled());
    blocks.find_map(|block| block.par_iter().find_map_first(|&c| result(c)))
}

/// At most `most` of the places: all the near ones, and ever fewer farther out.
fn thinned(places: &[Complex], most: usize) -> Vec<Complex> {
    let spare = places.len().saturating_sub(most);
    (0..most.min(places.len())).map(|at| places[at + spare * at * at / (most * most)]).collect()
}

/// The anchor with other radii, the nearest to its own first.
fn resized(anchor: &Anchor) -> impl Iterator<Item = Anchor> {
    let own = anchor.orbit.radius;
    let mut radii = [0.02, 0.03, 0.045, 0.06, 0.08, 0.11, 0.15, 0.2]
        .map(|base| tidy(base * 2.0 / (1.0 + anchor.orbit.skew.abs())));
    radii.sort_by(|a, b| (a - own).abs().total_cmp(&(b - own).abs()));
    radii.into_iter().map(|radius| Anchor { orbit: Orbit { radius, ..anchor.orbit }, ..anchor.clone() })
}

impl Judge {
    pub fn snap(&self, anchor: &Anchor, progress: &Progress) -> Snap {
        let (fractal, course) = (anchor.fractal(), self.course(anchor));
        let has_its_course = course != Course::Path || anchor.path.is_some();
        let is_good =
            |anchor: &Anchor| has_its_course && self.is_sound(anchor) && self.goodness(anchor).passes();
        // An anchor that has an exposure has been presented, or set by the curator.
        let here = if anchor.exposure.is_some() { anchor.clone() } else { self.presented(anchor.clone()) };
        if is_good(&here) {
            return Snap::Found(here);
        }
        let places: Vec<Complex> =
            spiral(anchor.c, REACH, 2000).filter(|&c| self.probe_holds(&fractal, c)).collect();
        let places = thinned(&places, Effort::of(anchor.family).snap);
        let settled = |c: Complex| {
            let moved = self.framed_at_c(Anchor { c, ..anchor.clone() });
            if !self.may_be_good(&moved) {
                return None;
            }
            let found = match (self.on_its_way(&moved)?, course) {
                (fitted, Course::Pulse) => self.is_sound(&fitted).then_some(fitted)?,
                (traced, _) => self.with_sound_orbit(&traced)?,
            };
            Some(self.carry_unplayed_path(self.approved(found)?))
        };
        match course {
            Course::Circle => self.snap_circle(anchor, &places, progress),
            _ => nearest(&places, progress, settled).map_or(Snap::Nothing, Snap::Found),
        }
    }

    /// The anchor at the nearest place from which a good path leads, whatever the probe says there.
    pub fn nearest_path(&self, anchor: &Anchor, progress: &Progress) -> Option<Anchor> {
        let count = Effort::of(anchor.family).nearest_path;
        let places: Vec<Complex> = spiral(anchor.c, 2.0 * REACH, count).collect();
        nearest(&places, progress, |c| {
            let moved = Anchor { c, ..anchor.clone() };
            if !self.has_room_for_a_path(&moved) {
                return None;
            }
            self.trace(&moved).ok()
        })
    }

    /// Only other players see the circle behind a path, so its radius gives way.
    fn with_sound_orbit(&self, anchor: &Anchor) -> Option<Anchor> {
        std::iter::once(anchor.clone()).chain(resized(anchor)).find(|anchor| self.is_sound(anchor))
    }

    /// Tension takes any circle off the band, so this settles for the best of the nearest few.
    fn snap_circle(&self, anchor: &Anchor, places: &[Complex], progress: &Progress) -> Snap {
        const FEW: usize = 8;
        let best = |anchor: &Anchor, places: &[Complex]| {
            let moved = |&c: &Complex| self.framed(Anchor { c, ..anchor.clone() });
            let blocks = places.chunks(8).take_while(|_| !progress.is_cancelled());
            let sound = blocks.flat_map(|block| {
                block.par_iter().map(moved).filter(|moved| self.is_sound(moved)).collect::<Vec<Anchor>>()
            });
            let merit = |moved: &Anchor| self.played(moved).share() - (moved.c - anchor.c).norm();
            let judged = sound.take(FEW).map(|moved| (merit(&moved), moved));
            judged
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, moved)| self.carry_unplayed_path(self.exposed(moved)))
        };
        if let Some(found) = best(anchor, places) {
            return Snap::Found(found);
        }
        let few: Vec<Complex> = places.iter().copied().step_by(8).collect();
        resized(anchor).find_map(|other| best(&other, &few)).map_or(Snap::Nothing, Snap::WithRadius)
    }

    /// Snaps every anchor that has no tick and is not locked, changing its radius where it must.
    pub fn mend(&self, preset: &Preset, progress: &Progress) -> Filled {
        progress.begin(preset.anchors().len());
        let anchors =
            preset.anchors().take_while(|_| !progress.is_cancelled()).inspect(|_| progress.advance());
        let failing =
            anchors.filter(|&(cell, anchor)| !anchor.locked && !self.in_cell(cell).goodness(anchor).passes());
        let mended = failing.map(|(cell, anchor)| match self.in_cell(cell).snap(anchor, progress) {
            Snap::Found(better) | Snap::WithRadius(better) => (cell, Some(better)),
            Snap::Nothing => (cell, None),
        });
        mended.collect()
    }

    /// The nearest point to a landmark that is outside the locus and passes the probe.
    pub fn just_outside(&self, fractal: &Fractal, landmark: Complex) -> Option<Complex> {
        // The centre of a large component is far from any edge.
        [0.1, 3.0]
            .into_iter()
            .find_map(|reach| spiral(landmark, reach, 4000).find_first(|&c| self.is_promising(fractal, c)))
    }
}
