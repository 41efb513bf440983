//! Wrappers that let the input of a computation derive `Hash`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::editor::Playback;
use crate::fractal::Complex;
use crate::motion::Groove;
use crate::preset::Preset;
use crate::song::Song;

/// The value's hash, which is the same throughout a run of the program.
pub fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A value whose floating-point numbers are hashed by their bits.
#[derive(Clone, Copy)]
pub struct ByBits<T>(pub T);

impl Hash for ByBits<f64> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl Hash for ByBits<Complex> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (ByBits(self.0.re), ByBits(self.0.im)).hash(state);
    }
}

impl Hash for ByBits<Groove> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Groove { bpm, beats_per_bar, tension, feel } = self.0;
        (ByBits(bpm), beats_per_bar, ByBits(tension), feel).hash(state);
    }
}

/// A preset that is hashed by all that can affect a picture, and so not by its name, notes or locks.
pub struct ByAppearance(pub Preset);

impl Hash for ByAppearance {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash_appearance(state);
    }
}

/// The song that is being auditioned, hashed by its identity since it is too large to hash in every frame.
///
/// Its address would not do: a result outlives its song, and the next song can be given the same address.
pub struct AuditionedSong {
    song: Arc<Song>,
    revision: u64,
}

impl AuditionedSong {
    /// `None` unless a song is being auditioned.
    pub fn of(playback: &Playback) -> Option<Self> {
        Some(Self { song: playback.song()?.clone(), revision: playback.song_revision() })
    }

    pub fn song(&self) -> &Song {
        &self.song
    }
}

impl Hash for AuditionedSong {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.revision.hash(state);
    }
}
