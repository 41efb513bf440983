//! The motions round one anchor.

use std::f64::consts::{PI, TAU};

use super::travel::Travel;
use super::{Beat, DT, tick_at};
use crate::fractal::Complex;
use crate::preset::{Anchor, Motion, Orbit, Path};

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
    /// Driving, half as wide again, with only the first beat stressed.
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
    /// From 0, a steady circle, to 1.
    pub tension: f64,
    /// The spring.
    pub feel: Feel,
}

impl Default for Groove {
    fn default() -> Self {
        Self { bpm: 120.0, beats_per_bar: 4, tension: 0.0, feel: Feel::Driving }
    }
}

impl Groove {
    pub(crate) fn bar_seconds(&self) -> f64 {
        f64::from(self.beats_per_bar) * 60.0 / self.bpm
    }
}

/// The state of the circle motion.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Spring {
    /// The angle travelled, on top of the orbit's rotation.
    angle: f64,
    offset: f64,
    speed: f64,
}

impl Spring {
    pub fn tick(&mut self, beat: &Beat, tension: f64, feel: Feel) {
        let (stiffness, damping) = match feel {
            Feel::Calm => (12.0, 4.0),
            Feel::Driving | Feel::Climax | Feel::Resolution => (8.0, 2.5),
            Feel::Energetic => (6.0, 1.5),
        };
        let is_stressed = if feel == Feel::Climax { beat.in_bar == 0 } else { beat.in_bar.is_multiple_of(2) };
        let emphasis = if is_stressed { 1.0 } else { 0.7 };
        let bar_arrival = (-6.0 * (f64::from(beat.in_bar) + beat.phase) * beat.seconds).exp();
        let groove = (1.0 + (TAU * beat.phase).cos()) / 2.0;

        self.angle += TAU / beat.bar_seconds() * (1.0 + 0.4 * tension * (groove - 0.5)) * DT;
        if feel != Feel::Resolution {
            self.speed +=
                tension * (0.15 * beat.arrival() * emphasis + 0.25 * bar_arrival - 0.08 * beat.phase.powi(2));
        }
        self.speed += (-stiffness * self.offset - damping * self.speed) * DT;
        self.offset += self.speed * DT;
    }

    /// How far c is from the centre.
    pub fn displacement(&self, orbit: &Orbit, motion: Motion, beat: &Beat, feel: Feel) -> Complex {
        let size = match feel {
            Feel::Climax => 1.5,
            Feel::Resolution => 0.3,
            _ => 1.0,
        };
        match motion {
            Motion::Circle => Complex::from_polar(
                (size * orbit.base_radius() + self.offset).max(0.0),
                orbit.rotation + self.angle,
            ),
            Motion::Pulse => orbit.beat_points()[beat.in_bar as usize % 4] * (PI * beat.phase).sin(),
        }
    }
}

/// Follows one anchor to a steady beat: along its path in the `circle` motion, or else round its orbit.
#[derive(Clone, Debug)]
pub struct Orbiter {
    centre: Complex,
    orbit: Orbit,
    path: Option<Path>,
    motion: Motion,
    groove: Groove,
    state: Ticked,
}

#[derive(Clone, Copy, Debug, Default)]
struct Ticked {
    count: u64,
    spring: Spring,
    travel: Travel,
    /// The orbit's offset and the place on the path at the last two ticks.
    recent: [(Complex, Travel); 2],
}

impl Orbiter {
    /// Starts on the first beat of a bar.
    pub fn new(anchor: &Anchor, motion: Motion, groove: Groove) -> Self {
        let path = anchor.path.clone().filter(|_| motion.follows_paths());
        Self { path, ..Self::around(anchor.c, anchor.orbit, motion, groove) }
    }

    fn around(centre: Complex, orbit: Orbit, motion: Motion, groove: Groove) -> Self {
        Self { centre, orbit, path: None, motion, groove, state: Ticked::default() }
    }

