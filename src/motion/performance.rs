//! A whole preset played to music: transitions between chords, and the response to the beat.

use std::f64::consts::{PI, TAU};

use super::orbit::Spring;
use super::travel::Travel;
use super::{Beat, DT, Fading, Groove, Mix, tick_at};
use crate::fractal::{Complex, Fractal};
use crate::music::song::{self, Drum, Song};
use crate::music::{Cell, Key, Mode, PitchClass};
use crate::preset::{Anchor, Exposure, Finish, Gradient, Orbit, Palettes, Path, Player, Preset};

const USUAL_BUDGET: u32 = 200;
/// A dissolve takes this long, or one beat if that is shorter.
const DISSOLVE_SECONDS: f64 = 0.25;

/// What is played.
#[derive(Clone, Copy)]
pub enum Programme<'a> {
    /// One cell to a steady beat, with the view held still for judging.
    Solo(Cell, Key),
    Song(&'a Song),
}

/// Everything that decides a performance.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub preset: &'a Preset,
    pub player: Player,
    pub programme: Programme<'a>,
    /// A song has its own tempo and metre.
    pub groove: Groove,
    /// In a song, the harmony gives the tension in place of the groove.
    pub harmonic_tension: bool,
    /// Tension also drives the orbit's size, the budget, the zoom and the light.
    pub response: bool,
}

/// What to draw at one instant.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// The cell whose anchor this is.
    pub cell: Cell,
    pub fractal: Fractal,
    pub c: Complex,
    pub zoom: f64,
    pub rotation: f64,
    pub budget: u32,
    /// Chooses the palette.
    pub root: PitchClass,
    /// The preset's for that root, if it names one.
    pub gradient: Option<Gradient>,
    pub exposure: Option<Exposure>,
    pub finish: Option<Finish>,
    pub brightness: f64,
    pub saturation: f64,
    /// Beats since the start, which time a raymarched shape's animation.
    pub beats: f64,
}

impl Frame {
    /// An anchor at rest on its centre.
    pub fn still(cell: Cell, anchor: &Anchor, key: Key) -> Self {
        Self {
            cell,
            fractal: anchor.fractal(),
            c: anchor.c,
            zoom: anchor.view_zoom,
            rotation: 0.0,
            budget: USUAL_BUDGET,
            root: key.chord(cell).root,
            gradient: None,
            exposure: anchor.exposure,
            finish: anchor.finish,
            brightness: 1.0,
            saturation: 1.0,
            beats: 0.0,
        }
    }

    /// In the colours that a player takes from a preset's palettes.
    pub fn shown_by(self, player: Player, palettes: &Palettes) -> Self {
        if player.abilities().looks {
            Self { gradient: palettes.gradient(self.root), ..self }
        } else {
            Self { exposure: None, finish: None, ..self }
        }
    }
}

/// How much the tension response widens an orbit.
pub fn swell(tension: f64) -> f64 {
    1.0 + 1.5 * tension
}

/// What the music does during one tick.
struct Moment {
    beat: Beat,
    cell: Cell,
    key: Key,
    tension: f64,
    kick: bool,
    snare: bool,
}

impl<'a> Stage<'a> {
    /// With the usual groove, and the tension that the harmony gives.
    pub fn new(preset: &'a Preset, programme: Programme<'a>) -> Self {
        let (player, groove) = (Player::default(), Groove::default());
        Self { preset, player, programme, groove, harmonic_tension: true, response: false }
    }

