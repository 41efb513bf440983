//! The real window, under a headless Wayland compositor of its own.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Running, program, wait_until};

const SOCKET: &str = "wayland-test";

fn in_session<'a>(command: &'a mut Command, folder: &Path) -> &'a mut Command {
    command.current_dir(folder).env("XDG_RUNTIME_DIR", folder).env("WAYLAND_DISPLAY", SOCKET)
}

/// How many colours the screen shows.
fn colours(folder: &Path) -> usize {
    let status = in_session(&mut Command::new("weston-screenshooter"), folder)
        .env("XDG_PICTURES_DIR", folder)
        .status();
    assert!(status.expect("weston is installed").success());
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let shot = files.into_iter().find(|path| path.extension().is_some_and(|ending| ending == "png")).unwrap();
    let image = image::open(&shot).unwrap().into_rgb8();
    fs::remove_file(shot).unwrap();
    image.pixels().collect::<HashSet<_>>().len()
}

#[test]
#[ignore = "needs weston and a graphics adapter; scripts/test runs it"]
fn the_window_draws_under_wayland() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    // --debug allows screenshots. Weston 10's pixman renderer can crash when a title bar's memory is enlarged.
    let arguments = "--no-config --backend=headless-backend.so --use-gl --shell=desktop-shell.so --debug --width=1400 --height=900";
    let mut weston = Command::new("weston");
    in_session(&mut weston, folder).args(arguments.split(' ')).arg(format!("--socket={SOCKET}"));
    let _weston = Running(weston.stderr(Stdio::null()).spawn().expect("weston is installed"));
    wait_until("the compositor listens", || folder.join(SOCKET).exists());

    let mut bare = 0;
    wait_until("the desktop is drawn", || {
        bare = colours(folder);
        bare > 10
    });

    let mut window = Running(in_session(&mut program(folder), folder).spawn().unwrap());
    wait_until("the window shows its pictures", || {
        assert!(window.0.try_wait().unwrap().is_none(), "the window has ended");
        colours(folder) > bare + 10_000
    });
}
