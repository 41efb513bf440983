//! The review of a whole performance, frame by frame as a viewer would see it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use super::flashing::{self, FRAME_RATE, FlashMeter, Patches, time_of_frame};
use super::{Flaw, FrameLimits, TestFrame, percent};
use crate::motion::{Frame, Mix, Shot};
use crate::music::Cell;
use crate::progress::Progress;
use crate::song::Song;
use crate::song::performance::{Performance, PerformanceSpec};

/// The frames that are drawn in parallel, between two updates of the progress.
const BATCH: usize = 120;

/// What was found in one frame of a performance.
#[derive(Clone, Copy, Debug, PartialEq)]
struct ReviewedFrame {
    /// The cell whose anchor gives most of the frame's light. In a dissolve, only that anchor is measured.
    cell: Cell,
    flaw: Option<Flaw>,
    /// The share of the screen that flashes too often in the second up to this frame.
    flashing: f64,
}

/// The totals for a group of frames, such as those of one cell or one bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub frames: usize,
    /// How many of the frames have a flaw.
    pub bad: usize,
    /// The commonest flaw.
    pub flaw: Option<Flaw>,
    /// The largest share of the screen that flashes too often.
    pub flashing: f64,
}

/// A stretch of time that one anchor spoils, which the timeline marks.
#[derive(Clone, Debug, PartialEq)]
pub struct Blemish {
    pub seconds: Range<f64>,
    pub cell: Cell,
    /// What is wrong with its frames, or `None` if they flash.
    pub flaw: Option<Flaw>,
}

/// The findings for every frame of a performance, at [`FRAME_RATE`].
#[derive(Clone, Debug, PartialEq)]
pub struct Review {
    frames: Vec<ReviewedFrame>,
}

impl Review {
    /// Reviews the first `seconds` of a performance. If it is cancelled, the review stops short.
    pub fn of(spec: &PerformanceSpec<'_>, seconds: f64, limits: &FrameLimits, progress: &Progress) -> Self {
        let count = (seconds * f64::from(FRAME_RATE)).round().max(1.0) as usize;
        progress.begin(count.div_ceil(BATCH));
        let mut performance = Performance::default();
        let mut meter = FlashMeter::new(FRAME_RATE);
        let mut frames = Vec::new();
        for first in (0..count).step_by(BATCH).take_while(|_| !progress.is_cancelled()) {
            // The motion and the meter go in order of time. Only the drawing between them is parallel.
            let numbers = first..count.min(first + BATCH);
            let batch: Vec<Mix<Frame>> =
                numbers.map_while(|number| performance.frame_at(spec, time_of_frame(number))).collect();
            let draw = |mix: &Mix<Frame>| (flaw_of(mix.stronger(), limits), Patches::sampled(mix));
            let drawn: Vec<(Option<Flaw>, Patches)> = batch.par_iter().map(draw).collect();
            for (mix, (flaw, patches)) in batch.iter().zip(drawn) {
                frames.push(ReviewedFrame {
                    cell: mix.stronger().cell,
                    flaw,
                    flashing: meter.observe(&patches),
                });
            }
            progress.advance();
        }
        Self { frames }
    }

    /// The totals for the whole performance.
    pub fn whole(&self) -> Tally {
        Tally::of(&self.frames)
    }

    /// The cells that have bad frames or flashing, the worst first.
    pub fn worst_cells(&self) -> Vec<(Cell, Tally)> {
        self.worst_groups(|_, frame| frame.cell)
    }

    /// The bars that have bad frames or flashing, the worst first. Bars are counted from 1.
    pub fn worst_bars(&self, song: &Song) -> Vec<(usize, Tally)> {
        /// A frame that falls on a bar line belongs to the new bar, whichever way it was rounded.
        const ROUNDING_ERROR: f64 = 1e-9;
        let bar_starts: Vec<f64> =
            song.beats.iter().filter(|beat| beat.in_bar == 0).map(|beat| beat.start).collect();
        self.worst_groups(|number, _| {
            let time = time_of_frame(number) + ROUNDING_ERROR;
            // A pickup counts as a part of the first bar.
            bar_starts.partition_point(|&start| start <= time).max(1)
        })
    }

