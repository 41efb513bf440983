//! Stands in for the sound in a build without the `audio` feature.

use crate::editor::Playback;

#[derive(Default)]
pub struct Sound {}

impl Sound {
    #[cfg(test)]
    pub fn switched_off() -> Self {
        Self {}
    }

    pub fn follow(&mut self, _: &Playback, _volume: f64) -> Option<f64> {
        None
    }

    pub fn silence(&self) -> Option<&str> {
        Some("Silent: built without the audio feature")
    }
}
