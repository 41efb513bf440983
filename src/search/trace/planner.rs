//! Finding a path through good frames.
//!
//! The lattice is coarse, so a route through it can still cross a bad frame between two nodes. Each route is
//! therefore smoothed and inspected more finely. If that meets an obstacle, the nearest node is blocked and the
//! search runs again, a few times at most. Of all those attempts, the clear path with the widest span wins,
//! though one that passes a patch of black counts for less.

use rayon::prelude::*;

use super::lattice::Lattice;
use super::route::{Target, best_arms};
use crate::check::CheckSettings;
use crate::fractal::Complex;
use crate::preset::path::{along, length};
use crate::preset::{Anchor, Path};
use crate::search::effort::Effort;
use crate::search::neighbourhood::{GoodFrame, Neighbourhood, Node};

/// The most routes that are tried to get round a bad frame.
const MOST_ATTEMPTS: usize = 4;
/// The most that are tried to get round a mere patch of black.
const MOST_ATTEMPTS_FOR_BLACK: usize = 2;
/// A route is inspected at this many points for each step of the lattice.
const INSPECTIONS_PER_STEP: f64 = 4.0;
/// A path that passes a patch of black counts for this share of its span.
const SPAN_SHARE_WITH_BLACK: f64 = 0.7;

/// The best path that goes no farther than `reach` from the anchor's c, however short it is.
pub fn plan_path(
    anchor: &Anchor,
    reach: f64,
    target: Option<Target>,
    checks: &CheckSettings,
) -> Option<Path> {
    let neighbourhood = Neighbourhood::of(anchor, checks);
    let mut lattice = Lattice::explore(neighbourhood, reach, Effort::of(anchor.family).lattice_steps);
    // If the frame at c has some black, so will those round it, and there is no avoiding it.
    let avoids_black = lattice.frame(Node::CENTRE).is_some_and(|frame| !frame.has_some_black);
    let inspection_step = lattice.spacing / INSPECTIONS_PER_STEP;

    let mut best_path = None;
    let mut best_score = f64::NEG_INFINITY;
    for attempt in 1..=MOST_ATTEMPTS {
        let Some(arms) = best_arms(&lattice, reach, target) else { break };
        let arms = arms.smoothed(neighbourhood);
        let inspections = [&arms.first, &arms.last]
            .map(|arm| Inspection::of(arm, neighbourhood, inspection_step, avoids_black));
        let obstacles: Vec<&Obstacle> =
            inspections.iter().filter_map(|arm| arm.first_obstacle.as_ref()).collect();
        let first_bad_frame = inspections.iter().filter_map(|arm| arm.first_bad_frame).reduce(f64::min);

        // The path stops half a step early, since the frames just short of a bad one are nearly as bad.
        let clear_distance = first_bad_frame.map_or(f64::MAX, |distance| distance - lattice.spacing / 2.0);
        if let Some(path) = arms.cut_at(clear_distance).to_path() {
            let passes_black = obstacles.iter().any(|obstacle| obstacle.distance < clear_distance);
            let score = if passes_black { path.span() * SPAN_SHARE_WITH_BLACK } else { path.span() };
            if score > best_score {
                best_score = score;
                best_path = Some(path);
            }
        }
        let settles_for_black = first_bad_frame.is_none() && attempt >= MOST_ATTEMPTS_FOR_BLACK;
        if obstacles.is_empty() || settles_for_black {
            break;
        }
        for obstacle in obstacles {
            lattice.block_nearest(obstacle.offset);
        }
    }
    best_path
}

/// What was found by drawing frames all along one arm.
struct Inspection {
    /// The distance along the arm to its first bad frame.
    first_bad_frame: Option<f64>,
    /// The first frame that is bad, or has a patch of black where that is avoided.
    first_obstacle: Option<Obstacle>,
}

struct Obstacle {
    /// How far along its arm it lies.
    distance: f64,
    /// Its offset from c.
    offset: Complex,
}

impl Inspection {
    fn of(arm: &[Complex], neighbourhood: Neighbourhood<'_>, step: f64, avoids_black: bool) -> Self {
        let arm_length = length(arm);
        let count = (arm_length / step).ceil() as u32;
        let frame_at = |index: u32| {
            let distance = arm_length * f64::from(index + 1) / f64::from(count);
            (distance, neighbourhood.good_frame_at(along(arm, distance)))
        };
        let frames: Vec<(f64, Option<GoodFrame>)> = (0..count).into_par_iter().map(frame_at).collect();

        let bad = frames.iter().find(|(_, good)| good.is_none());
        let obstacle =
            frames.iter().find(|(_, good)| good.is_none_or(|frame| avoids_black && frame.has_some_black));
        Self {
            first_bad_frame: bad.map(|&(distance, _)| distance),
            first_obstacle: obstacle
                .map(|&(distance, _)| Obstacle { distance, offset: along(arm, distance) }),
        }
    }
}
