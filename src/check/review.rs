//! A whole performance, judged frame by frame as a viewer would meet it.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use super::flashing::{FlashMeter, Patches};
use super::still::Still;
use super::{Flaw, Judge, flashing, percent};
use crate::motion::{Frame, Groove, Mix};
use crate::music::{Cell, Key};
use crate::preset::{Anchor, Player, Preset};
use crate::progress::Progress;
use crate::song::Song;
use crate::song::performance::{Performance, PerformanceSpec, Programme};
use crate::song::progression::Arrangement;

const FPS: u32 = 30;
/// Frames drawn between two looks at the meter.
const BATCH: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reviewed {
    /// The cell that holds the anchor which gives most of the frame's light.
    pub cell: Cell,
    pub flaw: Option<Flaw>,
    /// The share of the screen that flashes too often in the second up to this frame.
    pub flashing: f64,
}

/// The frames of one cell or one bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub frames: usize,
    pub bad: usize,
    pub flaw: Option<Flaw>,
    pub flashing: f64,
}

/// A stretch of time that one anchor spoils.
#[derive(Clone, Debug, PartialEq)]
pub struct Blemish {
    pub seconds: Range<f64>,
    pub cell: Cell,
    /// `None` for flashing.
    pub flaw: Option<Flaw>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Review {
    pub frames: Vec<Reviewed>,
}

fn seconds(frame: usize) -> f64 {
    frame as f64 / f64::from(FPS)
}

impl Judge {
    /// The first `length` seconds of what is played on a stage.
    pub fn review(&self, spec: &PerformanceSpec<'_>, length: f64, progress: &Progress) -> Review {
        let count = (length * f64::from(FPS)).round().max(1.0) as usize;
        progress.begin(count.div_ceil(BATCH));
        let (mut performance, mut meter, mut review) =
            (Performance::default(), FlashMeter::new(FPS), Review::default());
        for first in (0..count).step_by(BATCH).take_while(|_| !progress.is_cancelled()) {
            let numbers = first..count.min(first + BATCH);
            let frames: Vec<Mix<Frame>> =
                numbers.map_while(|number| performance.frame_at(spec, seconds(number))).collect();
            let judged = |frames: &Mix<Frame>| {
                let frame = frames.stronger();
                let flaw = self.good_frame(frame.fractal.family).flaw(Still::of_frame(frame).figures);
                (frame.cell, flaw, Patches::sampled(frames))
            };
            for (cell, flaw, patches) in frames.par_iter().map(judged).collect::<Vec<_>>() {
                review.frames.push(Reviewed { cell, flaw, flashing: meter.observe(&patches) });
            }
            progress.advance();
        }
        review
    }

    /// Whether it flashes little enough to leave room for a change of chord and a quicker song.
    pub fn is_calm(&self, anchor: &Anchor) -> bool {
        // A preset made for Fractured Jukebox is played here too, where exposure makes it brighter.
        let here = Self { player: Player::Atlas, motion: self.played_motion(), ..*self };
        self.flashing(anchor) <= 0.6 * flashing::ALLOWED
            && (!self.player.abilities().own_colours || here.is_calm(anchor))
    }

    /// The share of the screen that flashes too often when the anchor plays a bar with drums.
    pub fn flashing(&self, anchor: &Anchor) -> f64 {
        let (mut preset, key) = (Preset::fresh(""), Key::default());
        preset.motion = self.motion;
        preset.insert(Cell::FIRST, anchor.clone());
        let song = Arrangement::default().song(&[key.chord(Cell::FIRST).into()], Some(1));
        let spec = PerformanceSpec {
            player: self.player,
            groove: Groove { tension: self.song_tension(), ..Groove::default() },
            harmonic_tension: false,
            ..PerformanceSpec::new(&preset, Programme::Song(&song))
        };
        let (mut performance, mut meter) = (Performance::default(), FlashMeter::new(FPS));
        let numbers = 0..(song.duration() * f64::from(FPS)) as usize;
        let frames: Vec<Mix<Frame>> =
            numbers.map_while(|number| performance.frame_at(&spec, seconds(number))).collect();
        for patches in frames.par_iter().map(Patches::sampled).collect::<Vec<_>>() {
            meter.observe(&patches);
        }
        meter.worst()
    }
}

impl Tally {
    fn of(frames: &[Reviewed]) -> Self {
        Self {
            frames: frames.len(),
            bad: frames.iter().filter(|frame| frame.flaw.is_some()).count(),
            flaw: Flaw::commonest(frames.iter().map(|frame| frame.flaw)),
            flashing: frames.iter().map(|frame| frame.flashing).fold(0.0, f64::max),
        }
    }

