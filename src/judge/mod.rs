//! The two checks of an anchor, and the searches that propose anchors which pass them.

mod audit;
mod candidate;
mod fill;
mod guide;
mod likeness;
mod probe;
mod report;
mod sheet;
mod snap;
mod suits;
#[cfg(test)]
mod tests;
mod variations;

use std::hash::{Hash, Hasher};

pub use audit::{Audit, Limits, Moment};
pub use fill::{Fill, Filled, parse_families};
pub use guide::Promise;
pub use probe::{Probe, ProbeSettings, Verdict};
pub use report::{Assessment, Grade, Report};
use serde::{Deserialize, Serialize};
pub use sheet::sheet;
pub use snap::Snap;
pub use suits::suits;

use crate::fractal::Complex;
use crate::preset::{Anchor, Motion};

/// The settings of both checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Standards {
    pub probe: ProbeSettings,
    pub audit: Limits,
}

/// The checks, and how the anchors that they judge are played.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Judge {
    pub standards: Standards,
    pub motion: Motion,
    pub tension: f64,
}

impl Judge {
    /// Says which setting is unusable, if any.
    pub fn validate(&self) -> Result<(), String> {
        if !(0.0..=1.0).contains(&self.tension) {
            return Err(format!("the tension is {}; it must be from 0 to 1", self.tension));
        }
        self.standards.probe.validate().and(self.standards.audit.validate())
    }

    /// Whether an anchor is fit to propose: it clears each limit by a tenth, and rounding cannot
    /// change either verdict.
    fn is_sound(&self, anchor: &Anchor) -> bool {
        self.probe_holds(&anchor.fractal(), anchor.c)
            && self.screen(anchor).is_some()
            && self.audit_holds(anchor)
    }

    fn audit_holds(&self, anchor: &Anchor) -> bool {
        use rayon::prelude::*;
        let nudged: Vec<Complex> = nudges(anchor.c).collect();
        nudged.into_par_iter().all(|c| self.passes_audit(&Anchor { c, ..anchor.clone() }))
    }
}

/// `c` moved in four directions by about as much as another program's rounding would.
fn nudges(c: Complex) -> impl Iterator<Item = Complex> {
    [Complex::ONE, Complex::I, -Complex::ONE, -Complex::I].into_iter().map(move |way| c + 1e-6 * way)
}

/// Proposed numbers are rounded before they are judged, so that files stay readable.
fn tidy(number: f64) -> f64 {
    (number * 1e4).round() / 1e4 + 0.0
}

fn tidy_point(c: Complex) -> Complex {
    Complex::new(tidy(c.re), tidy(c.im))
}

impl Hash for Judge {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let ProbeSettings { radius, budget, lower, upper } = self.standards.probe;
        let Limits { dark, dull, noisy, flashing, frozen } = self.standards.audit;
        [radius, lower, upper, dark, dull, noisy, flashing, frozen, self.tension]
            .map(f64::to_bits)
            .hash(state);
        (budget, self.motion).hash(state);
    }
}
