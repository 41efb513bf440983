//! How far a long job has come, and a way to stop it from another thread.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// The seconds that a job must have run before its pace is trusted for an estimate.
const SECONDS_BEFORE_ESTIMATE: f32 = 2.0;
/// The share of a job that must be done for an estimate, which divides by that share.
const LEAST_SHARE_FOR_ESTIMATE: f32 = 1e-6;
/// An estimate under a minute is rounded up to a multiple of this many seconds, so that it does not flicker.
const ESTIMATE_STEP: f32 = 5.0;

/// The state that a long job shares with whoever waits for it. The job counts its steps and polls for
/// cancellation; the other side shows the count and may cancel.
#[derive(Debug, Default)]
pub struct Progress {
    steps_done: AtomicUsize,
    total_steps: AtomicUsize,
    cancelled: AtomicBool,
    begun_at: Mutex<Option<Instant>>,
}

impl Progress {
    /// Starts the count and the clock afresh, for a job of `total` steps. A cancellation stays in force.
    pub fn begin(&self, total: usize) {
        self.steps_done.store(0, Relaxed);
        self.total_steps.store(total, Relaxed);
        *self.begun_at.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
    }

    /// Counts one step as done.
    pub fn advance(&self) {
        self.steps_done.fetch_add(1, Relaxed);
    }

    /// The share of the steps that are done, from 0 to 1.
    pub fn share(&self) -> f32 {
        let done = self.steps_done.load(Relaxed);
        let total = self.total_steps.load(Relaxed).max(1);
        (done as f32 / total as f32).min(1.0)
    }

    /// An estimate such as "3 min left", once the job has run long enough to tell.
    pub fn time_left(&self) -> Option<String> {
        let begun_at = (*self.begun_at.lock().unwrap_or_else(PoisonError::into_inner))?;
        time_left(begun_at.elapsed().as_secs_f32(), self.share())
    }

    /// Asks the job to stop. It does so when it next calls [`Self::is_cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether the job has been asked to stop.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

/// Words the time that is left, rounded up, for a job that did `share` of its work in `elapsed` seconds.
fn time_left(elapsed: f32, share: f32) -> Option<String> {
    let can_tell = elapsed >= SECONDS_BEFORE_ESTIMATE && share > LEAST_SHARE_FOR_ESTIMATE;
    let seconds = can_tell.then(|| elapsed * (1.0 - share) / share)?;
    let minutes = (seconds / 60.0).ceil() as u32;
    Some(match minutes {
        0..=1 => format!("{} s left", ESTIMATE_STEP * (seconds / ESTIMATE_STEP).ceil().max(1.0)),
        2..60 => format!("{minutes} min left"),
        _ => format!("{} h {} min left", minutes / 60, minutes % 60),
    })
}

#[cfg(test)]
mod tests {
    use super::time_left;

    #[test]
    fn the_time_left_follows_from_the_pace_so_far() {
        assert_eq!([time_left(1.0, 0.5), time_left(9.0, 0.0)], [None, None]);
        for (elapsed, share, words) in
            [(12.0, 0.5, "15 s left"), (50.0, 0.25, "3 min left"), (1500.0, 0.25, "1 h 15 min left")]
        {
            assert_eq!(time_left(elapsed, share).unwrap(), words);
        }
    }
}
