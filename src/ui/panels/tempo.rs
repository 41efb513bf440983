//! The controls with which a song's tempo is typed or tapped.

use egui::{Button, Id, Ui};

use crate::song::Song;
use crate::song::correction::GIVEN_TEMPI;
use crate::song::taps::Taps;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::Number;

/// A tempo that is being given. It is set only once it is whole, so that it is one step to undo.
#[derive(Clone, Default)]
struct Draft {
    taps: Taps,
    bpm: Option<f64>,
}

fn draft_id() -> Id {
    Id::unique("tempo draft")
}

/// Shows a widget that may change the draft.
fn with_draft(ui: &mut Ui, show: impl FnOnce(&mut Ui, &mut Draft)) {
    let mut draft = ui.data(|data| data.get_temp(draft_id())).unwrap_or_default();
    show(ui, &mut draft);
    ui.data_mut(|data| data.insert_temp(draft_id(), draft));
}

/// Shows a song's tempo, in a field where it can be corrected.
pub fn field(ui: &mut Ui, song: &Song) {
    let tip = "The song's tempo. If it is wrong, type about the right one and the beats are found again.";
    with_draft(ui, |ui, draft| {
        let mut bpm = draft.bpm.unwrap_or(song.bpm());
        if Number::new("Tempo", tip, GIVEN_TEMPI, 0).field(ui, &mut bpm) {
            draft.bpm = Some(bpm);
        }
    });
}

pub fn tap_button(ui: &mut Ui) {
    let now = ui.input(|input| input.time);
    with_draft(ui, |ui, draft| {
        let button = Button::new("Tap").selected(!draft.taps.are_over(now));
        if ui.add(button).on_hover_text("Click on four beats or more, and then stop").clicked() {
            draft.taps.add(now);
            draft.bpm = draft.taps.bpm();
        }
    });
}

/// Sets the tempo once the tapping or the dragging has stopped, though the menu may have closed by then.
pub fn set_when_given(cx: &Context<'_>, ui: &Ui) {
    let Some(draft) = ui.data(|data| data.get_temp::<Draft>(draft_id())) else { return };
    let (now, is_pressed) = ui.input(|input| (input.time, input.pointer.any_down()));
    if !draft.taps.are_over(now) {
        ui.ctx().request_repaint();
    } else if let Some(bpm) = draft.bpm.filter(|_| !is_pressed) {
        ui.data_mut(|data| data.remove::<Draft>(draft_id()));
        cx.send(Message::SetTempo(bpm));
    }
}
