//! Odd but real kinds of recording, which ffmpeg makes from a tone with one click in it.

use std::path::Path;
use std::process::Command;

use super::{Damage, Decoder};
use crate::testing::wav::wav;

const RATE: u32 = 44_100;
const SECONDS: u32 = 4;
const CLICK_SECONDS: u32 = 3;

/// A folder that holds `plain.wav`.
struct Studio(tempfile::TempDir);

impl Studio {
    fn new() -> Self {
        let studio = Self(tempfile::tempdir().unwrap());
        let click = CLICK_SECONDS * RATE..CLICK_SECONDS * RATE + 40;
        let sample = |at: u32| if click.contains(&at) { 0.8 } else { 0.05 * (at as f32 / 16.0).sin() };
        studio.write("plain.wav", &wav(RATE, 1, 16, (0..SECONDS * RATE).map(sample)));
        studio
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        std::fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    /// Runs ffmpeg on the plain sound, and gives the bytes of the file that the arguments end by naming.
    fn made(&self, arguments: &str) -> Vec<u8> {
        let all = format!("-nostdin -y -v error -i plain.wav {arguments}");
        assert!(
            Command::new("ffmpeg")
                .args(all.split(' '))
                .current_dir(self.0.path())
                .status()
                .unwrap()
                .success()
        );
        self.read(arguments.rsplit(' ').next().unwrap())
    }

    fn heard(&self, bytes: &[u8], from: f64) -> Heard {
        self.write("song", bytes);
        Heard::of(&self.0.path().join("song"), from)
    }
}

struct Heard {
    end: f64,
    last_click: f64,
    /// The number of samples that are as loud as a click.
    loud_samples: usize,
    damage: Damage,
}

impl Heard {
    fn of(path: &Path, from: f64) -> Self {
        let mut decoder = Decoder::open(path, from).unwrap();
        let mut is_loud = Vec::new();
        while let block @ [_, ..] = decoder.read().unwrap() {
            is_loud.extend(block.iter().map(|[left, _]| left.abs() > 0.3));
        }
        let seconds = |frames: usize| from + frames as f64 / f64::from(decoder.rate());
        Self {
            end: seconds(is_loud.len()),
            last_click: seconds(is_loud.iter().rposition(|&is_loud| is_loud).unwrap_or(0)),
            loud_samples: is_loud.iter().filter(|&&is_loud| is_loud).count(),
            damage: decoder.finish(),
        }
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn odd_files_sound_as_the_plain_one_does() {
    let studio = Studio::new();
    let plain = studio.read("plain.wav");
    let with_sizes = |riff: u32, data: u32| {
        [&plain[..4], &riff.to_le_bytes(), &plain[8..40], &data.to_le_bytes(), &plain[44..]].concat()
    };
    let length = plain.len() as u32;
    let two_tracks = "-f lavfi -i anullsrc=d=4 -map 1 -map 0 -disposition:a:0 0 -disposition:a:1 default";
    let files = [
        ("a short RIFF size", with_sizes(length - 16, length - 44)),
        ("no sizes", with_sizes(0, 0)),
        ("no data size", with_sizes(length - 8, 0)),
        ("big-endian", studio.made("-ac 2 -c:a pcm_s24be a.mov")),
        ("big-endian floats", studio.made("-c:a pcm_f32be a.mov")),
        ("little-endian", studio.made("-c:a pcm_s24le a.mov")),
        (
            "HEVC",
            studio.made("-f lavfi -i color=s=64x64:d=4:r=1 -c:v libx265 -x265-params log-level=none a.mp4"),
        ),
        ("a second track", studio.made(&format!("{two_tracks} a.mp4"))),
        ("a second track in Matroska", studio.made(&format!("{two_tracks} -c:a flac a.mkv"))),
        ("WMA", studio.made("-b:a 64k a.wma")),
        ("AAC at a low rate", studio.made("-ar 22050 a.m4a")),
    ];
    for (name, bytes) in files {
        let heard = studio.heard(&bytes, 0.0);
        assert!((heard.end - f64::from(SECONDS)).abs() < 0.1, "{name} ends at {}", heard.end);
        assert!((heard.last_click - f64::from(CLICK_SECONDS)).abs() < 0.06, "{name}: {}", heard.last_click);
        assert!(heard.loud_samples < 100 && !heard.damage.has_ended_early, "{name}");
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_change_of_rate_or_channels_is_followed_also_after_a_seek() {
    let studio = Studio::new();
    for ending in ["mp3", "ogg"] {
        for second in ["-ac 2 -ar 48000", "-ac 1", "-ac 1 -ar 22050"] {
            let joined =
                [studio.made(&format!("-ac 2 a.{ending}")), studio.made(&format!("{second} b.{ending}"))]
                    .concat();
            let [whole, sought] = [0.0, 6.0].map(|from| studio.heard(&joined, from));
            let name = format!("{ending} {second}: {} and {}", whole.last_click, sought.last_click);
            assert!(
                (whole.end - f64::from(2 * SECONDS)).abs() < 0.2 && !whole.damage.has_ended_early,
                "{name}"
            );
            assert!((whole.last_click - f64::from(SECONDS + CLICK_SECONDS)).abs() < 0.1, "{name}");
            assert!((whole.last_click - sought.last_click).abs() < 0.002, "{name}");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_file_that_is_cut_short_says_so() {
    let studio = Studio::new();
    for arguments in ["a.wav", "a.mp3", "a.flac", "-movflags faststart a.m4a", "-c:a flac a.mkv"] {
        let bytes = studio.made(arguments);
        assert!(!studio.heard(&bytes, 0.0).damage.has_ended_early, "{arguments}");
        assert!(studio.heard(&bytes[..bytes.len() / 2], 0.0).damage.has_ended_early, "{arguments}");
    }
}
