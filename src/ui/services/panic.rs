//! Turning a panic on another thread into a message, so that the window goes on.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The job's result, or a message for the curator if it panics. `what` names the job.
pub fn caught<T>(what: &str, job: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|panic| {
        let text =
            panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        format!(
            "{what} failed through a fault in this program ({}). Your work is safe; Help → About has the \
             details for a bug report.",
            text.unwrap_or("no reason was given")
        )
    })
}
