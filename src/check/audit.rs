//! The audit, which asks whether an anchor's plain orbit avoids the worst flaws through a whole bar.
//!
//! It speaks for players that know no paths, so it ignores any path that the anchor has.

use std::cmp::Reverse;

use serde::Serialize;

use super::{AuditLimits, CheckSettings, Flaw, FrameStats, MeanFrame, TestFrame, mean_difference};
use crate::fractal::{Complex, Family};
use crate::motion::{BAR_FRAMES, bar_offsets};
use crate::preset::Anchor;

/// A limit of the audit that an orbit breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&str")]
pub enum Finding {
    /// Its frames have one of the flaws of a single frame.
    Flawed(Flaw),
    /// Its brightness jumps from one frame to the next.
    BrightnessJump,
    /// Its picture barely changes.
    Frozen,
}

/// The released word for a finding, in JSON and in tables.
impl From<Finding> for &'static str {
    fn from(finding: Finding) -> Self {
        match finding {
            Finding::Flawed(Flaw::Black) => "dark",
            Finding::Flawed(Flaw::Faint) => "dull",
            Finding::Flawed(Flaw::Grainy) => "noisy",
            Finding::Flawed(Flaw::Cropped) => "cropped",
            Finding::BrightnessJump => "flashing",
            Finding::Frozen => "frozen",
        }
    }
}

impl Finding {
    /// A sentence that tells the curator what is wrong, and what to try.
    pub fn advice(self, family: Family) -> &'static str {
        let is_raymarched = family.is_raymarched();
        match self {
            Self::Flawed(Flaw::Black) if is_raymarched => "Nothing is in view: reset the camera.",
            Self::Flawed(Flaw::Black) => "It dips into the locus: shrink the orbit.",
            Self::Flawed(Flaw::Faint) if is_raymarched => "Too little structure: add a fold.",
            Self::Flawed(Flaw::Faint) => "Too little structure: move nearer the locus.",
            Self::Flawed(Flaw::Grainy) if is_raymarched => "The surface is dust: take away a fold.",
            Self::Flawed(Flaw::Grainy) => "The picture is grainy: move away from the locus.",
            Self::Flawed(Flaw::Cropped) => "This player crops the figure to a disc: choose a smaller shape.",
            Self::BrightnessJump => "The brightness jumps: shrink the orbit.",
            Self::Frozen => "It barely moves: widen the orbit.",
        }
    }
}

/// What was measured through one bar of a plain orbit. `check --json` prints it as it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Audit {
    /// The largest share of interior pixels in any frame.
    #[serde(rename = "dark")]
    pub black: f64,
    /// The detail of the median frame.
    pub detail: f64,
    /// The largest change of brightness from one frame to the next.
    pub flash: f64,
    /// The mean change of a pixel from one frame to the next.
    pub movement: f64,
    /// The limits that were broken. The audit passes if there are none.
    pub findings: Vec<Finding>,
    /// The average of the frames, by which two anchors are found to look alike.
    #[serde(skip)]
    pub mean_frame: MeanFrame,
}

impl Audit {
    /// Draws and measures every frame of the bar.
    pub fn of(anchor: &Anchor, checks: &CheckSettings) -> Self {
        let draw = |c: Complex| TestFrame::of_anchor(anchor, c, checks);
        let frames: Vec<TestFrame> = orbit_points(anchor, checks).into_iter().map(draw).collect();
        Self::of_frames(&frames, checks.limits.audit.for_family(anchor.family))
    }

