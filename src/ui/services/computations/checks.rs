//! The checks of an anchor, of a preset and of an audition.

use crate::check::{Assessment, Blemish, CheckSettings, FrameLimits, Report, Review, Tally};
use crate::motion::{Groove, Shot};
use crate::music::Key;
use crate::preset::{Anchor, Player};
use crate::song::performance::{PerformanceSpec, Programme};
use crate::ui::services::cache::{Computation, Worker};
use crate::ui::services::hashable::{AuditionedSong, ByAppearance, ByBits};

/// Runs every check on one anchor.
#[derive(Hash)]
pub struct AssessAnchor {
    pub anchor: Anchor,
    pub checks: CheckSettings,
}

impl Computation for AssessAnchor {
    type Output = Assessment;

    fn compute(self, _: &Worker<'_>) -> Assessment {
        Assessment::of(&self.anchor, &self.checks)
    }
}

/// Runs every check on every anchor of a preset.
#[derive(Hash)]
pub struct AssessPreset {
    pub preset: ByAppearance,
    pub checks: CheckSettings,
}

impl Computation for AssessPreset {
    type Output = Report;

    fn compute(self, _: &Worker<'_>) -> Report {
        Report::of(&self.preset.0, &self.checks)
    }

    fn bytes(report: &Report) -> usize {
        const BYTES_PER_ASSESSMENT: usize = 8 << 10;
        (1 + report.assessments.len()) * BYTES_PER_ASSESSMENT
    }
}

/// Plays a whole song out of sight, and finds its bad frames and its flashing.
#[derive(Hash)]
pub struct ReviewAudition {
    pub song: AuditionedSong,
    pub preset: ByAppearance,
    pub player: Player,
    pub export_key: Key,
    pub groove: ByBits<Groove>,
    pub harmonic_tension: bool,
    pub response: bool,
    pub shot: Option<Shot>,
    pub limits: FrameLimits,
}

/// What the window shows of a [`Review`].
pub struct ReviewSummary {
    pub whole: Tally,
    pub blemishes: Vec<Blemish>,
}

impl Computation for ReviewAudition {
    type Output = ReviewSummary;

    fn compute(self, worker: &Worker<'_>) -> ReviewSummary {
        let song = self.song.song();
        let spec = PerformanceSpec {
            preset: &self.preset.0,
            player: self.player,
            export_key: self.export_key,
            programme: Programme::Song(song),
            groove: self.groove.0,
            harmonic_tension: self.harmonic_tension,
            response: self.response,
            shot: self.shot,
        };
        let review = Review::of(&spec, song.duration(), &self.limits, worker.progress);
        ReviewSummary { whole: review.whole(), blemishes: review.blemishes() }
    }
}
