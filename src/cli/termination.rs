//! Ctrl+C and SIGTERM, after which no half-written file may be left.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::files;

/// How long the work in hand has to stop by itself.
const GRACE: Duration = Duration::from_secs(5);

type Stop = Box<dyn FnOnce() + Send>;

static STOP: Mutex<Option<Stop>> = Mutex::new(None);

/// Sets what asks the work in hand to stop and clear up. With `None`, a signal ends the process at once.
pub fn stop_with(stop: Option<Stop>) {
    *STOP.lock().unwrap_or_else(PoisonError::into_inner) = stop;
}

fn terminate(status: i32) {
    let stop = STOP.lock().unwrap_or_else(PoisonError::into_inner).take();
    if let Some(stop) = stop {
        stop();
        std::thread::sleep(GRACE);
    }
    files::remove_drafts();
    std::process::exit(status);
}

/// Starts handling Ctrl+C and SIGTERM. Each exits with 128 plus its signal number, as a shell would report
/// it.
pub fn watch() {
    // A shell's background job ignores Ctrl+C, and must go on doing so.
    if let Err(error) = ctrlc::try_set_handler(|| terminate(130)) {
        log::debug!("Ctrl+C is not handled: {error}");
    }
    #[cfg(unix)]
    match signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
        Ok(mut signals) => {
            std::thread::spawn(move || {
                if let Some(signal) = signals.forever().next() {
                    terminate(128 + signal);
                }
            });
        }
        Err(error) => log::warn!("SIGTERM is not handled: {error}"),
    }
}
