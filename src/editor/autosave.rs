//! A thread that keeps the recovery file up to date and watches the open file.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use super::recovery::{NativeFile, RecoveryFile, Slot};
use super::{Editor, RecoveredWork};
use crate::files;
use crate::preset::Preset;

/// Edits are gathered for this long, so that a drag is not written at every frame.
const WRITE_DELAY: Duration = Duration::from_millis(400);
const WATCH_INTERVAL: Duration = Duration::from_secs(1);

/// What the window asks of the thread.
enum Request {
    /// Keep this unsaved work in the recovery file.
    Keep(Box<Preset>, Option<NativeFile>),
    /// Delete the recovery file, since nothing is unsaved.
    Clear,
    /// Watch this file for changes, in place of the last.
    Watch(Option<PathBuf>),
    /// Go on in a recovery file that another window left behind.
    Adopt(Slot),
}

/// What the thread reports to the window.
#[derive(Debug, PartialEq, Eq)]
pub enum FileEvent {
    /// The open file may have changed.
    Touched,
    /// The recovery file cannot be written, for this reason.
    CannotKeep(String),
}

/// The window's handle on the thread.
pub struct Autosave {
    requests: Option<Sender<Request>>,
    news: Receiver<FileEvent>,
    thread: Option<JoinHandle<()>>,
    unsaved: Option<Preset>,
    watched: Option<PathBuf>,
}

impl Autosave {
    /// `wake` is called when there is news to collect.
    pub fn new(folder: PathBuf, wake: impl Fn() + Send + 'static) -> Self {
        let (requests, inbox) = mpsc::channel();
        let (outbox, news) = mpsc::channel();
        let report = move |news: FileEvent| {
            if outbox.send(news).is_ok() {
                wake();
            }
        };
        let thread = std::thread::spawn(move || Worker::new(folder).run(&inbox, report));
        Self { requests: Some(requests), news, thread: Some(thread), unsaved: None, watched: None }
    }

    /// Takes note of the editor's state. It is cheap enough for every frame.
    pub fn follow(&mut self, editor: &Editor) {
        let unsaved = editor.has_unsaved_work().then(|| editor.preset());
        if unsaved != self.unsaved.as_ref() {
            self.unsaved = unsaved.cloned();
            self.request(match unsaved {
                Some(preset) => Request::Keep(preset.clone().into(), editor.document.native_file()),
                None => Request::Clear,
            });
        }
        if editor.document.path() != self.watched.as_deref() {
            self.watched = editor.document.path().map(Path::to_owned);
            self.request(Request::Watch(self.watched.clone()));
        }
    }

    /// Goes on with work that was left behind, in the same recovery file.
    pub fn restore(&mut self, recovered: RecoveredWork) -> Editor {
        let (editor, slot) = recovered.adopt();
        self.request(Request::Adopt(slot));
        self.unsaved = Some(editor.preset().clone());
        editor
    }

    /// The next event that the thread has reported, if there is one.
    pub fn news(&self) -> Option<FileEvent> {
        self.news.try_recv().ok()
    }

    /// Writes what is pending at once, and returns when it is on the disk.
    pub fn finish(&mut self) {
        self.requests = None;
        if self.thread.take().is_some_and(|thread| thread.join().is_err()) {
            log::error!("the recovery file could not be brought up to date");
        }
    }

    fn request(&self, request: Request) {
        if let Some(requests) = &self.requests {
            // The thread ends only after the sender is dropped.
            let _ = requests.send(request);
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.finish();
    }
}

/// A file's time of change and its length, which together show that it has been written.
fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Unsaved work that has yet to be written to the recovery file.
struct PendingWrite {
    preset: Preset,
    file: Option<NativeFile>,
    due: Instant,
}

/// The state of the autosave's thread.
#[derive(Default)]
struct Worker {
    folder: PathBuf,
    slot: Option<Slot>,
    pending: Option<PendingWrite>,
    /// The last write failed. A run of failures is reported only once.
    has_failed: bool,
    watched: Option<PathBuf>,
    last_stamp: Option<(SystemTime, u64)>,
}

impl Worker {
    fn new(folder: PathBuf) -> Self {
        Self { folder, ..Self::default() }
    }

    /// Serves requests until the window hangs up, and then writes whatever is pending.
    fn run(mut self, requests: &Receiver<Request>, report: impl Fn(FileEvent)) {
        loop {
            let request = requests.recv_timeout(self.time_until_next_task());
            let is_last = matches!(request, Err(RecvTimeoutError::Disconnected));
            if let Ok(request) = request {
                self.serve(request);
            }
            if let Some(pending) = self.pending.take_if(|pending| is_last || pending.due <= Instant::now()) {
                self.write(pending, &report);
            }
            if is_last {
                return;
            }
            let stamp = self.watched.as_deref().and_then(stamp);
            if stamp != self.last_stamp {
                self.last_stamp = stamp;
                report(FileEvent::Touched);
            }
        }
    }

    fn time_until_next_task(&self) -> Duration {
        match &self.pending {
            Some(pending) => pending.due.saturating_duration_since(Instant::now()),
            None if self.watched.is_some() => WATCH_INTERVAL,
            None => Duration::MAX,
        }
    }

    fn serve(&mut self, request: Request) {
        match request {
            Request::Keep(preset, file) => {
                // Newer work does not put off a write that is already due.
                let due =
                    self.pending.as_ref().map_or_else(|| Instant::now() + WRITE_DELAY, |pending| pending.due);
                self.pending = Some(PendingWrite { preset: *preset, file, due });
            }
            Request::Clear => self.replace_slot(None),
            Request::Adopt(slot) => self.replace_slot(Some(slot)),
            Request::Watch(path) => {
                self.watched = path;
                self.last_stamp = None;
            }
        }
    }

    fn replace_slot(&mut self, new: Option<Slot>) {
        self.pending = None;
        if let Some(old) = std::mem::replace(&mut self.slot, new) {
            old.clear();
        }
    }

    fn write(&mut self, pending: PendingWrite, report: impl Fn(FileEvent)) {
        let slot = self.slot.take().map_or_else(|| Slot::create(&self.folder), Ok);
        let contents = RecoveryFile::new(&pending.preset, pending.file);
        let written = slot.and_then(|slot| self.slot.insert(slot).write(&contents));
        if let Err(error) = &written
            && !self.has_failed
        {
            let folder = self.folder.display();
            let cause = files::cause(error);
            report(FileEvent::CannotKeep(format!(
                "cannot keep a recovery copy in {folder}: {cause}; save often"
            )));
        }
        self.has_failed = written.is_err();
    }
}
