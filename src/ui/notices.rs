//! One message at a time, over the foot of the atlas. Good news fades; bad news waits to be read.

use std::time::{Duration, Instant};

use egui::{Align2, Rect, Ui, vec2};

use super::widgets::{self, Icon};
use super::{App, theme};
use crate::editor::Action;
use crate::judge::Grade;
use crate::music::Cell;
use crate::preset::Anchor;

/// Another anchor for a cell. It holds only while the cell has what it had.
pub struct Offer {
    pub label: String,
    pub cell: Cell,
    pub before: Option<Anchor>,
    pub anchor: Anchor,
}

struct Notice {
    grade: Grade,
    text: String,
    offer: Option<Offer>,
    ends: Option<Instant>,
}

#[derive(Default)]
pub struct Notices(Option<Notice>);

impl Notices {
    fn post(&mut self, grade: Grade, text: &str, offer: Option<Offer>) {
        let ends = (grade == Grade::Pass).then(|| Instant::now() + Duration::from_secs(4));
        self.0 = Some(Notice { grade, text: widgets::sentence(text), offer, ends });
    }

    pub fn tell(&mut self, text: impl AsRef<str>) {
        self.post(Grade::Pass, text.as_ref(), None);
    }

    pub fn fail(&mut self, text: impl AsRef<str>) {
        self.post(Grade::Fault, text.as_ref(), None);
    }

    /// With no warnings, clears what was said before.
    pub fn warn(&mut self, warnings: &[String]) {
        const MOST: usize = 4;
        let rest = (warnings.len() > MOST).then(|| format!("and {} more", warnings.len() - MOST));
        let lines: Vec<String> =
            warnings.iter().take(MOST).map(|line| widgets::sentence(line)).chain(rest).collect();
        self.0 = None;
        if !lines.is_empty() {
            self.post(Grade::Doubt, &lines.join("\n"), None);
        }
    }

    pub fn offer(&mut self, text: &str, offer: Offer) {
        self.post(Grade::Doubt, text, Some(offer));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether there was one.
    pub fn dismiss(&mut self) -> bool {
        self.0.take().is_some()
    }
}

pub fn show(app: &mut App, ui: &Ui, over: Rect) {
    let Some(notice) =
        app.notices.0.take().filter(|notice| notice.ends.is_none_or(|end| end > Instant::now()))
    else {
        return;
    };
    if notice.offer.as_ref().is_some_and(|offer| app.editor.preset().get(offer.cell) != offer.before.as_ref())
    {
        return;
    }
    if let Some(end) = notice.ends {
        ui.ctx().request_repaint_after(end.saturating_duration_since(Instant::now()));
    }
    let (mut is_taken, mut is_dismissed) = (false, false);
    let text = ui.painter().layout(
        notice.text.clone(),
        theme::text(12.5),
        theme::tokens(ui).text,
        (over.width() - 240.0).clamp(160.0, 560.0),
    );
    let area = egui::Area::new(egui::Id::unique(("notice", &notice.text)))
        .order(egui::Order::Foreground)
        .pivot(Align2::CENTER_BOTTOM);
    area.fixed_pos(over.center_bottom() - vec2(0.0, 12.0)).interactable(notice.ends.is_none()).show(
        ui.ctx(),
        |ui| {
            theme::floating(ui, 8).show(ui, |ui| {
                ui.horizontal(|ui| {
                    widgets::sign_label(ui, notice.grade, "");
                    ui.label(text);
                    is_taken = notice.offer.as_ref().is_some_and(|offer| {
                        widgets::main_button(ui, &offer.label, "Take the nearest anchor that passes")
                    });
                    is_dismissed = notice.ends.is_none()
                        && widgets::icon_button(ui, Icon::Close, "Dismiss", "Close this message  (Escape)");
                });
            });
        },
    );
    match notice.offer {
        Some(Offer { cell, anchor, .. }) if is_taken => {
            app.apply(Action::Set(cell, anchor));
            app.select(cell);
        }
        _ => app.notices.0 = Some(notice).filter(|_| !is_dismissed),
    }
}
