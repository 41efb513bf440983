//! Questions that need an answer before work goes on. One that holds something gives it back to stay open.

mod answers;
mod export;
mod help;
mod import;
mod path;
mod safety;
mod video;

use answers::Stay;
pub use import::Import;
pub use path::TypedPath;

use crate::editor::RecoveredWork;
use crate::export::Target;
use crate::ui::context::Context;
use crate::ui::state::intent::Departure;
use crate::ui::state::video::VideoChoices;
use crate::ui::widgets::theme;

/// A modal dialog, with whatever it needs to remember.
pub enum Dialog {
    /// Going on would lose changes.
    Unsaved(Departure),
    /// Quitting would cut off an export or a file dialog.
    Busy,
    /// Another program has changed the open file.
    ChangedOutside,
    /// A save has met another program's change.
    Overwrite(Option<Departure>),
    /// Unsaved work was found. `next` opens afterwards, unless that work is restored.
    Recover {
        recovered: RecoveredWork,
        next: Option<Box<Dialog>>,
    },
    Import(Import),
    Path(TypedPath),
    Export(Target),
    Animation(VideoChoices),
    Palette(help::Search),
    Shortcuts,
    /// The version and the licences, with the details for a bug report.
    About(String),
}

/// Shows the open dialog, and replaces it with the one for the next frame, if any.
pub fn show(cx: &Context<'_>, open: &mut Option<Dialog>) {
    let Some(dialog) = open.take() else { return };
    let context = cx.egui();
    let id = egui::Id::unique("dialog").with(std::mem::discriminant(&dialog));
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(18).corner_radius(10);
    let mut modal = egui::Modal::new(id).frame(frame);
    if matches!(dialog, Dialog::Palette(_)) {
        // The list changes length, and the field must stay still.
        let top = (context.content_rect().height() - 400.0).clamp(8.0, 80.0);
        modal = modal.area(egui::Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, top]));
    }
    let shown = modal.show(context, |ui| {
        let width: f32 = match dialog {
            Dialog::Shortcuts => 840.0,
            Dialog::Animation(_) => video::WIDTH,
            _ => 440.0,
        };
        ui.set_width(width.min(context.content_rect().width() - 50.0).max(100.0));
        ui.spacing_mut().item_spacing.y = theme::GAP;
        content(cx, ui, dialog)
    });
    let is_dismissed = shown.should_close();
    *open = shown.inner.filter(|_| !is_dismissed);
    if open.is_none() {
        context.request_repaint();
    }
}

/// Shows a dialog's content, and returns the dialog for the next frame.
fn content(cx: &Context<'_>, ui: &mut egui::Ui, mut dialog: Dialog) -> Option<Dialog> {
    let stay = match dialog {
        Dialog::Unsaved(departure) => return safety::unsaved(cx, ui, departure).map(Dialog::Unsaved),
        Dialog::Overwrite(then) => return safety::overwrite(cx, ui, then).map(Dialog::Overwrite),
        Dialog::Recover { recovered, next } => {
            return match safety::recover(cx, ui, recovered) {
                safety::Recovery::Undecided(recovered) => {
                    Some(Dialog::Recover { recovered: *recovered, next })
                }
                safety::Recovery::Restored => None,
                safety::Recovery::Declined => next.map(|next| *next),
            };
        }
        Dialog::Import(import) => return import.show(cx, ui).map(Dialog::Import),
        Dialog::Path(path) => return path.show(cx, ui).map(Dialog::Path),
        Dialog::Busy => safety::busy(cx, ui),
        Dialog::ChangedOutside => safety::changed_outside(cx, ui),
        Dialog::Export(target) => export::text(cx, ui, target),
        Dialog::Animation(ref mut choices) => video::show(cx, ui, choices),
        Dialog::Palette(ref mut search) => help::palette(cx, ui, search),
        Dialog::Shortcuts => help::shortcuts(ui),
        Dialog::About(ref details) => help::about(cx, ui, details),
    };
    (stay == Stay::Open).then_some(dialog)
}
