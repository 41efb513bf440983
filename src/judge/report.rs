//! Both checks of one anchor, and of a whole preset.

use rayon::prelude::*;

use super::likeness::Look;
use super::{Audit, Judge, Probe};
use crate::music::Cell;
use crate::preset::{Anchor, Preset};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Pass,
    /// Only the probe objects, so the frames may well look good.
    Doubt,
    /// A viewer will see something wrong.
    Fault,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    pub probe: Probe,
    pub audit: Audit,
}

impl Assessment {
    pub fn grade(&self) -> Grade {
        match (self.audit.findings.is_empty(), self.probe.verdict.fails()) {
            (false, _) => Grade::Fault,
            (true, true) => Grade::Doubt,
            (true, false) => Grade::Pass,
        }
    }

    /// The worst that can be said, in a word or two.
    pub fn summary(&self) -> String {
        if self.grade() == Grade::Doubt { self.probe.verdict.words().into() } else { self.audit.summary() }
    }
}

#[derive(Clone, Debug)]
pub struct Report {
    /// In cell order.
    pub assessments: Vec<(Cell, Assessment)>,
    /// Of the 42 diatonic cells.
    pub empty: Vec<Cell>,
    pub alike: Vec<[Cell; 2]>,
}

impl Judge {
    pub fn assess(&self, anchor: &Anchor) -> Assessment {
        Assessment { probe: self.probe(&anchor.fractal(), anchor.c), audit: self.audit(anchor) }
    }

    pub fn report(&self, preset: &Preset) -> Report {
        let anchors: Vec<(Cell, &Anchor)> = preset.anchors().collect();
        Report::of(anchors.into_par_iter().map(|(cell, anchor)| (cell, self.assess(anchor))).collect())
    }
}

impl Report {
    pub fn of(assessments: Vec<(Cell, Assessment)>) -> Self {
        let mut alike = Vec::new();
        for (at, (cell, assessment)) in assessments.iter().enumerate() {
            let is_alike = |(_, other): &&(Cell, Assessment)| {
                other.audit.look.distance(&assessment.audit.look) < Look::ALIKE
            };
            // Naming only the first twin keeps a row of copies to five pairs, not fifteen.
            alike.extend(assessments[..at].iter().find(is_alike).map(|&(twin, _)| [twin, *cell]));
        }
        let empty =
            Cell::diatonic().filter(|cell| assessments.iter().all(|(filled, _)| filled != cell)).collect();
        Self { assessments, empty, alike }
    }

    /// The anchors that fail a check, the weakest first.
    pub fn failures(&self) -> Vec<&(Cell, Assessment)> {
        let mut failures: Vec<_> =
            self.assessments.iter().filter(|(_, found)| found.grade() != Grade::Pass).collect();
        failures.sort_by_key(|(_, found)| {
            let bad_frames = found.audit.moments.iter().filter(|moment| moment.fault.is_some()).count();
            std::cmp::Reverse((found.grade(), bad_frames, found.audit.findings.len()))
        });
        failures
    }
}
