//! The window: one file for each panel. The rules live in the modules that it calls.

mod atlas;
mod audition;
mod command;
mod dialog;
mod dispatch;
mod drawer;
mod files;
mod film;
mod grid;
mod headless;
mod inspector;
mod launch;
mod menus;
mod notices;
mod pictures;
mod preferences;
mod preview;
mod software;
#[cfg(feature = "audio")]
mod sound;
#[cfg(not(feature = "audio"))]
#[path = "silence.rs"]
mod sound;
mod status;
mod strip;
mod tasks;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod transport;
mod widgets;
mod workshop;

use egui::{CentralPanel, Id, Panel, Ui, ViewportCommand};
pub use headless::Headless;
pub use launch::run;

use self::atlas::Atlas;
use self::dialog::Dialog;
use self::drawer::{Drawer, Drawers};
use self::notices::Notices;
use self::preferences::{Home, Preferences};
use self::preview::Preview;
use self::sound::Sound;
use self::tasks::Tasks;
use self::workshop::Workshop;
use crate::editor::{Action, Autosave, Editor, Playback, Source};
use crate::fractal::{Complex, Family};
use crate::judge::NoPath;
use crate::motion::Mix;
use crate::motion::performance::Frame;
use crate::music::{Cell, Key};
use crate::preset::Anchor;
use crate::preset::shipped::Shipped;

pub struct App {
    editor: Editor,
    playback: Playback,
    autosave: Autosave,
    home: Home,
    preferences: Preferences,
    workshop: Workshop,
    tasks: Tasks,
    sound: Sound,
    notices: Notices,
    atlas: Atlas,
    preview: Preview,
    drawer: Option<Drawer>,
    drawers: Drawers,
    dialog: Option<Dialog>,
    /// What the preview shows in this frame.
    frame: Option<Mix<Frame>>,
    /// An anchor that the preview plays in place of the selected one while it is hovered.
    trial: Option<Anchor>,
    /// The control that is being dragged or typed in. Its edits are one step to undo.
    active: Option<Id>,
    had_focus: bool,
    /// The open file may have changed, and is looked at once no dialog is in the way.
    file_touched: bool,
    is_quitting: bool,
    /// The offer to trace every anchor has been turned down for this preset.
    keeps_plain_orbits: bool,
    title: String,
    /// When the last frame was drawn, if the preview was moving then.
    last_moved: Option<f64>,
}

impl App {
    fn new(context: &egui::Context, home: Home, preferences: Preferences, source: Option<Source>) -> Self {
        theme::install(context);
        let waker = context.clone();
        let mut app = Self {
            editor: Editor::untitled(Shipped::STARTER.preset()),
            playback: Playback::default(),
            autosave: Autosave::new(home.recovery(), move || waker.request_repaint()),
            home,
            preferences,
            workshop: Workshop::new(context),
            tasks: Tasks::default(),
            sound: Sound::default(),
            notices: Notices::default(),
            atlas: Atlas::default(),
            preview: Preview::default(),
            drawer: None,
            drawers: Drawers::default(),
            dialog: None,
            frame: None,
            trial: None,
            active: None,
            had_focus: false,
            file_touched: false,
            is_quitting: false,
            keeps_plain_orbits: false,
            title: String::new(),
            last_moved: None,
        };
        app.resume(source);
        app
    }

    fn key(&self) -> Key {
        self.playback.setup().key
    }

    fn numeral(&self, cell: Cell) -> String {
        self.key().mode.numeral(cell)
    }

    fn apply(&mut self, action: Action) {
        self.editor.commit();
        self.adjust(action);
        self.editor.commit();
    }

    fn adjust(&mut self, action: Action) {
        self.editor.tracing = self.judge();
        match self.workshop.at_once(|| self.editor.adjust(action)) {
            Ok(()) => self.preferences.has_edited = true,
            Err(why) => self.notices.fail(why),
        }
    }

    /// Places the selected cell's anchor, and says so if it has to do without a path.
    fn place(&mut self, family: Family, c: Complex) {
        self.apply(Action::Place(family, c));
        self.explain_missing_path();
    }

    fn explain_missing_path(&mut self) {
        let Some(anchor) = self.editor.anchor().filter(|anchor| anchor.path.is_none()).cloned() else {
            return;
        };
        match self.judge().may_trace(&anchor) {
            Ok(())
                if !self.judge().has_room_for_a_path(&anchor)
                    || self.editor.undo_label() == Some("place") =>
            {
                self.start_search_for_a_path(anchor);
            }
            Err(why @ NoPath::KeyTaken) => self.notices.warn(&[format!("it keeps a plain orbit: {why}")]),
            _ => {}
        }
    }

    fn end_gesture(&mut self) {
        self.editor.commit();
        self.atlas.release();
        self.workshop.context().stop_dragging();
    }

