//! Finding an anchor's close-up: a focus, a magnification, an exposure, and a pace at which it does not flash.

use rayon::prelude::*;

use super::acceptance::{flashing_passes, frames_pass};
use super::exposure::close_up_exposure;
use super::rounding::{round, round_point};
use super::settings::{Keys, SearchSettings};
use super::texture::{self, Sample, mean, trapezoid};
use crate::check::{CheckSettings, Goodness};
use crate::fractal::periodic::Itinerary;
use crate::fractal::{Complex, Size, Symmetry};
use crate::motion::Shot;
use crate::preset::{Anchor, CloseUp, Exposure, Focus};
use crate::render::{PaletteStyle, Scene};

/// The magnifications that are tried.
const ZOOMS: [f64; 3] = [3.0, 5.0, 8.0];
/// A close-up whose composition scores less is not worth proposing.
const LEAST_SCORE: f64 = 0.15;

/// The anchor with its best close-up, or with none if none is good.
pub fn propose_close_up(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    /// Only this many of the best compositions are put to the checks.
    const SHORTLIST: usize = 5;
    let checks = settings.checks.in_close_up();
    if !can_have_close_up(&anchor, &checks) {
        return Anchor { close_up: None, ..anchor };
    }
    let ranked = ranked(&anchor, &foci(&anchor, &checks), &checks);
    let mut shortlist = ranked.into_iter().filter(|&(score, _)| score >= LEAST_SCORE).take(SHORTLIST);
    let close_up = shortlist.find_map(|(_, close_up)| calmed(&anchor, close_up, &checks).ok());
    Anchor { close_up, ..anchor }
}

/// Brings a close-up up to date with a new motion or style. It keeps its focus if that is still good, and an anchor
/// that has none gets none.
pub fn refit_close_up(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    let checks = settings.checks.in_close_up();
    let Some(close_up) = anchor.close_up.filter(|_| checks.player.abilities().looks) else { return anchor };
    match calmed(&anchor, close_up, &checks) {
        Ok(close_up) => Anchor { close_up: Some(close_up), ..anchor },
        Err(_) => propose_close_up(anchor, settings),
    }
}

/// The anchor as it is if it has a close-up that earns the tick, and otherwise with a better one or with none.
pub fn mend_close_up(anchor: Anchor, settings: &SearchSettings) -> Anchor {
    match Goodness::of_close_up(&anchor, &settings.checks) {
        Some(found) if found.passes() => anchor,
        None if anchor.close_up.is_none() => propose_close_up(anchor, settings),
        _ => refit_close_up(anchor, settings),
    }
}

/// Why an anchor gets no close-up at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoCloseUp {
    #[error(
        "this anchor can have no close-up: its family or its player has none, or \"closeUp\" holds data of your own"
    )]
    Impossible,
    #[error("there is nothing to follow there; click on the figure")]
    NoFocus,
}

/// The anchor with a close-up on the focus that is nearest to a point of its picture. It is the curator's choice, so
/// it is given even if it earns no tick. `zoom` is the magnification at which the point was chosen, if that was not
/// the wide shot's. The new close-up keeps it.
pub fn close_up_near(
    anchor: &Anchor,
    point: Complex,
    zoom: Option<f64>,
    settings: &SearchSettings,
) -> Result<Anchor, NoCloseUp> {
    const MOST_PREPERIOD: u32 = 24;
    const MOST_PERIOD: u32 = 3;
    /// The farthest that a focus may be from the point, as a share of the wide shot's width.
    const REACH: f64 = 0.06;
    /// What one more step of its itinerary costs a focus, as a share of the width on show. Simple ones have the
    /// largest features.
    const STEP_COST: f64 = 0.003;

    let checks = settings.checks.in_close_up();
    if !can_have_close_up(anchor, &checks) {
        return Err(NoCloseUp::Impossible);
    }
    let width = anchor.family.picture_width() / anchor.view_zoom;
    let step_cost = STEP_COST / zoom.unwrap_or(1.0);
    let costed = itineraries(MOST_PREPERIOD, MOST_PERIOD).filter_map(|itinerary| {
        let focus = focus_from(anchor, point, itinerary)?;
        let distance = (focus.point - point).norm() / width;
        (distance < REACH)
            .then_some((distance + step_cost * f64::from(itinerary.preperiod + 2 * itinerary.period), focus))
    });
    let (_, focus) = costed.min_by(|(a, _), (b, _)| a.total_cmp(b)).ok_or(NoCloseUp::NoFocus)?;
    let (_, best) = *ranked(anchor, &[focus], &checks).first().ok_or(NoCloseUp::NoFocus)?;
    Ok(with_close_up(anchor, CloseUp { zoom: zoom.unwrap_or(best.zoom), ..best }, settings))
}

