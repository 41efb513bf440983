//! The one notice that the window shows at a time. A success fades, and a warning or an error stays until it
//! is dismissed.

use std::fmt::Display;
use std::time::{Duration, Instant};

use crate::check::Grade;
use crate::music::Cell;
use crate::preset::{Anchor, Preset};

/// How long the notice of a success stays.
const SUCCESS_DURATION: Duration = Duration::from_secs(4);

/// A button on a notice, which gives a cell another anchor.
pub struct Offer {
    pub label: String,
    /// The offer holds only while the preset is this one.
    pub basis: Preset,
    pub cell: Cell,
    pub anchor: Anchor,
}

pub struct Notice {
    pub grade: Grade,
    pub lines: Vec<String>,
    pub offer: Option<Offer>,
    pub ends: Option<Instant>,
}

#[derive(Default)]
pub struct Notices(Option<Notice>);

impl Notices {
    fn post(&mut self, grade: Grade, lines: Vec<String>, offer: Option<Offer>) {
        let ends = (grade == Grade::Pass).then(|| Instant::now() + SUCCESS_DURATION);
        self.0 = Some(Notice { grade, lines, offer, ends });
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.post(Grade::Pass, vec![text.into()], None);
    }

    pub fn fail(&mut self, error: impl Display) {
        // The alternate form gives an `anyhow` error with all its causes.
        self.post(Grade::Fault, vec![format!("{error:#}")], None);
    }

    /// Shows the first few warnings. With none, it clears the last notice.
    pub fn warn(&mut self, warnings: &[String]) {
        const MOST: usize = 4;
        let mut lines: Vec<String> = warnings.iter().take(MOST).cloned().collect();
        if warnings.len() > MOST {
            lines.push(format!("… and {} more", warnings.len() - MOST));
        }
        self.0 = None;
        if !lines.is_empty() {
            self.post(Grade::Doubt, lines, None);
        }
    }

    pub fn offer(&mut self, text: String, offer: Offer) {
        self.post(Grade::Doubt, vec![text], Some(offer));
    }

    pub fn current(&self) -> Option<&Notice> {
        self.0.as_ref()
    }

    pub fn dismiss(&mut self) -> Option<Notice> {
        self.0.take()
    }

    pub fn withdraw_offer(&mut self) {
        self.0.take_if(|notice| notice.offer.is_some());
    }

    /// Drops a success that has had its time, and an offer that was made for another state of the preset.
    pub fn expire(&mut self, preset: &Preset) {
        self.0.take_if(|notice| {
            notice.ends.is_some_and(|end| end <= Instant::now())
                || notice.offer.as_ref().is_some_and(|offer| offer.basis != *preset)
        });
    }
}
