//! Tracing a path: the best way through the good places on both sides of c.

use std::collections::{BTreeMap, HashMap};

use pathfinding::directed::dijkstra::{build_path, dijkstra_all};
use rayon::prelude::*;

use super::Filled;
use super::effort::Effort;
use super::terrain::{Ground, Site, Surveyor, Terrain};
use crate::check::{Course, Judge, REACHES, tidy_point};
use crate::fractal::Complex;
use crate::music::{Cell, Mode};
use crate::preset::path::{along, length};
use crate::preset::{Anchor, Motion, Path, Player, Preset};
use crate::progress::Progress;

/// A path that spans less than this share of its reach barely moves.
const LEAST_SPAN: f64 = 0.5;
/// Straight lines on each side of c.
const LINES: usize = 10;
/// Tries at a way round bad frames that lie between the sites.
const TRIES: usize = 4;
const TRIES_ROUND_BLOTS: usize = 2;

/// One of a path's two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    First,
    Last,
}

/// Why an anchor gets no path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum NoPath {
    #[error("a pulse preset is made for players that know no paths; set its motion to circle first")]
    Pulse,
    #[error("this player knows no paths")]
    Player,
    #[error("\"path\" holds data of your own; rename that key first")]
    KeyTaken,
    #[error("no good path leads from c; move it onto the band, just outside the locus")]
    NoWay,
}

/// Offsets from c outward, towards the first end and towards the last.
type Arms = [Vec<Complex>; 2];

/// The cheapest way from c to one site.
struct Way {
    site: Site,
    end: Complex,
    length: f64,
    worth: f64,
}

impl Judge {
    pub fn course(&self, anchor: &Anchor) -> Course {
        match self.may_trace(anchor) {
            Ok(()) => Course::Path,
            Err(_) if self.played_motion() == Motion::Pulse => Course::Pulse,
            Err(_) => Course::Circle,
        }
    }

    /// Says why the anchor cannot have a path wherever it lies, if so.
    pub fn may_trace(&self, anchor: &Anchor) -> Result<(), NoPath> {
        if !self.motion.follows_paths() {
            Err(NoPath::Pulse)
        } else if !self.follows_paths() {
            Err(NoPath::Player)
        } else if anchor.has_user_field(Path::KEY) {
            Err(NoPath::KeyTaken)
        } else {
            Ok(())
        }
    }

    /// The anchor with a new path, on which every frame is good, and the zoom and the exposure for it. The
    /// path stops short of the reach if it would flash.
    pub fn trace(&self, anchor: &Anchor) -> Result<Anchor, NoPath> {
        self.trace_while(anchor, |_| true)
    }

    /// The like, at a zoom at which the plain orbit passes the audit if it did before.
    pub fn trace_in_place(&self, anchor: &Anchor) -> Result<Anchor, NoPath> {
        let did_pass = self.passes_audit(anchor);
        self.trace_while(anchor, |traced| !did_pass || self.passes_audit(traced))
    }

    fn trace_while(&self, anchor: &Anchor, holds: impl Fn(&Anchor) -> bool) -> Result<Anchor, NoPath> {
        self.may_trace(anchor)?;
        let (framed, closer) = self.zooms(anchor);
        let whole = self.trace_framed(&framed).ok().filter(&holds);
        let traced = whole
            .or_else(|| closer.iter().filter(|one| holds(one)).find_map(|one| self.trace_exactly(one).ok()));
        Ok(self.calmed(self.exposed(traced.ok_or(NoPath::NoWay)?)).0)
    }

    /// The anchor with its set whole, and at zooms that lead back to its own. A sparse set may be too faint
    /// when it is whole, and a cropped picture is better than that.
    fn zooms(&self, anchor: &Anchor) -> (Anchor, Vec<Anchor>) {
        let framed = self.framed_at_c(anchor.clone());
        let mut zooms =
            vec![(50.0 * (framed.view_zoom + anchor.view_zoom)).round() / 100.0, anchor.view_zoom];
        zooms.dedup();
        zooms.retain(|&zoom| zoom != framed.view_zoom);
        (framed, zooms.into_iter().map(|view_zoom| Anchor { view_zoom, ..anchor.clone() }).collect())
    }