    /// Groups the frames by a key, and ranks the groups that have anything wrong.
    fn worst_groups<K: Ord>(&self, key: impl Fn(usize, &ReviewedFrame) -> K) -> Vec<(K, Tally)> {
        let mut groups: BTreeMap<K, Vec<ReviewedFrame>> = BTreeMap::new();
        for (number, frame) in self.frames.iter().enumerate() {
            groups.entry(key(number, frame)).or_default().push(*frame);
        }
        let tallies = groups.into_iter().map(|(key, frames)| (key, Tally::of(&frames)));
        let mut worst: Vec<(K, Tally)> =
            tallies.filter(|(_, tally)| tally.bad > 0 || tally.flashes()).collect();
        worst.sort_by_key(|(_, tally)| Reverse((tally.flashes(), tally.bad)));
        worst
    }

    /// The runs of bad frames in order of time, and then the runs of flashing.
    pub fn blemishes(&self) -> Vec<Blemish> {
        let mut blemishes = Vec::new();
        for (number, frame) in self.frames.iter().enumerate() {
            if frame.flaw.is_some() {
                add_frame(&mut blemishes, number, frame.cell, frame.flaw);
            }
        }
        for (number, frame) in self.frames.iter().enumerate() {
            if frame.flashing > flashing::ALLOWED {
                // The meter reports on the last second, so the frame in the middle of that second is marked.
                let middle = number.saturating_sub(FRAME_RATE as usize / 2);
                add_frame(&mut blemishes, middle, self.frames[middle].cell, None);
            }
        }
        blemishes
    }
}

fn flaw_of(frame: &Frame, limits: &FrameLimits) -> Option<Flaw> {
    let shot = if frame.camera.shown_close_up().is_some() { Shot::Close } else { Shot::Wide };
    TestFrame::of_frame(frame).stats.flaw(&limits.for_shot(frame.fractal.family, shot))
}

/// Lengthens the last blemish if this frame continues it, and otherwise starts a new one.
fn add_frame(blemishes: &mut Vec<Blemish>, number: usize, cell: Cell, flaw: Option<Flaw>) {
    let seconds = time_of_frame(number)..time_of_frame(number + 1);
    match blemishes.last_mut() {
        Some(last) if last.cell == cell && last.flaw == flaw && last.seconds.end == seconds.start => {
            last.seconds.end = seconds.end;
        }
        _ => blemishes.push(Blemish { seconds, cell, flaw }),
    }
}

impl Tally {
    fn of(frames: &[ReviewedFrame]) -> Self {
        Self {
            frames: frames.len(),
            bad: frames.iter().filter(|frame| frame.flaw.is_some()).count(),
            flaw: Flaw::commonest(frames.iter().map(|frame| frame.flaw)),
            flashing: frames.iter().map(|frame| frame.flashing).fold(0.0, f64::max),
        }
    }

    /// The share of the frames that are good, from 0 to 1.
    pub fn good_share(&self) -> f64 {
        1.0 - self.bad as f64 / self.frames.max(1) as f64
    }

    /// Whether more of the screen flashes than broadcast guidance allows.
    pub fn flashes(&self) -> bool {
        self.flashing > flashing::ALLOWED
    }

    /// What is wrong, in a few words. It is empty if nothing is.
    pub fn complaint(&self) -> String {
        let mut complaints = Vec::new();
        if let Some(flaw) = self.flaw {
            complaints.push(format!(
                "{} of {} frames are bad, mostly {}",
                self.bad,
                self.frames,
                flaw.words()
            ));
        }
        if self.flashes() {
            complaints.push(format!("{} of the screen flashes", percent(self.flashing)));
        }
        complaints.join("; ")
    }
}
