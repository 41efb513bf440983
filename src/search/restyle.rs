//! Giving the anchors of a preset what a new style needs of them.

use rayon::prelude::*;

use super::bounds::fit_bounds;
use super::close_up::mend_close_up;
use super::proposals::Proposals;
use super::settings::SearchSettings;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::progress::Progress;

/// Measures the bounds of the anchors that have none, if the preset has a look. It takes a few milliseconds.
pub fn add_missing_bounds(preset: &mut Preset, settings: &SearchSettings) {
    if preset.style.look.is_some() {
        fit_chosen_bounds(preset, |anchor| anchor.bounds.is_none(), settings);
    }
}

/// Measures again the bounds of the anchors that have them, for the preset's present motion.
pub fn refit_all_bounds(preset: &mut Preset, settings: &SearchSettings) {
    let mut settings = settings.clone();
    settings.checks.motion = preset.motion;
    fit_chosen_bounds(preset, |anchor| anchor.bounds.is_some(), &settings);
}

fn fit_chosen_bounds(preset: &mut Preset, is_chosen: impl Fn(&Anchor) -> bool, settings: &SearchSettings) {
    let chosen = preset.anchors().filter(|(_, anchor)| is_chosen(anchor) && anchor.family.has_outline());
    let anchors = chosen.map(|(cell, anchor)| (cell, fit_bounds(anchor.clone(), settings))).collect();
    Proposals { anchors, ..Proposals::default() }.apply_to(preset);
}

/// Mends the close-ups of the anchors that `is_chosen` picks: it looks for one where there is none, and slows or
/// replaces one that has no tick. The cells that are left without one are `missed`.
pub fn mend_close_ups(
    preset: &Preset,
    is_chosen: impl Fn(&Anchor) -> bool,
    settings: &SearchSettings,
    progress: &Progress,
) -> Proposals {
    let chosen: Vec<(Cell, &Anchor)> = preset.anchors().filter(|(_, anchor)| is_chosen(anchor)).collect();
    progress.begin(chosen.len());
    let results: Vec<(Cell, Anchor)> = chosen
        .into_par_iter()
        .filter(|_| !progress.is_cancelled())
        .map(|(cell, anchor)| (cell, mend_close_up(anchor.clone(), &settings.in_cell(cell))))
        .inspect(|_| progress.advance())
        .collect();
    let missed =
        results.iter().filter(|(_, anchor)| anchor.close_up.is_none()).map(|&(cell, _)| cell).collect();
    let anchors = results.into_iter().filter(|(cell, anchor)| preset.get(*cell) != Some(anchor)).collect();
    Proposals { anchors, missed, second_best: Vec::new() }
}