    /// The result of [`Self::of`] if it has no findings. Most of the anchors that a search tries fail, so this
    /// stops at the first frame that settles a failure.
    pub fn if_passing(anchor: &Anchor, checks: &CheckSettings) -> Option<Self> {
        let limits = checks.limits.audit.for_family(anchor.family);
        let points = orbit_points(anchor, checks);
        let mut frames: Vec<Option<TestFrame>> = points.iter().map(|_| None).collect();
        let mut faint_frames = 0;
        let mut grainy_frames = 0;
        for index in likeliest_failures_first(anchor, &points) {
            let frame = TestFrame::of_anchor(anchor, points[index], checks);
            faint_frames += usize::from(frame.stats.detail < limits.faint);
            grainy_frames += usize::from(frame.stats.detail > limits.grainy);
            let is_median_flawed = faint_frames.max(grainy_frames) > BAR_FRAMES / 2;

            let neighbours = [index + 1, index + BAR_FRAMES - 1].map(|other| &frames[other % BAR_FRAMES]);
            let flashes = neighbours
                .into_iter()
                .flatten()
                .any(|other| brightness_jump(other, &frame) > limits.flashing);

            if flashes || frame.stats.black > limits.black || is_median_flawed {
                return None;
            }
            frames[index] = Some(frame);
        }
        let frames: Vec<TestFrame> = frames.into_iter().flatten().collect();
        let audit = Self::of_frames(&frames, limits);
        audit.findings.is_empty().then_some(audit)
    }

    fn of_frames(frames: &[TestFrame], limits: AuditLimits) -> Self {
        // The bar repeats, so the first frame follows the last.
        let with_next = || frames.iter().zip(frames.iter().cycle().skip(1));
        let mut details: Vec<f64> = frames.iter().map(|frame| frame.stats.detail).collect();
        details.sort_by(f64::total_cmp);

        let black = frames.iter().map(|frame| frame.stats.black).fold(0.0, f64::max);
        let detail = details[BAR_FRAMES / 2 - 1].midpoint(details[BAR_FRAMES / 2]);
        let cropped = frames.iter().map(|frame| frame.stats.cropped).sum::<f64>() / BAR_FRAMES as f64;
        let flash = with_next().map(|(frame, next)| brightness_jump(frame, next)).fold(0.0, f64::max);
        let changes = with_next().map(|(frame, next)| mean_difference(&frame.values, &next.values));
        let movement = changes.sum::<f64>() / BAR_FRAMES as f64;

        let tests = [
            (Finding::Flawed(Flaw::Black), black > limits.black),
            (Finding::Flawed(Flaw::Faint), detail < limits.faint),
            (Finding::Flawed(Flaw::Grainy), detail > limits.grainy),
            (Finding::Flawed(Flaw::Cropped), cropped > FrameStats::MOST_CROPPED),
            (Finding::BrightnessJump, flash > limits.flashing),
            (Finding::Frozen, movement < limits.frozen),
        ];
        let findings =
            tests.into_iter().filter_map(|(finding, is_found)| is_found.then_some(finding)).collect();
        Self { black, detail, flash, movement, findings, mean_frame: MeanFrame::of(frames) }
    }

    /// "pass", or the findings, such as "dull, frozen".
    pub fn summary(&self) -> String {
        let words: Vec<&str> = self.findings.iter().map(|&finding| finding.into()).collect();
        if words.is_empty() { "pass".into() } else { words.join(", ") }
    }
}

/// The value of c in each frame of the bar.
fn orbit_points(anchor: &Anchor, checks: &CheckSettings) -> Vec<Complex> {
    let offsets = bar_offsets(anchor.orbit, checks.played_motion(), checks.tension);
    offsets.into_iter().map(|offset| anchor.c + offset).collect()
}

/// The indices of the points, with the slowest to escape first. Those lie in or near the locus, where frames
/// turn black.
fn likeliest_failures_first(anchor: &Anchor, points: &[Complex]) -> Vec<usize> {
    /// A rough order is enough, so it gets only a part of the budget.
    const ORDERING_BUDGET: u32 = TestFrame::BUDGET / 3;
    let fractal = anchor.fractal();
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_cached_key(|&index| Reverse(fractal.locus_point(points[index], ORDERING_BUDGET).steps));
    order
}

fn brightness_jump(a: &TestFrame, b: &TestFrame) -> f64 {
    (a.stats.brightness - b.stats.brightness).abs()
}