    /// Traces an anchor that is framed at c, and then frames it along its path.
    pub fn trace_framed(&self, anchor: &Anchor) -> Result<Anchor, NoPath> {
        let traced = self.trace_exactly(anchor)?;
        let framed = self.framed(traced.clone());
        if framed.view_zoom == traced.view_zoom || self.played(&framed).share() == 1.0 {
            return Ok(framed);
        }
        Ok(self.trace_exactly(&framed).unwrap_or(traced))
    }

    /// Only a new path, as far as the reach and the good frames go.
    pub fn trace_exactly(&self, anchor: &Anchor) -> Result<Anchor, NoPath> {
        self.trace_within(anchor, self.reach, None)
    }

    /// Shortens a path, and so slows it, until little of the screen flashes. Says whether that was enough.
    pub fn calmed(&self, mut anchor: Anchor) -> (Anchor, bool) {
        while !self.is_calm(&anchor) {
            let shorter = self.path(&anchor).and_then(|path| {
                let (offsets, middle) = (path.offsets(), path.offsets().len() / 2);
                let arms: Arms =
                    [offsets[..=middle].iter().rev().copied().collect(), offsets[middle..].to_vec()];
                joined(&arms.map(|arm| cut(&arm, 0.65 * length(&arm))))
            });
            match shorter.filter(|path| path.span() >= LEAST_SPAN * self.reach) {
                Some(path) => anchor.path = Some(path),
                None => return (anchor, false),
            }
        }
        (anchor, true)
    }

    /// The anchor with a new path, one end of which is as near to a point as good frames lead.
    pub fn trace_towards(&self, anchor: &Anchor, end: End, to: Complex) -> Result<Anchor, NoPath> {
        let reach = (to - anchor.c).norm().clamp(*REACHES.start(), *REACHES.end());
        self.trace_within(anchor, reach, Some((end, to - anchor.c)))
    }

    /// An anchor that has moved, with any path that this player does not follow traced afresh for those that do.
    pub fn carry_unplayed_path(&self, moved: Anchor) -> Anchor {
        if moved.path.is_none() || self.path(&moved).is_some() {
            return moved;
        }
        let follower = Self { motion: Motion::Circle, player: Player::Atlas, ..*self };
        follower
            .trace_exactly(&moved)
            .map_or_else(|_| moved.without_path(), |traced| follower.calmed(traced).0)
    }

    /// A quick test of whether a path could be traced, which seldom differs from the trace itself.
    pub fn has_room_for_a_path(&self, anchor: &Anchor) -> bool {
        let (framed, closer) = self.zooms(anchor);
        std::iter::once(&framed).chain(closer.last()).any(|one| self.has_room_at_its_zoom(one))
    }

    pub fn has_room_at_its_zoom(&self, anchor: &Anchor) -> bool {
        self.surveyor(anchor).leads_as_far_as(LEAST_SPAN * self.reach)
    }

    /// Traces every anchor that is not locked.
    pub fn trace_all(&self, preset: &Preset, progress: &Progress) -> Filled {
        let unlocked: Vec<_> = preset.anchors().filter(|(_, anchor)| !anchor.locked).collect();
        progress.begin(unlocked.len());
        let wanted = unlocked.into_par_iter().filter(|_| !progress.is_cancelled());
        let traced = wanted
            .map(|(cell, anchor)| (cell, self.trace_in_place(anchor).ok()))
            .inspect(|_| progress.advance());
        traced.collect::<Vec<_>>().into_iter().collect()
    }

    /// A line for each reason why some of these cells got no path.
    pub fn refusals(&self, preset: &Preset, missed: &[Cell], mode: Mode) -> Vec<String> {
        let mut cells_by_reason: BTreeMap<NoPath, Vec<String>> = BTreeMap::new();
        for (cell, anchor) in preset.anchors().filter(|(cell, _)| missed.contains(cell)) {
            let reason = self.may_trace(anchor).err().unwrap_or(NoPath::NoWay);
            cells_by_reason.entry(reason).or_default().push(mode.numeral(cell));
        }
        cells_by_reason.iter().map(|(reason, cells)| format!("{}: {reason}", cells.join(", "))).collect()
    }

    pub fn surveyor<'a>(&'a self, anchor: &'a Anchor) -> Surveyor<'a> {
        Surveyor { judge: self, anchor, limits: self.good_frame(anchor.family) }
    }

