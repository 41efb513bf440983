//! What the window remembers from one start to the next.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::camera::Camera;
use super::layers::{Layers, Shapes};
use crate::check::{CheckLimits, CheckSettings};
use crate::editor::{DataFolder, MusicSettings, Playback};
use crate::export::video::{Container, FrameRate, Quality};
use crate::fractal::Size;
use crate::motion::Shot;
use crate::motion::{Feel, Groove};
use crate::preset::{Player, Preset};
use crate::render::{Exterior, PaletteStyle, Sampling};
use crate::search::{DEFAULT_REACH, SearchSettings};
use crate::song::progression::TEMPI;

const MOST_RECENT: usize = 10;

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
    pub file: Option<String>,
    /// Which preset of a list.
    pub preset: Option<String>,
    pub cell: String,
    pub family: String,
    pub camera: Camera,
}

pub const FEELS: [(Feel, &str); 5] = [
    (Feel::Calm, "Calm"),
    (Feel::Driving, "Driving"),
    (Feel::Energetic, "Energetic"),
    (Feel::Climax, "Climax"),
    (Feel::Resolution, "Resolution"),
];

/// The music that was last set up.
#[derive(Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Music {
    progression: String,
    bpm: f64,
    beats_per_bar: u32,
    beats_per_chord: u32,
    feel: String,
    tension: f64,
    harmonic_tension: bool,
    response: bool,
    player: Player,
}

impl Default for Music {
    fn default() -> Self {
        Self::of(&MusicSettings::default())
    }
}

impl Music {
    pub fn of(setup: &MusicSettings) -> Self {
        let MusicSettings { groove, beats_per_chord, harmonic_tension, response, player, .. } = *setup;
        let Groove { bpm, beats_per_bar, tension, feel } = groove;
        let feel = FEELS.iter().find(|(known, _)| *known == feel).map_or("", |(_, name)| name).into();
        let progression = setup.progression.clone();
        Self {
            progression,
            bpm,
            beats_per_bar,
            beats_per_chord,
            feel,
            tension,
            harmonic_tension,
            response,
            player,
        }
    }

