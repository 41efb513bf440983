//! All the checks of one anchor, and of a whole preset.

use rayon::prelude::*;

use super::{Audit, CheckSettings, Goodness, Grade, MeanFrame, Probe};
use crate::music::Cell;
use crate::preset::{Anchor, Preset};

/// The results of all three checks for one anchor.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    pub probe: Probe,
    pub audit: Audit,
    pub goodness: Goodness,
}

impl Assessment {
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        let drawn_fractal = checks.player.fractal(anchor.fractal());
        Self {
            probe: Probe::of(&drawn_fractal, anchor.c, &checks.limits.probe),
            audit: Audit::of(anchor, checks),
            goodness: Goodness::of(anchor, checks),
        }
    }

    /// The anchor's tick, triangle or cross. The probe and the audit have no part in it.
    pub fn grade(&self) -> Grade {
        self.goodness.grade()
    }

    fn looks_like(&self, other: &Self) -> bool {
        self.audit.mean_frame.distance(&other.audit.mean_frame) < MeanFrame::ALIKE
    }
}

/// The assessment of every anchor of a preset, and what the preset lacks as a whole.
#[derive(Clone, Debug)]
pub struct Report {
    /// One for each filled cell, in cell order.
    pub assessments: Vec<(Cell, Assessment)>,
    /// The diatonic cells that have no anchor.
    pub empty: Vec<Cell>,
    /// Pairs of cells whose anchors look alike.
    pub alike: Vec<[Cell; 2]>,
}

impl Report {
    pub fn of(preset: &Preset, checks: &CheckSettings) -> Self {
        let anchors: Vec<(Cell, &Anchor)> = preset.anchors().collect();
        let assess = |(cell, anchor)| (cell, Assessment::of(anchor, &checks.in_cell(cell)));
        let assessments: Vec<(Cell, Assessment)> = anchors.into_par_iter().map(assess).collect();

        let mut alike = Vec::new();
        for (index, (cell, assessment)) in assessments.iter().enumerate() {
            // Naming only the first match keeps a row of six copies to five pairs, and not fifteen.
            let first_match = assessments[..index].iter().find(|(_, earlier)| earlier.looks_like(assessment));
            if let Some((earlier_cell, _)) = first_match {
                alike.push([*earlier_cell, *cell]);
            }
        }
        let empty = Cell::diatonic().filter(|&cell| preset.get(cell).is_none()).collect();
        Self { assessments, empty, alike }
    }

    /// The anchors that have no tick, the worst first.
    pub fn failures(&self) -> Vec<&(Cell, Assessment)> {
        let mut failures: Vec<_> =
            self.assessments.iter().filter(|(_, assessment)| assessment.grade() != Grade::Pass).collect();
        failures.sort_by(|(_, a), (_, b)| {
            let worse_grade_first = b.grade().cmp(&a.grade());
            worse_grade_first.then(a.goodness.good_share().total_cmp(&b.goodness.good_share()))
        });
        failures
    }

    /// The share of all the anchors' frames that are good.
    pub fn good_share(&self) -> f64 {
        let shares = self.assessments.iter().map(|(_, assessment)| assessment.goodness.good_share());
        shares.sum::<f64>() / self.assessments.len().max(1) as f64
    }
}