/// The anchor with this close-up, whose exposure and pace are fitted as well as they can be.
pub fn with_close_up(anchor: &Anchor, close_up: CloseUp, settings: &SearchSettings) -> Anchor {
    let (Ok(fitted) | Err(fitted)) = calmed(anchor, close_up, &settings.checks.in_close_up());
    Anchor { close_up: Some(fitted), ..anchor.clone() }
}

fn can_have_close_up(anchor: &Anchor, checks: &CheckSettings) -> bool {
    checks.player.abilities().looks && !anchor.family.is_raymarched() && !anchor.has_user_field(CloseUp::KEY)
}

fn itineraries(most_preperiod: u32, most_period: u32) -> impl Iterator<Item = Itinerary> {
    (1..=most_period)
        .flat_map(move |period| (0..=most_preperiod).map(move |preperiod| Itinerary { preperiod, period }))
}

fn focus_from(anchor: &Anchor, guess: Complex, itinerary: Itinerary) -> Option<Focus> {
    /// A point that moves faster than this with c is about to meet another and vanish.
    const FASTEST_DRIFT: f64 = 12.0;
    let found = anchor.fractal().repelling_point(anchor.c, guess, itinerary)?;
    let is_steady = found.drift.iter().all(|drift| drift.norm() < FASTEST_DRIFT);
    is_steady.then(|| Focus { point: round_point(found.z), drift: found.drift.map(round_point) })
}

/// Some foci within the wide shot, those with the simplest itineraries first.
fn foci(anchor: &Anchor, checks: &CheckSettings) -> Vec<Focus> {
    /// Newton's method starts from the middle of each square of this grid.
    const GUESSES: Size = Size::new(6, 4);
    const MOST_FOCI: usize = 14;
    /// Foci that are nearer to each other than this share of the frame's width show much the same.
    const LEAST_DISTANCE: f64 = 0.04;

    let view = checks.frame(anchor).in_shot(Shot::Wide).view(GUESSES);
    let is_symmetric = anchor.family.facts().picture_symmetry == Symmetry::HalfTurn;
    let is_near = |a: Complex, b: Complex| (a - b).norm() < LEAST_DISTANCE * view.width();
    let mut foci: Vec<Focus> = Vec::new();
    for itinerary in itineraries(2, 2) {
        for index in 0..GUESSES.pixels() {
            let guess = view.plane_from_pixel(index % GUESSES.width, index / GUESSES.width);
            let Some(focus) = focus_from(anchor, guess, itinerary) else { continue };
            let repeats = |other: &Focus| {
                is_near(other.point, focus.point) || (is_symmetric && is_near(-other.point, focus.point))
            };
            if (focus.point - view.centre).norm() < view.width() / 2.0 && !foci.iter().any(repeats) {
                foci.push(focus);
            }
            if foci.len() == MOST_FOCI {
                return foci;
            }
        }
    }
    foci
}

