//! The tempo, metre, tension and feel that a motion follows.

/// How the radius of a circle, or the pace along a path, answers the beat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feel {
    /// A stiff, well-damped spring.
    Calm,
    /// The usual spring.
    #[default]
    Driving,
    /// A loose spring that swings wide.
    Energetic,
    /// The usual spring on a circle half as wide again, with only the bar's first beat stressed.
    Climax,
    /// A small, steady circle.
    Resolution,
}

/// The music that an orbit follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Groove {
    /// Beats in a minute.
    pub bpm: f64,
    /// Beats in a bar.
    pub beats_per_bar: u32,
    /// How strongly the beat drives the motion, from 0, which gives a steady circle, to 1.
    pub tension: f64,
    /// The way in which the motion answers the beat.
    pub feel: Feel,
}

impl Default for Groove {
    fn default() -> Self {
        Self { bpm: 120.0, beats_per_bar: 4, tension: 0.0, feel: Feel::Driving }
    }
}

impl Groove {
    /// The length of a bar.
    pub(crate) fn bar_seconds(&self) -> f64 {
        f64::from(self.beats_per_bar) * 60.0 / self.bpm
    }
}
