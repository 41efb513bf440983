use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::shell::Shell;

impl Shell {
    fn tool(&self, line: &str) -> Vec<u8> {
        let mut words = line.split_whitespace();
        let ran =
            Command::new(words.next().unwrap()).args(words).current_dir(self.0.path()).output().unwrap();
        assert!(ran.status.success(), "{line}: {}", String::from_utf8_lossy(&ran.stderr));
        ran.stdout
    }

    /// `song.mp3` is the program's own synthesiser, at half the level on the right.
    fn with_recording() -> Self {
        let shell = Self::new();
        shell.quietly(
            "animate starter.json --progression C,F,G7,C,Am,Dm,G7,C --fps 1 --size 16x16 -o made.mp4",
        );
        shell.tool("ffmpeg -i made.mp4 -vn -af pan=stereo|c0=c0|c1=0.5*c0 -ar 44100 song.mp3");
        shell
    }

    /// The left and the right, at 8 kHz.
    fn sound(&self, name: &str) -> [Vec<f32>; 2] {
        let bytes = self.tool(&format!("ffmpeg -i {name} -vn -ar 8000 -f f32le -"));
        [0, 1].map(|side| {
            bytes.as_chunks().0.iter().skip(side).step_by(2).map(|&bytes| f32::from_le_bytes(bytes)).collect()
        })
    }
}

fn roots(song: &Value) -> Value {
    song["chords"].as_array().unwrap().iter().map(|chord| chord["root"].clone()).collect()
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_recording_is_read_from_a_file_or_a_pipe_and_judged() {
    let shell = Shell::with_recording();
    let song = shell.json("chords song.mp3 --json");
    assert_eq!((roots(&song), &song["key"]), (json!([0, 5, 7, 0, 9, 2, 7, 0]), &json!(0)));
    assert!(
        (song["bpm"].as_f64().unwrap() - 120.0).abs() < 1.0
            && (song["beats"][9].as_f64().unwrap() - 4.5).abs() < 0.03
    );
    assert_eq!(shell.feed("chords - --json", shell.read("song.mp3")).output, format!("{song:#}\n"));
    assert_eq!(shell.run("check starter.json --song song.mp3 --min-good 99").status, 0);
    assert_eq!(shell.run("check dark.json --song song.mp3 --min-good 50").status, 1);
}

#[test]
fn a_lead_sheet_is_a_song_and_a_flag_overrides_what_it_states() {
    let shell = Shell::new();
    fs::write(shell.0.path().join("boats.txt"), "Tempo: 60\n\nG     D\nPaper boats\nEm  G\non the water\n")
        .unwrap();
    let song = shell.json("chords boats.txt --json");
    assert_eq!((roots(&song), &song["key"], &song["bpm"]), (json!([7, 2, 4, 7]), &json!(7), &json!(60.0)));
    assert_eq!(shell.json("chords boats.txt --key D --json")["key"], json!(2));
    assert_eq!(shell.run("check starter.json --song boats.txt --bpm 200 --min-good 90").status, 0);
    assert!(shell.run("check boats.txt").errors.contains("it is a lead sheet, not a preset"));
}

#[test]
fn labels_are_read_only_when_they_are_asked_for() {
    let shell = Shell::new();
    fs::write(shell.0.path().join("song.lab"), "0 1 A:min7\n1 2 E:7\n").unwrap();
    assert_eq!(shell.quietly("chords song.mid --lab"), "0.000\t2.000\tC:maj\n");
    assert_eq!(
        shell.quietly("chords song.mid --labels song.lab --lab"),
        "0.000\t1.000\tA:min7\n1.000\t2.000\tE:7\n"
    );
    let song = shell.json("chords song.mid --json");
    assert_eq!((&song["bpm"], &song["beats"]), (&json!(120.0), &json!([0.0, 0.5, 1.0, 1.5])));
    for (line, said) in [
        ("check starter.json --song song.mid --labels dark.json", "dark.json: it is a preset, not a list"),
        ("check starter.json --labels song.lab", "--song"),
    ] {
        let ran = shell.run(line);
        assert!(ran.status == 2 && ran.errors.contains(said), "{}", ran.errors);
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_video_is_tagged_in_full_and_has_the_songs_own_sound_in_step() {
    let shell = Shell::with_recording();
    shell.quietly("animate starter.json --song song.mp3 --bars 2 --fps 29.97 --size 36x64 -o a.mp4");
    let probed: Value = serde_json::from_slice(&shell.tool("ffprobe -of json -show_streams a.mp4")).unwrap();
    let wanted = json!([
        {
            "codec_name": "h264", "pix_fmt": "yuv420p", "r_frame_rate": "30000/1001", "nb_frames": "120",
            "width": 36, "height": 64, "start_pts": 0, "color_primaries": "bt709",
            "color_transfer": "iec61966-2-1", "color_space": "bt709", "color_range": "tv",
        },
        {"codec_name": "aac", "channels": 2, "start_pts": 0},
    ]);
    for stream in 0..2 {
        for (key, value) in wanted[stream].as_object().unwrap() {
            assert_eq!(&probed["streams"][stream][key], value, "{key}");
        }
    }
    // A shift of one sample in 8,000 would be a far greater difference than this.
    for (own, source) in shell.sound("a.mp4").iter().zip(shell.sound("song.mp3")) {
        let difference: f32 =
            own.iter().zip(&source).take(31_000).map(|(own, source)| (own - source).powi(2)).sum();
        assert!(
            own.len().abs_diff(32_000) < 400
                && difference < 0.005 * own.iter().map(|own| own * own).sum::<f32>()
        );
    }
    let before = shell.read("a.mp4");
    assert!(shell.run("animate starter.json --song a.mp4 -o ./a.mp4").errors.contains("is the song itself"));
    assert_eq!(shell.read("a.mp4"), before);
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn without_ffmpeg_an_mp3_is_read_and_opus_is_named() {
    let shell = Shell::with_recording();
    shell.tool("ffmpeg -i song.mp3 song.opus");
    let run =
        |name: &str| crate::program(shell.0.path()).env("PATH", "").args(["chords", name]).output().unwrap();
    assert!(run("song.mp3").status.success());
    assert!(String::from_utf8(run("song.opus").stderr).unwrap().contains("Opus, which needs ffmpeg"));
}

#[test]
#[cfg(unix)]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_signal_removes_the_copy_of_a_piped_song() {
    let shell = Shell::new();
    let folder = shell.0.path();
    let made = "-loglevel error -f lavfi -i sine=220:d=60 tone.wav".split(' ');
    assert!(Command::new("ffmpeg").args(made).current_dir(folder).status().unwrap().success());
    let temporary = tempfile::tempdir().unwrap();
    let copies = || temporary.path().read_dir().unwrap().count();
    let files = || folder.read_dir().unwrap().count();
    let files_before = files();
    let mut export = crate::program(folder);
    export.args("animate starter.json --song - --size 1920x1080 -o long.gif".split(' '));
    export.env("TMPDIR", temporary.path()).stdin(std::fs::File::open(folder.join("tone.wav")).unwrap());
    let mut export = export.spawn().unwrap();
    crate::wait_until("the song has been heard, and the draft is begun", || files() > files_before);
    assert_eq!(copies(), 1);
    // The second signal ends the process without unwinding.
    for signal in ["-TERM", "-INT"] {
        assert!(Command::new("kill").args([signal, &export.id().to_string()]).status().unwrap().success());
    }
    assert!(!export.wait().unwrap().success() && copies() == 0);
}