/// A close-up for each focus at its best magnification, with the score of its composition. The best comes first.
fn ranked(anchor: &Anchor, foci: &[Focus], checks: &CheckSettings) -> Vec<(f64, CloseUp)> {
    const SIZE: Size = Size::new(64, 36);
    let scored = |focus: Focus, zoom: f64| {
        let close_up = CloseUp { focus, zoom, pace: 1.0, exposure: Exposure::USUAL };
        let frame = checks.frame(&Anchor { close_up: Some(close_up), ..anchor.clone() });
        (
            composition_score(&texture::samples(&Scene::of_frame(&frame, SIZE, PaletteStyle::Gradient))),
            close_up,
        )
    };
    let best_at = |&focus: &Focus| {
        ZOOMS.map(|zoom| scored(focus, zoom)).into_iter().max_by(|(a, _), (b, _)| a.total_cmp(b))
    };
    let mut ranked: Vec<(f64, CloseUp)> = foci.par_iter().filter_map(best_at).collect();
    ranked.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    ranked
}

/// How well a close-up is composed, from 0 to 1. A good one has detail on every side with gaps to breathe, a wide
/// range of counts, and a bright middle.
fn composition_score(samples: &[Sample]) -> f64 {
    /// The shares of the frame with fine detail: too little, the best range, and too much.
    const DETAILED_SHARES: [f64; 4] = [0.12, 0.42, 0.68, 0.97];
    /// The spread of counts, in octaves, that makes full use of a palette.
    const AMPLE_SPREAD: f64 = 0.7;
    /// The radius of the middle, as a share of the way to the edge.
    const MIDDLE: f64 = 0.35;
    /// The share of the score that a frame earns with all its detail to one side.
    const LOPSIDED_SHARE: f64 = 0.25;
    /// The share that it earns when its middle is no brighter than the rest.
    const FLAT_SHARE: f64 = 0.6;

    let detailed = || samples.iter().filter(|sample| sample.is_detailed());
    let fullness = trapezoid(detailed().count() as f64 / samples.len() as f64, DETAILED_SHARES);
    // With all the detail in one half, its centre of mass lies halfway to the edge.
    let off_centre = mean(detailed().map(|sample| sample.x)).hypot(mean(detailed().map(|sample| sample.y)));
    let balance = (1.0 - 2.0 * off_centre).max(0.0);
    let spread = texture::spread(samples);
    let middle = samples.iter().filter(|sample| sample.x.hypot(sample.y) < MIDDLE);
    let rise = mean(middle.map(|sample| sample.level)) - mean(samples.iter().map(|sample| sample.level));
    let prominence = (rise / spread.max(f64::EPSILON)).clamp(0.0, 1.0);
    let between = |least: f64, share: f64| least + (1.0 - least) * share;
    fullness
        * (spread / AMPLE_SPREAD).min(1.0)
        * between(LOPSIDED_SHARE, balance)
        * between(FLAT_SHARE, prominence)
}

/// The close-up with its exposure, at the fastest pace at which it passes the checks. If it passes at none, the
/// error holds it at the slowest.
fn calmed(anchor: &Anchor, close_up: CloseUp, checks: &CheckSettings) -> Result<CloseUp, CloseUp> {
    /// The speeds that are tried, as multiples of the speed at which the wide shot moves on the screen.
    const SPEEDS: [f64; 5] = [1.2, 0.8, 0.55, 0.35, 0.2];
    let with = |close_up: CloseUp| Anchor { close_up: Some(close_up), ..anchor.clone() };
    let exposure = close_up_exposure(&with(close_up), checks).unwrap_or(close_up.exposure);
    let paced =
        SPEEDS.map(|speed| CloseUp { exposure, pace: round((speed / close_up.zoom).min(1.0)), ..close_up });
    let calm = paced.into_iter().find(|&close_up| flashing_passes(&with(close_up), checks, Keys::All));
    match calm {
        Some(calm) if frames_pass(&with(calm), checks) => Ok(calm),
        _ => Err(calm.unwrap_or(paced[SPEEDS.len() - 1])),
    }
}