    fn trace_within(
        &self,
        anchor: &Anchor,
        reach: f64,
        pull: Option<(End, Complex)>,
    ) -> Result<Anchor, NoPath> {
        self.may_trace(anchor)?;
        let surveyor = self.surveyor(anchor);
        let mut terrain = Terrain::survey(surveyor, reach, Effort::of(anchor.family).lattice);
        // Where c's own picture has some black, so will those round it.
        let minds_blots = terrain.ground(Site::CENTRE).is_some_and(|ground| !ground.is_blotted);
        let mut best: Option<(f64, Path)> = None;
        for tried in 0..TRIES {
            let Some(route) = route(&terrain, reach, pull) else { break };
            let arms = smoothed(&route, surveyor);
            let walks = arms.each_ref().map(|arm| walk(arm, surveyor, terrain.spacing / 4.0));
            let faults = walks.iter().flatten().filter(|(_, ground)| ground.is_none());
            // A margin, since the frames just short of a bad one are nearly as bad.
            let clear = faults.map(|(distance, _)| distance - terrain.spacing / 2.0).fold(f64::MAX, f64::min);
            let is_unwanted =
                |(_, ground): &&Step| ground.is_none_or(|ground| minds_blots && ground.is_blotted);
            let obstacles =
                walks.each_ref().map(|walk| walk.iter().find(is_unwanted).map(|&(distance, _)| distance));
            if let Some(path) = joined(&arms.each_ref().map(|arm| cut(arm, clear))) {
                let is_blotted = obstacles.iter().flatten().any(|&distance| distance < clear);
                let merit = path.span() * if is_blotted { 0.7 } else { 1.0 };
                best = best.filter(|(most, _)| *most >= merit).or(Some((merit, path)));
            }
            if obstacles == [None, None] || (clear == f64::MAX && tried + 1 >= TRIES_ROUND_BLOTS) {
                break;
            }
            for (arm, obstacle) in arms.iter().zip(obstacles) {
                if let Some(distance) = obstacle {
                    terrain.avoid(along(arm, distance));
                }
            }
        }
        let least = if pull.is_some() { *REACHES.start() } else { reach } * LEAST_SPAN;
        let path = best.map(|(_, path)| path).filter(|path| path.span() >= least).ok_or(NoPath::NoWay)?;
        Ok(Anchor { path: Some(path), ..anchor.clone() })
    }
}

/// Poor frames make a step dearer, and so do a change of brightness and bad frames close by.
fn cost(terrain: &Terrain, from: Site, to: Site) -> Option<u64> {
    let (here, there) = (terrain.ground(from)?, terrain.ground(to)?);
    let bad_neighbours = to.neighbours().into_iter().filter(|&site| terrain.ground(site).is_none()).count();
    let weight = 1.0
        + 8.0 * (1.0 - there.worth).powi(2)
        + 0.3 * bad_neighbours as f64
        + 4.0 * f64::from(there.is_blotted);
    let step = (terrain.offset(to) - terrain.offset(from)).norm();
    Some((1e7 * (step * weight + 0.5 * (there.brightness - here.brightness).abs())) as u64)
}

