//! The owner of the window's state, and the only code that changes it.

mod apply;
mod commands;
mod files;
mod input;
mod layout;
mod searches;
mod session;
mod songs;

use std::time::Instant;

use egui::{Id, Ui, ViewportCommand};

use super::context::Context;
use super::message::Outbox;
use super::panels::atlas::Atlas;
use super::panels::dialog::Dialog;
use super::panels::drawer::Drawers;
use super::panels::inspector::Inspector;
use super::panels::preview::Preview;
use super::panels::projector::Projector;
use super::services::button_events::OneButtonEventPerFrame;
use super::services::cache::Cache;
use super::services::file_dialog::FileDialogs;
use super::services::jobs::Jobs;
use super::services::sound::Sound;
use super::services::wake_lock::WakeLock;
use super::state::notice::Notices;
use super::state::preferences::Preferences;
use super::state::workspace::Workspace;
use super::widgets::{self, theme};
use crate::editor::{Autosave, DataFolder, Editor, Input, Playback};
use crate::motion::{Frame, Mix};
use crate::music::Key;
use crate::preset::Anchor;
use crate::preset::shipped::Shipped;
use crate::render::VectorLevel;
use crate::search::SearchSettings;
use crate::text::excerpt;

/// Each panel's own state.
#[derive(Default)]
pub struct Panels {
    pub atlas: Atlas,
    pub dialog: Option<Dialog>,
    pub drawers: Drawers,
    inspector: Inspector,
    preview: Preview,
    pub projector: Projector,
}

/// The whole state of the window. The other files of this folder hold its methods, a topic in each.
pub struct App {
    pub(super) editor: Editor,
    pub(super) playback: Playback,
    /// What the preview shows in this frame.
    pub(super) shown: Option<Mix<Frame>>,
    pub(super) preferences: Preferences,
    workspace: Workspace,
    notices: Notices,
    pub(super) panels: Panels,
    outbox: Outbox,

    data_folder: DataFolder,
    autosave: Autosave,
    pub(super) cache: Cache,
    pub(super) jobs: Jobs,
    pub(super) file_dialogs: FileDialogs,
    pub(super) sound: Sound,
    wake_lock: WakeLock,
    adapter: Option<wgpu::AdapterInfo>,

    /// An anchor that the preview plays in place of the selected one while it is hovered.
    hovered_anchor: Option<Anchor>,
    /// The control that is being dragged or typed in. Its edits are one step to undo.
    active: Option<Id>,
    had_focus: bool,
    /// The window filled its screen in the last frame.
    was_full: bool,
    /// The open file may have changed, and is looked at once no dialog is in the way.
    file_touched: bool,
    pub(super) is_quitting: bool,
    title: String,
    /// When the last frame was drawn, if the preview was moving then.
    last_moved: Option<f64>,
    /// The time of the last frame on egui's clock, and on the system's. egui's stands still while the window is hidden.
    last_shown: (f64, Instant),
    /// No frame has followed the last call of `attend`. At the next, that shows that the window is hidden.
    awaits_frame: bool,
}

impl App {
    pub fn new(
        context: &egui::Context,
        data_folder: DataFolder,
        preferences: Preferences,
        input: Option<Input>,
    ) -> Self {
        theme::install(context);
        context.add_plugin(OneButtonEventPerFrame::default());
        let waker = context.clone();
        let mut app = Self {
            editor: Editor::untitled(Shipped::STARTER.preset()),
            playback: Playback::default(),
            shown: None,
            preferences,
            workspace: Workspace::default(),
            notices: Notices::default(),
            panels: Panels::default(),
            outbox: Outbox::default(),
            autosave: Autosave::new(data_folder.recovery(), move || waker.request_repaint()),
            data_folder,
            cache: Cache::new(context),
            jobs: Jobs::new(context),
            file_dialogs: FileDialogs::new(context),
            sound: Sound::default(),
            wake_lock: WakeLock::default(),
            adapter: None,
            hovered_anchor: None,
            active: None,
            had_focus: false,
            was_full: false,
            file_touched: false,
            is_quitting: false,
            title: String::new(),
            last_moved: None,
            last_shown: (0.0, Instant::now()),
            awaits_frame: false,
        };
        app.resume(input);
        app
    }

    /// Lets the GPU draw the preview.
    pub fn attach(&mut self, state: &eframe::egui_wgpu::RenderState) {
        self.panels.preview.attach(state);
        self.adapter = Some(state.adapter.get_info());
    }

    /// The read-only state that a panel gets, beside the panels' own, which it may change.
    fn split(&mut self) -> (Context<'_>, &mut Panels) {
        let context = Context {
            editor: &self.editor,
            playback: &self.playback,
            shown: self.shown.as_ref(),
            preferences: &self.preferences,
            workspace: &self.workspace,
            atlas: self.panels.atlas.summary(),
            notice: self.notices.current(),
            status: self.notices.status(),
            silence: self.sound.silence(),
            jobs: &self.jobs,
            cache: &self.cache,
            outbox: &self.outbox,
        };
        (context, &mut self.panels)
    }

