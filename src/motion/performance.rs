//! A whole preset played to music: transitions between chords, and the response to the beat.

use std::f64::consts::{PI, TAU};

use super::orbit::Spring;
use super::{Beat, DT, Groove, tick_at};
use crate::fractal::{Complex, Fractal};
use crate::music::song::{self, Drum, Song};
use crate::music::{Cell, Key, Mode, PitchClass};
use crate::preset::{Anchor, Orbit, Preset};

const USUAL_BUDGET: u32 = 200;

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
            brightness: 1.0,
            saturation: 1.0,
            beats: 0.0,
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

impl Stage<'_> {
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
        let cell = song.key.cell(song.chord_at(time).chord);
        let hits = song.hits_in(time - DT..time);
        let sounds = |drum: Drum| hits.iter().any(|hit| hit.drum == drum);
        Moment {
            beat: Beat { count: index as u64, phase, in_bar: span.in_bar, per_bar: span.per_bar, seconds },
            cell,
            key: song.key,
            tension: if self.harmonic_tension { song::tension(cell) } else { tension },
            kick: sounds(Drum::Kick),
            snare: sounds(Drum::Snare),
        }
    }
}

/// What carries over from one tick to the next.
#[derive(Clone, Copy, Default)]
struct State {
    /// The centre, the orbit and the tension, on their way to the current chord's.
    glide: Option<(Complex, Orbit, f64)>,
    spring: Spring,
    last_beat: Option<u64>,
    beats: f64,
    rotation: f64,
    spin: f64,
    impact: f64,
    zoom_pulse: f64,
}

impl State {
    fn tick(&mut self, stage: &Stage<'_>, tick: u64) -> Option<Frame> {
        let moment = stage.moment(tick);
        let Moment { beat, key, .. } = moment;
        let (cell, anchor) = stage.preset.lookup(moment.cell)?;
        let (centre, orbit, tension) = self.approach(anchor, moment.tension);
        self.spring.tick(&beat, tension, stage.groove.feel);
        let response = if stage.response { tension } else { 0.0 };
        let is_new_beat = self.last_beat.replace(beat.count) != Some(beat.count);
        // Counted here, so that a loop's return to its start does not wind the animation back.
        let beats = self.beats;
        self.beats += DT / beat.seconds;
        if matches!(stage.programme, Programme::Song(_)) {
            self.answer_impacts(&moment, is_new_beat, response);
        }

        let displacement = self.spring.displacement(&orbit, stage.preset.motion, &beat, stage.groove.feel);
        let mut frame = Frame {
            c: centre + displacement * swell(response),
            zoom: anchor.view_zoom * (1.0 + self.zoom_pulse) / (1.0 - 0.3 * response),
            rotation: self.rotation,
            root: key.chord(moment.cell).root,
            beats,
            ..Frame::still(cell, anchor, key)
        };
        if stage.response {
            let by_mode = if key.mode == Mode::Major { 1.1 } else { 0.9 };
            frame.budget = (100.0 + 150.0 * tension).round() as u32;
            frame.brightness = by_mode * (1.0 + 0.2 * beat.phase.powi(2)) * (1.0 + 0.3 * beat.arrival());
            frame.saturation = 1.0 + 0.4 * (tension - 0.5).max(0.0);
        }
        Some(frame)
    }

    fn approach(&mut self, anchor: &Anchor, target_tension: f64) -> (Complex, Orbit, f64) {
        let share = 1.0 - (-8.0 * DT).exp();
        let (centre, orbit, tension) = self.glide.get_or_insert((anchor.c, anchor.orbit, target_tension));
        let shorter_way = |from: f64, to: f64| (to - from + PI).rem_euclid(TAU) - PI;
        *centre += (anchor.c - *centre) * share;
        *tension += (target_tension - *tension) * share;
        orbit.radius += (anchor.orbit.radius - orbit.radius) * share;
        orbit.skew += (anchor.orbit.skew - orbit.skew) * share;
        orbit.rotation += shorter_way(orbit.rotation, anchor.orbit.rotation) * share;
        orbit.spread += shorter_way(orbit.spread, anchor.orbit.spread) * share;
        (*centre, *orbit, *tension)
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
    recent: [Option<Frame>; 2],
}

impl Performance {
    /// The frame at a time; `None` for an empty preset. Going back replays from the start, so a
    /// frame is the same however it was reached.
    pub fn frame_at(&mut self, stage: &Stage<'_>, seconds: f64) -> Option<Frame> {
        let (tick, towards_next) = tick_at(seconds);
        if tick + 2 < self.ticks_done {
            *self = Self::default();
        }
        while self.ticks_done < tick + 2 {
            self.recent = [self.recent[1].take(), self.state.tick(stage, self.ticks_done)];
            self.ticks_done += 1;
        }
        let (now, next) = (self.recent[0].clone()?, self.recent[1].as_ref()?);
        let between = |now: f64, next: f64| now + (next - now) * towards_next;
        Some(Frame {
            c: now.c + (next.c - now.c) * towards_next,
            zoom: if now.cell == next.cell { between(now.zoom, next.zoom) } else { now.zoom },
            rotation: between(now.rotation, next.rotation),
            brightness: between(now.brightness, next.brightness),
            beats: between(now.beats, next.beats),
            ..now
        })
    }