/// Two ways of about one length, chosen for their frames and for the ground that they cover.
fn route(terrain: &Terrain, reach: f64, pull: Option<(End, Complex)>) -> Option<Arms> {
    let steps = |&from: &Site| {
        from.neighbours().into_iter().filter_map(move |to| Some((to, cost(terrain, from, to)?)))
    };
    let parents: HashMap<Site, (Site, u64)> = dijkstra_all(&Site::CENTRE, steps);
    let offsets = |site: Site| -> Vec<Complex> {
        build_path(&site, &parents).into_iter().map(|site| terrain.offset(site)).collect()
    };
    let way = |&site: &Site| {
        let sites = build_path(&site, &parents);
        let worths: Vec<f64> = sites.iter().filter_map(|&site| Some(terrain.ground(site)?.worth)).collect();
        // c lingers at the ends.
        let worth = 0.6 * worths.iter().sum::<f64>() / worths.len() as f64 + 0.4 * worths[worths.len() - 1];
        Way { site, end: terrain.offset(site), length: length(&offsets(site)), worth }
    };
    // A long, winding way is travelled so fast that it flickers.
    let mut ways: Vec<Way> = parents.keys().map(way).filter(|way| way.length <= 1.5 * reach).collect();
    ways.sort_by(|a, b| a.length.total_cmp(&b.length).then(a.site.cmp(&b.site)));

    let merit = |a: &Way, b: &Way| {
        let span = (a.end - b.end).norm().max(0.9 * a.end.norm());
        span * a.worth.midpoint(b.worth).powf(0.8)
    };
    let partnered = |a: &'_ Way| {
        let first = ways.partition_point(|b| b.length < a.length - terrain.spacing / 2.0);
        let alike = ways[first..].iter().take_while(|b| b.length <= a.length + terrain.spacing);
        alike.map(|b| (merit(a, b), [a.site, b.site])).max_by(|x, y| x.0.total_cmp(&y.0))
    };
    let ends = match pull {
        Some((end, to)) => {
            let nearest = ways.iter().min_by(|a, b| (a.end - to).norm().total_cmp(&(b.end - to).norm()))?;
            let (_, [pulled, other]) = partnered(nearest)?;
            if end == End::First { [pulled, other] } else { [other, pulled] }
        }
        None => {
            let (_, [a, b]) = ways.iter().filter_map(partnered).max_by(|x, y| x.0.total_cmp(&y.0))?;
            [a.min(b), a.max(b)]
        }
    };
    Some(ends.map(offsets))
}

/// Both arms at the length of the shorter, in even lines.
fn evened(arms: &Arms) -> Arms {
    let shorter = length(&arms[0]).min(length(&arms[1]));
    arms.each_ref()
        .map(|arm| (0..=LINES).map(|line| along(arm, shorter * line as f64 / LINES as f64)).collect())
}

/// Rounds off the lattice's corners, which would jolt the picture, where that costs it little.
fn smoothed(route: &Arms, surveyor: Surveyor<'_>) -> Arms {
    let [first, last] = evened(route);
    let mut points: Vec<Complex> = first.into_iter().rev().chain(last.into_iter().skip(1)).collect();
    let worth = |offset: Complex| surveyor.at(offset).map_or(0.0, |ground| ground.worth);
    let least: Vec<f64> = points.par_iter().map(|&point| 0.85 * worth(point)).collect();
    for _ in 0..2 {
        let relaxed = |at: usize| {
            if at.is_multiple_of(LINES) {
                return points[at];
            }
            let between = (points[at - 1] + 2.0 * points[at] + points[at + 1]) / 4.0;
            if worth(between) > least[at] { between } else { points[at] }
        };
        points = (0..points.len()).into_par_iter().map(relaxed).collect();
    }
    let arms = [points[..=LINES].iter().rev().copied().collect(), points[LINES..].to_vec()];
    evened(&arms).map(|arm| arm.into_iter().map(tidy_point).collect())
}

/// A distance along an arm, and the frame there if it is good.
type Step = (f64, Option<Ground>);

fn walk(arm: &[Complex], surveyor: Surveyor<'_>, stride: f64) -> Vec<Step> {
    let (whole, count) = (length(arm), (length(arm) / stride).ceil() as u32);
    let distances = (0..count).into_par_iter().map(|at| whole * f64::from(at + 1) / f64::from(count));
    distances.map(|distance| (distance, surveyor.at(along(arm, distance)))).collect()
}

/// The first part of an arm.
fn cut(arm: &[Complex], distance: f64) -> Vec<Complex> {
    let kept = (1..arm.len()).take_while(|&count| length(&arm[..count]) < distance).count();
    arm[..kept.max(1)].iter().copied().chain([tidy_point(along(arm, distance))]).collect()
}

/// c is the path's middle both by its length and by its count of points.
fn joined(arms: &Arms) -> Option<Path> {
    let shorter = length(&arms[0]).min(length(&arms[1]));
    let mut arms = arms.each_ref().map(|arm| cut(arm, shorter));
    let count = arms[0].len().max(arms[1].len());
    for arm in &mut arms {
        while arm.len() < count {
            arm.insert(1, tidy_point(arm[1] / 2.0));
        }
    }
    let [first, last] = arms;
    Path::new(first.into_iter().rev().chain(last.into_iter().skip(1)).collect())
}
