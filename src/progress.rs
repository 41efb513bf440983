//! How far a long job has come, and a way to stop it from another thread.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
    begun: Mutex<Option<Instant>>,
}

impl Progress {
    pub fn begin(&self, total: usize) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
        *self.begun.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
    }

    pub fn advance(&self) {
        self.done.fetch_add(1, Relaxed);
    }

    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        (self.done.load(Relaxed) as f32 / self.total.load(Relaxed).max(1) as f32).min(1.0)
    }

    /// In words, once the job has run long enough to tell.
    pub fn time_left(&self) -> Option<String> {
        let begun = (*self.begun.lock().unwrap_or_else(PoisonError::into_inner))?;
        time_left(begun.elapsed().as_secs_f32(), self.share())
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

/// Rounded up, and coarsely enough not to flicker.
fn time_left(elapsed: f32, share: f32) -> Option<String> {
    let left = (elapsed >= 2.0 && share > 1e-6).then(|| elapsed * (1.0 - share) / share)?;
    let minutes = (left / 60.0).ceil() as u32;
    Some(match minutes {
        0..=1 => format!("{} s left", 5.0 * (left / 5.0).ceil().max(1.0)),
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