    /// Selects a cell, and brings its family and marker into view.
    fn select(&mut self, cell: Cell) {
        self.editor.commit();
        self.editor.selected = cell;
        self.playback.cue(cell);
        self.preferences.shows_chromatic |= cell.row.chromatic().is_some();
        if let Some(anchor) = self.editor.anchor() {
            self.atlas.reveal(anchor);
        }
    }

    /// What must go on even while the window is hidden.
    fn attend(&mut self, context: &egui::Context) {
        if context.input(|input| input.viewport().close_requested()) && !self.is_quitting {
            if self.editor.has_unsaved_work() {
                // A hidden window could not show the question.
                for command in
                    [ViewportCommand::CancelClose, ViewportCommand::Minimized(false), ViewportCommand::Focus]
                {
                    context.send_viewport_cmd(command);
                }
            }
            self.depart(files::Departure::Quit);
        }
        self.collect_tasks();
        self.watch_file();
        self.autosave.follow(&self.editor);
    }

    fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        context.set_theme(if self.preferences.is_light { egui::Theme::Light } else { egui::Theme::Dark });
        self.take_input(&context);
        self.play(&context);
        let preset = self.editor.preset().clone();
        if self.preview.is_full {
            CentralPanel::no_frame().show(ui, |ui| preview::show(self, ui, ui.max_rect()));
            notices::show(self, ui, ui.max_rect());
        } else {
            self.lay_out(ui);
        }
        dialog::show(self, &context);

        if let Some(complaint) = widgets::take_complaint(&context) {
            self.notices.fail(complaint);
        }
        let focused = context.memory(egui::Memory::focused);
        self.had_focus = focused.is_some();
        let active = context.dragged_id().or(focused);
        if std::mem::replace(&mut self.active, active).is_some_and(|before| Some(before) != active) {
            self.editor.commit();
        }
        if preset != *self.editor.preset() {
            // Panels drawn before the edit have not shown it.
            context.request_repaint();
        }
        self.note_window(&context);
        self.autosave.follow(&self.editor);
        self.workshop.end_frame();
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        let window = ui.max_rect().size();
        let side = (0.315 * window.x).min(0.66 * window.y).max(372.0).min(0.5 * window.x).round();
        Panel::top("menus").frame(theme::panel(8, 4)).show(ui, |ui| menus::show(self, ui));
        Panel::bottom("status").frame(theme::panel(10, 1)).show(ui, |ui| status::show(self, ui));
        Panel::right("side").resizable(false).exact_size(side).frame(theme::panel(8, 8)).show(ui, |ui| {
            let width = ui.available_width().max(1.0);
            let (_, rect) = ui.allocate_space(egui::vec2(width, (width * 9.0 / 16.0).round()));
            preview::show(self, ui, rect);
            transport::show(self, ui);
            grid::show(self, ui);
        });
        Panel::top("strip").frame(theme::panel(8, 6)).show(ui, |ui| strip::show(self, ui));
        if self.playback.setup().auditions {
            Panel::bottom("audition").frame(theme::panel(10, 8)).show(ui, |ui| audition::show(self, ui));
        }
        Panel::bottom("inspector").frame(theme::panel(10, 8)).show(ui, |ui| inspector::show(self, ui));
        drawer::show(self, ui);
        CentralPanel::no_frame().show(ui, |ui| {
            let rect = ui.max_rect();
            atlas::show(self, ui);
            notices::show(self, ui, rect);
        });
    }

    /// Moves the clock on, by the sound's if there is any, and settles this frame's picture.
    fn play(&mut self, context: &egui::Context) {
        let now = context.input(|input| input.time);
        let elapsed = self.last_moved.map_or(0.0, |then| now - then);
        let volume = if self.preferences.is_muted { 0.0 } else { self.preferences.volume };
        let heard = self.sound.follow(&self.playback, volume);
        self.playback.advance(heard.unwrap_or(elapsed));

        let mut preset = self.editor.preset().clone();
        let is_trial = self.trial.take().map(|anchor| preset.insert(self.editor.selected, anchor)).is_some();
        self.frame = if is_trial && self.playback.song().is_some() {
            self.playback.aside(&preset, self.editor.selected)
        } else {
            self.playback.frame(&preset, self.editor.selected)
        };
        let is_moving = self.playback.is_playing && (self.frame.is_some() || self.playback.song().is_some());
        if is_moving {
            self.preview.observe(elapsed);
            context.request_repaint();
        }
        self.last_moved = is_moving.then_some(now);
    }

    fn note_window(&mut self, context: &egui::Context) {
        let name = self.editor.document.file_name().unwrap_or_else(|| self.editor.preset().name.clone());
        let name = crate::fractal::excerpt(&name);
        let title =
            format!("{name}{} – Anchor Atlas", if self.editor.has_unsaved_work() { " •" } else { "" });
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        self.preferences.window.follow(context);
    }
}

impl eframe::App for App {
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.attend(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}
