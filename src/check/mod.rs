//! Measuring an anchor or a performance.

pub mod audit;
pub mod flashing;
pub mod good;
pub mod likeness;
pub mod probe;
pub mod report;
pub mod review;
pub mod still;

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

pub use audit::{Audit, Limits};
pub use good::{Flaw, GoodFrame, Goodness, Moment, percent};
pub use probe::{Probe, ProbeSettings, Verdict};
pub use report::{Assessment, Grade, Report};
pub use review::{Blemish, Review, Tally};
use serde::{Deserialize, Serialize};

use crate::fractal::{Complex, Family};
use crate::music::Cell;
use crate::preset::{Anchor, Motion, Path, Player};

/// How far from c a path may go.
pub const REACHES: RangeInclusive<f64> = 0.02..=0.5;
pub const USUAL_REACH: f64 = 0.12;

/// The settings of the checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Standards {
    pub probe: ProbeSettings,
    pub audit: Limits,
    pub good: GoodFrame,
}

/// The checks, and how the anchors that they judge are played.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Judge {
    pub standards: Standards,
    pub motion: Motion,
    pub player: Player,
    /// The audit's, and the least at which a song is taken to play.
    pub tension: f64,
    /// The cell whose chord gives a song's tension; `None` for a middling one.
    pub cell: Option<Cell>,
    /// How far from c new paths go.
    pub reach: f64,
}

impl Default for Judge {
    fn default() -> Self {
        Self {
            standards: Standards::default(),
            motion: Motion::default(),
            player: Player::default(),
            tension: 0.0,
            cell: None,
            reach: USUAL_REACH,
        }
    }
}

/// What the searches give an anchor to move on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    Path,
    Circle,
    Pulse,
}

impl Judge {
    /// Says which setting is unusable, if any.
    pub fn validate(&self) -> Result<(), String> {
        if !(0.0..=1.0).contains(&self.tension) {
            return Err(format!("the tension is {}; it must be from 0 to 1", self.tension));
        }
        if !REACHES.contains(&self.reach) {
            return Err(format!(
                "the reach is {}; it must be from {} to {}",
                self.reach,
                REACHES.start(),
                REACHES.end()
            ));
        }
        self.standards.probe.validate()?;
        self.standards.audit.validate()?;
        self.standards.good.validate()
    }

    pub fn in_cell(self, cell: Cell) -> Self {
        Self { cell: Some(cell), ..self }
    }

    /// Even the tonic has some, left from the chord before it.
    pub fn song_tension(&self) -> f64 {
        self.cell.map_or(0.3, Cell::tension).max(self.tension).max(0.1)
    }

    pub fn played_motion(&self) -> Motion {
        self.player.motion(self.motion)
    }

    pub fn follows_paths(&self) -> bool {
        self.player.follows_paths(self.motion)
    }

    /// How far from c the anchor goes, at rest.
    pub fn extent(&self, anchor: &Anchor) -> f64 {
        self.path(anchor).map_or(anchor.orbit.base_radius(), Path::reach)
    }

    /// The path that is played, if any.
    pub fn path<'a>(&self, anchor: &'a Anchor) -> Option<&'a Path> {
        self.player.path(anchor, self.motion)
    }

    /// Whether the plain orbit is fit to propose: it clears each limit by a tenth, and rounding cannot
    /// change either verdict.
    pub fn is_sound(&self, anchor: &Anchor) -> bool {
        self.probe_holds(&anchor.fractal(), anchor.c)
            && self.screen(anchor).is_some()
            && self.audit_holds(anchor)
    }

    pub fn audit_holds(&self, anchor: &Anchor) -> bool {
        use rayon::prelude::*;
        let nudged: Vec<Complex> = nudges(anchor.c).collect();
        nudged.into_par_iter().all(|c| self.passes_audit(&Anchor { c, ..anchor.clone() }))
    }
}

/// The smallest plain orbit that Fill gives.
pub fn least_radius(family: Family) -> f64 {
    family.facts().usual_radius[0].min(0.06)
}

/// `c` moved in four directions by about as much as another program's rounding would.
pub fn nudges(c: Complex) -> impl Iterator<Item = Complex> {
    [Complex::ONE, Complex::I, -Complex::ONE, -Complex::I].into_iter().map(move |way| c + 1e-6 * way)
}

/// Proposed numbers are rounded before they are judged, so that files stay readable.
pub fn tidy(number: f64) -> f64 {
    (number * 1e4).round() / 1e4 + 0.0
}

pub fn tidy_point(c: Complex) -> Complex {
    Complex::new(tidy(c.re), tidy(c.im))
}

impl Hash for Judge {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let ProbeSettings { radius, budget, lower, upper } = self.standards.probe;
        let Limits { dark, dull, noisy, flashing, frozen } = self.standards.audit;
        let GoodFrame { black, faint, grainy } = self.standards.good;
        [
            radius,
            lower,
            upper,
            dark,
            dull,
            noisy,
            flashing,
            frozen,
            black,
            faint,
            grainy,
            self.tension,
            self.reach,
        ]
        .map(f64::to_bits)
        .hash(state);
        (budget, self.motion, self.player, self.cell).hash(state);
    }
}
