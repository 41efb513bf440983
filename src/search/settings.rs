//! The settings that all the searches share, and the kind of motion that they lead to.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use crate::check::{CheckSettings, SettingError};
use crate::fractal::Family;
use crate::music::Cell;
use crate::preset::{Anchor, Motion, Path};

/// The values that [`SearchSettings::reach`] may take.
pub const REACHES: RangeInclusive<f64> = 0.02..=0.5;
pub const DEFAULT_REACH: f64 = 0.12;
/// A path that spans less than this share of the reach barely moves, and is not proposed.
pub(super) const LEAST_SPAN_PER_REACH: f64 = 0.5;

/// The checks that a search must pass, and how long its paths may be.
#[derive(Clone, Debug, PartialEq)]
pub struct SearchSettings {
    pub checks: CheckSettings,
    /// How far from c a new path may go.
    pub reach: f64,
    /// The keys in whose colours a path must not flash. All of them take too long for a click.
    pub calm_in: Keys,
}

/// Some of the keys that a preset may be played in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Keys {
    /// The key of the checks.
    #[default]
    Own,
    All,
}

/// A setting of the searches that cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum SearchSettingError {
    #[error(transparent)]
    Checks(#[from] SettingError),
    #[error("the reach is {0}; it must be from {least} to {most}", least = REACHES.start(), most = REACHES.end())]
    Reach(f64),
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
    OffTheBand,
}

/// The motion that a search fits to an anchor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MotionKind {
    /// A path is traced through good frames.
    Path,
    /// The plain orbit is played as a circle. Tension takes any circle off the band, so less is asked of it.
    Circle,
    /// The plain orbit is played as a pulse, whose four spokes are fitted to good frames.
    Pulse,
}

impl SearchSettings {
    /// Names the first setting that cannot be used.
    pub fn validate(&self) -> Result<(), SearchSettingError> {
        if !REACHES.contains(&self.reach) {
            return Err(SearchSettingError::Reach(self.reach));
        }
        Ok(self.checks.validate()?)
    }

    /// These settings for the anchor of one cell.
    pub fn in_cell(&self, cell: Cell) -> Self {
        Self { checks: self.checks.in_cell(cell), ..*self }
    }

    /// Says why the anchor could have no path wherever its c lay, if that is so.
    pub fn may_trace(&self, anchor: &Anchor) -> Result<(), NoPath> {
        if !self.checks.motion.follows_paths() {
            Err(NoPath::Pulse)
        } else if !self.checks.follows_paths() {
            Err(NoPath::Player)
        } else if anchor.has_user_field(Path::KEY) {
            Err(NoPath::KeyTaken)
        } else {
            Ok(())
        }
    }

    /// Whether the anchor's own circle is what plays, and no search would fit another motion to it.
    pub fn plays_circle(&self, anchor: &Anchor) -> bool {
        self.motion_kind(anchor) == MotionKind::Circle
    }

    pub(super) fn motion_kind(&self, anchor: &Anchor) -> MotionKind {
        if self.may_trace(anchor).is_ok() {
            MotionKind::Path
        } else if self.checks.played_motion() == Motion::Pulse {
            MotionKind::Pulse
        } else {
            MotionKind::Circle
        }
    }
}

impl From<CheckSettings> for SearchSettings {
    fn from(checks: CheckSettings) -> Self {
        Self { checks, reach: DEFAULT_REACH, calm_in: Keys::Own }
    }
}

impl Default for SearchSettings {
    fn default() -> Self {
        CheckSettings::default().into()
    }
}

impl Hash for SearchSettings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { checks, reach, calm_in } = self;
        (checks, reach.to_bits(), calm_in).hash(state);
    }
}

/// The radius of the smallest plain orbit that is proposed for a family.
pub(super) fn least_radius(family: Family) -> f64 {
    /// A smaller orbit barely moves, except in a family whose usual orbits are smaller still.
    const LEAST_RADIUS: f64 = 0.06;
    let [smallest_usual, _] = family.facts().usual_radius;
    smallest_usual.min(LEAST_RADIUS)
}

/// The radii that Fill and the pulse's fit try first. Wide orbits rarely pass, so these are the lowest quarter
/// of the family's usual range.
pub(super) fn preferred_radii(family: Family) -> RangeInclusive<f64> {
    let [smallest, largest] = family.facts().usual_radius;
    smallest..=smallest + (largest - smallest) / 4.0
}
