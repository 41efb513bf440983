//! The real window, on a virtual display of its own.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::{Running, program, wait_until};

const PRESET: &str = include_str!("../../anchors/sine-gallery.json");

struct Desktop {
    _server: Running,
    display: String,
    folder: tempfile::TempDir,
}

impl Desktop {
    fn new() -> Self {
        let arguments = "-displayfd 1 -screen 0 1280x720x24 -nolisten tcp -noreset".split(' ');
        let mut server = Running(
            Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).spawn().expect("Xvfb is installed"),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let desktop =
            Self { _server: server, display: format!(":{number}"), folder: tempfile::tempdir().unwrap() };
        fs::write(desktop.file(), PRESET).unwrap();
        desktop
    }

    fn file(&self) -> PathBuf {
        self.folder.path().join("mine.json")
    }

    fn saved(&self) -> String {
        fs::read_to_string(self.file()).unwrap()
    }

    fn xdotool(&self, line: &str) -> String {
        let ended = Command::new("xdotool")
            .args(line.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .expect("xdotool is installed");
        String::from_utf8_lossy(&ended.stdout).into()
    }

    fn title(&self) -> String {
        self.xdotool("search --onlyvisible --name mine.json getwindowname")
    }

    fn start(&self) -> Running {
        let window = Running(
            program(self.folder.path()).arg("mine.json").env("DISPLAY", &self.display).spawn().unwrap(),
        );
        wait_until("the window opens", || self.title().contains("Anchor Atlas"));
        self.xdotool("search --onlyvisible --name mine.json windowfocus --sync");
        window
    }

    /// Clicks the atlas. A click before the first frames is lost, so it is made until it is taken.
    fn place(&self) {
        wait_until("the click places an anchor", || {
            self.xdotool("mousemove 150 330 sleep 0.3 click 1 sleep 0.7");
            self.title().contains('•')
        });
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter; scripts/test runs it"]
fn click_save_undo_and_save_again() {
    let desktop = Desktop::new();
    let mut window = desktop.start();
    desktop.place();
    desktop.xdotool("key ctrl+s");
    wait_until("the edit is saved", || desktop.saved() != PRESET);
    let [before, after] = [PRESET.into(), desktop.saved()]
        .map(|text: String| serde_json::from_str::<serde_json::Value>(&text).unwrap());
    let [before, after] = [&before, &after].map(|preset| preset["anchors"].as_array().unwrap());
    assert!(before[1..] == after[1..] && after[0]["cr"].as_f64() < before[0]["cr"].as_f64());

    desktop.xdotool("key ctrl+z key ctrl+s");
    wait_until("the undone edit is saved", || desktop.saved() == PRESET);
    desktop.xdotool("key ctrl+q");
    wait_until("the window closes", || window.0.try_wait().unwrap().is_some());
    assert!(window.0.wait().unwrap().success());
}

#[test]
#[ignore = "needs Xvfb, xdotool and a graphics adapter; scripts/test runs it"]
fn work_survives_kill_9() {
    let desktop = Desktop::new();
    let drafts = || {
        let entries =
            fs::read_dir(desktop.folder.path().join("home/recovery")).into_iter().flatten().flatten();
        entries.filter(|entry| entry.path().extension().is_some_and(|ending| ending == "json")).count()
    };
    let window = desktop.start();
    desktop.place();
    wait_until("the work is kept", || drafts() == 1);
    drop(window);
    wait_until("the window has gone", || desktop.title().is_empty());
    assert_eq!(desktop.saved(), PRESET);

    let _window = desktop.start();
    wait_until("the work is restored", || {
        desktop.xdotool("key Return sleep 0.5");
        desktop.title().contains('•')
    });
    desktop.xdotool("key ctrl+s");
    wait_until("it is saved, and its copy removed", || desktop.saved() != PRESET && drafts() == 0);
}
