//! The preview's switch between wide and close, and the click that chooses a focus.

use egui::{Align2, Painter, Rect, Response, Ui, vec2};

use crate::editor::MusicSettings;
use crate::fractal::{Complex, View};
use crate::motion::{Frame, Shot};
use crate::music::Cell;
use crate::song::performance::PerformanceSpec;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, theme};

/// Shows the switch in the preview's top right corner.
pub fn switch(cx: &Context<'_>, ui: &mut Ui, painter: &Painter, preview: Rect, frame: &Frame) {
    let setup = cx.playback.setup();
    let song = cx.playback.song().map(|song| &**song);
    let unheld = PerformanceSpec { shot: None, ..setup.spec(cx.editor.preset(), frame.cell, song) };
    let follows = unheld.follows_sections();
    let chosen = if follows { setup.shot } else { Some(setup.still_shot()) };
    let lacks_close_up = chosen == Some(Shot::Close) && frame.camera.close_up.is_none();
    let held_tip = Command::CloseUp.hint(ui.ctx());
    let choices = [
        (
            Some(Shot::Close),
            "Close shot",
            if lacks_close_up { "No close-up" } else { "Close" },
            held_tip.as_str(),
        ),
        (Some(Shot::Wide), "Wide shot", "Wide", &held_tip),
        (None, "The song's shots", "Song", "Let the song's sections choose the shots"),
    ];
    let mut corner = preview.right_top() + vec2(-6.0, 6.0);
    for (shot, name, label, tip) in choices.into_iter().filter(|&(shot, ..)| follows || shot.is_some()) {
        let colour = if shot == chosen { theme::DARK.accent } else { theme::DARK.weak };
        let plate = widgets::tag(painter, corner, Align2::RIGHT_TOP, label, theme::strong(11.0), colour);
        corner.x = plate.left() - 2.0;
        if widgets::region(ui, plate.expand(1.0), name, || name.into()).on_hover_text(tip).clicked() {
            cx.send(Message::SetUp(MusicSettings { shot, ..setup.clone() }));
        }
    }
}

/// A click on the picture, which waits to see whether it is the first of two.
#[derive(Clone, Copy, Default)]
struct PendingClick {
    target: Option<(Cell, Complex, Shot)>,
    /// When it can no longer become a double-click.
    due: f64,
}

/// Takes a single click on the picture of a cell as the focus of its close-up.
pub fn take_click(cx: &Context<'_>, ui: &Ui, response: &Response, frame: &Frame, view: &View) {
    let id = response.id.with("pending click");
    let now = ui.input(|input| input.time);
    let mut pending: PendingClick = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    if response.double_clicked() || response.triple_clicked() {
        pending.target = None;
    } else if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
        let share = (pointer - response.rect.min) / response.rect.size();
        let pixel = |share: f32, count: usize| (share * count as f32) as usize;
        let point = view.plane_from_pixel(pixel(share.x, view.size.width), pixel(share.y, view.size.height));
        let delay = ui.ctx().options(|options| options.input_options.max_double_click_delay);
        let shown = if frame.camera.closeness > 0.5 { Shot::Close } else { Shot::Wide };
        pending = PendingClick { target: Some((frame.cell, point, shown)), due: now + delay };
    }
    if let Some((cell, point, shown)) = pending.target.take_if(|_| now >= pending.due) {
        cx.send(Message::Focus(cell, point, shown));
    } else if pending.target.is_some() {
        ui.ctx().request_repaint_after_secs((pending.due - now) as f32);
    }
    ui.data_mut(|data| data.insert_temp(id, pending));
}
