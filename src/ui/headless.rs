//! The whole window with nothing to paint it, so that its own work can be timed.

use std::path::Path;

use super::app::App;
use super::command::Command;
use super::message::Message;
use super::services::cache::Urgency;
use super::state::camera::Camera;
use super::state::preferences::Preferences;
use super::state::workspace::Drawer;
use crate::editor::DataFolder;
use crate::fractal::{Complex, Family};

/// The application with no window, for the benchmarks.
pub struct Headless {
    app: App,
    screen: egui::Rect,
    /// The input for the next frame.
    events: Vec<egui::Event>,
}

impl Headless {
    /// Opens it paused, with `home` as its data folder and a size in points.
    pub fn new(home: &Path, size: [f32; 2]) -> Self {
        let mut app =
            App::new(&egui::Context::default(), DataFolder(home.into()), Preferences::default(), None);
        app.playback.is_playing = false;
        Self { app, screen: egui::Rect::from_min_size(egui::Pos2::ZERO, size.into()), events: Vec::new() }
    }

    /// Runs one frame, as far as the triangles that would be painted.
    pub fn frame(&mut self) {
        let context = self.app.cache.context().clone();
        let mut output = context.run_ui(
            egui::RawInput {
                screen_rect: Some(self.screen),
                events: std::mem::take(&mut self.events),
                ..Default::default()
            },
            |ui| {
                self.app.attend(&context);
                self.app.show(ui);
            },
        );
        output.textures_delta.clear();
        std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
    }

    /// Shows the whole of a family's locus.
    pub fn go_home(&mut self, family: Family) {
        self.app.panels.atlas.go_home(family);
    }

    /// Pans by shares of the view's height, and magnifies.
    pub fn steer(&mut self, [right, up]: [f64; 2], zoom: f64) {
        let Camera { centre, height } = self.app.panels.atlas.camera();
        self.app.panels.atlas.go_to(
            self.app.panels.atlas.family,
            centre + Complex::new(right, up) * height,
            height / zoom,
        );
    }

    /// Whether every tile and thumbnail that the last frame asked for is ready.
    pub fn is_sharp(&self) -> bool {
        !self.app.cache.has_pending(Urgency::Thumbnail(u32::MAX))
    }

    /// Empties the preset, so that no marker lies under the pointer.
    pub fn start_new_preset(&mut self) {
        self.app.receive(Message::Run(Command::New));
    }

    /// Rests the pointer on a place of the atlas.
    pub fn point_at(&mut self, c: Complex) {
        self.events.push(egui::Event::PointerMoved(self.app.panels.atlas.screen_from_plane(c)));
    }

    /// Whether the atlas shows where a click at the pointer would land.
    pub fn shows_landing(&self) -> bool {
        let hovered = self.app.panels.atlas.summary().hovered;
        hovered.is_some_and(|hovered| hovered.landing.is_some_and(|landing| landing.aimed_at == hovered.c))
    }

    pub fn toggle_gallery(&mut self) {
        self.app.receive(Message::Run(Command::Show(Drawer::Gallery)));
    }

    /// How many of the gallery's tiles have their pictures, counting from the first.
    pub fn gallery_pictures(&self) -> usize {
        self.app.panels.drawers.gallery.pictured()
    }

    /// Whether all work is done, apart from that in the background.
    pub fn is_idle(&self) -> bool {
        !self.app.cache.has_pending(Urgency::Search)
    }

    /// About how much memory the cache holds.
    pub fn cached_bytes(&self) -> usize {
        self.app.cache.cached_bytes()
    }
}
