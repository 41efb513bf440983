//! Good anchors round a given one.

use std::f64::consts::{PI, TAU};

use super::candidate::{Demand, between, generator};
use super::effort::Effort;
use crate::check::{Judge, least_radius, tidy, tidy_point};
use crate::fractal::Complex;
use crate::preset::{Anchor, Orbit};
use crate::progress::Progress;

impl Judge {
    /// Up to `count` sound anchors that differ from this one and from each other. A `wildness` of 0
    /// stays close, and 1 ranges over the whole locus.
    pub fn variations(
        &self,
        anchor: &Anchor,
        wildness: f64,
        seed: u64,
        count: usize,
        progress: &Progress,
    ) -> Vec<Anchor> {
        const TRIES: usize = 300;
        let (fractal, reach) = (anchor.fractal(), 0.1 * 25_f64.powf(wildness));
        let draw = |attempt: u64| {
            let random = &mut generator(seed, attempt);
            let mut near = || {
                tidy_point(
                    anchor.c + Complex::from_polar(reach * random.f64().sqrt(), between(random, 0.0, TAU)),
                )
            };
            let c = (0..TRIES).map(|_| near()).find(|&c| self.is_promising(&fractal, c))?;
            // A smaller orbit passes more often, and may be all that can pass here.
            let least = least_radius(anchor.family);
            let widest = anchor.orbit.radius.clamp(least, anchor.family.facts().usual_radius[1]) * 1.1;
            let radius = tidy(between(random, least, widest));
            let rotation = tidy(anchor.orbit.rotation + wildness * between(random, -PI, PI));
            Some(Anchor { c, orbit: Orbit { radius, rotation, ..anchor.orbit }, ..anchor.clone() })
        };
        let batch = 2 * Effort::of(anchor.family).batch;
        let (mut pool, mut batches) = (Vec::new(), (0..12).map(|round| round * batch..(round + 1) * batch));
        let mut looks = vec![self.audit(anchor).look];
        let mut found = Vec::new();
        for _ in 0..5 * count {
            if found.len() == count || progress.is_cancelled() {
                break;
            }
            while pool.len() < count
                && let Some(numbers) = batches.next()
            {
                pool.extend(self.candidates(numbers, Demand::GoodInASong, progress, draw));
            }
            if let Some(best) = self.take_best(&mut pool, &looks, Demand::GoodInASong) {
                looks.push(best.look);
                found.push(self.carry_unplayed_path(best.anchor));
            }
        }
        found
    }
}
