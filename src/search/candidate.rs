//! Choosing the best of many random anchors, for Fill and Variations.
//!
//! Fitting a motion costs far more than an audit. So anchors enter a [`Pool`] after the audit, with a score
//! from their centre frame alone, and only those that come to the top get a motion and a full score.

use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::acceptance::{audit_survives_rounding, audit_with_margin, frames_could_pass};
use super::character::{Character, Preference};
use super::circle::fit_circle_behind_path;
use super::exposure::fit_exposure;
use super::fit::{finalise, fit_motion};
use super::framing::fit_zoom_before_motion;
use super::neighbourhood::{Neighbourhood, frame_score};
use super::settings::SearchSettings;
use super::trace::shorten_until_no_flash;
use crate::check::{Audit, FrameSeries, MeanFrame};
use crate::fractal::Complex;
use crate::preset::Anchor;
use crate::progress::Progress;

/// What is asked of an anchor besides the probe. All but the last ask for the audit too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Requirement {
    /// A path or a pulse must earn the tick. A circle need only have a good frame at c.
    GoodInASong,
    /// The best will do, with or without the tick. This is for families in which too few places earn one.
    BestAvailable,
    /// A path must earn the tick, and the plain orbit behind it is fitted as well as it can be.
    GoodPath,
}

/// An anchor that may meet the requirement.
pub struct Candidate {
    pub anchor: Anchor,
    pub mean_frame: MeanFrame,
    /// At most 1. Until the anchor has its motion, this is the score of the frame at c.
    score: f64,
    has_motion: bool,
    /// It is measured only if a preference asks for it.
    character: OnceLock<Character>,
}

/// The candidates that have been found and not yet taken.
pub struct Pool {
    requirement: Requirement,
    candidates: Vec<Candidate>,
}

impl Pool {
    pub fn new(requirement: Requirement) -> Self {
        Self { requirement, candidates: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.candidates.len()
    }

    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    /// Drops the candidates whose c is not wanted.
    pub fn retain(&mut self, is_wanted: impl Fn(Complex) -> bool) {
        self.candidates.retain(|candidate| is_wanted(candidate.anchor.c));
    }

    /// Calls `random_anchor` with each attempt's number, in parallel, and keeps the anchors that qualify.
    pub fn add_batch(
        &mut self,
        attempts: Range<u64>,
        random_anchor: &(dyn Fn(u64) -> Option<Anchor> + Sync),
        settings: &SearchSettings,
        progress: &Progress,
    ) {
        let requirement = self.requirement;
        let attempts = attempts.into_par_iter().filter(|_| !progress.is_cancelled());
        let qualified =
            attempts.filter_map(|attempt| Candidate::new(random_anchor(attempt)?, requirement, settings));
        self.candidates.par_extend(qualified);
    }

    /// How well the most fitting candidate meets a preference.
    pub fn best_fit(&self, preference: Preference) -> f64 {
        self.candidates.par_iter().map(|candidate| candidate.fit(preference)).reduce(|| 0.0, f64::max)
    }

    /// Takes out the candidate that scores best, meets the preference, and is least like the anchors that are already chosen.
    ///
    /// It is `None` if that one fails the final checks. It is dropped all the same, so a caller can try again.
    pub fn take_best(
        &mut self,
        chosen: &[MeanFrame],
        preference: Preference,
        settings: &SearchSettings,
    ) -> Option<Candidate> {
        /// This many from the top of the pool get their motions, and compete on their full scores.
        const FINALISTS: usize = 2;

        sort_best_last(&mut self.candidates, chosen, preference);
        let finalists = self.candidates.split_off(self.len().saturating_sub(FINALISTS));
        let requirement = self.requirement;
        let mut finalists: Vec<Candidate> = finalists
            .into_par_iter()
            .filter_map(|finalist| finalist.with_motion(requirement, settings))
            .collect();
        sort_best_last(&mut finalists, chosen, preference);
        let mut best = finalists.pop()?;
        self.candidates.extend(finalists);

        match requirement {
            Requirement::GoodInASong => best.anchor = finalise(best.anchor, settings)?,
            Requirement::GoodPath => {
                best.anchor = fit_circle_behind_path(finalise(best.anchor, settings)?, &settings.checks);
                return Some(best);
            }
            Requirement::BestAvailable => {
                shorten_until_no_flash(&mut best.anchor, settings);
            }
        }
        // Its zoom, and a pulse's orbit, have changed since its first audit.
        best.mean_frame = audit_with_margin(&best.anchor, &settings.checks)?.mean_frame;
        audit_survives_rounding(&best.anchor, &settings.checks).then_some(best)
    }
}

/// Orders candidates by their score plus their distance from the most similar of the chosen anchors.
fn sort_best_last(candidates: &mut [Candidate], chosen: &[MeanFrame], preference: Preference) {
    /// Being more different than this earns nothing more.
    const DIFFERENT_ENOUGH: f64 = 0.5;
    /// The cost of looking alike, by the report's limit. It is as large as the best score.
    const ALIKE_PENALTY: f64 = 1.0;
    /// Meeting a preference counts for more than any other merit.
    const PREFERENCE_WEIGHT: f64 = 2.0;
    /// A sort key must be a whole number, so the rank is counted in billionths.
    const KEY_SCALE: f64 = 1e9;

    candidates.sort_by_cached_key(|candidate| {
        let distances = chosen.iter().map(|other| other.distance(&candidate.mean_frame));
        let difference = distances.fold(DIFFERENT_ENOUGH, f64::min);
        let penalty = if difference < MeanFrame::ALIKE { ALIKE_PENALTY } else { 0.0 };
        (KEY_SCALE * (candidate.score + difference - penalty + PREFERENCE_WEIGHT * candidate.fit(preference)))
            as i64
    });
}

impl Candidate {
    fn fit(&self, preference: Preference) -> f64 {
        preference.score(|| *self.character.get_or_init(|| Character::of(&self.anchor)))
    }

