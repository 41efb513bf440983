//! Jobs that a curator starts and can cancel. Each runs on a thread of its own.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;

use super::App;
use super::dialog::Film;
use super::files::Purpose;
use super::notices::Offer;
use crate::editor::Action;
use crate::judge::{self, Fill, Filled, Snap};
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::progress::Progress;
use crate::render::animation::Animation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Fill,
    Snap,
    Export,
}

pub enum Done {
    Filled {
        basis: Preset,
        result: Result<Filled, String>,
    },
    Mended {
        basis: Preset,
        mended: Filled,
    },
    Snapped {
        cell: Cell,
        before: Option<Anchor>,
        snap: Snap,
    },
    Traced {
        basis: Preset,
        traced: Filled,
    },
    /// The nearest place with a path, for an anchor that has none.
    NearestPath {
        cell: Cell,
        before: Anchor,
        found: Option<Anchor>,
    },
    /// With any warning.
    Exported(Result<(PathBuf, Option<String>), String>),
    Chosen {
        purpose: Purpose,
        path: Option<PathBuf>,
        never_opened: bool,
    },
}

pub struct Task {
    pub kind: Kind,
    pub progress: Arc<Progress>,
    result: Receiver<Done>,
    thread: JoinHandle<()>,
}

#[derive(Default)]
pub struct Tasks {
    running: Vec<Task>,
    /// File dialogs, which cannot be cancelled or waited for.
    questions: Vec<Receiver<Done>>,
}

fn spawn(
    context: &egui::Context,
    job: impl FnOnce() -> Done + Send + 'static,
) -> (Receiver<Done>, JoinHandle<()>) {
    let (context, (sender, result)) = (context.clone(), mpsc::channel());
    (result, std::thread::spawn(move || sender.send(job()).map_or((), |()| context.request_repaint())))
}

impl Tasks {
    fn start(
        &mut self,
        context: &egui::Context,
        kind: Kind,
        job: impl FnOnce(&Progress) -> Done + Send + 'static,
    ) {
        if kind != Kind::Export {
            self.cancel(kind);
        }
        let progress = Arc::new(Progress::default());
        let own = progress.clone();
        let (result, thread) = spawn(context, move || job(&own));
        self.running.push(Task { kind, progress, result, thread });
    }

    pub fn ask(&mut self, context: &egui::Context, question: impl FnOnce() -> Done + Send + 'static) {
        self.questions.push(spawn(context, question).0);
    }

    pub fn running(&self) -> impl Iterator<Item = &Task> {
        self.running.iter().filter(|task| !task.progress.is_cancelled())
    }

    pub fn cancel(&self, kind: Kind) {
        self.running.iter().filter(|task| task.kind == kind).for_each(|task| task.progress.cancel());
    }

    /// Stops whatever would edit the preset that is being closed, or save the next one in its place.
    pub fn cancel_edits(&mut self) {
        self.questions.clear();
        [Kind::Fill, Kind::Snap].into_iter().for_each(|kind| self.cancel(kind));
    }

    fn finished(&mut self) -> Vec<Done> {
        let mut finished = Vec::new();
        let mut is_pending = |result: &Receiver<Done>, is_wanted: bool| match result.try_recv() {
            Ok(done) => {
                finished.extend(is_wanted.then_some(done));
                false
            }
            Err(error) => error == mpsc::TryRecvError::Empty,
        };
        self.running.retain(|task| is_pending(&task.result, !task.progress.is_cancelled()));
        self.questions.retain(|answer| is_pending(answer, true));
        finished
    }
}

/// An export that is cut off must have time to remove its draft.
impl Drop for Tasks {
    fn drop(&mut self) {
        self.running.iter().for_each(|task| task.progress.cancel());
        self.running.drain(..).for_each(|task| drop(task.thread.join()));
    }
}

