//! All the checks of one anchor, and of a whole preset.

use rayon::prelude::*;

use super::{Audit, CheckSettings, Goodness, Grade, MeanFrame, Probe, flashing};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Preset};

/// The results of all three checks for one anchor.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    pub probe: Probe,
    pub audit: Audit,
    pub goodness: Goodness,
    /// The same for its close-up, if it has one that the player shows.
    pub close_up: Option<Goodness>,
}

impl Assessment {
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        let drawn_fractal = checks.player.fractal(anchor.fractal());
        Self {
            probe: Probe::of(&drawn_fractal, anchor.c, &checks.limits.probe),
            audit: Audit::of(anchor, checks),
            goodness: Goodness::of(anchor, checks),
            close_up: Goodness::of_close_up(anchor, checks),
        }
    }

    /// The anchor's tick, triangle or cross. The probe and the audit have no part in it.
    pub fn grade(&self) -> Grade {
        self.goodness.grade().max(self.close_up.as_ref().map_or(Grade::Pass, Goodness::grade))
    }

    /// The share of the screen that flashes too often, in the worse of its shots.
    fn flashing(&self) -> f64 {
        self.close_up.iter().fold(self.goodness.flashing, |worst, close_up| worst.max(close_up.flashing))
    }

    /// The close-up's result, if it is the only thing that costs the anchor its tick.
    fn failing_close_up(&self) -> Option<&Goodness> {
        self.close_up.as_ref().filter(|close_up| self.goodness.passes() && !close_up.passes())
    }

    /// The result in a few words, such as "81% good, flashes".
    pub fn summary(&self) -> String {
        self.failing_close_up()
            .map_or_else(|| self.goodness.summary(), |close| format!("close-up {}", close.summary()))
    }

    /// The verdict in a few words, which name the worst fault if there is no tick.
    pub fn headline(&self) -> String {
        let in_close_up = |close_up: &Goodness| format!("{} in close-up", close_up.headline());
        self.failing_close_up().map_or_else(|| self.goodness.headline(), in_close_up)
    }

    /// The figure behind the headline, as a sentence.
    pub fn evidence(&self) -> String {
        self.failing_close_up().unwrap_or(&self.goodness).evidence()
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

    /// A warning that names the anchors that flash, if any does.
    pub fn flash_warning(&self, mode: Mode) -> Option<String> {
        let flashing = || self.assessments.iter().filter(|(_, found)| found.flashing() > flashing::ALLOWED);
        let cells: Vec<String> = flashing().map(|&(cell, _)| mode.numeral(cell)).collect();
        let worst = flashing().map(|(_, found)| found.flashing()).fold(0.0, f64::max);
        flashing::warning(worst).map(|warning| format!("{}: {warning}", cells.join(", ")))
    }

    /// The share of all the anchors' frames that are good.
    pub fn good_share(&self) -> f64 {
        let shares = self.assessments.iter().map(|(_, assessment)| assessment.goodness.good_share());
        shares.sum::<f64>() / self.assessments.len().max(1) as f64
    }
}
