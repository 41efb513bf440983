//! A folder with a few files in it, in which the program is run.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::Value;

use crate::program;

pub const STARTER: &str = include_str!("../../anchors/starter.json");
pub const DARK: &str = r#"[{"degree": 0, "chromatic": 5, "quality": "dom7", "type": 0, "cr": 0, "ci": 0}]"#;

pub struct Shell(pub tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Shell {
    pub fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        // One bar of C, E and G, at 96 ticks to the beat.
        let song = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x18\0\x90\x3c\x50\0\x40\x50\0\x43\x50\x83\0\x3c\0\0\x40\0\0\x43\0\0\xff\x2f\0";
        for (name, content) in
            [("starter.json", STARTER.as_bytes()), ("dark.json", DARK.as_bytes()), ("song.mid", song)]
        {
            fs::write(shell.0.path().join(name), content).unwrap();
        }
        shell
    }

    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut command = program(self.0.path());
        let mut child = command
            .args(line.split_whitespace())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        let ended = child.wait_with_output().unwrap();
        let [output, errors] = [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: ended.status.code().unwrap(), output, errors }
    }

    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    pub fn quietly(&self, line: &str) -> String {
        let ran = self.run(line);
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""), "{line}");
        ran.output
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line).output).unwrap()
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}
