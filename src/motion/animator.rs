//! Turns music into frames, tick by tick, whether the music is written out or live.

use super::beat::Beat;
use super::camera::Camera;
use super::camera_moves::{CameraMotion, Cue, Pose};
use super::frame::Frame;
use super::groove::Feel;
use super::level::{self, LevelFollower};
use super::mix::{Fading, Mix};
use super::orbit_state::OrbitState;
use super::path_phase::PathPhase;
use super::response;
use super::tick::{DT, lerp, tick_at};
use super::tick_output::{LayerFrame, TickOutput};
use super::transition::{Layer, Transition, glide_share};
pub use super::view_motion::DrumHits;
use super::view_motion::ViewMotion;
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Path, Player, Preset};

/// The preset that an [`Animator`] plays, and how it is played.
#[derive(Clone, Copy)]
pub struct AnimatorSettings<'a> {
    pub preset: &'a Preset,
    /// The player whose abilities are imitated.
    pub player: Player,
    pub feel: Feel,
    /// Whether tension also drives the orbit's size, the iteration budget, the zoom and the light.
    pub response: bool,
}

impl<'a> AnimatorSettings<'a> {
    /// The path of a cell's anchor, if it has one that the player follows.
    fn path(&self, cell: Cell) -> Option<&'a Path> {
        self.player.path(self.preset.get(cell)?, self.preset.motion)
    }

    /// Whether a cell's picture must be dissolved to, since a glide would pass through bad frames or lose the focus.
    fn dissolves(&self, cell: Cell, pose: Pose) -> bool {
        let has_close_up = || self.preset.get(cell).is_some_and(|anchor| anchor.close_up.is_some());
        self.path(cell).is_some() || (pose.closeness > 0.0 && self.player.abilities().looks && has_close_up())
    }

    /// Whether the preset asks to follow the song, and the player can.
    pub fn follows_song(&self) -> bool {
        self.preset.style.follows_song && self.player.abilities().looks
    }

    /// The tension that the tension response acts on, which is 0 while that is off.
    fn response_tension(&self, tension: f64) -> f64 {
        if self.response { tension } else { 0.0 }
    }
}

/// What the music does during one tick.
pub struct TickInput {
    pub beat: Beat,
    /// The cell to play. If it is empty, the preset's fallback for it is shown.
    pub cell: Cell,
    /// The chord's root, which chooses the palette.
    pub root: PitchClass,
    pub key: Key,
    /// The tension to glide towards, from 0 to 1.
    pub tension: f64,
    /// How loud the music is, from 0 to 1. It counts only for a preset that follows the song.
    pub level: f64,
    pub cue: Cue,
    /// Whether beats and drums spin and zoom the view.
    pub moves_view: bool,
    pub drums: DrumHits,
}

/// Runs the motion of a whole preset, and gives the frames to draw at any time.
#[derive(Clone, Default)]
pub struct Animator {
    state: AnimatorState,
    /// The number of ticks that have run, which is also the number of the next.
    ticks_done: u64,
    /// The output of the last tick but one.
    earlier: Option<TickOutput>,
    /// The output of the last tick.
    later: Option<TickOutput>,
}

impl Animator {
    /// What is on show at a time, or `None` for an empty preset. `input_at` is asked for each tick that has to
    /// be run, in order. Going back replays from the start, so a frame is the same however it was reached.
    pub fn frame_at(
        &mut self,
        settings: &AnimatorSettings<'_>,
        seconds: f64,
        mut input_at: impl FnMut(u64) -> TickInput,
    ) -> Option<Mix<Frame>> {
        let time = tick_at(seconds);
        if time.ticks_needed() < self.ticks_done {
            *self = Self::default();
        }
        while self.ticks_done < time.ticks_needed() {
            self.earlier = self.later.take();
            self.later = self.state.tick(settings, &input_at(self.ticks_done));
            self.ticks_done += 1;
        }
        Some(self.earlier.as_ref()?.interpolate(self.later.as_ref()?, time.fraction))
    }

    /// The number of the next tick that will be run.
    pub fn next_tick(&self) -> u64 {
        self.ticks_done
    }

