//! Finding anchors for a fill as they are needed. Candidates that one cell does not take wait for the next.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::check::{CheckSettings, MeanFrame};
use crate::fractal::{Complex, Family, Fractal};
use crate::preset::{Anchor, Motion, Orbit};
use crate::progress::Progress;
use crate::search::acceptance::is_just_outside;
use crate::search::candidate::{Candidate, Pool, Requirement};
use crate::search::character::Preference;
use crate::search::effort::Effort;
use crate::search::random::{generator, uniform};
use crate::search::rounding::{round, round_point};
use crate::search::settings::{SearchSettings, least_radius, preferred_radii};

/// The least distance between two anchors of one family.
const LEAST_DISTANCE: f64 = 0.05;
/// A stream draws batches until it has this many candidates. Choosing among fewer would take whatever came first.
const ENOUGH_CANDIDATES: usize = 10;
/// It draws until it has this many when a kind of shape is preferred.
const WIDE_CHOICE: usize = 24;
/// After this many batches a stream chooses among what it has, and gives up if it has nothing.
const MOST_BATCHES: u32 = 4;
/// A stream is given up after this many candidates in a row have failed the final checks.
const MOST_FAILURES: u32 = 3;
/// The factors on [`MOST_BATCHES`] and [`MOST_FAILURES`] for giving up. Every family is tried at the first
/// before any is tried at the second.
const LIMIT_FACTORS: [u32; 2] = [1, 5];

/// The anchors that the preset holds so far, from which a new one must differ.
#[derive(Default)]
pub struct Placed {
    places: Vec<(Family, Complex)>,
    mean_frames: Vec<MeanFrame>,
}

impl Placed {
    pub fn add(&mut self, anchor: &Anchor, mean_frame: MeanFrame) {
        self.places.push((anchor.family, anchor.c));
        self.mean_frames.push(mean_frame);
    }

    pub fn count_of(&self, family: Family) -> usize {
        self.places.iter().filter(|(other_family, _)| *other_family == family).count()
    }

    /// Whether no anchor of this family is too near to `c`.
    fn has_room_at(&self, family: Family, c: Complex) -> bool {
        self.places
            .iter()
            .all(|&(other_family, other_c)| other_family != family || (other_c - c).norm() >= LEAST_DISTANCE)
    }
}

/// What one cell asks for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub preference: Preference,
    pub placed: &'a Placed,
    pub settings: &'a SearchSettings,
    pub progress: &'a Progress,
}

/// The streams of candidates for one fill.
pub struct Supplies {
    seed: u64,
    /// For each family and requirement, a stream with the preferred radii and one with smaller radii.
    streams: BTreeMap<(Family, Requirement), [Stream; 2]>,
}

impl Supplies {
    pub fn new(seed: u64) -> Self {
        Self { seed, streams: BTreeMap::new() }
    }

    /// Puts first the families whose candidates best meet a preference. Each use of a family counts against it.
    pub fn sort_by_fit(&mut self, families: &mut [Family], request: Request<'_>) {
        const COST_OF_A_USE: f64 = 0.06;
        /// A sort key must be a whole number, so the fit is counted in billionths.
        const KEY_SCALE: f64 = 1e9;
        families.sort_by_cached_key(|&family| {
            let [preferred, _] = self.streams_of(family, Requirement::GoodInASong);
            let uses = weight_of_a_use(family) * request.placed.count_of(family);
            (KEY_SCALE * (COST_OF_A_USE * uses as f64 - preferred.best_fit(request))) as i64
        });
    }

    /// The best anchor of the first of these families that can give one.
    pub fn take(
        &mut self,
        families: &[Family],
        requirement: Requirement,
        request: Request<'_>,
    ) -> Option<Candidate> {
        for limit_factor in LIMIT_FACTORS {
            for &family in families {
                for stream in self.streams_of(family, requirement) {
                    if let Some(candidate) = stream.take(limit_factor, request) {
                        return Some(candidate);
                    }
                }
            }
        }
        None
    }

    fn streams_of(&mut self, family: Family, requirement: Requirement) -> &mut [Stream; 2] {
        self.streams.entry((family, requirement)).or_insert_with(|| {
            // The fill's own generator is number 0, which orders the families.
            let seed = generator(self.seed, 1 + u64::from(family.type_number())).u64(..);
            let preferred = preferred_radii(family);
            let least = least_radius(family);
            let smaller = least..=preferred.start().midpoint(least);
            [preferred, smaller].map(|radii| Stream {
                family,
                radii,
                seed,
                pool: Pool::new(requirement),
                attempts: 0,
                batches: 0,
                failures: 0,
            })
        })
    }
}

