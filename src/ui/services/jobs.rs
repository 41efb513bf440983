//! Jobs that a curator starts and can cancel. Each runs on a thread of its own.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use anyhow::Result;

use super::panic;
use crate::editor::Track;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::progress::Progress;
use crate::search::{FillError, Proposals};

/// What a job does, which decides its label and which jobs it cancels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JobKind {
    Fill,
    Trace,
    CloseUps,
    /// The repair of one cell, which goes on beside that of any other.
    Improve(Cell),
    ImproveAll,
    Analyse,
    Export,
}

impl JobKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Fill => "Filling",
            Self::Trace => "Tracing",
            Self::Improve(_) | Self::ImproveAll => "Improving",
            Self::CloseUps => "Framing",
            Self::Analyse => "Listening",
            Self::Export => "Exporting",
        }
    }
}

/// A job's result. `basis` and `before` are what it started from.
pub enum Done {
    Filled {
        basis: Preset,
        result: Result<Proposals, FillError>,
    },
    Traced {
        basis: Preset,
        traced: Proposals,
    },
    FoundCloseUps {
        basis: Preset,
        found: Proposals,
    },
    ImprovedAll {
        basis: Preset,
        improved: Proposals,
    },
    Improved {
        cell: Cell,
        before: Box<Anchor>,
        after: Option<Anchor>,
    },
    Analysed(Result<Box<Track>>),
    /// A finished export, with any warning about it.
    Exported {
        path: PathBuf,
        result: Result<Option<String>>,
    },
    Panicked(panic::Panicked),
}

pub struct Job {
    pub kind: JobKind,
    pub progress: Arc<Progress>,
    result: Receiver<Done>,
    thread: JoinHandle<()>,
}

pub struct Jobs {
    context: egui::Context,
    started: Vec<Job>,
}

/// Hands a result to the window, and wakes it. A window that has closed wants none.
pub fn deliver<T>(sender: &Sender<T>, result: T, context: &egui::Context) {
    if sender.send(result).is_ok() {
        context.request_repaint();
    }
}

impl Jobs {
    pub fn new(context: &egui::Context) -> Self {
        Self { context: context.clone(), started: Vec::new() }
    }

    /// Starts a job. It takes the place of any job of the same kind, except that exports run side by side.
    pub fn start(&mut self, kind: JobKind, job: impl FnOnce(&Progress) -> Done + Send + 'static) {
        if kind != JobKind::Export {
            self.cancel(kind);
        }
        let progress = Arc::new(Progress::default());
        let (sender, result) = mpsc::channel();
        let own = progress.clone();
        let context = self.context.clone();
        let thread = std::thread::spawn(move || {
            let done = panic::caught(kind.label(), || job(&own)).unwrap_or_else(Done::Panicked);
            deliver(&sender, done, &context);
        });
        self.started.push(Job { kind, progress, result, thread });
    }

    pub fn running(&self) -> impl Iterator<Item = &Job> {
        self.started.iter().filter(|job| !job.progress.is_cancelled())
    }

    pub fn of_kind(&self, kind: JobKind) -> Option<&Job> {
        self.running().find(|job| job.kind == kind)
    }

    pub fn cancel(&self, kind: JobKind) {
        for job in self.started.iter().filter(|job| job.kind == kind) {
            job.progress.cancel();
        }
    }

    /// Stops whatever would edit the preset that is being closed.
    pub fn cancel_edits(&self) {
        for job in self.started.iter().filter(|job| !matches!(job.kind, JobKind::Analyse | JobKind::Export)) {
            job.progress.cancel();
        }
    }

    /// The results that have come in, but for those of cancelled jobs.
    pub fn finished(&mut self) -> Vec<Done> {
        let mut finished = Vec::new();
        self.started.retain(|job| {
            let Ok(done) = job.result.try_recv() else { return true };
            if !job.progress.is_cancelled() {
                finished.push(done);
            }
            false
        });
        finished
    }

    /// Cancels every job and waits, since an export that is cut off must remove its draft.
    pub fn stop_all(&mut self) {
        for job in &self.started {
            job.progress.cancel();
        }
        for job in self.started.drain(..) {
            if job.thread.join().is_err() {
                log::error!("a job's thread ended badly");
            }
        }
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        self.stop_all();
    }
}
