//! The frames near an anchor's c: which are good, and how good.

use std::collections::{BinaryHeap, HashSet};

use crate::check::{CheckSettings, FrameLimits, FrameStats, TestFrame};
use crate::fractal::Complex;
use crate::preset::Anchor;

/// How much a search wants a frame: 0 for a bad one, and up to 1 for one that is full of filaments, with no
/// black and no grain.
pub fn frame_score(stats: FrameStats, limits: &FrameLimits) -> f64 {
    /// The score rises over this share of the allowed range of detail, from the faint end.
    const RISE: f64 = 0.25;
    /// It falls over this share, to the grainy end. With the default limits, a detail from 0.054 to 0.08
    /// scores highest.
    const FALL: f64 = 0.55;
    /// Any good frame scores this much, so that it beats a bad one. The rest is earned.
    const BASE_SCORE: f64 = 0.05;
    const EARNED_SCORE: f64 = 0.95;
    /// The curator may allow no black at all, which cannot be divided by.
    const LEAST_BLACK_LIMIT: f64 = 1e-9;

    if stats.flaw(limits).is_some() {
        return 0.0;
    }
    let place_in_range = (stats.detail - limits.faint) / (limits.grainy - limits.faint);
    let rising = place_in_range / RISE;
    let falling = (1.0 - place_in_range) / FALL;
    let by_detail = rising.min(falling).min(1.0).sqrt();
    // The root makes even a little black costly.
    let by_black = 1.0 - (stats.black / limits.black.max(LEAST_BLACK_LIMIT)).sqrt();
    BASE_SCORE + EARNED_SCORE * by_detail * by_black
}

/// What the searches need to know of a good frame.
#[derive(Clone, Copy)]
pub struct GoodFrame {
    /// Its [`frame_score`].
    pub score: f64,
    pub brightness: f64,
    /// It has a noticeable patch of black, though too little to make it bad.
    pub has_some_black: bool,
}

/// Draws and rates one anchor's frames at offsets from its c.
#[derive(Clone, Copy)]
pub struct Neighbourhood<'a> {
    anchor: &'a Anchor,
    checks: &'a CheckSettings,
}

impl<'a> Neighbourhood<'a> {
    pub fn of(anchor: &'a Anchor, checks: &'a CheckSettings) -> Self {
        Self { anchor, checks }
    }

    /// The frame at this offset from c, if it is good.
    pub fn good_frame_at(&self, offset: Complex) -> Option<GoodFrame> {
        /// Black is noticed from this share of its limit.
        const NOTICEABLE_BLACK: f64 = 0.1;
        let limits = self.checks.frame_limits(self.anchor.family);
        let stats = TestFrame::of_anchor(self.anchor, self.anchor.c + offset, self.checks).stats;
        stats.flaw(&limits).is_none().then(|| GoodFrame {
            score: frame_score(stats, &limits),
            brightness: stats.brightness,
            has_some_black: stats.black > NOTICEABLE_BLACK * limits.black,
        })
    }

    /// Whether an unbroken chain of good frames leads this far from c. The search is best-first on a coarse
    /// lattice: it always goes on from the farthest point so far, and so draws few frames.
    pub fn good_frames_reach(&self, distance: f64) -> bool {
        const LATTICE_STEPS: i32 = 5;
        let mut seen = HashSet::from([Node::CENTRE]);
        let mut farthest_first = BinaryHeap::from([(0, Node::CENTRE)]);
        while let Some((steps_squared, node)) = farthest_first.pop() {
            let offset = node.in_steps() * distance / f64::from(LATTICE_STEPS);
            if self.good_frame_at(offset).is_none() {
                continue;
            }
            if steps_squared >= LATTICE_STEPS * LATTICE_STEPS {
                return true;
            }
            let unseen = node.neighbours().into_iter().filter(|&next| seen.insert(next));
            farthest_first.extend(unseen.map(|next| (next.steps_squared(), next)));
        }
        false
    }
}

/// A point of a square lattice, counted in steps from c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node {
    right: i32,
    up: i32,
}

impl Node {
    pub const CENTRE: Self = Self { right: 0, up: 0 };

    /// The eight nodes round this one.
    pub fn neighbours(self) -> [Self; 8] {
        [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
            .map(|(right, up)| Self { right: self.right + right, up: self.up + up })
    }

    /// Its offset from c, where one step is 1.
    pub fn in_steps(self) -> Complex {
        Complex::new(self.right.into(), self.up.into())
    }

    /// The square of its distance from c, in steps.
    pub fn steps_squared(self) -> i32 {
        self.right * self.right + self.up * self.up
    }
}
