//! A preset played to chords and beats as they come.

use super::animator::{Animator, AnimatorSettings, DrumHits, TickInput};
use super::camera::Shot;
use super::camera_moves::Cue;
use super::clock::BeatClock;
use super::frame::Frame;
use super::groove::{Feel, Groove};
use super::tuning::{FASTEST_BPM, SLOWEST_BPM};
use crate::fractal::{Complex, Fractal, Size};
use crate::music::{Chord, Key, PitchClass, Row};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Exposure, Gradient, Player, Preset};

/// The most time that one call lets pass, which bounds the ticks that it has to run.
const LONGEST_ADVANCE_SECONDS: f64 = 60.0;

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
    animator: Animator,
    clock: BeatClock,
    /// The time that has passed since the start.
    seconds: f64,
    key: Key,
    /// The chord that is held. Until there is one, the tonic is played.
    chord: Option<Chord>,
    /// The drums that have been struck since the last tick.
    drums: DrumHits,
    /// The shot that the caller has asked for. Until then, every view is centred on 0.
    shot: Option<Shot>,
    /// How loud the caller has said that the music is.
    level: f64,
}

/// One of the pictures that are on show.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// The formula.
    pub fractal: Fractal,
    /// The value whose Julia set it is.
    pub c: Complex,
    /// The middle of the view. It is 0 unless [`LivePlayer::set_shot`] has been called.
    pub centre: Complex,
    /// The width of the view.
    pub width: f64,
    /// The view's turn, in radians.
    pub rotation: f64,
    /// The steps after which a point is interior, and black.
    pub budget: u32,
    /// The chord's root, which chooses the colours. If the preset's colours follow the degree, it is the root
    /// that the chord's degree has in C major.
    pub root: PitchClass,
    /// Its part in a dissolve, to be mixed in linear light. The shares add up to 1.
    pub share: f64,
    /// The factor on its gamma-encoded colours. It is 1 unless [`LivePlayer::set_level`] has lowered it.
    pub brightness: f64,
    exposure: Option<Exposure>,
    gradient: Option<Gradient>,
}

impl Picture {
    /// The part of a frame that a visualizer needs.
    fn of(frame: Frame, share: f64, follows_camera: bool) -> Self {
        let exposure = frame.shown_exposure();
        let (centre, width, rotation) = if follows_camera {
            let view = frame.view(Size::new(16, 9));
            (view.centre, view.width(), view.rotation)
        } else {
            (Complex::ZERO, frame.fractal.family.picture_width() / frame.zoom, frame.rotation)
        };
        let Frame { fractal, c, budget, root, brightness, gradient, .. } = frame;
        Self { fractal, c, centre, width, rotation, budget, root, share, brightness, exposure, gradient }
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

impl LivePlayer {
    /// Starts on the tonic of C major, with four beats in a bar and 120 in a minute.
    pub fn new(preset: Preset) -> Self {
        let Groove { bpm, beats_per_bar, .. } = Groove::default();
        Self {
            preset,
            animator: Animator::default(),
            clock: BeatClock { tick: 0, beats: 0.0, bpm, per_bar: beats_per_bar },
            seconds: 0.0,
            key: Key::default(),
            chord: None,
            drums: DrumHits::default(),
            shot: None,
            level: 1.0,
        }
    }

    /// The key that degrees are counted from.
    pub fn set_key(&mut self, key: Key) {
        self.key = key;
    }

    /// Takes effect without a jump. The tempo is held to 20 to 400, and a bar has at least one beat.
    pub fn set_tempo(&mut self, bpm: f64, beats_per_bar: u32) {
        let bpm = if bpm.is_nan() { self.clock.bpm } else { bpm.clamp(SLOWEST_BPM, FASTEST_BPM) };
        self.clock = BeatClock { bpm, per_bar: beats_per_bar.max(1), ..self.clock_at_next_tick() };
    }

    /// Frames the pictures as the window does for a 16:9 screen, wide or close. From then on a view need not be
    /// centred on 0, so the caller must read [`Picture::centre`].
    pub fn set_shot(&mut self, shot: Shot) {
        self.shot = Some(shot);
    }

    /// Says how loud the music is, from 0 for silence to 1 for its loudest, which is where it starts. If the preset
    /// follows the song, this drives how far c travels, the spin and [`Picture::brightness`].
    pub fn set_level(&mut self, level: f64) {
        if !level.is_nan() {
            self.level = level.clamp(0.0, 1.0);
        }
    }

    /// Holds a chord until the next.
    pub fn play(&mut self, chord: Chord) {
        self.chord = Some(chord);
    }

    /// A beat falls now: the nearest one, or the one at this place in the bar, counted from 0. Between
    /// calls, the beats go on at the tempo.
    pub fn beat(&mut self, in_bar: Option<u32>) {
        self.clock = self.clock_at_next_tick().on_beat(in_bar);
    }

    /// A kick drum spins the view one way, and magnifies it for a moment.
    pub fn kick(&mut self) {
        self.drums.kick = true;
    }

    /// A snare spins the view the opposite way to a kick drum.
    pub fn snare(&mut self) {
        self.drums.snare = true;
    }

    /// Lets this many seconds pass, 60 at most, and gives what to draw: the chord's picture, and during a
    /// dissolve the last chord's after it. An empty preset gives none.
    pub fn advance(&mut self, seconds: f64) -> Vec<Picture> {
        self.seconds += if seconds.is_nan() { 0.0 } else { seconds.clamp(0.0, LONGEST_ADVANCE_SECONDS) };
        let key = self.key;
        let cell = self.chord.map_or(key.mode.natural_cell(Row::TONIC), |chord| key.cell(chord));
        let settings = AnimatorSettings {
            preset: &self.preset,
            player: Player::Atlas,
            feel: Feel::default(),
            response: false,
        };
        let input_at = |tick: u64| TickInput {
            beat: self.clock.at(tick).beat(),
            cell,
            root: key.chord(cell).root,
            key,
            tension: cell.tension(),
            level: self.level,
            cue: Cue::Hold(self.shot.unwrap_or_default()),
            moves_view: true,
            drums: std::mem::take(&mut self.drums),
        };
        let Some(frames) = self.animator.frame_at(&settings, self.seconds, input_at) else {
            return Vec::new();
        };
        let main_share = 1.0 - frames.fading_share();
        let picture = |frame: Frame, share: f64| Picture::of(frame, share, self.shot.is_some());
        let fading = frames.fading.map(|fading| picture(fading.picture, fading.share));
        std::iter::once(picture(frames.main, main_share)).chain(fading).collect()
    }

    /// The clock at the first tick that a change of tempo or beat can still affect.
    fn clock_at_next_tick(&self) -> BeatClock {
        self.clock.at(self.animator.next_tick())
    }
}

#[cfg(test)]
mod tests;
