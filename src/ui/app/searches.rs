//! Starting the long searches, and taking the results of every job.

use super::App;
use crate::editor::Action;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::search::{Fill, FillError, Filled, Snap};
use crate::ui::services::jobs::{Done, JobKind};
use crate::ui::state::notice::Offer;

impl App {
    pub(super) fn start_fill(&mut self, fill: Fill) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.jobs.start(JobKind::Fill, move |progress| Done::Filled {
            result: fill.run(&basis, &judge, progress),
            basis,
        });
    }

    pub(super) fn start_tracing(&mut self) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.jobs.start(JobKind::Trace, move |progress| Done::Traced {
            traced: judge.trace_all(&basis, progress),
            basis,
        });
    }

    pub(super) fn start_mending(&mut self) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.jobs.start(JobKind::Search, move |progress| Done::Mended {
            mended: judge.mend(&basis, progress),
            basis,
        });
    }

    pub(super) fn start_snap(&mut self, anchor: Anchor) {
        let (cell, before) = (self.editor.selected, self.editor.anchor().cloned());
        let judge = self.judge().in_cell(cell);
        self.jobs.start(JobKind::Search, move |progress| Done::Snapped {
            cell,
            before,
            snap: judge.snap(&anchor, progress),
        });
    }

    pub(super) fn start_search_for_a_path(&mut self, before: Anchor) {
        let (cell, judge) = (self.editor.selected, self.judge().in_cell(self.editor.selected));
        self.jobs.start(JobKind::Search, move |progress| Done::NearestPath {
            cell,
            found: judge.nearest_path(&before, progress),
            before,
        });
    }

    pub(super) fn take_result(&mut self, done: Done) {
        let (mode, preset) = (self.key().mode, self.editor.preset());
        match done {
            Done::Filled { result: Err(FillError::Cancelled), .. } => {}
            Done::Filled { result: Err(why), .. } => self.notices.fail(why.to_string()),
            Done::Filled { basis, result: Ok(filled) } => {
                let (news, warnings) =
                    (format!("Filled {} cells", filled.anchors.len()), filled.shortfalls(mode));
                self.take_anchors(basis, filled, news, &warnings);
            }
            Done::Traced { basis, traced } => {
                let news = format!("Traced {} paths", traced.anchors.len());
                let warnings = self.judge().refusals(&basis, &traced.missed, mode);
                self.take_anchors(basis, traced, news, &warnings);
            }
            Done::Mended { basis, mended } => {
                let news = format!("Improved {} of the anchors", mended.anchors.len());
                let names: Vec<String> = mended.missed.iter().map(|&cell| mode.numeral(cell)).collect();
                let warning = (!names.is_empty()).then(|| {
                    format!("nothing passes near {}; try nearer the locus, or Variations", names.join(", "))
                });
                self.take_anchors(basis, mended, news, warning.as_slice());
            }
            Done::Snapped { cell, before, snap } if preset.get(cell) == before.as_ref() => {
                self.take_snap(cell, snap)
            }
            Done::NearestPath { cell, before, found } if preset.get(cell) == Some(&before) => {
                let text = "No good path leads from here, so this anchor has a plain orbit.".to_owned();
                match found {
                    Some(anchor) => self.offer(text, "Move to the nearest path".into(), cell, anchor),
                    None => self.notices.warn(&[text + " Try nearer the edge of the locus."]),
                }
            }
            // The curator has edited the cell since.
            Done::Snapped { .. } | Done::NearestPath { .. } => {}
            Done::Exported { path, result } => self.report_export(&path, result),
            Done::Analysed(Ok(track)) => self.take_track(*track),
            Done::Analysed(Err(why)) | Done::Panicked(why) => self.notices.fail(why),
        }
    }

    fn take_anchors(&mut self, basis: Preset, found: Filled, news: String, warnings: &[String]) {
        if warnings.is_empty() {
            self.notices.tell(news);
        } else {
            self.notices.warn(warnings);
        }
        self.apply(Action::Fill { basis, anchors: found.anchors });
        self.reveal_selection();
    }

    fn take_snap(&mut self, cell: Cell, snap: Snap) {
        match snap {
            Snap::Found(anchor) if self.editor.preset().get(cell) == Some(&anchor) => {
                self.notices.tell("Nothing near here is better than this anchor.");
            }
            Snap::Found(anchor) => {
                self.notices.dismiss();
                self.apply(Action::Set(cell, anchor));
                self.reveal_selection();
            }
            Snap::WithRadius(anchor) => {
                let label = format!("Use radius {:.3}", anchor.orbit.radius);
                self.offer("Nothing near here passes with this orbit.".into(), label, cell, anchor);
            }
            Snap::Nothing => {
                self.notices.fail("nothing near here is good in a song; try nearer the locus, or Variations")
            }
        }
    }

    fn offer(&mut self, text: String, label: String, cell: Cell, anchor: Anchor) {
        self.notices.offer(text, Offer { label, basis: self.editor.preset().clone(), cell, anchor });
    }
}
