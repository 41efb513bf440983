//! The limits of the checks, which a curator can change. The preferences file holds them under these
//! fields' serialised names, so those must stay.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::fractal::Family;
use crate::motion::Shot;

/// A setting of the checks that cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("the tension is {0}; it must be from 0 to 1")]
    Tension(f64),
    #[error("the probe's radius is {0}; it must be above 0 and at most 1")]
    ProbeRadius(f64),
    #[error("the probe's budget is {0}; it must be from 1 to {most}", most = ProbeSettings::LARGEST_BUDGET)]
    ProbeBudget(u32),
    #[error("the probe's limits are {lower} and {upper}; they must rise, from 0 to 1")]
    ProbeRatios { lower: f64, upper: f64 },
    #[error("the {name} limit is {limit}; it must be from 0 to 1")]
    AuditLimit { name: &'static str, limit: f64 },
    #[error("the dull limit, {faint}, must be below the noisy one, {grainy}")]
    AuditDetail { faint: f64, grainy: f64 },
    #[error("the limit for a black frame is {0}; it must be from 0 to 1")]
    FrameBlack(f64),
    #[error("a good frame's detail is from {faint} to {grainy}; these must rise, from 0 to 1")]
    FrameDetail { faint: f64, grainy: f64 },
}

/// The limits of all three checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct CheckLimits {
    pub probe: ProbeSettings,
    pub audit: AuditLimits,
    #[serde(rename = "good")]
    pub frame: FrameLimits,
}

impl CheckLimits {
    /// Names the first limit that cannot be used.
    pub fn validate(&self) -> Result<(), SettingError> {
        self.probe.validate()?;
        self.audit.validate()?;
        self.frame.validate()
    }
}

/// Where the probe looks, and which exterior ratios pass.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ProbeSettings {
    /// The distance from c to each of the eight outer points.
    pub radius: f64,
    /// The iterations after which a point counts as interior.
    pub budget: u32,
    /// A passing ratio is above this.
    pub lower: f64,
    /// A passing ratio is below this.
    pub upper: f64,
}

impl Default for ProbeSettings {
    /// With these ratios the probe passes when 6, 7 or 8 of its 9 points are exterior.
    fn default() -> Self {
        Self { radius: 0.03, budget: 150, lower: 0.6, upper: 0.95 }
    }
}

impl ProbeSettings {
    /// The searches probe thousands of places, so the budget is bounded.
    pub const LARGEST_BUDGET: u32 = 10_000;

    /// Names the first setting that cannot be used.
    pub fn validate(&self) -> Result<(), SettingError> {
        let Self { radius, budget, lower, upper } = *self;
        if !(radius > 0.0 && radius <= 1.0) {
            Err(SettingError::ProbeRadius(radius))
        } else if !(1..=Self::LARGEST_BUDGET).contains(&budget) {
            Err(SettingError::ProbeBudget(budget))
        } else if !(0.0 <= lower && lower < upper && upper <= 1.0) {
            Err(SettingError::ProbeRatios { lower, upper })
        } else {
            Ok(())
        }
    }
}

/// What the audit allows of a plain orbit. These are far more lenient than [`FrameLimits`], because no
/// circle stays on the band.
///
/// Files and messages call the audit's black, faint and grainy "dark", "dull" and "noisy".
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct AuditLimits {
    /// The largest share of interior pixels in any frame.
    #[serde(rename = "dark")]
    pub black: f64,
    /// The least detail in the median frame.
    #[serde(rename = "dull")]
    pub faint: f64,
    /// The most detail in the median frame.
    #[serde(rename = "noisy")]
    pub grainy: f64,
    /// The largest change of brightness from one frame to the next.
    pub flashing: f64,
    /// The least mean change of a pixel from one frame to the next.
    pub frozen: f64,
}

impl Default for AuditLimits {
    fn default() -> Self {
        Self { black: 0.30, faint: 0.015, grainy: 0.20, flashing: 0.12, frozen: 0.01 }
    }
}

impl AuditLimits {
    fn validate(&self) -> Result<(), SettingError> {
        let Self { black, faint, grainy, flashing, frozen } = *self;
        let named =
            [("dark", black), ("dull", faint), ("noisy", grainy), ("flashing", flashing), ("frozen", frozen)];
        match named.into_iter().find(|(_, limit)| !(0.0..=1.0).contains(limit)) {
            Some((name, limit)) => Err(SettingError::AuditLimit { name, limit }),
            None if faint >= grainy => Err(SettingError::AuditDetail { faint, grainy }),
            None => Ok(()),
        }
    }

    /// The limits that apply to a family. The audit never finds Newton faint or frozen: its colour comes from
    /// the root that a point converges to, which a test frame does not record.
    pub(super) fn for_family(self, family: Family) -> Self {
        if family == Family::Newton { Self { faint: 0.0, frozen: 0.0, ..self } } else { self }
    }
}

/// What one frame must satisfy to be good.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FrameLimits {
    /// The largest share of interior pixels.
    pub black: f64,
    /// The least detail.
    pub faint: f64,
    /// The most detail.
    pub grainy: f64,
}

impl Default for FrameLimits {
    fn default() -> Self {
        Self { black: 0.05, faint: 0.022, grainy: 0.15 }
    }
}

impl FrameLimits {
    fn validate(&self) -> Result<(), SettingError> {
        let Self { black, faint, grainy } = *self;
        if !(0.0..=1.0).contains(&black) {
            Err(SettingError::FrameBlack(black))
        } else if !(0.0 <= faint && faint < grainy && grainy <= 1.0) {
            Err(SettingError::FrameDetail { faint, grainy })
        } else {
            Ok(())
        }
    }

    /// The limits that apply to one shot of a family.
    pub fn for_shot(self, family: Family, shot: Shot) -> Self {
        /// The figure fills a close-up, and only a part of a wide shot, so the same texture measures more detail.
        const CLOSE_UP_DETAIL_FACTOR: f64 = 1.3;
        let limits = self.for_family(family);
        match shot {
            Shot::Wide => limits,
            Shot::Close => Self { grainy: CLOSE_UP_DETAIL_FACTOR * limits.grainy, ..limits },
        }
    }

    fn for_family(self, family: Family) -> Self {
        /// Newton's basins differ in hue, which a test frame does not record, so less detail will do.
        const NEWTON_FAINT_FACTOR: f64 = 0.5;
        /// The sky round a raymarched shape counts as black, but does not look like a hole in the picture.
        const RAYMARCHED_BLACK_FACTOR: f64 = 6.0;

        if family == Family::Newton {
            Self { faint: self.faint * NEWTON_FAINT_FACTOR, ..self }
        } else if family.is_raymarched() {
            // A lit surface has more contrast than iteration counts have, so it may have a third more detail.
            Self { black: self.black * RAYMARCHED_BLACK_FACTOR, grainy: self.grainy * 4.0 / 3.0, ..self }
        } else {
            self
        }
    }
}

// The window caches results by these hashes. Each names every field, so a new one cannot be left out.

impl Hash for ProbeSettings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { radius, budget, lower, upper } = *self;
        (budget, [radius, lower, upper].map(f64::to_bits)).hash(state);
    }
}

impl Hash for AuditLimits {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { black, faint, grainy, flashing, frozen } = *self;
        [black, faint, grainy, flashing, frozen].map(f64::to_bits).hash(state);
    }
}

impl Hash for FrameLimits {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { black, faint, grainy } = *self;
        [black, faint, grainy].map(f64::to_bits).hash(state);
    }
}