    pub fn share(&self) -> f64 {
        1.0 - self.bad as f64 / self.frames.max(1) as f64
    }

    pub fn flashes(&self) -> bool {
        self.flashing > flashing::ALLOWED
    }

    /// What is wrong, in a few words.
    pub fn complaint(&self) -> String {
        let bad = self
            .flaw
            .map(|flaw| format!("{} of {} frames are bad, mostly {}", self.bad, self.frames, flaw.words()));
        let flashing = self.flashes().then(|| format!("{} of the screen flashes", percent(self.flashing)));
        bad.into_iter().chain(flashing).collect::<Vec<String>>().join("; ")
    }
}

impl Review {
    pub fn whole(&self) -> Tally {
        Tally::of(&self.frames)
    }

    /// The cells with bad frames or flashing, the worst first.
    pub fn worst_cells(&self) -> Vec<(Cell, Tally)> {
        self.worst_by(|_, frame| frame.cell)
    }

    /// The like for bars, counted from 1.
    pub fn worst_bars(&self, song: &Song) -> Vec<(usize, Tally)> {
        let starts: Vec<f64> =
            song.beats.iter().filter(|beat| beat.in_bar == 0).map(|beat| beat.start).collect();
        self.worst_by(|number, _| starts.partition_point(|&start| start <= seconds(number) + 1e-9).max(1))
    }

    fn worst_by<K: Ord>(&self, key: impl Fn(usize, &Reviewed) -> K) -> Vec<(K, Tally)> {
        let mut groups: BTreeMap<K, Vec<Reviewed>> = BTreeMap::new();
        for (number, frame) in self.frames.iter().enumerate() {
            groups.entry(key(number, frame)).or_default().push(*frame);
        }
        let tallies = groups.into_iter().map(|(key, frames)| (key, Tally::of(&frames)));
        let mut worst: Vec<(K, Tally)> =
            tallies.filter(|(_, tally)| tally.bad > 0 || tally.flashes()).collect();
        worst.sort_by_key(|(_, tally)| std::cmp::Reverse((tally.flashes(), tally.bad)));
        worst
    }

    /// The runs of bad frames, and then those of flashing.
    pub fn blemishes(&self) -> Vec<Blemish> {
        let numbered = || self.frames.iter().enumerate();
        let bad = numbered()
            .filter(|(_, frame)| frame.flaw.is_some())
            .map(|(at, frame)| (at, frame.cell, frame.flaw));
        // The meter speaks of the last second, so the frame in the middle of that is to blame.
        let flashing = numbered()
            .filter(|(_, frame)| frame.flashing > flashing::ALLOWED)
            .map(|(at, _)| at.saturating_sub(FPS as usize / 2))
            .map(|at| (at, self.frames[at].cell, None));
        let mut blemishes: Vec<Blemish> = Vec::new();
        for (at, cell, flaw) in bad.chain(flashing) {
            match blemishes.last_mut() {
                Some(last) if (last.cell, last.flaw) == (cell, flaw) && last.seconds.end == seconds(at) => {
                    last.seconds.end = seconds(at + 1);
                }
                _ => blemishes.push(Blemish { seconds: seconds(at)..seconds(at + 1), cell, flaw }),
            }
        }
        blemishes
    }
}
