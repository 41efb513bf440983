//! The window, driven by accessible names. The harness also fails on a missing glyph or a nameless control.

mod caching;
mod clicking;
mod curating;
mod files;
mod pictures;
mod recordings;
mod safety;
mod snapshots;
mod stand_ins;
mod styling;
mod wear;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::app::App;
use super::services::cache::Urgency;
use super::state::preferences::Preferences;
use crate::editor::DataFolder;
use crate::fractal::Complex;
use crate::preset::{Anchor, Preset};

/// A wait that lasts this long is taken for a hang, and fails.
const PATIENCE: Duration = Duration::from_secs(60);

/// How a test's window is drawn.
#[derive(Clone, Copy, PartialEq)]
enum Drawing {
    /// It is laid out but cannot be rendered, so it needs no graphics adapter.
    LayoutOnly,
    /// It can be rendered as the curator would see it.
    Real,
    /// It can be rendered, with the same pixels on any processor. See [`stand_ins`].
    StandIns,
}

/// A window in a temporary data folder, and the things that a curator can do to it.
struct Curator {
    window: Harness<'static, App>,
    folder: Rc<tempfile::TempDir>,
}

impl Curator {
    fn new() -> Self {
        Self::at_home(tempfile::tempdir().unwrap().into())
    }

    /// A window that can be rendered, which needs a graphics adapter.
    fn painted(drawing: Drawing) -> Self {
        Self::start(tempfile::tempdir().unwrap().into(), drawing)
    }

    fn at_home(folder: Rc<tempfile::TempDir>) -> Self {
        Self::start(folder, Drawing::LayoutOnly)
    }

    fn start(folder: Rc<tempfile::TempDir>, drawing: Drawing) -> Self {
        let home = DataFolder(folder.path().join("home"));
        let preferences = Preferences { types_paths: true, ..Preferences::load(&home) };
        let builder = Harness::builder()
            .with_size([1280.0, 720.0])
            .with_step_dt(0.05)
            .with_max_steps(3)
            .with_accessibility_check(true);
        let builder = if drawing != Drawing::LayoutOnly {
            builder.with_os(egui::os::OperatingSystem::Nix).with_render_cursor(false).wgpu()
        } else {
            builder
        };
        let window = builder.build_eframe(|creation| {
            let mut app = App::new(&creation.egui_ctx, home, preferences, None);
            app.sound = super::services::sound::Sound::switched_off();
            // No test here looks at the real band, which would keep a core busy in every one of them.
            stand_ins::install_band(&mut app.cache);
            if drawing == Drawing::StandIns {
                // With no adapter attached, the preview comes from the cache like every other picture.
                stand_ins::install(&mut app.cache);
            } else if let Some(state) = &creation.wgpu_render_state {
                app.attach(state);
            }
            app
        });
        Self { window, folder }
    }

    fn with_empty_preset() -> Self {
        let mut curator = Self::new();
        curator.press(Modifiers::COMMAND, Key::N);
        curator.click("Standard family");
        curator
    }

    /// Ends the window as a crash would, and gives its folder.
    fn close(self) -> Rc<tempfile::TempDir> {
        self.folder.clone()
    }

    /// Whether no computation and no job is left.
    fn is_at_rest(&self) -> bool {
        !self.app().cache.has_pending(Urgency::Background(u32::MAX))
            && self.app().jobs.running().next().is_none()
    }

    fn has_a_dialog(&self) -> bool {
        self.app().panels.dialog.is_some()
    }

    fn app(&self) -> &App {
        self.window.state()
    }

    fn preset(&self) -> Preset {
        self.app().editor.preset().clone()
    }