    /// Moves the clock and nothing else, so that a loop glides back to its first chord.
    pub fn loop_back(&mut self, seconds: f64) {
        self.ticks_done = tick_at(seconds).0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;
    use crate::motion::Orbiter;
    use crate::music::progression::{self, Arrangement};
    use crate::preset::test_presets::random_preset;
    use crate::testing::cell;

    fn song(text: &str) -> Song {
        Arrangement { bpm: 120.0, ..Arrangement::default() }
            .song(&progression::parse(text, Key::default()).unwrap(), None)
    }

    fn stage<'a>(preset: &'a Preset, programme: Programme<'a>) -> Stage<'a> {
        Stage { preset, programme, groove: Groove::default(), harmonic_tension: false, response: false }
    }

    fn two_chords() -> Preset {
        let mut preset = Preset::default();
        for (numeral, family, c, rotation) in
            [("I", Family::Standard, 0.0, 3.0), ("V", Family::Celtic, 1.0, -3.0)]
        {
            let mut anchor = Anchor::new(family, c.into());
            anchor.orbit = Orbit { radius: 0.0, rotation, ..Orbit::default() };
            preset.insert(cell(numeral), anchor);
        }
        preset
    }

    #[test]
    fn a_solo_follows_the_anchors_own_orbit() {
        let preset = random_preset(4);
        let groove = Groove { tension: 0.4, bpm: 97.0, ..Groove::default() };
        let solo = Stage { groove, ..stage(&preset, Programme::Solo(Cell::FIRST, Key::default())) };
        let frame = Performance::default().frame_at(&solo, 3.21).unwrap();
        assert!(
            (frame.c - Orbiter::new(preset.get(Cell::FIRST).unwrap(), preset.motion, groove).c_at(3.21))
                .norm()
                < 1e-12
        );
        assert_eq!(frame.rotation, 0.0);
    }

    #[test]
    fn the_family_and_palette_change_at_once_and_the_centre_glides() {
        let (preset, song) = (two_chords(), song("I V"));
        let (stage, mut performance) = (stage(&preset, Programme::Song(&song)), Performance::default());
        assert_eq!(performance.frame_at(&stage, 1.99).unwrap().fractal.family, Family::Standard);
        let frame = performance.frame_at(&stage, 2.0).unwrap();
        assert_eq!((frame.fractal.family, frame.root.to_string()), (Family::Celtic, "G".into()));
        assert!((frame.c.re - (1.0 - (-8.0 * DT).exp())).abs() < 1e-12);
        assert!(performance.state.glide.unwrap().1.rotation > 3.0, "angles go the shorter way");
        assert!(frame.rotation != 0.0 && frame.zoom > 1.0);
    }

    #[test]
    fn the_tension_response_scales_the_budget_and_the_view() {
        let preset = two_chords();
        let groove = Groove { tension: 1.0, ..Groove::default() };
        let plain = Stage { groove, ..stage(&preset, Programme::Solo(Cell::FIRST, Key::default())) };
        let [off, on] = [false, true]
            .map(|response| Performance::default().frame_at(&Stage { response, ..plain }, 1.0).unwrap());
        assert_eq!((off.budget, off.brightness, on.budget, on.saturation), (200, 1.0, 250, 1.2));
        assert!(
            (on.c - off.c * 2.5).norm() + (on.zoom - 1.0 / 0.7).abs() + (on.brightness - 1.1 * 1.3).abs()
                < 1e-12
        );
    }

    #[test]
    fn every_frame_rate_and_a_seek_show_the_same_frame() {
        let (preset, song) = (random_preset(5), song("I V7 vi IV"));
        let stage =
            Stage { harmonic_tension: true, response: true, ..stage(&preset, Programme::Song(&song)) };
        let mut seeker = Performance::default();
        seeker.frame_at(&stage, 7.0);
        let sought = seeker.frame_at(&stage, 4.5);
        for rate in [30, 60, 144] {
            let mut performance = Performance::default();
            let played = (0..=rate * 9 / 2)
                .map(|frame| performance.frame_at(&stage, f64::from(frame) / f64::from(rate)));
            assert_eq!(played.fold(None, |_, frame| frame), sought);
        }
    }

    #[test]
    fn a_tour_of_every_cell_stays_finite() {
        let song = song(&progression::tour(Cell::all(), Key::default()));
        for preset in (0..4).map(random_preset) {
            let stage =
                Stage { harmonic_tension: true, response: true, ..stage(&preset, Programme::Song(&song)) };
            let mut performance = Performance::default();
            for step in 0..(song.duration() * 20.0) as u32 + 20 {
                let frame = performance.frame_at(&stage, f64::from(step) / 20.0).unwrap();
                assert!(
                    (frame.c.norm() + frame.zoom + frame.rotation + frame.brightness + frame.beats)
                        .is_finite()
                );
            }
        }
    }
}