    /// c at this many seconds from the start. Going back in time replays from the start.
    ///
    /// No call works through more than six hours of ticks. A longer leap goes straight to the minute before
    /// its end, which can shift a circle or a path by a fraction of a beat. A time is taken to be from 0 to
    /// 10⁹ seconds, and 0 if it is not a number.
    pub fn c_at(&mut self, seconds: f64) -> Complex {
        const LONGEST_REPLAY: u64 = 6 * 3600 * 60;
        const SETTLING: u64 = 60 * 60;
        let (tick, towards_next) = tick_at(seconds.clamp(0.0, 1e9));
        let state = &mut self.state;
        if tick + 2 < state.count {
            *state = Ticked::default();
        }
        let Groove { bpm, beats_per_bar, tension, feel } = self.groove;
        if tick > state.count + LONGEST_REPLAY {
            let beat = Beat::steady(0, bpm, beats_per_bar);
            // Only over whole beats do the surges cancel.
            let (leap, ticks_in_a_beat) = ((tick - SETTLING - state.count) as f64, beat.seconds / DT);
            let skipped = ((leap - leap % ticks_in_a_beat).round().max(leap - SETTLING as f64)) as u64;
            // Whole turns are dropped, since a huge angle would round each later tick.
            state.spring.angle += TAU * (skipped as f64 * DT / beat.bar_seconds()).fract();
            state.travel.skip(&beat, skipped as f64 * DT);
            state.count += skipped;
        }
        while state.count < tick + 2 {
            let beat = Beat::steady(state.count, bpm, beats_per_bar);
            state.spring.tick(&beat, tension, feel);
            let offset = state.spring.displacement(&self.orbit, self.motion, &beat, feel);
            state.recent = [state.recent[1], (offset, state.travel)];
            state.travel.tick(&beat, tension, feel);
            state.count += 1;
        }
        let [(offset, travel), (next_offset, next_travel)] = state.recent;
        match &self.path {
            Some(path) => self.centre + path.at(travel.towards(next_travel, towards_next).place()),
            None => self.centre + offset + (next_offset - offset) * towards_next,
        }
    }
}

/// The number of frames by which a bar is judged.
pub const BAR_FRAMES: usize = 32;

/// Offsets from the centre at even times through the eighth bar, when the spring has settled.
pub fn settled_offsets(orbit: Orbit, motion: Motion, groove: Groove, count: usize) -> Vec<Complex> {
    let bar = groove.bar_seconds();
    let mut orbiter = Orbiter::around(Complex::ZERO, orbit, motion, groove);
    (0..count).map(|at| orbiter.c_at(bar * (7.0 + at as f64 / count as f64))).collect()
}

