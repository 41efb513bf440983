//! Transitions between chords and the response to the beat, whether the music is written out or live.

use std::f64::consts::{PI, TAU};

use super::orbit::Spring;
use super::travel::Travel;
use super::{Beat, DT, Fading, Feel, Frame, Mix, tick_at};
use crate::fractal::Complex;
use crate::music::{Cell, Key, Mode, PitchClass};
use crate::preset::{Anchor, Orbit, Path, Player, Preset};

/// A dissolve takes this long, or one beat if that is shorter.
const DISSOLVE_SECONDS: f64 = 0.25;

/// How much the tension response widens an orbit.
pub fn swell(tension: f64) -> f64 {
    1.0 + 1.5 * tension
}

/// What is played, and how.
#[derive(Clone, Copy)]
pub struct Direction<'a> {
    pub preset: &'a Preset,
    pub player: Player,
    pub feel: Feel,
    /// Tension also drives the orbit's size, the budget, the zoom and the light.
    pub response: bool,
}

impl<'a> Direction<'a> {
    fn path(&self, cell: Cell) -> Option<&'a Path> {
        self.player.path(self.preset.get(cell)?, self.preset.motion)
    }
}

/// What the music does during one tick.
pub struct Moment {
    pub beat: Beat,
    pub cell: Cell,
    /// The chord's, which gives the colours.
    pub root: PitchClass,
    pub key: Key,
    pub tension: f64,
    /// Whether beats and drums move the view.
    pub spins: bool,
    pub kick: bool,
    pub snare: bool,
}

/// A picture that is on show, and the glide of its centre and orbit.
#[derive(Clone, Copy)]
struct Voice {
    /// Goes up with each dissolve, so that two ticks can tell which of their pictures are the same.
    number: u64,
    cell: Cell,
    root: PitchClass,
    centre: Complex,
    orbit: Orbit,
}

impl Voice {
    fn new(number: u64, cell: Cell, root: PitchClass, anchor: &Anchor) -> Self {
        Self { number, cell, root, centre: anchor.c, orbit: anchor.orbit }
    }

    fn approach(&mut self, anchor: &Anchor) {
        let (share, orbit) = (glide_share(), &mut self.orbit);
        let shorter_way = |from: f64, to: f64| (to - from + PI).rem_euclid(TAU) - PI;
        self.centre += (anchor.c - self.centre) * share;
        orbit.radius += (anchor.orbit.radius - orbit.radius) * share;
        orbit.skew += (anchor.orbit.skew - orbit.skew) * share;
        orbit.rotation += shorter_way(orbit.rotation, anchor.orbit.rotation) * share;
        orbit.spread += shorter_way(orbit.spread, anchor.orbit.spread) * share;
    }
}

/// The share of a gap that one tick closes.
fn glide_share() -> f64 {
    1.0 - (-8.0 * DT).exp()
}

/// A voice at one tick.
#[derive(Clone)]
struct Pose {
    number: u64,
    /// With a path, its c is the anchor's own.
    frame: Frame,
    path: Option<Path>,
}

#[derive(Clone)]
struct Tick {
    poses: Mix<Pose>,
    travel: Travel,
}

impl Tick {
    fn towards(&self, next: &Self, share: f64) -> Mix<Frame> {
        let between = |now: f64, next: f64| now + (next - now) * share;
        let later = |pose: &Pose| {
            let fading = next.poses.fading.as_ref().map(|fading| &fading.picture);
            [Some(&next.poses.main), fading].into_iter().flatten().find(|later| later.number == pose.number)
        };
        let place = self.travel.towards(next.travel, share).place();
        let mut frames = self.poses.map(|pose| {
            let (now, next) = (&pose.frame, &later(pose).unwrap_or(pose).frame);
            Frame {
                c: pose.path.as_ref().map_or(now.c + (next.c - now.c) * share, |path| now.c + path.at(place)),
                zoom: if now.cell == next.cell { between(now.zoom, next.zoom) } else { now.zoom },
                rotation: between(now.rotation, next.rotation),
                brightness: between(now.brightness, next.brightness),
                beats: between(now.beats, next.beats),
                ..now.clone()
            }
        });
        if let Some(fading) = &mut frames.fading {
            let goes_on = next.poses.main.number == self.poses.main.number;
            let later = next.poses.fading.as_ref().filter(|_| goes_on).map_or(0.0, |fading| fading.share);
            fading.share = between(fading.share, later);
        }
        frames
    }
}

/// What carries over from one tick to the next.
#[derive(Clone, Copy, Default)]
struct State {
    voice: Option<Voice>,
    /// The last chord's voice, and how much of its dissolve is left.
    fading: Option<(Voice, f64)>,
    /// On its way to the current chord's.
    tension: Option<f64>,
    spring: Spring,
    travel: Travel,
    last_beat: Option<u64>,
    beats: f64,
    rotation: f64,
    spin: f64,
    impact: f64,
    zoom_pulse: f64,
}

