//! The preview's switch between wide and close, and the click that chooses a focus.

use egui::{Align2, Painter, Rect, Response, Ui, vec2};

use crate::fractal::{Complex, View};
use crate::motion::Frame;
use crate::music::Cell;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, theme};

/// Shows the switch in the preview's top right corner.
pub fn switch(cx: &Context<'_>, ui: &mut Ui, painter: &Painter, preview: Rect, frame: &Frame) {
    let is_close = cx.is_on(Command::CloseUp) == Some(true);
    let close_label = if is_close && frame.camera.close_up.is_none() { "No close-up" } else { "Close" };
    let mut corner = preview.right_top() + vec2(-6.0, 6.0);
    for (name, label, is_chosen) in [("Close shot", close_label, is_close), ("Wide shot", "Wide", !is_close)]
    {
        let colour = if is_chosen { theme::DARK.accent } else { theme::DARK.weak };
        let plate = widgets::tag(painter, corner, Align2::RIGHT_TOP, label, theme::strong(11.0), colour);
        corner.x = plate.left() - 2.0;
        let response = widgets::region(ui, plate.expand(1.0), name, || name.into());
        if response.on_hover_text(Command::CloseUp.hint(ui.ctx())).clicked() && !is_chosen {
            cx.run(Command::CloseUp);
        }
    }
}

/// A click on the picture, which waits to see whether it is the first of two.
#[derive(Clone, Copy, Default)]
struct PendingClick {
    target: Option<(Cell, Complex)>,
    /// When it can no longer become a double-click.
    due: f64,
}

/// Takes a single click on the picture of a cell as the focus of its close-up.
pub fn take_click(cx: &Context<'_>, ui: &Ui, response: &Response, cell: Cell, view: &View) {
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
        pending = PendingClick { target: Some((cell, point)), due: now + delay };
    }
    if let Some((cell, point)) = pending.target.take_if(|_| now >= pending.due) {
        cx.send(Message::Focus(cell, point));
    } else if pending.target.is_some() {
        ui.ctx().request_repaint_after_secs((pending.due - now) as f32);
    }
    ui.data_mut(|data| data.insert_temp(id, pending));
}