    /// Moves the clock and leaves the rest of the state, so that the motion carries on without a jump.
    pub fn set_next_tick(&mut self, tick: u64) {
        self.ticks_done = tick;
    }
}

/// What carries over from one tick to the next.
#[derive(Clone, Copy, Default)]
struct AnimatorState {
    transition: Transition,
    /// The tension as it glides towards the current chord's. It is `None` before the first tick.
    tension: Option<f64>,
    level: LevelFollower,
    camera: CameraMotion,
    orbit: OrbitState,
    path_phase: PathPhase,
    view: ViewMotion,
    /// The count of the beat in which the last tick fell.
    last_beat: Option<u64>,
    /// The beats played so far. They are counted here, so that a loop's return to its start does not wind a
    /// raymarched shape's animation back.
    beats_played: f64,
}

impl AnimatorState {
    /// Advances by one tick and gives what is on show at it, or `None` for an empty preset.
    fn tick(&mut self, settings: &AnimatorSettings<'_>, input: &TickInput) -> Option<TickOutput> {
        let beat = &input.beat;
        let (cell, anchor) = settings.preset.lookup(input.cell)?;
        let level = self.level.tick(if settings.follows_song() { input.level } else { 1.0 });
        let pose = self.camera.tick(input.cue, level);
        let dissolves = |cell: Cell| settings.dissolves(cell, pose);
        let current = self.transition.tick(cell, anchor, input.root, input.key, beat, dissolves);

        let tension = lerp(self.tension.unwrap_or(input.tension), input.tension, glide_share());
        self.tension = Some(tension);
        self.orbit.tick(beat, tension, settings.feel);

        let is_new_beat = self.last_beat != Some(beat.count);
        self.last_beat = Some(beat.count);
        if input.moves_view {
            let followed_level = settings.follows_song().then_some(level);
            self.view.tick(
                beat,
                is_new_beat,
                input.drums,
                settings.response_tension(tension),
                followed_level,
            );
        }

        let frame_of = |layer: Layer| self.layer_frame(layer, settings, input, tension, level, pose);
        let main = frame_of(current)?;
        let fading = self
            .transition
            .fading()
            .and_then(|Fading { picture, share }| Some(Fading { picture: frame_of(picture)?, share }));
        let output = TickOutput { layers: Mix { main, fading }, path_phase: self.path_phase };

        // These advance last, so that the first tick shows them at 0.
        self.path_phase.tick(beat, tension, settings.feel);
        self.beats_played += level * DT / beat.seconds;
        Some(output)
    }

    /// A layer's picture at this tick, or `None` if an edit has removed its anchor.
    fn layer_frame(
        &self,
        layer: Layer,
        settings: &AnimatorSettings<'_>,
        input: &TickInput,
        tension: f64,
        level: f64,
        pose: Pose,
    ) -> Option<LayerFrame> {
        let AnimatorSettings { preset, player, feel, .. } = *settings;
        let anchor = preset.get(layer.cell)?;
        let path = settings.path(layer.cell).cloned();
        let mut frame = Frame {
            rotation: self.view.rotation,
            root: layer.root,
            beats: self.beats_played,
            camera: Camera { closeness: pose.closeness, roll: pose.roll, ..Camera::of(anchor) },
            ..Frame::still(layer.cell, anchor, input.key)
        }
        .shown_by(player, &preset.style, layer.key);
        frame.zoom *= pose.magnification * (1.0 + self.view.zoom_pulse * frame.camera.liveliness());
        let travel = level * frame.camera.pace();
        if path.is_none() {
            let offset = self.orbit.offset(&layer.orbit, player.motion(preset.motion), &input.beat, feel);
            let widening = response::response_widening(settings.response_tension(tension));
            frame.c = layer.centre + offset * (widening * travel);
        }
        if settings.response {
            response::apply(&mut frame, tension, &input.beat, input.key.mode);
        }
        level::light(&mut frame, level);
        frame.budget = player.budget(tension).unwrap_or(frame.budget);
        Some(LayerFrame { layer_id: layer.id, frame, path, travel })
    }
}
