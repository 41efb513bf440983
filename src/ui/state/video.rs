//! A video that the curator has set up, with all that is needed to draw it on another thread.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::preferences::{AnimationSettings, Preferences};
use crate::audio::decode::Credits;
use crate::editor::{Editor, MusicSettings, Playback};
use crate::export::video::{Animation, Clip};
use crate::music::Cell;
use crate::preset::Preset;
use crate::render::PaletteStyle;
use crate::song::Song;

/// The length of each fade, in seconds.
const FADE_SECONDS: f64 = 1.0;

/// The choices that hold for one export only.
#[derive(Clone, Debug, Hash)]
pub struct VideoChoices {
    pub credits: Credits,
    /// Whether it is of the looped part of the music.
    pub is_clip: bool,
}

impl VideoChoices {
    /// The song's own credits, and its loop if it has one.
    pub fn of(playback: &Playback) -> Self {
        Self {
            credits: playback.song().map(|song| song.credits()).unwrap_or_default(),
            is_clip: playback.is_looped(),
        }
    }
}

/// Everything that decides a video.
pub struct VideoPlan {
    preset: Preset,
    cell: Cell,
    setup: MusicSettings,
    song: Option<Arc<Song>>,
    song_revision: u64,
    pub settings: AnimationSettings,
    pub clip: Clip,
    credits: Credits,
    style: PaletteStyle,
    flipped: bool,
}

impl VideoPlan {
    pub fn new(
        editor: &Editor,
        playback: &Playback,
        preferences: &Preferences,
        choices: &VideoChoices,
    ) -> Self {
        let settings = preferences.animation_of(playback);
        let seconds = if choices.is_clip { playback.span() } else { 0.0..settings.seconds(playback) };
        Self {
            preset: editor.preset().clone(),
            cell: editor.selected,
            setup: playback.setup().clone(),
            song: playback.song().cloned(),
            song_revision: playback.song_revision(),
            settings,
            clip: Clip { seconds, fade: if settings.fades { FADE_SECONDS } else { 0.0 } },
            credits: choices.credits.clone(),
            style: preferences.palettes,
            flipped: preferences.flipped,
        }
    }

    pub fn animation(&self) -> Animation<'_> {
        Animation {
            spec: self.setup.spec(&self.preset, self.cell, self.song.as_deref()),
            clip: self.clip.clone(),
            credits: self.credits.clone(),
            shows_credits: self.settings.shows_credits,
            size: self.settings.size,
            fps: self.settings.fps,
            quality: self.settings.quality,
            style: self.style,
            flipped: self.flipped,
            sampling: self.settings.sampling(),
            backend: None,
        }
    }
}

/// The song is hashed by its revision, and the settings by their debug text, which holds every number.
impl Hash for VideoPlan {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { preset, cell, setup, song: _, song_revision, settings, clip, credits, style, flipped } =
            self;
        preset.hash_appearance(state);
        (cell, song_revision, credits, style, flipped, format!("{setup:?}{settings:?}{clip:?}")).hash(state);
    }
}