impl App {
    pub(super) fn start_fill(&mut self, fill: Fill) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.tasks.start(self.workshop.context(), Kind::Fill, move |progress| Done::Filled {
            result: fill.run(&basis, &judge, progress),
            basis,
        });
    }

    pub(super) fn start_mending(&mut self) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.tasks.start(self.workshop.context(), Kind::Snap, move |progress| Done::Mended {
            mended: judge.mend(&basis, progress),
            basis,
        });
    }

    pub(super) fn start_tracing(&mut self) {
        let (basis, judge) = (self.editor.preset().clone(), self.judge());
        self.tasks.start(self.workshop.context(), Kind::Fill, move |progress| Done::Traced {
            traced: judge.trace_all(&basis, progress),
            basis,
        });
    }

    pub(super) fn start_search_for_a_path(&mut self, before: Anchor) {
        let (cell, judge) = (self.editor.selected, self.judge().in_cell(self.editor.selected));
        self.tasks.start(self.workshop.context(), Kind::Snap, move |progress| Done::NearestPath {
            cell,
            found: judge.nearest_path(&before, progress),
            before,
        });
    }

    /// Gives the selected cell the nearest good anchor to this one.
    pub(super) fn start_snap(&mut self, anchor: Anchor) {
        let (cell, before, judge) = (self.editor.selected, self.editor.anchor().cloned(), self.judge());
        self.tasks.start(self.workshop.context(), Kind::Snap, move |progress| Done::Snapped {
            cell,
            before,
            snap: judge.in_cell(cell).snap(&anchor, progress),
        });
    }

    pub(super) fn start_sheet(&mut self, path: PathBuf) {
        let (preset, judge, key) = (self.editor.preset().clone(), self.judge(), self.key());
        self.tasks.start(self.workshop.context(), Kind::Export, move |progress| {
            let sheet = judge::sheet(&preset, &judge, key);
            Done::Exported(
                if progress.is_cancelled() { Ok(()) } else { sheet.save(&path) }.map(|()| (path, None)),
            )
        });
    }

    pub(super) fn start_animation(&mut self, film: Film, path: PathBuf) {
        let (preset, cell, setup, song) = (
            self.editor.preset().clone(),
            self.editor.selected,
            self.playback.setup().clone(),
            self.playback.song().cloned(),
        );
        let (style, flipped, seconds) =
            (self.preferences.palettes, self.preferences.flipped, self.playback.end_of_bars(film.bars));
        self.tasks.start(self.workshop.context(), Kind::Export, move |progress| {
            let stage = setup.stage(&preset, cell, song.as_deref());
            let animation = Animation { stage, seconds, size: film.size, fps: film.fps, style, flipped };
            Done::Exported(animation.export(&path, progress).map(|warning| (path, warning)))
        });
    }

    pub(super) fn collect_tasks(&mut self) {
        for done in self.tasks.finished() {
            match done {
                Done::Filled { result: Err(why), .. } => self.notices.fail(why),
                Done::Filled { basis, result: Ok(filled) } => {
                    match &filled.shortfalls(self.key().mode)[..] {
                        [] => self.notices.tell(format!("Filled {} cells", filled.anchors.len())),
                        shortfalls => self.notices.warn(shortfalls),
                    }
                    self.apply(Action::Fill { basis, anchors: filled.anchors });
                    self.select(self.editor.selected);
                }
                Done::Mended { basis, mended: Filled { anchors, missed, .. } } => {
                    let names: Vec<String> = missed.into_iter().map(|cell| self.numeral(cell)).collect();
                    if names.is_empty() {
                        self.notices.tell(format!("Improved {} of the anchors", anchors.len()));
                    } else {
                        self.notices.fail(format!(
                            "nothing passes near {}; try nearer the locus, or Variations",
                            names.join(", ")
                        ));
                    }
                    self.apply(Action::Fill { basis, anchors });
                    self.select(self.editor.selected);
                }
                Done::Snapped { cell, before, snap } if self.editor.preset().get(cell) == before.as_ref() => {
                    self.take_snap(cell, snap)
                }
                Done::NearestPath { cell, before, found }
                    if self.editor.preset().get(cell) == Some(&before) =>
                {
                    let text = "No good path leads from here, so this anchor has a plain orbit.".to_owned();
                    match found {
                        Some(anchor) => {
                            let label = "Move to the nearest path".into();
                            self.notices.offer(&text, Offer { label, cell, before: Some(before), anchor });
                        }
                        None => self.notices.warn(&[text + " Try nearer the edge of the locus."]),
                    }
                }
                // The curator has edited the cell since.
                Done::Snapped { .. } | Done::NearestPath { .. } => {}
                Done::Traced { basis, traced } => {
                    let refusals = self.judge().refusals(&basis, &traced.missed, self.key().mode);
                    if refusals.is_empty() {
                        self.notices.tell(format!("Traced {} paths", traced.anchors.len()));
                    } else {
                        self.notices.warn(&refusals);
                    }
                    self.apply(Action::Fill { basis, anchors: traced.anchors });
                }
                Done::Exported(result) => self.report_export(result),
                Done::Chosen { purpose, path, never_opened } => self.take_choice(purpose, path, never_opened),
            }
        }
    }

    fn take_snap(&mut self, cell: Cell, snap: Snap) {
        match snap {
            Snap::Found(anchor) if self.editor.preset().get(cell) == Some(&anchor) => {
                self.notices.tell("Nothing near here is better than this anchor.")
            }
            Snap::Found(anchor) => {
                self.notices.dismiss();
                self.apply(Action::Set(cell, anchor));
                self.select(self.editor.selected);
            }
            Snap::WithRadius(anchor) => {
                let label = format!("Use radius {:.3}", anchor.orbit.radius);
                let before = self.editor.preset().get(cell).cloned();
                self.notices.offer(
                    "Nothing near here passes with this orbit.",
                    Offer { label, cell, before, anchor },
                );
            }
            Snap::Nothing => {
                self.notices.fail("nothing near here is good in a song; try nearer the locus, or Variations")
            }
        }
    }
}
