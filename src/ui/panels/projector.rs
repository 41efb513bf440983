//! The picture in a window of its own.
//!
//! The main window is seldom drawn while it is hidden, so the projector draws at its own pace. It plays on from the
//! last place in the music that the main window gave it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use egui::{CursorIcon, Event, Key, Ui, ViewportBuilder, ViewportCommand, ViewportId};

use super::full_screen::{Presentation, is_double_clicked};
use crate::editor::Playback;
use crate::motion::{Frame, Mix};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::services::screens::Screen;

/// The music as the projector plays it.
struct Show {
    playback: Playback,
    /// The time that `playback` has reached, on egui's clock, which all windows share.
    time: f64,
    presentation: Presentation,
}

/// What the two windows share.
#[derive(Default)]
struct Shared {
    show: Option<Show>,
    /// What was asked for in the projector's window since the main one last looked.
    asked: Vec<Command>,
}

/// The state of the projector's window.
#[derive(Clone, Default)]
pub struct Projector(Arc<Mutex<Shared>>);

impl Projector {
    fn id() -> ViewportId {
        ViewportId::from_hash_of("projector")
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the music as it stands at `time`, and runs the commands that were given in the projector's window.
    pub fn follow(&self, cx: &Context<'_>, time: f64) {
        let mut shared = self.lock();
        shared.show = Some(Show { playback: cx.playback.fork(), time, presentation: Presentation::of(cx) });
        shared.asked.drain(..).for_each(|command| cx.run(command));
        cx.egui().request_repaint_of(Self::id());
    }

    /// What is on show at `time`.
    pub fn frames_at(&self, time: f64) -> Option<Mix<Frame>> {
        let mut shared = self.lock();
        let show = shared.show.as_mut()?;
        let elapsed = (time - show.time).max(0.0);
        show.time += elapsed;
        show.playback.frame_after(elapsed)
    }

    /// Keeps the window open for this frame.
    pub fn keep_open(&self, cx: &Context<'_>) {
        let title =
            format!("Projector ({} fills its screen) – Anchor Atlas", Command::FullScreen.keys(cx.egui()));
        let window = ViewportBuilder::default()
            .with_app_id("anchor-atlas")
            .with_title(title)
            .with_inner_size([800.0, 450.0]);
        let projector = self.clone();
        cx.egui().show_viewport_deferred(Self::id(), window, move |ui, _| projector.draw(ui));
    }

    fn draw(&self, ui: &Ui) {
        let frames = self.frames_at(ui.input(|input| input.time));
        let mut shared = self.lock();
        if let Some((frames, show)) = frames.zip(shared.show.as_ref()) {
            show.presentation.fill(ui, Screen::Projector, &frames);
            if show.playback.is_playing {
                ui.request_repaint();
            }
        }
        if let Some(command) = take_input(ui) {
            shared.asked.push(command);
            ui.request_repaint_of(ViewportId::ROOT);
        }
    }
}

/// Answers the keys in the projector's window, and returns any command for the main one.
fn take_input(ui: &Ui) -> Option<Command> {
    let (is_full, is_closing) =
        ui.input(|input| (input.viewport().fullscreen == Some(true), input.viewport().close_requested()));
    let is_pressed = |key: Key| ui.input(|input| input.key_pressed(key));
    let is_full_screen_key = |event: &Event| match *event {
        Event::Key { key, modifiers, pressed: true, .. } => {
            Command::for_key(key, modifiers) == Some(Command::FullScreen)
        }
        _ => false,
    };
    let has_full_screen_key = ui.input(|input| input.events.iter().any(is_full_screen_key));
    if has_full_screen_key || is_double_clicked(ui) || (is_full && is_pressed(Key::Escape)) {
        ui.send_viewport_cmd(ViewportCommand::Fullscreen(!is_full));
    } else if is_full {
        ui.set_cursor_icon(CursorIcon::None);
    }
    if is_closing { Some(Command::Projector) } else { is_pressed(Key::Space).then_some(Command::PlayPause) }
}
