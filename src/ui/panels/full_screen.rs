//! The picture alone, for an audience.

use egui::{CursorIcon, Ui};

use crate::motion::{Frame, Mix};
use crate::render::{PaletteStyle, Scene};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::services::screens::{self, Draw, Screen};

/// How frames are painted.
#[derive(Clone, Copy)]
pub struct Presentation {
    style: PaletteStyle,
    flipped: bool,
    is_moving: bool,
}

impl Presentation {
    pub fn of(cx: &Context<'_>) -> Self {
        Self {
            style: cx.preferences.palettes,
            flipped: cx.preferences.flipped,
            is_moving: cx.playback.is_playing,
        }
    }

    /// Paints the frames over the whole of `ui`.
    pub fn fill(self, ui: &Ui, screen: Screen, frames: &Mix<Frame>) {
        let rect = ui.max_rect();
        let size = screens::pixels(ui, rect);
        let scenes = frames.map(|frame| Scene::of_frame(frame, size, self.style).flipped(self.flipped));
        ui.painter().add(Draw { screen, scenes, is_moving: self.is_moving }.at(rect));
    }
}

pub fn is_double_clicked(ui: &Ui) -> bool {
    ui.input(|input| input.pointer.button_double_clicked(egui::PointerButton::Primary))
}

/// Fills the main window with the preview.
pub fn full_screen(cx: &Context<'_>, ui: &Ui, has_a_dialog: bool) {
    if let Some(frames) = cx.shown {
        Presentation::of(cx).fill(ui, Screen::Preview, frames);
    }
    if !has_a_dialog {
        ui.set_cursor_icon(CursorIcon::None);
        if is_double_clicked(ui) {
            cx.run(Command::FullScreen);
        }
    }
}
