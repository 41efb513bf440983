//! A preset played to chords and beats as they come.

use super::performer::{Direction, Moment, Performer};
use super::{Beat, Feel, Frame, Groove, TICKS_PER_SECOND};
use crate::fractal::{Complex, Fractal};
use crate::music::{Chord, Key, PitchClass, Row};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Exposure, Gradient, Player, Preset};

/// Plays a preset as the window does: paths, orbits, dissolves, spin, exposure and palettes.
///
/// ```
/// use anchor_atlas::motion::LivePlayer;
/// use anchor_atlas::preset::{Preset, ReadOptions};
///
/// let file = br#"[{"degree": 5, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.156}]"#;
/// let mut player = LivePlayer::new(Preset::read(file, &ReadOptions::default())?.preset);
/// player.set_key("Am".parse()?);
/// player.play("E7".parse()?);
/// let pictures = player.advance(1.0 / 60.0);
/// assert_eq!(pictures.iter().map(|picture| picture.share).sum::<f64>(), 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct LivePlayer {
    preset: Preset,
    performer: Performer,
    clock: Clock,
    seconds: f64,
    key: Key,
    /// `None` plays the tonic.
    chord: Option<Chord>,
    /// Whether each has been struck since the last tick.
    kick: bool,
    snare: bool,
}

/// One of the pictures that are on show.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// The formula.
    pub fractal: Fractal,
    /// The value whose Julia set it is.
    pub c: Complex,
    /// Of the view, which is centred on 0.
    pub width: f64,
    /// The view's turn, in radians.
    pub rotation: f64,
    /// The steps after which a point is interior, and black.
    pub budget: u32,
    /// The chord's root, which chooses the colours.
    pub root: PitchClass,
    /// Its part in a dissolve, to be mixed in linear light. The shares add up to 1.
    pub share: f64,
    exposure: Option<Exposure>,
    gradient: Option<Gradient>,
}

impl Picture {
    fn of(frame: Frame, share: f64) -> Self {
        let Frame { fractal, c, zoom, rotation, budget, root, exposure, gradient, .. } = frame;
        let width = fractal.family.picture_width() / zoom;
        Self { fractal, c, width, rotation, budget, root, share, exposure, gradient }
    }

    /// Where a point that escapes after this count of steps lies along the palette, from 0 to 1.
    pub fn place(&self, count: f64) -> f64 {
        let count = count.max(0.0);
        match self.exposure {
            Some(exposure) => exposure.place(count),
            None => ((count / f64::from(self.budget)).sqrt() / GRADIENT_SHARE).min(1.0),
        }
    }

    /// The palette's places and sRGB colours, to be blended in Oklab. None if the preset names no palette.
    pub fn stops(&self) -> impl Iterator<Item = (f64, [u8; 3])> {
        self.gradient.iter().flat_map(Gradient::stops).map(|stop| (stop.at, stop.rgb))
    }
}

/// The beats that had passed at a tick, and how they go on from there.
#[derive(Clone, Copy)]
struct Clock {
    tick: u64,
    beats: f64,
    bpm: f64,
    per_bar: u32,
}

impl Clock {
    fn at(self, tick: u64) -> Self {
        let passed = (tick - self.tick) as f64 * self.bpm / (60.0 * TICKS_PER_SECOND);
        Self { tick, beats: self.beats + passed, ..self }
    }

    fn beat(self) -> Beat {
        // A beat that falls on a tick belongs to that tick, whichever way it was rounded.
        let count = (self.beats + 1e-9) as u64;
        Beat {
            count,
            phase: (self.beats - count as f64).max(0.0),
            in_bar: (count % u64::from(self.per_bar)) as u32,
            per_bar: self.per_bar,
            seconds: 60.0 / self.bpm,
        }
    }
}

impl LivePlayer {
    /// Starts on the tonic of C major, with four beats in a bar and 120 in a minute.
    pub fn new(preset: Preset) -> Self {
        let Groove { bpm, beats_per_bar, .. } = Groove::default();
        Self {
            preset,
            performer: Performer::default(),
            clock: Clock { tick: 0, beats: 0.0, bpm, per_bar: beats_per_bar },
            seconds: 0.0,
            key: Key::default(),
            chord: None,
            kick: false,
            snare: false,
        }
    }

    /// The key that degrees are counted from.
    pub fn set_key(&mut self, key: Key) {
        self.key = key;
    }

    /// Takes effect without a jump. The tempo is held to 20 to 400, and a bar has at least one beat.
    pub fn set_tempo(&mut self, bpm: f64, beats_per_bar: u32) {
        let bpm = if bpm.is_nan() { self.clock.bpm } else { bpm.clamp(20.0, 400.0) };
        self.clock = Clock { bpm, per_bar: beats_per_bar.max(1), ..self.next_clock() };
    }

    /// Holds a chord until the next.
    pub fn play(&mut self, chord: Chord) {
        self.chord = Some(chord);
    }

    /// A beat falls now: the nearest one, or the one at this place in the bar, counted from 0. Between
    /// calls, the beats go on at the tempo.
    pub fn beat(&mut self, in_bar: Option<u32>) {
        let clock = self.next_clock();
        let nearest = clock.beats.round();
        let ahead = in_bar.map_or(0.0, |place| (f64::from(place) - nearest).rem_euclid(clock.per_bar.into()));
        self.clock = Clock { beats: nearest + ahead, ..clock };
    }

    /// A kick drum spins the view one way, and magnifies it for a moment.
    pub fn kick(&mut self) {
        self.kick = true;
    }

    /// A snare spins it the other.
    pub fn snare(&mut self) {
        self.snare = true;
    }

    /// Lets this many seconds pass, 60 at most, and gives what to draw: the chord's picture, and during a
    /// dissolve the last chord's after it. An empty preset gives none.
    pub fn advance(&mut self, seconds: f64) -> Vec<Picture> {
        self.seconds += if seconds.is_nan() { 0.0 } else { seconds.clamp(0.0, 60.0) };
        let (key, clock) = (self.key, self.clock);
        let cell = self.chord.map_or(key.mode.natural_cell(Row::TONIC), |chord| key.cell(chord));
        let direction =
            Direction { preset: &self.preset, player: Player::Atlas, feel: Feel::default(), response: false };
        let moment = |tick: u64| Moment {
            beat: clock.at(tick).beat(),
            cell,
            root: key.chord(cell).root,
            key,
            tension: cell.tension(),
            spins: true,
            kick: std::mem::take(&mut self.kick),
            snare: std::mem::take(&mut self.snare),
        };
        let Some(frames) = self.performer.frame_at(&direction, self.seconds, moment) else {
            return Vec::new();
        };
        let fading = frames.fading.map(|fading| Picture::of(fading.picture, fading.share));
        let share = 1.0 - fading.as_ref().map_or(0.0, |fading| fading.share);
        std::iter::once(Picture::of(frames.main, share)).chain(fading).collect()
    }

    fn next_clock(&self) -> Clock {
        self.clock.at(self.performer.ticks_done)
    }
}

#[cfg(test)]
mod tests;
