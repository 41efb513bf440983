//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::App;
use super::atlas::{Camera, Shapes};
use super::dialog::Dialog;
use crate::editor::{Orphan, Source};
use crate::fractal::Family;
use crate::judge::{Judge, Standards, USUAL_REACH};
use crate::music::Mode;
use crate::preset::{Player, store};
use crate::render::PaletteStyle;

const MOST_RECENT: usize = 10;

/// The folder for preferences and recovery files.
pub struct Home(pub PathBuf);

impl Home {
    pub fn of_user() -> Self {
        let chosen =
            std::env::var_os("ANCHOR_ATLAS_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let usual = || {
            directories::ProjectDirs::from("", "", "anchor-atlas")
                .map(|folders| folders.data_local_dir().to_owned())
        };
        Self(chosen.or_else(usual).unwrap_or_else(|| ".anchor-atlas".into()))
    }

    pub fn recovery(&self) -> PathBuf {
        self.0.join("recovery")
    }

    fn preferences(&self) -> PathBuf {
        self.0.join("preferences.json")
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Window {
    size: Option<[f32; 2]>,
    is_maximized: bool,
}

impl Window {
    pub fn applied_to(self, viewport: egui::ViewportBuilder) -> egui::ViewportBuilder {
        let size = self.size.unwrap_or([1280.0, 720.0]).map(|side| side.clamp(480.0, 8000.0));
        viewport.with_inner_size(size).with_maximized(self.is_maximized).with_clamp_size_to_monitor_size(true)
    }

    pub fn follow(&mut self, context: &egui::Context) {
        self.is_maximized = context.input(|input| input.viewport().maximized) == Some(true);
        if !self.is_maximized {
            self.size = Some((context.content_rect().size() * context.zoom_factor()).into());
        }
    }
}

/// Where the curator was when the window closed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Place {
    file: Option<String>,
    /// Which preset of a list.
    preset: Option<String>,
    cell: String,
    family: String,
    camera: Camera,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub window: Window,
    pub place: Option<Place>,
    pub recent: Vec<String>,
    pub key: String,
    pub standards: Standards,
    /// How far from c new paths go.
    pub reach: f64,
    pub player: Player,
    pub shapes: Shapes,
    pub palettes: PaletteStyle,
    pub flipped: bool,
    pub is_light: bool,
    pub shows_chromatic: bool,
    pub types_paths: bool,
    pub volume: f64,
    pub is_muted: bool,
    /// Until then the atlas carries a hint.
    pub has_edited: bool,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            window: Window::default(),
            place: None,
            recent: Vec::new(),
            key: String::new(),
            standards: Standards::default(),
            reach: USUAL_REACH,
            player: Player::default(),
            shapes: Shapes::default(),
            palettes: PaletteStyle::default(),
            flipped: false,
            is_light: false,
            shows_chromatic: false,
            types_paths: false,
            volume: 0.7,
            is_muted: false,
            has_edited: false,
        }
    }
}

impl Preferences {
    /// A file that is missing or damaged gives the defaults.
    pub fn load(home: &Home) -> Self {
        let read =
            std::fs::read(home.preferences()).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        read.filter(|read: &Self| {
            Judge { standards: read.standards, reach: read.reach, ..Judge::default() }.validate().is_ok()
        })
        .unwrap_or_default()
    }

    pub fn add_recent(&mut self, path: &Path) {
        if let Some(path) = path.to_str() {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(MOST_RECENT);
        }
    }
}

impl App {
    /// Opens what was asked for, else what was open last, and offers any work left by a crash.
    pub(super) fn resume(&mut self, source: Option<Source>) {
        let key = self.preferences.key.parse().unwrap_or_default();
        self.playback.change(|setup| (setup.key, setup.player) = (key, self.preferences.player));
        self.playback.is_playing = true;
        self.select(self.editor.selected);
        match (source, self.preferences.place.clone()) {
            (Some(source), _) => self.open(source, false),
            (None, Some(place)) => self.return_to(place),
            (None, None) => {}
        }
        if let Some(orphan) = Orphan::find(&self.home.recovery()) {
            self.dialog = Some(Dialog::Recover { orphan, next: self.dialog.take().map(Box::new) });
        }
    }

    fn return_to(&mut self, place: Place) {
        match place.file.map(|file| Source::file(file.as_ref())) {
            Some(Ok(mut source)) => {
                (source.options.key, source.options.preset) = (self.key(), place.preset);
                self.open(source, false);
            }
            Some(Err(why)) => return self.notices.fail(why),
            None => {}
        }
        if let (Ok(cell), Ok(family)) = (Mode::Major.parse_cell(&place.cell), place.family.parse::<Family>())
        {
            self.select(cell);
            self.atlas.look_at(family, place.camera);
        }
    }

    pub(super) fn remember(&mut self) {
        self.preferences.key = self.key().to_string();
        self.preferences.player = self.playback.setup().player;
        self.preferences.place = Some(Place {
            file: self.editor.document.path().and_then(Path::to_str).map(str::to_owned),
            preset: self.editor.document.name_in_list().map(str::to_owned),
            cell: Mode::Major.numeral(self.editor.selected),
            family: self.atlas.family.name().into(),
            camera: self.atlas.camera(),
        });
        let text = format!("{:#}\n", serde_json::json!(self.preferences));
        // Preferences are a convenience, and the autosave already reports a folder that cannot be written.
        let _ = std::fs::create_dir_all(&self.home.0)
            .map(|()| store::write_text(&self.home.preferences(), &text));
    }
}
