//! Starting the long searches, and taking the results of every job.

use super::App;
use crate::editor::Action;
use crate::export::video::Container;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::search::{self, Fill, FillError, Proposals};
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

    pub(super) fn start_finding_close_ups(&mut self) {
        let basis = self.editor.preset().clone();
        let settings = self.search_settings();
        let is_chosen = |anchor: &Anchor| anchor.close_up.is_none() || !anchor.locked;
        self.jobs.start(JobKind::CloseUps, move |progress| Done::FoundCloseUps {
            found: search::mend_close_ups(&basis, is_chosen, &settings, progress),
            basis,
        });
    }

    pub(super) fn start_improving_all(&mut self) {
        let basis = self.editor.preset().clone();
        let settings = self.search_settings();
        self.jobs.start(JobKind::ImproveAll, move |progress| Done::ImprovedAll {
            improved: search::improve_all(&basis, &settings, progress),
            basis,
        });
    }

    pub(super) fn start_improving(&mut self, before: Anchor) {
        let cell = self.editor.selected;
        let settings = self.search_settings().in_cell(cell);
        self.jobs.start(JobKind::Improve(cell), move |progress| Done::Improved {
            cell,
            after: search::improve(&before, &settings, progress),
            before: before.into(),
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
                self.take_anchors("filling", basis, filled, news, &warnings);
            }
            Done::Traced { basis, traced } => {
                let news = format!("Traced {} paths", traced.anchors.len());
                let warnings =
                    search::explain_missing_paths(&basis, &traced.missed, mode, &self.search_settings());
                self.take_anchors("tracing", basis, traced, news, &warnings);
            }
            Done::FoundCloseUps { basis, found } => {
                let total = basis.anchors().len();
                let news = format!("{} of {total} anchors have a close-up", total - found.missed.len());
                self.take_anchors("fitting the close-ups of", basis, found, news, &[]);
            }
            Done::ImprovedAll { basis, improved } => {
                let news = format!("Improved {} of the anchors", improved.anchors.len());
                let warnings = improved.unimproved(mode);
                self.take_anchors("improving", basis, improved, news, &warnings);
            }
            Done::Improved { cell, before, after } if preset.get(cell) == Some(&*before) => {
                self.take_improvement(cell, &before, after)
            }
            // The curator has edited the cell since.
            Done::Improved { .. } => {}
            Done::Exported { path, result } => {
                let is_video = result.is_ok() && Container::of(&path).is_some();
                self.report_export(&path, result);
                if is_video {
                    self.notices.offer(Offer::File(std::path::absolute(&path).unwrap_or(path)));
                }
            }
            Done::Analysed(Ok(track)) => self.play_track(*track),
            Done::Analysed(Err(why)) => self.notices.fail(why),
            Done::Panicked(why) => self.notices.fail(why),
        }
    }

    fn take_anchors(
        &mut self,
        verb: &'static str,
        basis: Preset,
        found: Proposals,
        news: String,
        warnings: &[String],
    ) {
        if warnings.is_empty() {
            self.notices.tell(news);
        } else {
            self.notices.warn(warnings);
        }
        self.apply(Action::Fill { verb, basis, anchors: found.anchors });
        self.reveal_selection();
    }

    fn take_improvement(&mut self, cell: Cell, before: &Anchor, after: Option<Anchor>) {
        let name = self.key().cell_name(cell);
        let Some(after) = after else {
            self.notices
                .fail(format!("nothing near {name} is good in a song; click the band, or try the gallery"));
            if cell == self.editor.selected {
                self.notices.tie_to_selection(&self.editor);
            }
            return;
        };
        self.notices.tell(format!("{name}: {}", search::describe_improvement(before, &after)));
        self.apply(Action::Improve(cell, after));
        if cell == self.editor.selected {
            self.reveal_selection();
        }
    }
}
