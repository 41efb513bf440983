//! An anchor that has passed, with what is needed to choose among many.

use rayon::prelude::*;

use super::Judge;
use super::audit::Still;
use super::likeness::Look;
use crate::preset::Anchor;
use crate::progress::Progress;

pub struct Candidate {
    pub anchor: Anchor,
    pub look: Look,
    /// From 0 to about 1.
    pub richness: f64,
}

impl Judge {
    /// Screens the anchors that `draw` makes for each number. The result does not depend on threads.
    pub(super) fn candidates(
        &self,
        numbers: std::ops::Range<u64>,
        progress: &Progress,
        draw: impl Fn(u64) -> Option<Anchor> + Sync,
    ) -> Vec<Candidate> {
        let wanted = numbers.into_par_iter().filter(|_| !progress.is_cancelled());
        wanted.filter_map(|number| self.candidate(draw(number)?)).collect()
    }

    fn candidate(&self, anchor: Anchor) -> Option<Candidate> {
        /// The detail of a picture full of filaments; above it they break up into grain.
        const RICHEST: f64 = 0.06;
        let audit = self.screen(&anchor)?;
        let worth = |detail: f64| (detail / RICHEST).min(RICHEST / detail.max(1e-9));
        let through_the_bar =
            audit.moments.iter().map(|moment| worth(moment.detail) - 4.0 * moment.dark).sum::<f64>()
                / audit.moments.len() as f64;
        // The centre is what the grid and the sheet show.
        let centre = Still::of(&anchor, anchor.c);
        let richness = 0.6 * through_the_bar + 0.4 * worth(centre.detail) - centre.dark - 0.3 * audit.dark;
        Some(Candidate { anchor, look: audit.look, richness })
    }

    /// Takes from the pool the sound candidate that is richest and least like `others`.
    pub(super) fn take_best(&self, pool: &mut Vec<Candidate>, others: &[Look]) -> Option<Candidate> {
        const UNLIKE_ENOUGH: f64 = 0.5;
        let merit = |candidate: &Candidate| {
            let nearest =
                others.iter().map(|look| look.distance(&candidate.look)).fold(UNLIKE_ENOUGH, f64::min);
            candidate.richness + nearest - f64::from(nearest < Look::ALIKE)
        };
        let mut ranked: Vec<(f64, Candidate)> =
            pool.drain(..).map(|candidate| (merit(&candidate), candidate)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        pool.extend(ranked.into_iter().map(|(_, candidate)| candidate));
        std::iter::from_fn(|| pool.pop()).find(|best| self.audit_holds(&best.anchor))
    }
}

/// A generator of its own for each attempt, so that attempts can run in any order.
pub fn generator(seed: u64, attempt: u64) -> fastrand::Rng {
    let mut mixer = fastrand::Rng::with_seed(seed);
    fastrand::Rng::with_seed(fastrand::Rng::with_seed(mixer.u64(..) ^ attempt).u64(..))
}

pub fn between(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}
