//! The audit: does the plain orbit keep clear of the worst faults through a whole bar?

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::Judge;
use super::likeness::Look;
use super::still::{BUDGET, Still, mean_difference};
use crate::fractal::{Complex, Family};
use crate::motion::{BAR_FRAMES, bar_offsets};
use crate::preset::Anchor;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    pub dark: f64,
    pub dull: f64,
    pub noisy: f64,
    pub flashing: f64,
    pub frozen: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { dark: 0.30, dull: 0.015, noisy: 0.20, flashing: 0.12, frozen: 0.01 }
    }
}

impl Limits {
    pub fn validate(&self) -> Result<(), String> {
        let Self { dark, dull, noisy, flashing, frozen } = *self;
        let named =
            [("dark", dark), ("dull", dull), ("noisy", noisy), ("flashing", flashing), ("frozen", frozen)];
        match named.into_iter().find(|(_, limit)| !(0.0..=1.0).contains(limit)) {
            Some((name, limit)) => Err(format!("the {name} limit is {limit}; it must be from 0 to 1")),
            None if dull >= noisy => {
                Err(format!("the dull limit, {dull}, must be below the noisy one, {noisy}"))
            }
            None => Ok(()),
        }
    }

    fn tightened(self) -> Self {
        let Self { dark, dull, noisy, flashing, frozen } = self;
        Self {
            dark: dark * 0.9,
            dull: dull * 1.1,
            noisy: noisy * 0.9,
            flashing: flashing * 0.9,
            frozen: frozen * 1.1,
        }
    }

    /// Newton's colour comes from the root, which the figures do not see.
    pub fn for_family(self, family: Family) -> Self {
        if family == Family::Newton { Self { dull: 0.0, frozen: 0.0, ..self } } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Finding {
    Dark,
    Dull,
    Noisy,
    Flashing,
    Frozen,
}

impl Finding {
    pub fn word(self) -> &'static str {
        match self {
            Self::Dark => "dark",
            Self::Dull => "dull",
            Self::Noisy => "noisy",
            Self::Flashing => "flashing",
            Self::Frozen => "frozen",
        }
    }

    pub fn advice(self, family: Family) -> &'static str {
        match (self, family.is_raymarched()) {
            (Self::Dark, false) => "It dips into the locus: shrink the orbit.",
            (Self::Dark, true) => "Nothing is in view: reset the camera.",
            (Self::Dull, false) => "Too little structure: move nearer the locus.",
            (Self::Dull, true) => "Too little structure: add a fold.",
            (Self::Noisy, false) => "The picture is static: move away from the locus.",
            (Self::Noisy, true) => "The surface is dust: take away a fold.",
            (Self::Flashing, _) => "The brightness jumps: shrink the orbit.",
            (Self::Frozen, _) => "It barely moves: widen the orbit.",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Audit {
    pub dark: f64,
    pub detail: f64,
    pub flash: f64,
    pub movement: f64,
    pub findings: Vec<Finding>,
    #[serde(skip)]
    pub look: Look,
}

impl Judge {
    pub fn audit(&self, anchor: &Anchor) -> Audit {
        let stills: Vec<Still> = self.audited(anchor).into_iter().map(|c| self.still(anchor, c)).collect();
        Audit::of(&stills, self.standards.audit.for_family(anchor.family))
    }

    pub fn passes_audit(&self, anchor: &Anchor) -> bool {
        self.audit_within(anchor, self.standards.audit).is_some()
    }

    /// The audit of an anchor that clears each limit by a tenth.
    pub fn screen(&self, anchor: &Anchor) -> Option<Audit> {
        self.audit_within(anchor, self.standards.audit.tightened())
    }

    fn audited(&self, anchor: &Anchor) -> Vec<Complex> {
        bar_offsets(anchor.orbit, self.played_motion(), self.tension)
            .into_iter()
            .map(|offset| anchor.c + offset)
            .collect()
    }

    /// The audit if it has no finding. Most anchors fail, so the frames likeliest to show that come first.
    fn audit_within(&self, anchor: &Anchor, limits: Limits) -> Option<Audit> {
        let (path, fractal, limits) =
            (self.audited(anchor), anchor.fractal(), limits.for_family(anchor.family));
        let mut order: Vec<usize> = (0..BAR_FRAMES).collect();
        order.sort_by_cached_key(|&frame| Reverse(fractal.locus_point(path[frame], BUDGET / 3).steps));
        let mut stills: Vec<Option<Still>> = (0..BAR_FRAMES).map(|_| None).collect();
        let (mut dull, mut noisy) = (0, 0);
        for frame in order {
            let still = self.still(anchor, path[frame]);
            dull += usize::from(still.figures.detail < limits.dull);
            noisy += usize::from(still.figures.detail > limits.noisy);
            let mut neighbours = [1, BAR_FRAMES - 1]
                .into_iter()
                .filter_map(|step| stills[(frame + step) % BAR_FRAMES].as_ref());
            let flashes =
                neighbours.any(|other| (other.figures.mean - still.figures.mean).abs() > limits.flashing);
            if flashes || still.figures.dark > limits.dark || dull.max(noisy) > BAR_FRAMES / 2 {
                return None;
            }
            stills[frame] = Some(still);
        }
        let stills: Vec<Still> = stills.into_iter().flatten().collect();
        Some(Audit::of(&stills, limits)).filter(|audit| audit.findings.is_empty())
    }
}

impl Audit {
    fn of(stills: &[Still], limits: Limits) -> Self {
        let pairs = || stills.iter().zip(stills.iter().cycle().skip(1));
        let jump = |(still, next): (&Still, &Still)| (still.figures.mean - next.figures.mean).abs();
        let mut details: Vec<f64> = stills.iter().map(|still| still.figures.detail).collect();
        details.sort_by(f64::total_cmp);

        let dark = stills.iter().map(|still| still.figures.dark).fold(0.0, f64::max);
        let detail = details[BAR_FRAMES / 2 - 1].midpoint(details[BAR_FRAMES / 2]);
        let flash = pairs().map(jump).fold(0.0, f64::max);
        let movement = pairs().map(|(still, next)| mean_difference(&still.values, &next.values)).sum::<f64>()
            / BAR_FRAMES as f64;

        let tests = [
            (Finding::Dark, dark > limits.dark),
            (Finding::Dull, detail < limits.dull),
            (Finding::Noisy, detail > limits.noisy),
            (Finding::Flashing, flash > limits.flashing),
            (Finding::Frozen, movement < limits.frozen),
        ];
        let findings =
            tests.into_iter().filter_map(|(finding, is_found)| is_found.then_some(finding)).collect();
        Self { dark, detail, flash, movement, findings, look: Look::of(stills) }
    }

    /// "pass", or the findings.
    pub fn summary(&self) -> String {
        let words: Vec<&str> = self.findings.iter().map(|finding| finding.word()).collect();
        if words.is_empty() { "pass".into() } else { words.join(", ") }
    }
}
