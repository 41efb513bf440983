//! The built program, run as a user or a script would run it.

mod command_line;
mod layout;
mod recordings;
mod shell;
mod style;
#[cfg(target_os = "linux")]
mod wayland;
#[cfg(target_os = "linux")]
mod window;

use std::path::Path;
use std::process::Command;

/// The program in a folder of its own, with no display.
fn program(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_anchor-atlas"));
    command.current_dir(folder).env("ANCHOR_ATLAS_HOME", folder.join("home"));
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}

/// Turns a hang into a failure.
#[cfg(unix)]
fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !is_so() {
        assert!(start.elapsed() < std::time::Duration::from_secs(120), "gave up waiting until {what}");
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
}

/// A process that ends with the test.
#[cfg(target_os = "linux")]
struct Running(std::process::Child);

#[cfg(target_os = "linux")]
impl Drop for Running {
    fn drop(&mut self) {
        if self.0.kill().is_ok() {
            let _ = self.0.wait();
        }
    }
}