    /// Shows a panel and then does what it asked for, so that the next one sees the result.
    fn panel<R>(&mut self, show: impl FnOnce(&Context<'_>, &mut Panels) -> R) -> R {
        let (context, panels) = self.split();
        let result = show(&context, panels);
        for message in self.outbox.take() {
            self.receive(message);
            // Panels that were drawn before it have not shown it.
            self.cache.context().request_repaint();
        }
        result
    }

    fn key(&self) -> Key {
        self.playback.setup().key
    }

    fn search_settings(&self) -> SearchSettings {
        self.preferences.search_settings(self.editor.preset(), self.playback.setup())
    }

    /// Does the work of a frame that must go on even while the window is hidden.
    pub fn attend(&mut self, context: &egui::Context) {
        if context.input(|input| input.viewport().close_requested()) && !self.is_quitting {
            self.quit();
            if !self.is_quitting {
                // A hidden window could not show the question.
                for command in
                    [ViewportCommand::CancelClose, ViewportCommand::Minimized(false), ViewportCommand::Focus]
                {
                    context.send_viewport_cmd(command);
                }
            }
        }
        for done in self.jobs.finished() {
            self.take_result(done);
        }
        if let Some(why) = self.cache.take_failure() {
            self.notices.fail(why);
        }
        self.watch_files();
        self.autosave.follow(&self.editor);
        if std::mem::replace(&mut self.awaits_frame, true) && self.workspace.has_projector {
            let (time, instant) = self.last_shown;
            let now = time + instant.elapsed().as_secs_f64();
            self.play(context, now);
            self.panel(|cx, panels| panels.projector.follow(cx, now));
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        let now = context.input(|input| input.time);
        self.last_shown = (now, Instant::now());
        self.awaits_frame = false;
        context.set_theme(if self.preferences.is_light { egui::Theme::Light } else { egui::Theme::Dark });
        self.take_input(&context);
        self.notices.expire(&self.editor);
        self.play(&context, now);
        self.lay_out(ui);
        if self.workspace.has_projector {
            self.panel(|cx, panels| {
                panels.projector.follow(cx, now);
                panels.projector.keep_open(cx);
            });
        }

        if let Some(complaint) = widgets::take_complaint(&context) {
            self.notices.fail(complaint);
        }
        let focused = context.memory(egui::Memory::focused);
        self.had_focus = focused.is_some();
        let active = context.dragged_id().or(focused);
        if std::mem::replace(&mut self.active, active).is_some_and(|before| Some(before) != active) {
            self.editor.commit();
        }
        self.update_window(&context);
        self.wake_lock.set_held(self.workspace.is_full_screen || self.workspace.has_projector);
        self.autosave.follow(&self.editor);
        self.cache.end_frame();
    }

    /// Moves the clock on, by the sound's if there is any, and settles this frame's picture.
    fn play(&mut self, context: &egui::Context, now: f64) {
        let elapsed = self.last_moved.map_or(0.0, |then| (now - then).max(0.0));
        let volume = if self.preferences.is_muted { 0.0 } else { self.preferences.volume };
        let sounded = self.sound.follow(&self.playback, volume);
        self.playback.advance(sounded.unwrap_or(elapsed));

        let mut preset = self.editor.preset().clone();
        let selected = self.editor.selected;
        let shows_atlas = !self.workspace.is_preview_full && !self.workspace.is_full_screen;
        let landing =
            self.panels.atlas.summary().hovered.filter(|_| shows_atlas).and_then(|hovered| hovered.landing);
        let tried = self.hovered_anchor.take().or(landing.map(|landing| landing.anchor.clone()));
        let is_trial_over_a_song = tried.is_some() && self.playback.song().is_some();
        if let Some(anchor) = tried {
            preset.insert(selected, anchor);
        }
        let played =
            self.playback.frame(if is_trial_over_a_song { self.editor.preset() } else { &preset }, selected);
        self.shown = if is_trial_over_a_song { self.playback.aside(&preset, selected) } else { played };
        let is_moving = self.playback.is_playing && (self.shown.is_some() || self.playback.song().is_some());
        if is_moving {
            context.request_repaint();
        }
        self.last_moved = is_moving.then_some(now);
    }

    /// Sets the window's title, and keeps track of its size and of the full screen.
    fn update_window(&mut self, context: &egui::Context) {
        let name = excerpt(&self.editor.title());
        let title =
            format!("{name}{} – Anchor Atlas", if self.editor.has_unsaved_work() { " •" } else { "" });
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        // The system has its own ways out of the full screen.
        let is_full = context.input(|input| input.viewport().fullscreen) == Some(true);
        if std::mem::replace(&mut self.was_full, is_full) && !is_full {
            self.workspace.is_full_screen = false;
        } else if !is_full && !self.workspace.is_full_screen {
            self.preferences.window.follow(context);
        }
    }

    /// What a bug report needs to know of this machine.
    fn details(&self) -> String {
        let adapter = self.adapter.as_ref().map_or("none".into(), |adapter| {
            format!(
                "{} ({} {})\nBackend: {:?}",
                adapter.name, adapter.driver, adapter.driver_info, adapter.backend
            )
        });
        format!(
            "Anchor Atlas {}\nSystem: {} on {}\nAdapter: {adapter}\nVectors: {}",
            env!("CARGO_PKG_VERSION"),
            std::env::consts::OS,
            std::env::consts::ARCH,
            VectorLevel::best().name()
        )
    }
}

impl eframe::App for App {
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.attend(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    /// macOS's own Quit comes straight here, with no request to close, and nothing is dropped after it.
    fn on_exit(&mut self) {
        self.save_preferences();
        self.autosave.follow(&self.editor);
        self.autosave.finish();
        self.jobs.stop_all();
    }
}
