//! Named movements, each of which sets how far an anchor's c travels.

use super::circle::fit_circle_behind_path;
use super::exposure::fit_zoom_and_exposure;
use super::place::place_exactly;
use super::rounding::round;
use super::settings::{DEFAULT_REACH, SearchSettings};
use super::trace::trace;
use crate::check::CheckSettings;
use crate::fractal::Complex;
use crate::preset::{Anchor, Motion, Orbit, Path};

/// How much an anchor moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Movement {
    Still,
    Gentle,
    Flowing,
    Wide,
}

impl Movement {
    pub const ALL: [Self; 4] = [Self::Still, Self::Gentle, Self::Flowing, Self::Wide];

    pub fn name(self) -> &'static str {
        match self {
            Self::Still => "Still",
            Self::Gentle => "Gentle",
            Self::Flowing => "Flowing",
            Self::Wide => "Wide",
        }
    }

    /// How far c goes, as a multiple of the usual reach of a path or the usual radius of a plain orbit.
    fn scale(self) -> f64 {
        match self {
            Self::Still => 0.0,
            Self::Gentle => 0.5,
            Self::Flowing => 1.0,
            Self::Wide => 2.0,
        }
    }

    /// The reach with which a path is traced for it.
    fn reach(self) -> f64 {
        self.scale() * DEFAULT_REACH
    }

    /// The reach that keeps an anchor gentle or wide when it is dragged elsewhere, if it is either.
    pub fn kept_reach(anchor: &Anchor, checks: &CheckSettings) -> Option<f64> {
        checks.played_path(anchor)?;
        Some(Self::of(anchor, checks))
            .filter(|movement| matches!(movement, Self::Gentle | Self::Wide))
            .map(Self::reach)
    }

    /// The movement that is nearest to the anchor's own.
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        /// A path seldom goes all the way to its reach, so the limits lie low between the scales.
        const LEAST_FLOWING: f64 = 0.55;
        const LEAST_WIDE: f64 = 1.1;
        let usual = if checks.played_path(anchor).is_some() { DEFAULT_REACH } else { usual_radius(anchor) };
        match checks.motion_radius(anchor) / usual {
            0.0 => Self::Still,
            ..LEAST_FLOWING => Self::Gentle,
            ..LEAST_WIDE => Self::Flowing,
            _ => Self::Wide,
        }
    }

    /// The anchor with this movement, at the same c. It gets a path wherever one can be traced.
    pub fn applied_to(self, anchor: &Anchor, settings: &SearchSettings) -> Anchor {
        // A pulse's spokes have been fitted to the band, so only their length changes.
        let is_pulse = settings.checks.played_motion() == Motion::Pulse;
        let shape = if is_pulse {
            anchor.orbit
        } else {
            Orbit { rotation: anchor.orbit.rotation, ..Orbit::default() }
        };
        let unit_size = Orbit { radius: 1.0, ..shape }.base_radius();
        let orbit = Orbit { radius: round(self.scale() * usual_radius(anchor) / unit_size), ..shape };
        let resized = Anchor { orbit, ..anchor.clone() };
        if self == Self::Still {
            // Tension pushes even a circle with no radius off its c, but nothing moves c off a path of no length.
            let path = settings.may_trace(anchor).ok().and_then(|()| Path::new(vec![Complex::ZERO; 3]));
            return fit_zoom_and_exposure(
                Anchor { path: path.or(resized.path.clone()), ..resized },
                settings,
            );
        }
        if settings.may_trace(anchor).is_err() {
            return place_exactly(&resized, settings);
        }
        // Where the band is too short for this movement, the next smaller one is the best that can be had.
        let mut no_larger = [Self::Wide, Self::Flowing, Self::Gentle]
            .into_iter()
            .filter(|other| other.scale() <= self.scale());
        let traced = no_larger.find_map(|movement| {
            trace(&resized, &SearchSettings { reach: movement.reach(), ..settings.clone() }).ok()
        });
        match traced {
            Some(traced) => fit_circle_behind_path(traced, &settings.checks),
            None => fit_zoom_and_exposure(resized.without_path(), settings),
        }
    }
}

fn usual_radius(anchor: &Anchor) -> f64 {
    let [smallest, _] = anchor.family.facts().usual_radius;
    smallest
}