    /// Frames and audits an anchor. It is `None` if the anchor cannot meet the requirement.
    fn new(anchor: Anchor, requirement: Requirement, settings: &SearchSettings) -> Option<Self> {
        let anchor = fit_zoom_before_motion(anchor, settings);
        let centre = Neighbourhood::of(&anchor, &settings.checks).good_frame_at(Complex::ZERO);
        if requirement != Requirement::BestAvailable && centre.is_none() {
            return None;
        }
        let Audit { mean_frame, .. } = if requirement == Requirement::GoodPath {
            frames_could_pass(&anchor, settings).then(|| Audit::of(&anchor, &settings.checks))?
        } else {
            audit_with_margin(&anchor, &settings.checks)?
        };
        let score = centre.map_or(0.0, |frame| frame.score);
        Some(Self { anchor, mean_frame, score, has_motion: false, character: OnceLock::new() })
    }

    /// Fits the candidate's motion, unless it has one, and scores it by all its frames.
    fn with_motion(self, requirement: Requirement, settings: &SearchSettings) -> Option<Self> {
        if self.has_motion {
            return Some(self);
        }
        let anchor = match (fit_motion(&self.anchor, settings), requirement) {
            (Some(fitted), _) => fitted,
            (None, Requirement::BestAvailable) => fit_exposure(self.anchor, settings),
            (None, Requirement::GoodInASong | Requirement::GoodPath) => return None,
        };
        let score = score_frames(&anchor, self.score, settings);
        Some(Self { anchor, score, has_motion: true, ..self })
    }
}

/// The score of an anchor that has its motion: mostly that of its frames, less penalties for moving little.
fn score_frames(anchor: &Anchor, centre_score: f64, settings: &SearchSettings) -> f64 {
    const MEAN_WEIGHT: f64 = 0.6;
    const WORST_WEIGHT: f64 = 0.2;
    /// The frame at c counts by itself too, because the grid and the contact sheet show it.
    const CENTRE_WEIGHT: f64 = 0.2;
    /// A path that spans this many times the reach is as long as any need be.
    const AMPLE_SPAN: f64 = 1.7;
    /// The penalty for a path of no length, which falls to nothing at the ample span.
    const SHORT_PATH_PENALTY: f64 = 0.8;
    /// This is as much movement as a lively circle has.
    const AMPLE_MOVEMENT: f64 = 0.02;
    /// The penalty for no movement, which falls to nothing at the ample movement.
    const STILLNESS_PENALTY: f64 = 0.4;

    let series = FrameSeries::of(anchor, &settings.checks);
    let limits = settings.checks.frame_limits(anchor.family);
    let scores: Vec<f64> = series.frames.iter().map(|frame| frame_score(frame.stats, &limits)).collect();
    let mean = scores.iter().sum::<f64>() / scores.len() as f64;
    let worst = scores.iter().copied().fold(1.0, f64::min);
    let by_frames = MEAN_WEIGHT * mean + WORST_WEIGHT * worst + CENTRE_WEIGHT * centre_score;

    let missing_span = match settings.checks.played_path(anchor) {
        Some(path) => 1.0 - (path.span() / (AMPLE_SPAN * settings.reach)).min(1.0),
        None => 0.0,
    };
    let missing_movement = (1.0 - series.movement / AMPLE_MOVEMENT).max(0.0);
    by_frames - (SHORT_PATH_PENALTY * missing_span + STILLNESS_PENALTY * missing_movement)
}
