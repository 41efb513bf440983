//! Whether an anchor is good in a song: the check behind the tick.

use std::f64::consts::PI;

use super::{CheckSettings, Flaw, FrameStats, Grade, TestFrame, flashing, mean_difference, percent};
use crate::fractal::Complex;
use crate::motion::{BAR_FRAMES, Groove, settled_offsets};
use crate::preset::Anchor;

/// The number of frames by which an anchor is measured, which is twice the audit's.
const FRAMES: usize = 2 * BAR_FRAMES;

/// One frame of an anchor's motion, with what was measured in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeasuredFrame {
    pub c: Complex,
    pub stats: FrameStats,
    /// `None` for a good frame.
    pub flaw: Option<Flaw>,
}

/// An anchor's frames at even times: from end to end of its path, or else through a bar of its plain orbit.
#[derive(Clone, Debug, PartialEq)]
pub struct FrameSeries {
    pub frames: Vec<MeasuredFrame>,
    /// The mean change of a pixel over two frames, which is the audit's interval.
    pub movement: f64,
    /// The movement is below the audit's limit.
    pub is_frozen: bool,
}

impl FrameSeries {
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        let limits = checks.frame_limits(anchor.family);
        let mut frames = Vec::with_capacity(FRAMES);
        let mut pictures = Vec::with_capacity(FRAMES);
        for offset in played_offsets(anchor, checks) {
            let c = anchor.c + offset;
            let TestFrame { values, stats } = TestFrame::of_anchor(anchor, c, checks);
            frames.push(MeasuredFrame { c, stats, flaw: stats.flaw(&limits) });
            pictures.push(values);
        }
        let changes = pictures.windows(3).map(|three| mean_difference(&three[0], &three[2]));
        let movement = changes.sum::<f64>() / (FRAMES - 2) as f64;
        let is_frozen = movement < checks.limits.audit.for_family(anchor.family).frozen;
        Self { frames, movement, is_frozen }
    }

    /// The share of the frames that are good, from 0 to 1.
    pub fn good_share(&self) -> f64 {
        let good = self.frames.iter().filter(|frame| frame.flaw.is_none()).count();
        good as f64 / self.frames.len() as f64
    }

    fn commonest_flaw(&self) -> Option<Flaw> {
        Flaw::commonest(self.frames.iter().map(|frame| frame.flaw))
    }
}

/// How far c is from the anchor's own c in each frame.
fn played_offsets(anchor: &Anchor, checks: &CheckSettings) -> Vec<Complex> {
    let pace = checks.frame(anchor).camera.pace();
    let Some(path) = checks.played_path(anchor) else {
        let groove = Groove { tension: checks.song_tension(), ..Groove::default() };
        let offsets = settled_offsets(anchor.orbit, checks.played_motion(), groove, FRAMES);
        return offsets.into_iter().map(|offset| pace * offset).collect();
    };
    // c swings along a path like a pendulum, so even times lie closer together near the ends.
    let share_of_path = |frame: usize| 0.5 - 0.5 * (PI * (frame as f64 + 0.5) / FRAMES as f64).cos();
    (0..FRAMES).map(|frame| path.at_pace(share_of_path(frame), pace)).collect()
}

/// How an anchor fares in a song.
#[derive(Clone, Debug, PartialEq)]
pub struct Goodness {
    pub series: FrameSeries,
    /// The share of the screen that flashes too often.
    pub flashing: f64,
}

impl Goodness {
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        Self { series: FrameSeries::of(anchor, checks), flashing: flashing::of_anchor(anchor, checks) }
    }

    /// How the anchor's close-up fares, if it has one that the player shows.
    pub fn of_close_up(anchor: &Anchor, checks: &CheckSettings) -> Option<Self> {
        let checks = checks.in_close_up();
        checks.frame(anchor).camera.close_up.map(|_| Self::of(anchor, &checks))
    }

    /// The share of the frames that are good, from 0 to 1.
    pub fn good_share(&self) -> f64 {
        self.series.good_share()
    }

    /// Whether more of the screen flashes than broadcast guidance allows.
    pub fn flashes(&self) -> bool {
        self.flashing > flashing::ALLOWED
    }

    pub fn grade(&self) -> Grade {
        let by_frames = Grade::of_frames(self.good_share(), self.flashes());
        if self.series.is_frozen { by_frames.max(Grade::Doubt) } else { by_frames }
    }

    /// Whether the anchor earns the tick.
    pub fn passes(&self) -> bool {
        self.grade() == Grade::Pass
    }

    /// The result in a few words, such as "81% good, flashes".
    pub fn summary(&self) -> String {
        let share = percent(self.good_share());
        if self.flashes() {
            format!("{share} good, flashes")
        } else if self.series.is_frozen {
            format!("{share} good, frozen")
        } else {
            format!("{share} good")
        }
    }

    /// The verdict in a few words, which name the worst fault if there is no tick.
    pub fn headline(&self) -> String {
        let flaw = self.series.commonest_flaw().filter(|_| self.good_share() < Grade::PASSING_SHARE);
        match flaw {
            _ if self.passes() => "Good in a song".into(),
            Some(flaw) if self.good_share() == 0.0 => format!("Always {}", flaw.words()),
            _ if self.flashes() => "It flashes".into(),
            Some(flaw) if self.grade() == Grade::Fault => format!("Often {}", flaw.words()),
            Some(flaw) => format!("Sometimes {}", flaw.words()),
            None => "It barely moves".into(),
        }
    }

    /// The figure behind the headline, as a sentence.
    pub fn evidence(&self) -> String {
        match self.good_share() {
            0.0 => "No frame is good.".into(),
            _ if self.flashes() => {
                format!("{} of the screen does; {} may.", percent(self.flashing), percent(flashing::ALLOWED))
            }
            Grade::PASSING_SHARE.. if self.series.is_frozen => "Only the view turns with the beat.".into(),
            1.0 => "Every frame is good.".into(),
            share => format!("{} of frames are good.", percent(share)),
        }
    }
}
