//! Starting the long searches, and taking the results of every job.

use super::App;
use crate::editor::Action;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::search::{self, Fill, FillError, Improvement, Proposals};
use crate::ui::services::jobs::{Done, JobKind};
use crate::ui::state::notice::Offer;

impl App {
    pub(super) fn start_fill(&mut self, fill: Fill) {
        let basis = self.editor.preset().clone();
        let settings = self.search_settings();
        self.jobs.start(JobKind::Fill, move |progress| Done::Filled {
            result: fill.run(&basis, &settings, progress),
            basis,
        });
    }

    pub(super) fn start_tracing(&mut self) {
        let basis = self.editor.preset().clone();
        let settings = self.search_settings();
        self.jobs.start(JobKind::Trace, move |progress| Done::Traced {
            traced: search::trace_all(&basis, &settings, progress),
            basis,
        });
    }

    pub(super) fn start_improving_all(&mut self) {
        let basis = self.editor.preset().clone();
        let settings = self.search_settings();
        self.jobs.start(JobKind::Search, move |progress| Done::ImprovedAll {
            improved: search::improve_all(&basis, &settings, progress),
            basis,
        });
    }

    pub(super) fn start_improving(&mut self, anchor: Anchor) {
        let cell = self.editor.selected;
        let before = self.editor.anchor().cloned();
        let settings = self.search_settings().in_cell(cell);
        self.jobs.start(JobKind::Search, move |progress| Done::Improved {
            cell,
            before,
            improvement: search::improve(&anchor, &settings, progress),
        });
    }

    pub(super) fn start_search_for_a_path(&mut self, before: Anchor) {
        let cell = self.editor.selected;
        let settings = self.search_settings().in_cell(self.editor.selected);
        self.jobs.start(JobKind::Search, move |progress| Done::NearestPath {
            cell,
            found: search::nearest_path(&before, &settings, progress),
            before,
        });
    }

    pub(super) fn take_result(&mut self, done: Done) {
        let mode = self.key().mode;
        let preset = self.editor.preset();
        match done {
            Done::Filled { result: Err(FillError::Cancelled), .. } => {}
            Done::Filled { result: Err(why), .. } => self.notices.fail(why),
            Done::Filled { basis, result: Ok(filled) } => {
                let news = format!("Filled {} cells", filled.anchors.len());
                let warnings = filled.shortfalls(mode);
                self.take_anchors(basis, filled, news, &warnings);
            }
            Done::Traced { basis, traced } => {
                let news = format!("Traced {} paths", traced.anchors.len());
                let warnings =
                    search::explain_missing_paths(&basis, &traced.missed, mode, &self.search_settings());
                self.take_anchors(basis, traced, news, &warnings);
            }
            Done::ImprovedAll { basis, improved } => {
                let news = format!("Improved {} of the anchors", improved.anchors.len());
                let names: Vec<String> = improved.missed.iter().map(|&cell| mode.numeral(cell)).collect();
                let warning = (!names.is_empty()).then(|| {
                    format!("nothing passes near {}; try nearer the locus, or Variations", names.join(", "))
                });
                self.take_anchors(basis, improved, news, warning.as_slice());
            }
            Done::Improved { cell, before, improvement } if preset.get(cell) == before.as_ref() => {
                self.take_improvement(cell, improvement)
            }
            Done::NearestPath { cell, before, found } if preset.get(cell) == Some(&before) => {
                let text = "No good path leads from here, so this anchor has a plain orbit.".to_owned();
                match found {
                    Some(anchor) => self.offer(text, "Move to the nearest path".into(), cell, anchor),
                    None => self.notices.warn(&[text + " Try nearer the edge of the locus."]),
                }
            }
            // The curator has edited the cell since.
            Done::Improved { .. } | Done::NearestPath { .. } => {}
            Done::Exported { path, result } => self.report_export(&path, result),
            Done::Analysed(Ok(track)) => self.play_track(*track),
            Done::Analysed(Err(why)) => self.notices.fail(why),
            Done::Panicked(why) => self.notices.fail(why),
        }
    }

    fn take_anchors(&mut self, basis: Preset, found: Proposals, news: String, warnings: &[String]) {
        if warnings.is_empty() {
            self.notices.tell(news);
        } else {
            self.notices.warn(warnings);
        }
        self.apply(Action::Fill { basis, anchors: found.anchors });
        self.reveal_selection();
    }

    fn take_improvement(&mut self, cell: Cell, improvement: Improvement) {
        match improvement {
            Improvement::Found(anchor) if self.editor.preset().get(cell) == Some(&anchor) => {
                self.notices.tell("Nothing near here is better than this anchor.");
            }
            Improvement::Found(anchor) => {
                self.notices.dismiss();
                self.apply(Action::Set(cell, anchor));
                self.reveal_selection();
            }
            Improvement::WithRadius(anchor) => {
                let label = format!("Use radius {:.3}", anchor.orbit.radius);
                self.offer("Nothing near here passes with this orbit.".into(), label, cell, anchor);
            }
            Improvement::Nothing => {
                self.notices.fail("nothing near here is good in a song; try nearer the locus, or Variations")
            }
        }
    }

    fn offer(&mut self, text: String, label: String, cell: Cell, anchor: Anchor) {
        self.notices.offer(text, Offer { label, basis: self.editor.preset().clone(), cell, anchor });
    }
}