/// Random anchors of one family, with orbits in one range of radii.
struct Stream {
    family: Family,
    radii: RangeInclusive<f64>,
    seed: u64,
    pool: Pool,
    /// The random anchors that have been drawn, which is also the number of the next.
    attempts: u64,
    /// The batches that count against [`MOST_BATCHES`].
    batches: u32,
    /// The candidates in a row that have failed the final checks.
    failures: u32,
}

impl Stream {
    /// The stream's best candidate. It draws batches until it has a choice, and then tries its candidates in
    /// turn. It gives `None` when too many batches have left it empty, or too many candidates in a row have
    /// failed. Its counts carry over to the next call, so a stream that has given up at one factor goes on
    /// only at a larger one.
    fn take(&mut self, limit_factor: u32, request: Request<'_>) -> Option<Candidate> {
        let Request { preference, placed, settings, .. } = request;
        self.pool.retain(|c| placed.has_room_at(self.family, c));
        while self.failures < limit_factor * MOST_FAILURES {
            if self.pool.is_empty() && self.batches >= limit_factor * MOST_BATCHES {
                break;
            }
            let has_choice = self.pool.len() >= ENOUGH_CANDIDATES || self.batches >= MOST_BATCHES;
            if self.pool.is_empty() || !has_choice {
                self.draw_batch(request);
            } else if let Some(best) = self.pool.take_best(&placed.mean_frames, preference, settings) {
                // A stream that has given an anchor may draw one more batch for the next.
                self.batches = self.batches.min(MOST_BATCHES - 1);
                self.failures = 0;
                return Some(best);
            } else {
                self.failures += 1;
            }
        }
        None
    }

    /// How well its most fitting candidate meets the preference, once it has a wide choice.
    fn best_fit(&mut self, request: Request<'_>) -> f64 {
        self.pool.retain(|c| request.placed.has_room_at(self.family, c));
        while self.pool.len() < WIDE_CHOICE && self.batches < MOST_BATCHES {
            self.draw_batch(request);
        }
        self.pool.best_fit(request.preference)
    }

    fn draw_batch(&mut self, Request { placed, settings, progress, .. }: Request<'_>) {
        let attempts = self.attempts..self.attempts + Effort::of(self.family).batch;
        self.attempts = attempts.end;
        self.batches += 1;
        let draw = |attempt: u64| {
            let mut random = generator(self.seed, attempt);
            random_anchor(self.family, self.radii.clone(), placed, &settings.checks, &mut random)
        };
        self.pool.add_batch(attempts, &draw, settings, progress);
    }
}

/// An anchor at a random place on the band in the family's home view, with a random orbit.
fn random_anchor(
    family: Family,
    radii: RangeInclusive<f64>,
    placed: &Placed,
    checks: &CheckSettings,
    random: &mut Rng,
) -> Option<Anchor> {
    /// The random points that are tried in search of the band.
    const TRIES: usize = 400;
    /// The angles between a pulse's spokes. A narrow fan can point away from the locus, which four spokes at right
    /// angles would have to enter.
    const PULSE_SPREADS: RangeInclusive<f64> = 0.5..=FRAC_PI_2;

    let fractal = Fractal::from(family);
    let [left, right, bottom, top] = family.facts().home;
    let point_in_view =
        || round_point(Complex::new(uniform(random, left..=right), uniform(random, bottom..=top)));
    let c = std::iter::repeat_with(point_in_view)
        .take(TRIES)
        .find(|&c| placed.has_room_at(family, c) && is_just_outside(&fractal, c, checks))?;

    let radius = round(uniform(random, radii));
    let rotation = round(uniform(random, 0.0..=TAU));
    let mut orbit = Orbit { radius, rotation, ..Orbit::default() };
    if checks.played_motion() == Motion::Pulse {
        orbit.spread = round(uniform(random, PULSE_SPREADS));
    }
    Some(Anchor { orbit, ..Anchor::new(family, c) })
}

/// How many uses one anchor of a family counts as. Some draw much the same picture for any c, and so should
/// appear less often.
pub fn weight_of_a_use(family: Family) -> usize {
    match family {
        Family::Newton | Family::Barnsley1 | Family::Barnsley2 => 3,
        Family::Magnet => 2,
        _ => 1,
    }
}
