//! A thread that keeps the recovery file up to date and watches the open file.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use super::recovery::{Draft, Slot};
use super::{Editor, RecoveredWork};
use crate::files;
use crate::preset::Preset;

/// Edits are gathered for this long, so that a drag is not written at every frame.
const GATHER: Duration = Duration::from_millis(400);
const WATCH_EVERY: Duration = Duration::from_secs(1);

enum Order {
    Keep(Option<(Preset, Option<(String, String)>)>),
    Watch(Option<PathBuf>),
    Adopt(Slot),
}

#[derive(Debug, PartialEq, Eq)]
pub enum FileEvent {
    /// The open file may have changed.
    Touched,
    CannotKeep(String),
}

pub struct Autosave {
    orders: Option<Sender<Order>>,
    news: Receiver<FileEvent>,
    thread: Option<JoinHandle<()>>,
    unsaved: Option<Preset>,
    watched: Option<PathBuf>,
}

impl Autosave {
    /// `wake` is called when there is news to collect.
    pub fn new(folder: PathBuf, wake: impl Fn() + Send + 'static) -> Self {
        let (orders, inbox) = mpsc::channel();
        let (outbox, news) = mpsc::channel();
        let raise = move |news: FileEvent| {
            if outbox.send(news).is_ok() {
                wake();
            }
        };
        let thread = std::thread::spawn(move || keep(&folder, &inbox, raise));
        Self { orders: Some(orders), news, thread: Some(thread), unsaved: None, watched: None }
    }

    /// Takes note of the editor's state. It is cheap enough for every frame.
    pub fn follow(&mut self, editor: &Editor) {
        let unsaved = editor.has_unsaved_work().then(|| editor.preset());
        if unsaved != self.unsaved.as_ref() {
            self.unsaved = unsaved.cloned();
            self.order(Order::Keep(unsaved.map(|preset| (preset.clone(), editor.document.native_file()))));
        }
        if editor.document.path() != self.watched.as_deref() {
            self.watched = editor.document.path().map(Path::to_owned);
            self.order(Order::Watch(self.watched.clone()));
        }
    }

    /// Goes on with work that was left behind, in the same recovery file.
    pub fn restore(&mut self, recovered: RecoveredWork) -> Editor {
        let (editor, slot) = recovered.adopt();
        self.order(Order::Adopt(slot));
        self.unsaved = Some(editor.preset().clone());
        editor
    }

    pub fn news(&self) -> Option<FileEvent> {
        self.news.try_recv().ok()
    }

    /// Writes what is pending at once, and returns when it is on the disk.
    pub fn finish(&mut self) {
        self.orders = None;
        if self.thread.take().is_some_and(|thread| thread.join().is_err()) {
            log::error!("the recovery file could not be brought up to date");
        }
    }

    fn order(&self, order: Order) {
        if let Some(orders) = &self.orders {
            // The thread ends only after the sender is dropped.
            let _ = orders.send(order);
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.finish();
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let found = std::fs::metadata(path).ok()?;
    Some((found.modified().ok()?, found.len()))
}

fn keep(folder: &Path, orders: &Receiver<Order>, raise: impl Fn(FileEvent)) {
    let mut slot = None::<Slot>;
    let mut pending = None;
    let mut due = None::<Instant>;
    let mut watched = None::<PathBuf>;
    let mut last_stamp = None;
    let mut has_failed = false;
    loop {
        let patience = match due {
            Some(due) => due.saturating_duration_since(Instant::now()),
            None if watched.is_some() => WATCH_EVERY,
            None => Duration::MAX,
        };
        let order = orders.recv_timeout(patience);
        let is_last = matches!(order, Err(RecvTimeoutError::Disconnected));
        match order {
            Ok(Order::Keep(Some(work))) => {
                (pending, due) = (Some(work), due.or(Some(Instant::now() + GATHER)))
            }
            Ok(Order::Keep(None)) => {
                pending = None;
                due = None;
                if let Some(slot) = slot.take() {
                    slot.clear();
                }
            }
            Ok(Order::Adopt(adopted)) => {
                pending = None;
                due = None;
                if let Some(old) = slot.replace(adopted) {
                    old.clear();
                }
            }
            Ok(Order::Watch(path)) => (watched, last_stamp) = (path, None),
            Err(_) => {}
        }
        if (is_last || due.is_some_and(|due| due <= Instant::now()))
            && let Some((preset, file)) = pending.take()
        {
            due = None;
            let held = slot.take().map_or_else(|| Slot::create(folder), Ok);
            let written = held.and_then(|held| slot.insert(held).write(&Draft::new(&preset, file)));
            if !std::mem::replace(&mut has_failed, written.is_err())
                && let Err(error) = written
            {
                let folder = folder.display();
                let cause = files::cause(&error);
                raise(FileEvent::CannotKeep(format!(
                    "cannot keep a recovery copy in {folder}: {cause}; save often"
                )));
            }
        }
        if is_last {
            return;
        }
        let now = watched.as_deref().and_then(stamp);
        if std::mem::replace(&mut last_stamp, now) != now {
            raise(FileEvent::Touched);
        }
    }
}
