//! Every check of one anchor, and of a whole preset.

use rayon::prelude::*;

use super::likeness::Look;
use super::{Audit, Goodness, Judge, Probe};
use crate::music::Cell;
use crate::preset::{Anchor, Preset};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// Good in a song.
    Pass,
    /// A few frames are bad, or it barely moves.
    Doubt,
    /// A viewer will see something wrong.
    Fault,
}

impl Grade {
    pub fn of(goodness: &Goodness) -> Self {
        let by_movement = if goodness.is_frozen { Self::Doubt } else { Self::Pass };
        Self::of_frames(goodness.share(), goodness.flashes()).max(by_movement)
    }

    pub fn of_frames(good_share: f64, flashes: bool) -> Self {
        if good_share < Goodness::POOR || flashes {
            Self::Fault
        } else if good_share < Goodness::ENOUGH {
            Self::Doubt
        } else {
            Self::Pass
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    pub probe: Probe,
    pub audit: Audit,
    pub goodness: Goodness,
}

impl Assessment {
    pub fn grade(&self) -> Grade {
        Grade::of(&self.goodness)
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
        Assessment {
            probe: self.probe(&self.player.fractal(anchor.fractal()), anchor.c),
            audit: self.audit(anchor),
            goodness: self.goodness(anchor),
        }
    }

    pub fn report(&self, preset: &Preset) -> Report {
        let anchors: Vec<(Cell, &Anchor)> = preset.anchors().collect();
        Report::of(
            anchors.into_par_iter().map(|(cell, anchor)| (cell, self.in_cell(cell).assess(anchor))).collect(),
        )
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

    /// The anchors that have no tick, the weakest first.
    pub fn failures(&self) -> Vec<&(Cell, Assessment)> {
        let mut failures: Vec<_> =
            self.assessments.iter().filter(|(_, found)| found.grade() != Grade::Pass).collect();
        failures.sort_by(|(_, a), (_, b)| {
            b.grade().cmp(&a.grade()).then(a.goodness.share().total_cmp(&b.goodness.share()))
        });
        failures
    }

    /// The share of all the anchors' frames that are good.
    pub fn good_share(&self) -> f64 {
        let shares = self.assessments.iter().map(|(_, found)| found.goodness.share());
        shares.sum::<f64>() / self.assessments.len().max(1) as f64
    }
}