    fn anchor(&self) -> Anchor {
        self.app().editor.anchor().unwrap().clone()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs frames until the condition holds.
    fn wait_until(&mut self, is_so: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_so(self) {
            assert!(start.elapsed() < PATIENCE, "it never happened");
            std::thread::sleep(Duration::from_millis(5));
            self.window.step();
        }
    }

    /// Whether any control's name contains this text.
    fn sees(&self, text: &str) -> bool {
        self.window.query_all_by_label_contains(text).next().is_some()
    }

    fn wait_for(&mut self, text: &str) {
        self.wait_until(|curator| curator.sees(text));
        self.window.run_steps(3);
    }

    fn wait_for_jobs(&mut self) {
        self.wait_until(|curator| curator.app().jobs.running().next().is_none());
    }

    fn click(&mut self, name: &str) {
        self.wait_until(|curator| curator.window.query_all_by_label(name).next().is_some());
        self.window.run_steps(3);
        self.window.get_all_by_label(name).last().unwrap().click();
        self.window.run_steps(3);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.window.key_press_modifiers(modifiers, key);
        self.window.run_steps(3);
    }

    fn tap(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    fn send(&mut self, event: Event) {
        self.window.event(event);
        self.window.run_steps(3);
    }

    /// Replaces the text of the focused field, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.send(Event::Text(text.into()));
        self.tap(Key::Enter);
    }

    fn open(&mut self, path: &Path) {
        self.press(Modifiers::COMMAND, Key::O);
        self.enter(path.to_str().unwrap());
    }

    /// The position on screen of a point of the plane.
    fn on_atlas(&self, c: Complex) -> Pos2 {
        let rect = self.window.get_by_label("Atlas").rect();
        let camera = self.app().panels.atlas.camera();
        let offset = (c - camera.centre) * f64::from(rect.height()) / camera.height;
        rect.center() + egui::vec2(offset.re as f32, -offset.im as f32)
    }

    fn button(&mut self, pos: Pos2, pressed: bool, modifiers: Modifiers) {
        self.window.event_modifiers(
            Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers },
            modifiers,
        );
        self.window.step();
    }

    fn click_atlas(&mut self, c: Complex, modifiers: Modifiers) {
        let at = self.on_atlas(c);
        self.send(Event::PointerMoved(at));
        self.button(at, true, modifiers);
        self.button(at, false, modifiers);
        // Long enough that the next click is not the second of two.
        self.window.run_steps(14);
    }

    /// Drags across the atlas, leaves the button down, and returns where the pointer is.
    fn drag_atlas(&mut self, from: Complex, to: Complex) -> Pos2 {
        self.drag(self.on_atlas(from), self.on_atlas(to))
    }

    fn drag(&mut self, from: Pos2, to: Pos2) -> Pos2 {
        self.send(Event::PointerMoved(from));
        self.button(from, true, Modifiers::NONE);
        (1..=4_u8).for_each(|step| self.send(Event::PointerMoved(from.lerp(to, f32::from(step) / 4.0))));
        self.wait_for_landing();
        to
    }

    /// Waits until the place under the pointer has its landing.
    fn wait_for_landing(&mut self) {
        self.wait_until(|curator| !curator.app().cache.has_pending(Urgency::Now));
        self.window.run_steps(3);
    }

    fn release(&mut self, at: Pos2) {
        self.button(at, false, Modifiers::NONE);
        self.window.run_steps(3);
    }
}

fn assert_near(found: Complex, expected: Complex) {
    assert!((found - expected).norm() < 0.015, "{found} is not {expected}");
}

#[test]
fn the_first_start_is_moving_and_a_paused_window_asks_for_no_frames() {
    let mut curator = Curator::new();
    let first = curator.app().shown.clone().unwrap();
    curator.window.run_steps(3);
    assert!(
        curator.preset().name == "Starter" && curator.app().shown.as_ref().unwrap().main.c != first.main.c
    );
    curator.tap(Key::Space);
    curator.wait_until(|curator| !curator.app().cache.has_pending(Urgency::Background(u32::MAX)));
    curator.wait_until(|curator| {
        curator.window.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay == Duration::MAX
    });
}
