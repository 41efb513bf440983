//! The one notice that the window shows at a time. A success fades, and a warning or an error stays until it
//! is dismissed.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::check::Grade;
use crate::editor::Editor;
use crate::music::Cell;
use crate::preset::Anchor;

/// How long the notice of a success stays.
const SUCCESS_DURATION: Duration = Duration::from_secs(4);
/// How long a remark stays in the status line.
const STATUS_DURATION: Duration = Duration::from_secs(8);

/// The selected cell and its anchor at one time.
#[derive(PartialEq)]
struct Selection(Cell, Option<Anchor>);

impl Selection {
    fn of(editor: &Editor) -> Self {
        Self(editor.selected, editor.anchor().cloned())
    }
}

/// What a notice has buttons for.
pub enum Offer {
    /// Opening a file, or its folder.
    File(PathBuf),
    /// Improving every anchor that fails.
    ImproveAll,
}

pub struct Notice {
    pub grade: Grade,
    pub lines: Vec<String>,
    pub ends: Option<Instant>,
    pub offer: Option<Offer>,
    /// The anchor that it speaks of, if it is about one.
    subject: Option<Selection>,
}

/// A remark in the status line, which covers nothing.
pub struct Status {
    pub text: String,
    pub ends: Instant,
}

#[derive(Default)]
pub struct Notices {
    notice: Option<Notice>,
    status: Option<Status>,
}

impl Notices {
    fn post(&mut self, grade: Grade, lines: Vec<String>) {
        let ends = (grade == Grade::Pass).then(|| Instant::now() + SUCCESS_DURATION);
        self.notice = Some(Notice { grade, lines, ends, offer: None, subject: None });
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.post(Grade::Pass, vec![text.into()]);
    }

    pub fn fail(&mut self, error: impl Display) {
        // The alternate form gives an `anyhow` error with all its causes.
        self.post(Grade::Fault, vec![format!("{error:#}")]);
    }

    /// Shows the first few warnings. With none, it clears the last notice.
    pub fn warn(&mut self, warnings: &[String]) {
        const MOST: usize = 4;
        let mut lines: Vec<String> = warnings.iter().take(MOST).cloned().collect();
        if warnings.len() > MOST {
            lines.push(format!("… and {} more", warnings.len() - MOST));
        }
        self.notice = None;
        if !lines.is_empty() {
            self.post(Grade::Doubt, lines);
        }
    }

    /// Makes the present notice offer something, and stay until it is dismissed.
    pub fn offer(&mut self, offer: Offer) {
        if let Some(notice) = &mut self.notice {
            notice.offer = Some(offer);
            notice.ends = None;
        }
    }

    /// Makes the present notice last only while the selected cell and its anchor stay as they are.
    pub fn tie_to_selection(&mut self, editor: &Editor) {
        if let Some(notice) = &mut self.notice {
            notice.subject = Some(Selection::of(editor));
        }
    }

    pub fn current(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn set_status(&mut self, text: String) {
        self.status = Some(Status { text, ends: Instant::now() + STATUS_DURATION });
    }

    pub fn status(&self) -> Option<&Status> {
        self.status.as_ref().filter(|status| Instant::now() < status.ends)
    }

    pub fn dismiss(&mut self) {
        self.notice = None;
    }

    /// Drops a success that has had its time, and a notice about an anchor that has changed or is not selected.
    pub fn expire(&mut self, editor: &Editor) {
        self.notice.take_if(|notice| {
            notice.ends.is_some_and(|end| end <= Instant::now())
                || notice.subject.as_ref().is_some_and(|subject| *subject != Selection::of(editor))
        });
    }
}
