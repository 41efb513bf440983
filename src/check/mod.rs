//! Measuring how an anchor or a performance looks. Nothing here changes an anchor; `search` does that.
//!
//! Each check is the constructor of its result, and takes [`CheckSettings`] or a part of them.
//!
//! | Result | Question |
//! |---|---|
//! | [`Probe`] | Does c lie just outside the locus? |
//! | [`Audit`] | Does the plain orbit avoid the worst flaws through a bar? |
//! | [`Goodness`] | How many of the anchor's frames are good in a song, and does it flash? |
//! | [`Assessment`], [`Report`] | All three, for one anchor or for a whole preset. |
//! | [`Review`] | Which frames of a whole performance are bad, or flash? |
//!
//! `docs/checks.md` gives the rules and their limits.

mod audit;
pub mod flashing;
mod goodness;
mod grade;
mod limits;
mod mean_frame;
mod probe;
mod report;
mod review;
mod settings;
mod test_frame;
#[cfg(test)]
pub mod tests;

pub use audit::Audit;
pub use goodness::{FrameSeries, Goodness, MeasuredFrame};
pub use grade::{Grade, percent};
pub use limits::{AuditLimits, CheckLimits, FrameLimits, ProbeSettings, SettingError};
pub use mean_frame::MeanFrame;
pub use probe::{Probe, Verdict};
pub use report::{Assessment, Report};
pub use review::{Blemish, Review, Tally};
pub use settings::CheckSettings;
pub use test_frame::{Flaw, FrameStats, TestFrame, mean_difference};
