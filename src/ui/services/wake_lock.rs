//! Keeping the display awake during a show.

use std::sync::mpsc::{self, Sender};

/// The display stays awake while this is held.
#[derive(Default)]
pub struct WakeLock {
    /// Dropping it ends the thread that holds the system's lock.
    holder: Option<Sender<()>>,
}

impl WakeLock {
    pub fn set_held(&mut self, is_held: bool) {
        self.holder = is_held.then(|| self.holder.take().unwrap_or_else(hold_on_a_thread));
    }
}

/// Asking may wait for a bus, and on Windows the lock belongs to the thread that took it.
fn hold_on_a_thread() -> Sender<()> {
    let (holder, release) = mpsc::channel();
    std::thread::spawn(move || {
        let mut request = keepawake::Builder::default();
        request
            .display(true)
            .reason("A show is on")
            .app_name("Anchor Atlas")
            .app_reverse_domain("anchor-atlas");
        match request.create() {
            Ok(_lock) => release.iter().for_each(drop),
            Err(why) => {
                log::warn!("the display may sleep during the show ({why}); turn off the screen saver")
            }
        }
    });
    holder
}