impl State {
    fn tick(&mut self, direction: &Direction<'_>, moment: &Moment) -> Option<Tick> {
        let Moment { beat, key, .. } = *moment;
        let voice = self.follow_chord(direction, moment)?;
        let tension = self.tension.get_or_insert(moment.tension);
        *tension += (moment.tension - *tension) * glide_share();
        let (tension, feel) = (*tension, direction.feel);
        self.spring.tick(&beat, tension, feel);
        let response = if direction.response { tension } else { 0.0 };
        let is_new_beat = self.last_beat.replace(beat.count) != Some(beat.count);
        if moment.spins {
            self.answer_impacts(moment, is_new_beat, response);
        }

        let (player, motion) = (direction.player, direction.player.motion(direction.preset.motion));
        let pose = |voice: Voice| {
            let (anchor, path) = (direction.preset.get(voice.cell)?, direction.path(voice.cell).cloned());
            let mut frame = Frame {
                zoom: anchor.view_zoom * (1.0 + self.zoom_pulse) / (1.0 - 0.3 * response),
                rotation: self.rotation,
                root: voice.root,
                beats: self.beats,
                ..Frame::still(voice.cell, anchor, key)
            };
            if path.is_none() {
                let displacement = self.spring.displacement(&voice.orbit, motion, &beat, feel);
                frame.c = voice.centre + displacement * swell(response);
            }
            if direction.response {
                let by_mode = if key.mode == Mode::Major { 1.1 } else { 0.9 };
                frame.budget = (100.0 + 150.0 * tension).round() as u32;
                frame.brightness = by_mode * (1.0 + 0.2 * beat.phase.powi(2)) * (1.0 + 0.3 * beat.arrival());
                frame.saturation = 1.0 + 0.4 * (tension - 0.5).max(0.0);
            }
            let mut frame = frame.shown_by(player, &direction.preset.palettes);
            frame.budget = player.budget(tension).unwrap_or(frame.budget);
            Some(Pose { number: voice.number, frame, path })
        };
        let fading = self.fading.and_then(|(voice, left)| {
            Some(Fading { picture: pose(voice)?, share: left * left * (3.0 - 2.0 * left) })
        });
        let tick = Tick { poses: Mix { main: pose(voice)?, fading }, travel: self.travel };
        self.travel.tick(&beat, tension, feel);
        // Counted here, so that a loop's return to its start does not wind the animation back.
        self.beats += DT / beat.seconds;
        Some(tick)
    }

    /// Between plain orbits the voice glides on. With a path on either side, a new one takes over.
    fn follow_chord(&mut self, direction: &Direction<'_>, moment: &Moment) -> Option<Voice> {
        let (cell, anchor) = direction.preset.lookup(moment.cell)?;
        let root = moment.root;
        let passed = DT / DISSOLVE_SECONDS.min(moment.beat.seconds);
        self.fading =
            self.fading.map(|(voice, left)| (voice, left - passed)).filter(|&(_, left)| left > 1e-9);

        let voice = self.voice.get_or_insert(Voice::new(0, cell, root, anchor));
        let has_path = direction.path(cell).or(direction.path(voice.cell)).is_some();
        if has_path && (voice.cell, voice.root) != (cell, root) {
            // A change in mid-dissolve keeps whichever picture shows more.
            if self.fading.is_none_or(|(_, left)| left < 0.5) {
                self.fading = Some((*voice, 1.0));
            }
            *voice = Voice::new(voice.number + 1, cell, root, anchor);
        }
        (voice.cell, voice.root) = (cell, root);
        voice.approach(anchor);
        Some(*voice)
    }

    fn answer_impacts(&mut self, moment: &Moment, is_new_beat: bool, response: f64) {
        /// The magnification that a kick or a new bar pulls towards, and for how long.
        const IMPACT_ZOOM: f64 = 0.1;
        const IMPACT_SECONDS: f64 = 0.1;
        let by_beat = if moment.beat.count.is_multiple_of(2) { 0.15 } else { -0.15 };
        let impulse =
            by_beat * f64::from(is_new_beat) - 0.25 * f64::from(moment.kick) + 0.30 * f64::from(moment.snare);
        self.spin = (self.spin + impulse * (1.0 + 0.5 * response)) * (-1.2 * DT).exp();
        self.rotation += self.spin * DT;

        let strikes = moment.kick || (is_new_beat && moment.beat.in_bar == 0);
        self.impact = if strikes { IMPACT_SECONDS } else { self.impact - DT };
        if self.impact > 0.0 {
            self.zoom_pulse += (IMPACT_ZOOM - self.zoom_pulse) * 8.0 * DT;
        } else {
            self.zoom_pulse *= (-1.5 * DT).exp();
        }
    }
}

#[derive(Clone, Default)]
pub struct Performer {
    state: State,
    /// The number of the next tick.
    pub ticks_done: u64,
    recent: [Option<Tick>; 2],
}

impl Performer {
    /// What is on show at a time; `None` for an empty preset. Going back replays from the start, so a
    /// frame is the same however it was reached.
    pub fn frame_at(
        &mut self,
        direction: &Direction<'_>,
        seconds: f64,
        mut moment_at: impl FnMut(u64) -> Moment,
    ) -> Option<Mix<Frame>> {
        let (tick, towards_next) = tick_at(seconds);
        if tick + 2 < self.ticks_done {
            *self = Self::default();
        }
        while self.ticks_done < tick + 2 {
            self.recent = [self.recent[1].take(), self.state.tick(direction, &moment_at(self.ticks_done))];
            self.ticks_done += 1;
        }
        Some(self.recent[0].as_ref()?.towards(self.recent[1].as_ref()?, towards_next))
    }
}