    fn path(&self, cell: Cell) -> Option<&'a Path> {
        self.player.path(self.preset.get(cell)?, self.preset.motion)
    }

    fn moment(&self, tick: u64) -> Moment {
        let Groove { bpm, beats_per_bar, tension, .. } = self.groove;
        let song = match self.programme {
            Programme::Solo(cell, key) => {
                return Moment {
                    beat: Beat::steady(tick, bpm, beats_per_bar),
                    cell,
                    key,
                    tension,
                    kick: false,
                    snare: false,
                };
            }
            Programme::Song(song) => song,
        };
        // An event that falls on a tick belongs to that tick, whichever way it was rounded.
        let time = tick as f64 * DT + 1e-9;
        let index = song.beat_index(time);
        let span = song.beats[index];
        let seconds = (span.end - span.start).max(DT);
        let phase = ((time - span.start) / seconds).clamp(0.0, 1.0);
        let chord = song.chord_at(time);
        let cell = chord.cell();
        let hits = song.hits_in(time - DT..time);
        let sounds = |drum: Drum| hits.iter().any(|hit| hit.drum == drum);
        Moment {
            beat: Beat { count: index as u64, phase, in_bar: span.in_bar, per_bar: span.per_bar, seconds },
            cell,
            key: chord.key,
            tension: if self.harmonic_tension { song::tension(cell) } else { tension },
            kick: sounds(Drum::Kick),
            snare: sounds(Drum::Snare),
        }
    }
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
    fn tick(&mut self, stage: &Stage<'_>, tick: u64) -> Option<Tick> {
        let moment = stage.moment(tick);
        let Moment { beat, key, .. } = moment;
        let voice = self.follow_chord(stage, &moment)?;
        let tension = self.tension.get_or_insert(moment.tension);
        *tension += (moment.tension - *tension) * glide_share();
        let (tension, feel) = (*tension, stage.groove.feel);
        self.spring.tick(&beat, tension, feel);
        let response = if stage.response { tension } else { 0.0 };
        let is_new_beat = self.last_beat.replace(beat.count) != Some(beat.count);
        if matches!(stage.programme, Programme::Song(_)) {
            self.answer_impacts(&moment, is_new_beat, response);
        }

        let pose = |voice: Voice| {
            let (anchor, path) = (stage.preset.get(voice.cell)?, stage.path(voice.cell).cloned());
            let mut frame = Frame {
                zoom: anchor.view_zoom * (1.0 + self.zoom_pulse) / (1.0 - 0.3 * response),
                rotation: self.rotation,
                root: voice.root,
                beats: self.beats,
                ..Frame::still(voice.cell, anchor, key)
            };
            if path.is_none() {
                let displacement = self.spring.displacement(&voice.orbit, stage.preset.motion, &beat, feel);
                frame.c = voice.centre + displacement * swell(response);
            }
            if stage.response {
                let by_mode = if key.mode == Mode::Major { 1.1 } else { 0.9 };
                frame.budget = (100.0 + 150.0 * tension).round() as u32;
                frame.brightness = by_mode * (1.0 + 0.2 * beat.phase.powi(2)) * (1.0 + 0.3 * beat.arrival());
                frame.saturation = 1.0 + 0.4 * (tension - 0.5).max(0.0);
            }
            Some(Pose {
                number: voice.number,
                frame: frame.shown_by(stage.player, &stage.preset.palettes),
                path,
            })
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
    fn follow_chord(&mut self, stage: &Stage<'_>, moment: &Moment) -> Option<Voice> {
        let (cell, anchor) = stage.preset.lookup(moment.cell)?;
        let root = moment.key.chord(moment.cell).root;
        let passed = DT / DISSOLVE_SECONDS.min(moment.beat.seconds);
        self.fading =
            self.fading.map(|(voice, left)| (voice, left - passed)).filter(|&(_, left)| left > 1e-9);

        let voice = self.voice.get_or_insert(Voice::new(0, cell, root, anchor));
        let has_path = stage.path(cell).or(stage.path(voice.cell)).is_some();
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

/// A performance under way. The stage is passed to each call, so edits take effect as it plays.
#[derive(Clone, Default)]
pub struct Performance {
    state: State,
    ticks_done: u64,
    recent: [Option<Tick>; 2],
}

impl Performance {
    /// What is on show at a time; `None` for an empty preset. Going back replays from the start, so a
    /// frame is the same however it was reached.
    pub fn frame_at(&mut self, stage: &Stage<'_>, seconds: f64) -> Option<Mix<Frame>> {
        let (tick, towards_next) = tick_at(seconds);
        if tick + 2 < self.ticks_done {
            *self = Self::default();
        }
        while self.ticks_done < tick + 2 {
            self.recent = [self.recent[1].take(), self.state.tick(stage, self.ticks_done)];
            self.ticks_done += 1;
        }
        Some(self.recent[0].as_ref()?.towards(self.recent[1].as_ref()?, towards_next))
    }

    /// Moves the clock and nothing else, so that a loop glides back to its first chord.
    pub fn loop_back(&mut self, seconds: f64) {
        self.ticks_done = tick_at(seconds).0;
    }
}

#[cfg(test)]
mod tests;