    /// Numbers are held to what the controls allow, since the file can be edited.
    pub fn restore(&self, setup: &mut MusicSettings) {
        setup.groove = Groove {
            bpm: self.bpm.clamp(*TEMPI.start(), *TEMPI.end()),
            beats_per_bar: self.beats_per_bar.clamp(1, 16),
            tension: self.tension.clamp(0.0, 1.0),
            feel: FEELS
                .iter()
                .find(|(_, name)| *name == self.feel)
                .map_or_else(Feel::default, |&(feel, _)| feel),
        };
        setup.progression = self.progression.clone();
        setup.beats_per_chord = self.beats_per_chord.clamp(1, 32);
        setup.harmonic_tension = self.harmonic_tension;
        setup.response = self.response;
        setup.player = self.player;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct AnimationSettings {
    pub container: Container,
    pub size: Size,
    pub fps: FrameRate,
    pub quality: Quality,
    pub bars: u32,
    pub is_smooth: bool,
    pub fades: bool,
    pub shows_credits: bool,
}

impl Default for AnimationSettings {
    fn default() -> Self {
        Self {
            container: Container::Gif,
            size: Size::new(640, 360),
            fps: FrameRate::whole(25),
            quality: Quality::Standard,
            bars: 4,
            is_smooth: true,
            fades: false,
            shows_credits: true,
        }
    }
}

impl AnimationSettings {
    /// The largest number of bars, which stands for the whole song.
    pub const MOST_BARS: u32 = 10_000;
    const VIDEO: Self = Self {
        container: Container::Mp4,
        size: Size::new(1920, 1080),
        fps: FrameRate::whole(30),
        quality: Quality::Standard,
        bars: Self::MOST_BARS,
        is_smooth: true,
        fades: false,
        shows_credits: true,
    };

    pub fn seconds(&self, playback: &Playback) -> f64 {
        let whole = playback.song().filter(|_| self.bars == Self::MOST_BARS);
        whole.map_or_else(|| playback.end_of_bars(self.bars), |song| song.duration())
    }

    pub fn sampling(&self) -> Sampling {
        if self.is_smooth { Sampling::Smooth } else { Sampling::Single }
    }

    fn is_usable(&self) -> bool {
        [self.size.width, self.size.height].iter().all(|side| (1..=Size::LONGEST_SIDE).contains(side))
            && (1..=Self::MOST_BARS).contains(&self.bars)
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub window: Window,
    pub place: Option<Place>,
    pub recent: Vec<String>,
    pub key: String,
    /// The limits of the checks.
    pub standards: CheckLimits,
    /// How far from c new paths go.
    pub reach: f64,
    pub music: Music,
    pub animation: AnimationSettings,
    /// The settings that take the place of `animation` while a song from a file plays.
    pub video: AnimationSettings,
    /// A click goes to the nearest good place.
    pub snaps: bool,
    pub layers: Layers,
    pub shapes: Shapes,
    pub palettes: PaletteStyle,
    pub flipped: bool,
    pub is_light: bool,
    pub shows_chromatic: bool,
    pub shows_inset: bool,
    pub types_paths: bool,
    pub volume: f64,
    pub is_muted: bool,
    /// The curator has made an edit at some time. Until then, the atlas shows a hint.
    pub has_edited: bool,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            window: Window::default(),
            place: None,
            recent: Vec::new(),
            key: String::new(),
            standards: CheckLimits::default(),
            reach: DEFAULT_REACH,
            music: Music::default(),
            animation: AnimationSettings::default(),
            video: AnimationSettings::VIDEO,
            snaps: true,
            layers: Layers::default(),
            shapes: Shapes::default(),
            palettes: PaletteStyle::default(),
            flipped: false,
            is_light: false,
            shows_chromatic: false,
            shows_inset: true,
            types_paths: false,
            volume: 0.7,
            is_muted: false,
            has_edited: false,
        }
    }
}

impl Preferences {
    /// A file that is missing or damaged gives the defaults.
    pub fn load(data_folder: &DataFolder) -> Self {
        let Ok(bytes) = std::fs::read(data_folder.preferences()) else { return Self::default() };
        match serde_json::from_slice::<Self>(&bytes) {
            Ok(read) if read.is_usable() => read,
            _ => {
                log::warn!("{} is damaged, so the defaults are used", data_folder.preferences().display());
                Self::default()
            }
        }
    }

    fn is_usable(&self) -> bool {
        let checks = CheckSettings { limits: self.standards, ..CheckSettings::default() };
        let settings = SearchSettings { reach: self.reach, ..checks.into() };
        let has_odd_wave = match self.layers.shading.exterior {
            Some(Exterior::Wave(period)) => !(1..=Exterior::LONGEST_WAVE).contains(&period),
            _ => false,
        };
        settings.validate().is_ok() && self.animation.is_usable() && self.video.is_usable() && !has_odd_wave
    }

    /// Preferences are a convenience, and the autosave already reports a folder that cannot be written.
    pub fn save(&self, data_folder: &DataFolder) {
        let text = format!("{:#}\n", serde_json::json!(self));
        if let Err(why) = DataFolder::write(&data_folder.preferences(), &text) {
            log::warn!("{why:#}");
        }
    }

    pub fn search_settings(&self, preset: &Preset, setup: &MusicSettings) -> SearchSettings {
        let checks = CheckSettings {
            limits: self.standards,
            motion: preset.motion,
            player: setup.player,
            tension: setup.groove.tension,
            cell: None,
            style: preset.style.clone(),
            key: setup.key,
            shot: Shot::Wide,
        };
        SearchSettings { reach: self.reach, ..checks.into() }
    }

    pub fn animation_of(&self, playback: &Playback) -> AnimationSettings {
        if playback.track().is_some() { self.video } else { self.animation }
    }

    pub fn add_recent(&mut self, path: &Path) {
        if let Some(path) = path.to_str() {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(MOST_RECENT);
        }
    }
}
