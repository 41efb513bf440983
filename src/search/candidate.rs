//! An anchor that has passed, with what is needed to choose among many.

use rayon::prelude::*;

use crate::check::likeness::Look;
use crate::check::{Course, Judge};
use crate::fractal::Complex;
use crate::preset::Anchor;
use crate::progress::Progress;

/// What a search asks of an anchor beyond the probe and the audit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    GoodInASong,
    /// For a family in which too few places are.
    TheBestThereIs,
}

pub struct Candidate {
    pub anchor: Anchor,
    pub look: Look,
    /// At most 1. Until the anchor is rehearsed, it is that of the centre's picture.
    richness: f64,
    is_rehearsed: bool,
}

impl Judge {
    /// Screens the anchors that `draw` makes for each number. The result does not depend on threads.
    pub fn candidates(
        &self,
        numbers: std::ops::Range<u64>,
        demand: Demand,
        progress: &Progress,
        draw: impl Fn(u64) -> Option<Anchor> + Sync,
    ) -> Vec<Candidate> {
        let wanted = numbers.into_par_iter().filter(|_| !progress.is_cancelled());
        wanted.filter_map(|number| self.candidate(draw(number)?, demand)).collect()
    }

    fn candidate(&self, anchor: Anchor, demand: Demand) -> Option<Candidate> {
        let anchor = self.framed_at_c(anchor);
        let centre = self.surveyor(&anchor).at(Complex::ZERO);
        if demand == Demand::GoodInASong && centre.is_none() {
            return None;
        }
        let look = self.screen(&anchor)?.look;
        Some(Candidate {
            anchor,
            look,
            richness: centre.map_or(0.0, |centre| centre.worth),
            is_rehearsed: false,
        })
    }

    /// Traces the path or fits the pulse of an anchor that is framed at c, and presents it along that way.
    pub fn on_its_way(&self, anchor: &Anchor) -> Option<Anchor> {
        Some(self.exposed(match self.course(anchor) {
            Course::Path => self.trace_framed(anchor).ok()?,
            Course::Pulse => self.framed(self.fit_pulse(anchor)?),
            Course::Circle => anchor.clone(),
        }))
    }

    /// Gives the candidate its way, and rates it by all its frames.
    fn rehearse(&self, candidate: Candidate, demand: Demand) -> Option<Candidate> {
        /// A path of this share of the reach is as long as any need be.
        const AMPLE_SPAN: f64 = 1.7;
        /// And this is as much movement as a lively circle has.
        const AMPLE_MOVEMENT: f64 = 0.02;
        if candidate.is_rehearsed {
            return Some(candidate);
        }
        let anchor = match (self.on_its_way(&candidate.anchor), demand) {
            (Some(fitted), _) => fitted,
            (None, Demand::TheBestThereIs) => self.exposed(candidate.anchor),
            (None, Demand::GoodInASong) => return None,
        };
        let (limits, bar) = (self.good_frame(anchor.family), self.played(&anchor));
        let worths = || bar.moments.iter().map(|moment| limits.worth(moment.figures));
        let (mean, least) = (worths().sum::<f64>() / bar.moments.len() as f64, worths().fold(1.0, f64::min));
        let span = self.path(&anchor).map_or(1.0, |path| (path.span() / (AMPLE_SPAN * self.reach)).min(1.0));
        let stillness = 0.8 * (1.0 - span) + 0.4 * (1.0 - bar.movement / AMPLE_MOVEMENT).max(0.0);
        // The centre is what the grid and the sheet show.
        let richness = 0.6 * mean + 0.2 * least + 0.2 * candidate.richness - stillness;
        Some(Candidate { anchor, richness, is_rehearsed: true, ..candidate })
    }

    /// Rehearses the few that promise most, and takes from the pool the one that is richest and least like
    /// `others`. `None` if that one does not hold up.
    pub fn take_best(&self, pool: &mut Vec<Candidate>, others: &[Look], demand: Demand) -> Option<Candidate> {
        const UNLIKE_ENOUGH: f64 = 0.5;
        const FEW: usize = 2;
        let rank = |candidates: &mut [Candidate]| {
            candidates.sort_by_cached_key(|candidate| {
                let nearest =
                    others.iter().map(|look| look.distance(&candidate.look)).fold(UNLIKE_ENOUGH, f64::min);
                (1e9 * (candidate.richness + nearest - f64::from(nearest < Look::ALIKE))) as i64
            });
        };
        rank(pool);
        let few = pool.split_off(pool.len().saturating_sub(FEW));
        let mut few: Vec<Candidate> =
            few.into_par_iter().filter_map(|one| self.rehearse(one, demand)).collect();
        rank(&mut few);
        let best = few.pop()?;
        pool.extend(few);
        let anchor = match demand {
            Demand::GoodInASong => self.approved(best.anchor)?,
            Demand::TheBestThereIs => self.calmed(best.anchor).0,
        };
        let look = self.screen(&anchor)?.look;
        self.audit_holds(&anchor).then_some(Candidate { anchor, look, ..best })
    }

    /// The anchor, with its path shortened if that is what it takes, if it is good in a song with some to
    /// spare. No choice of c makes a circle so under tension, so none is turned down.
    pub fn approved(&self, anchor: Anchor) -> Option<Anchor> {
        if self.course(&anchor) == Course::Circle {
            return Some(anchor);
        }
        let (anchor, is_calm) = self.calmed(anchor);
        (is_calm && self.is_mostly_good(&anchor)).then_some(anchor)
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