/// The offsets at which the audit looks.
pub fn bar_offsets(orbit: Orbit, motion: Motion, tension: f64) -> Vec<Complex> {
    let frames = (0..BAR_FRAMES).map(|frame| (frame / 8, frame as f64));
    match motion {
        Motion::Pulse => {
            frames.map(|(beat, frame)| orbit.beat_points()[beat] * (PI * (frame % 8.0) / 8.0).sin()).collect()
        }
        Motion::Circle if tension > 0.0 => {
            settled_offsets(orbit, motion, Groove { tension, ..Groove::default() }, BAR_FRAMES)
        }
        Motion::Circle => frames
            .map(|(_, frame)| {
                Complex::from_polar(orbit.base_radius(), orbit.rotation + TAU * frame / BAR_FRAMES as f64)
            })
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;
    use crate::testing::{complex, vectors};

    #[test]
    fn circles_match_the_vectors() {
        for case in vectors(include_str!("../../tests/vectors/orbit.json")) {
            let number = |value: &serde_json::Value| value.as_f64().unwrap();
            let given = &case["anchor"];
            let mut anchor = Anchor::new(Family::Standard, complex(given, "cr", "ci"));
            anchor.orbit.radius = number(&given["orbitRadius"]);
            (anchor.orbit.skew, anchor.orbit.rotation) =
                (number(&given["orbitSkew"]), number(&given["orbitRotation"]));
            let groove =
                Groove { bpm: number(&case["bpm"]), tension: number(&case["tension"]), ..Groove::default() };
            let mut orbiter = Orbiter::new(&anchor, Motion::Circle, groove);
            for (tick, c) in case["afterTick"].as_object().unwrap().iter().rev() {
                let found = orbiter.c_at(tick.parse::<f64>().unwrap() / 60.0);
                assert!(
                    (found - Complex::new(number(&c[0]), number(&c[1]))).norm() < 1e-9,
                    "tick {tick} of {case}"
                );
            }
        }
    }

    fn bent() -> Anchor {
        let mut anchor = Anchor::new(Family::Standard, Complex::ONE);
        anchor.path = Path::new(vec![Complex::new(-0.1, 0.0), Complex::ZERO, Complex::new(0.0, 0.1)]);
        anchor
    }

    /// Offsets from c at 240 a second, through the first eight seconds.
    fn travelled(groove: Groove) -> Vec<Complex> {
        let mut orbiter = Orbiter::new(&bent(), Motion::Circle, groove);
        (0..1920).map(|frame| orbiter.c_at(f64::from(frame) / 240.0) - 1.0).collect()
    }

    #[test]
    fn a_path_is_travelled_to_both_ends_and_back_in_each_bar() {
        let mut orbiter = Orbiter::new(&bent(), Motion::Circle, Groove::default());
        for (seconds, re, im) in
            [(0.0, 1.0, 0.0), (0.5, 1.0, 0.1), (1.0, 1.0, 0.0), (1.5, 0.9, 0.0), (600.0, 1.0, 0.0)]
        {
            assert!((orbiter.c_at(seconds) - Complex::new(re, im)).norm() < 1e-9, "{seconds}");
        }
        let quick = travelled(Groove { beats_per_bar: 1, ..Groove::default() });
        assert!((quick[120] - Complex::new(0.0, 0.1)).norm() < 1e-9, "short bars share a trip");
        let pulse = |anchor: &Anchor| Orbiter::new(anchor, Motion::Pulse, Groove::default()).c_at(0.7);
        assert_eq!(pulse(&bent()), pulse(&bent().without_path()));
    }

    #[test]
    fn tension_quickens_a_path_and_never_leaves_it() {
        let feels = [Feel::Calm, Feel::Driving, Feel::Energetic, Feel::Climax, Feel::Resolution];
        for (feel, tension) in
            feels.into_iter().flat_map(|feel| [0.0, 0.4, 1.0].map(|tension| (feel, tension)))
        {
            let offsets = travelled(Groove { bpm: 133.0, tension, feel, ..Groove::default() });
            assert!(offsets.iter().all(|at| at.re.abs().min(at.im.abs()) < 1e-12 && at.norm() < 0.1 + 1e-12));
            assert!(offsets.windows(2).all(|pair| (pair[1] - pair[0]).norm() < 0.005), "{feel:?} {tension}");
        }
        let distance =
            |tension| crate::preset::path::length(&travelled(Groove { tension, ..Groove::default() }));
        assert!(distance(1.0) > 1.2 * distance(0.0));
    }

    #[test]
    fn any_time_is_answered_and_playing_on_never_stops() {
        for anchor in [bent(), bent().without_path()] {
            let mut orbiter = Orbiter::new(&anchor, Motion::Circle, Groove::default());
            let early = orbiter.c_at(0.3);
            assert!((orbiter.c_at(2e8 + 0.3) - early).norm() < 1e-5);
            assert_ne!(orbiter.c_at(2e8 + 0.4), orbiter.c_at(2e8 + 0.6));
            for seconds in [f64::INFINITY, f64::NAN, f64::MAX, f64::NEG_INFINITY, 1e18] {
                assert!((orbiter.c_at(seconds) - anchor.c).norm() < 0.13, "{seconds}");
            }
        }
    }

    #[test]
    fn a_pulse_reaches_each_beat_point_whatever_the_tension() {
        let mut anchor = Anchor::new(Family::Standard, Complex::ONE);
        anchor.orbit.skew = 2.0;
        let mut orbiter = Orbiter::new(&anchor, Motion::Pulse, Groove { tension: 1.0, ..Groove::default() });
        for (seconds, expected) in
            [(0.0, Complex::ONE), (0.25, 1.12.into()), (0.75, Complex::new(1.0, 0.24)), (2.25, 1.12.into())]
        {
            assert!((orbiter.c_at(seconds) - expected).norm() < 1e-12, "{seconds}");
        }
    }

    #[test]
    fn tension_and_feel_set_how_far_a_circle_swings() {
        let widest = |tension, feel| {
            let groove = Groove { tension, feel, ..Groove::default() };
            let mut orbiter =
                Orbiter::new(&Anchor::new(Family::Standard, Complex::ZERO), Motion::Circle, groove);
            (840..960).map(|tick| orbiter.c_at(f64::from(tick) / 60.0).norm()).fold(0.0, f64::max)
        };
        for (tension, feel, expected) in [
            (0.25, Feel::Driving, 0.27),
            (1.0, Feel::Driving, 0.70),
            (0.0, Feel::Climax, 0.18),
            (1.0, Feel::Resolution, 0.036),
        ] {
            assert!((widest(tension, feel) - expected).abs() < 0.01, "{feel:?}: {}", widest(tension, feel));
        }
        assert!(
            widest(0.5, Feel::Calm) < widest(0.5, Feel::Driving)
                && widest(0.5, Feel::Driving) < widest(0.5, Feel::Energetic)
        );
    }
}
