//! Turning a panic on another thread into a message, so that the window goes on.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// A job that ended in a panic.
#[derive(Debug, thiserror::Error)]
#[error(
    "{job} failed through a fault in this program ({reason}). Your work is safe; Help → About has the details \
     for a bug report."
)]
pub struct Panicked {
    job: &'static str,
    reason: String,
}

/// Runs a job, and catches any panic. `name` is what the message calls the job.
pub fn caught<T>(name: &'static str, job: impl FnOnce() -> T) -> Result<T, Panicked> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|panic| {
        let reason =
            panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        Panicked { job: name, reason: reason.unwrap_or("no reason was given").into() }
    })
}
