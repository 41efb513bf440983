//! The picture alone, for an audience: on the whole screen, or in a window of its own.

use std::sync::{Arc, Mutex, PoisonError};

use egui::{CursorIcon, Key, Ui, ViewportBuilder, ViewportCommand, ViewportId};

use crate::motion::{Frame, Mix};
use crate::render::{PaletteStyle, Scene};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::services::screens::{self, Draw, Screen};

/// All that a frame needs, since the projector is drawn at a time of its own.
struct Projection {
    frames: Option<Mix<Frame>>,
    style: PaletteStyle,
    flipped: bool,
    is_moving: bool,
}

impl Projection {
    fn of(cx: &Context<'_>, frames: Option<&Mix<Frame>>) -> Self {
        let style = cx.preferences.palettes;
        let flipped = cx.preferences.flipped;
        Self { frames: frames.cloned(), style, flipped, is_moving: cx.playback.is_playing }
    }

    /// Paints the frames over the whole of `ui`.
    fn fill(&self, ui: &Ui, screen: Screen) {
        let Some(frames) = &self.frames else { return };
        let rect = ui.max_rect();
        let size = screens::pixels(ui, rect);
        let scenes = frames.map(|frame| Scene::of_frame(frame, size, self.style).flipped(self.flipped));
        ui.painter().add(Draw { screen, scenes, is_moving: self.is_moving }.at(rect));
    }
}

fn is_double_clicked(ui: &Ui) -> bool {
    ui.input(|input| input.pointer.button_double_clicked(egui::PointerButton::Primary))
}

/// Fills the main window with the preview.
pub fn full_screen(cx: &Context<'_>, ui: &Ui, has_a_dialog: bool) {
    Projection::of(cx, cx.shown).fill(ui, Screen::Preview);
    if !has_a_dialog {
        ui.set_cursor_icon(CursorIcon::None);
        if is_double_clicked(ui) {
            cx.run(Command::FullScreen);
        }
    }
}

/// The state of the projector's window.
#[derive(Default)]
pub struct Projector {
    /// What was asked for in its window since the main one was last drawn.
    asked: Arc<Mutex<Vec<Command>>>,
}

/// Keeps the projector's window open for this frame, and runs the commands that were given in it.
pub fn projector(cx: &Context<'_>, projector: &Projector, frames: Option<&Mix<Frame>>) {
    let id = ViewportId::from_hash_of("projector");
    let picture = Projection::of(cx, frames);
    let asked = projector.asked.clone();
    for command in asked.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        cx.run(command);
    }
    let window = ViewportBuilder::default()
        .with_app_id("anchor-atlas")
        .with_title("Projector (F11 fills its screen) – Anchor Atlas")
        .with_inner_size([800.0, 450.0]);
    cx.egui().show_viewport_deferred(id, window, move |ui, _| {
        picture.fill(ui, Screen::Projector);
        if let Some(command) = take_input(ui) {
            asked.lock().unwrap_or_else(PoisonError::into_inner).push(command);
            ui.request_repaint_of(ViewportId::ROOT);
        }
    });
    cx.egui().request_repaint_of(id);
}

/// Answers the keys in the projector's window, and returns any command for the main one.
fn take_input(ui: &Ui) -> Option<Command> {
    let (is_full, is_closing) =
        ui.input(|input| (input.viewport().fullscreen == Some(true), input.viewport().close_requested()));
    let is_pressed = |key: Key| ui.input(|input| input.key_pressed(key));
    if is_pressed(Key::F11) || is_double_clicked(ui) || (is_full && is_pressed(Key::Escape)) {
        ui.send_viewport_cmd(ViewportCommand::Fullscreen(!is_full));
    } else if is_full {
        ui.set_cursor_icon(CursorIcon::None);
    }
    if is_closing { Some(Command::Projector) } else { is_pressed(Key::Space).then_some(Command::PlayPause) }
}
