use std::fs;
#[cfg(unix)]
use std::io::Write;
use std::process::Command;
#[cfg(unix)]
use std::process::Stdio;

use serde_json::{Value, json};

use crate::program;
use crate::shell::{STARTER, Shell};

#[test]
fn json_has_the_promised_keys() {
    let shell = Shell::new();
    let families = shell.json("families --json");
    assert_eq!(
        (&families[3]["type"], &families[3]["name"], &families[19]["type"]),
        (&json!(3), &json!("burning-ship"), &json!(101))
    );

    let probe = shell.json("probe --family Burning_Ship --c -3,0 --json");
    assert_eq!(
        [&probe["exterior"], &probe["total"], &probe["ratio"], &probe["verdict"]],
        [&json!(9), &json!(9), &json!(1.0), &json!("too-exterior")]
    );
    assert_eq!(probe["points"][0], json!({"cr": -3.0, "ci": 0.0, "fate": "escaped", "steps": 1}));

    let entry = &shell.json("check dark.json --json")["anchors"][0];
    assert_eq!(
        [&entry["degree"], &entry["chromatic"], &entry["quality"]],
        [&json!(0), &json!(5), &json!("dom7")]
    );
    assert_eq!([&entry["probe"]["verdict"], &entry["audit"]["findings"][0]], ["too-interior", "dark"]);
    assert!(["dark", "detail", "flash", "movement"].iter().all(|figure| entry["audit"][figure].is_number()));

    let chords =
        json!([{"time": 0.0, "root": 0, "degree": 1, "quality": "major", "key": 0, "mode": "major"}]);
    let mut found = shell.json("chords song.mid --json");
    let section = found.as_object_mut().unwrap().remove("sections").unwrap()[0].take();
    assert_eq!(
        json!([section["start"], section["end"], section["name"], section["shot"]]),
        json!([0.0, 2.0, "A", "wide"])
    );
    assert_eq!(
        found,
        json!({"key": 0, "mode": "major", "chords": chords, "bpm": 120.0, "beats": [0.0, 0.5, 1.0, 1.5], "bars": [0.0]})
    );
    assert_eq!(
        shell.json("landmarks --family standard --period 2 --json"),
        json!([{"cr": -1.0, "ci": 0.0, "period": 2}])
    );
}

#[test]
fn a_failed_check_or_an_unfilled_cell_exits_1() {
    let shell = Shell::new();
    assert!(shell.quietly("check starter.json").contains("72 of 72 anchors pass"));
    assert!(shell.quietly("probe --family 0 --c 0").contains("too interior"));
    for line in [
        "check dark.json",
        "check dark.json --only probe",
        "check dark.json --min-good 1%",
        "check starter.json --player orbit --progression I,V7 --min-good 0.99",
        "trace dark.json",
        "check starter.json --only audit --tension 1",
        "fill --families standard --max-dark 0 --min-movement 1",
    ] {
        assert_eq!(shell.run(line).status, 1, "{line}");
    }
}

#[test]
fn check_says_which_check_decided() {
    let shell = Shell::new();
    for (line, ending) in [
        ("check starter.json", "Passed, by the probe and the audit;"),
        ("check starter.json --tension 1", "Failed, by the audit;"),
        ("check dark.json --only probe", "Failed, by the probe;"),
        ("check dark.json --min-good 1%", "Failed, by the share of good frames."),
    ] {
        assert!(shell.run(line).output.lines().last().unwrap().starts_with(ending), "{line}");
    }
}

#[test]
fn bad_input_exits_2_with_its_cause_and_writes_nothing() {
    let shell = Shell::new();
    let locus = "render --family standard --locus -o out.png";
    for (line, input, cause) in [
        ("missing.json", "", "cannot read missing.json"),
        ("check -", &STARTER[..200], "line"),
        ("check -", r#"{"format": "anchor-atlas", "version": 1, "anchors": []}"#, "no anchors"),
        ("check starter.json --tension 2", "", "from 0 to 1"),
        ("check starter.json --radius 0", "", "radius is 0"),
        ("probe --family 18 --c 0", "", "unknown family"),
        ("probe --family 0 --c nan", "", "not a finite complex number"),
        ("check starter.json --player vlc", "", "atlas, orbit"),
        ("trace - -o out.png", &STARTER.replace("circle", "pulse"), "pulse preset"),
        ("fill --families , -o out.png", "", "empty"),
        (&format!("{locus} --size 0x0"), "", "from 1 to 16384"),
        (&format!("{locus} --size 100000x100000"), "", "from 1 to 16384"),
        (&format!("{locus} --width 0"), "", "width"),
        ("render --family 101 --c 0.5+0.5i --dimension 12 -o out.png", "", "from 3 to 11"),
        ("landmarks --family standard --period 11", "", "10"),
        ("landmarks --family celtic --period 2", "", "Standard, Cubic or Quartic"),
        ("chords starter.json", "", "not a MIDI file"),
        ("animate starter.json --progression I,Q -o out.gif", "", "chord 2"),
    ] {
        let ran = shell.feed(line, input);
        assert!(
            ran.status == 2 && ran.errors.contains(cause) && ran.output.is_empty(),
            "{line}: {}",
            ran.errors
        );
    }
    assert_eq!(fs::read_dir(shell.0.path()).unwrap().count(), 3);
}

/// Other systems always have a display, so the window would open.
#[test]
#[cfg(target_os = "linux")]
fn a_missing_display_is_named() {
    let ran = Shell::new().run("");
    assert!(ran.status == 2 && ran.errors.contains("no display") && ran.output.is_empty(), "{}", ran.errors);
}

#[test]
fn improve_helps_what_it_can_and_names_the_rest() {
    let shell = Shell::new();
    let anchors = r#"[{"degree": 1, "quality": "major", "type": 0, "cr": -0.9, "ci": 0.45, "note": "mine"},
        {"degree": 4, "quality": "major", "type": 0, "cr": 0, "ci": 0, "locked": true},
        {"degree": 6, "quality": "minor", "type": 0, "cr": 2, "ci": 2}]"#;
    let improved = shell.feed("improve - -o better.json", anchors);
    assert!(improved.status == 1 && improved.errors.contains("vi: nothing near"), "{}", improved.errors);
    assert!(improved.errors.contains("IV: locked"));
    let saved = &serde_json::from_slice::<Value>(&shell.read("better.json")).unwrap()["anchors"];
    assert!(saved[0]["note"] == "mine" && saved[1]["cr"] == 0.0 && saved[2]["cr"] == 2.0);
    let checked = &shell.json("check better.json --json")["anchors"][0];
    assert!(checked["good"].as_f64() >= Some(0.95) && checked["probe"]["verdict"] == "pass");
    assert_eq!(shell.quietly("improve starter.json"), STARTER);
}

#[test]
fn trace_gives_paths_and_check_judges_a_performance_by_them() {
    let shell = Shell::new();
    let anchors = r#"[{"degree": 1, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.19},
        {"degree": 4, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.19, "locked": true},
        {"degree": 5, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.19, "path": "mine"},
        {"degree": 6, "quality": "minor", "type": 0, "cr": 0, "ci": 0, "orbitRadius": 0}]"#;
    let traced = shell.feed("trace - -o traced.json", anchors);
    assert!(traced.status == 1 && traced.errors.contains("vi: no good path"), "{}", traced.errors);
    assert!(traced.errors.contains("V: \"path\" holds data of your own"));
    let saved = &serde_json::from_slice::<Value>(&shell.read("traced.json")).unwrap()["anchors"];
    assert!(saved[0]["path"].is_array() && saved[1]["path"].is_null() && saved[2]["path"] == "mine");

    assert_eq!(shell.run("check traced.json --midi song.mid --min-good 99").status, 0);
    let checked = shell.json("check traced.json --progression I,vi --json");
    assert!(checked["anchors"][0]["good"] == 1.0 && checked["good"].as_f64() < Some(0.6));
    let performance = &checked["performance"];
    assert_eq!([&performance["cells"][0]["degree"], &performance["bars"][0]["bar"]], [6, 2]);
    assert!(shell.run("check traced.json --progression I,vi").output.contains("bar 2"));
}

#[test]
fn flashing_is_warned_of() {
    let strobe = r#"{"motion": "pulse", "anchors": [{"degree": 1, "quality": "major", "type": 0,
        "cr": 0.27, "ci": 0, "orbitRadius": 0.5, "beatSpread": 0, "viewZoom": 3}]}"#;
    for line in
        ["check - --progression I,I --bpm 300", "animate - --progression I,I --bpm 300 --size 80x45 -o a.gif"]
    {
        assert!(Shell::new().feed(line, strobe).errors.contains("not a medical certificate"), "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_adapter_is_refused_and_never_swapped() {
    let shell = Shell::new();
    let line = "render --family 0 --locus --backend gpu -o out.png".split(' ');
    let ended = program(shell.0.path()).args(line).env("WGPU_BACKEND", "metal").output().unwrap();
    assert!(
        ended.status.code() == Some(2)
            && String::from_utf8_lossy(&ended.stderr).contains("no graphics adapter")
    );
}

#[test]
fn exports_pipe_into_each_other_and_a_closed_pipe_is_no_error() {
    let shell = Shell::new();
    for format in ["native", "typescript", "csv"] {
        let exported = shell.quietly(&format!("export starter.json --to {format}"));
        assert_eq!(shell.feed("export - --to native", &exported).output, STARTER, "{format}");
    }
    assert!(shell.run("export starter.json --to jukebox").errors.contains("left out"));
    for line in ["schema", "completions bash", "check starter.json --json"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert!(
            program(shell.0.path()).args(line.split(' ')).stdout(writer).status().unwrap().success(),
            "{line}"
        );
    }
}

#[test]
fn pictures_have_the_size_and_the_format_asked_for() {
    let shell = Shell::new();
    for backend in ["cpu", "reference"] {
        shell.quietly(&format!(
            "render --family 0 --locus --center -0.1 --width 0.1 --size 3x2 --backend {backend} -o a.ppm"
        ));
        assert_eq!(shell.read("a.ppm"), [&b"P6\n3 2\n255\n"[..], &[0; 18]].concat());
    }
    for line in [
        "render starter.json --cell 5:dom7 --size 32x18",
        "render --family pseudo-kleinian --c 0.5+0.5i --dimension 7 --size 32x18",
        "sheet dark.json",
    ] {
        shell.quietly(&format!("{line} -o a.png"));
        assert!(shell.read("a.png").starts_with(b"\x89PNG"));
    }
    shell.quietly("animate starter.json --progression I,V --fps 5 --size 32x18 -o frames");
    assert_eq!(fs::read_dir(shell.0.path().join("frames")).unwrap().count(), 20);
    shell.quietly("animate starter.json --cell V7 --fps 5 --size 32x18 -o a.gif");
    assert!(shell.read("a.gif").starts_with(b"GIF89a"));
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn an_mp4_carries_the_sound() {
    let shell = Shell::new();
    shell.quietly("animate starter.json --midi song.mid --fps 10 --size 64x36 -o a.mp4");
    let decode = "-loglevel error -i a.mp4 -vn -f s8 -ac 1 -ar 8000 -".split(' ');
    let sound = Command::new("ffmpeg").args(decode).current_dir(shell.0.path()).output().unwrap().stdout;
    assert!(sound.len().abs_diff(16_000) < 800 && sound.iter().any(|&sample| (sample as i8).abs() > 10));
}

#[test]
#[cfg(unix)]
fn a_path_that_names_standard_output_writes_to_it() {
    let shell = Shell::new();
    let mut log = fs::File::create(shell.0.path().join("log.txt")).unwrap();
    for path in ["/dev/stdout", "/dev/fd/1"] {
        log.write_all(b"<").unwrap();
        let mut export = program(shell.0.path());
        export
            .args(["export", "starter.json", "--to", "native", "-o", path])
            .stdout(log.try_clone().unwrap());
        assert!(export.status().unwrap().success());
        log.write_all(b">").unwrap();
    }
    assert!(shell.read("log.txt") == format!("<{STARTER}>").repeat(2).as_bytes());
}

#[test]
#[cfg(unix)]
fn a_terminated_export_leaves_no_draft() {
    for line in [
        "animate starter.json --cell I --bars 9000 -o long.gif",
        "animate starter.json --cell I --bars 9000 -o frames",
        "render --family magnet --c 1.2+0.4i --size 9000x9000 --iterations 1000000 -o slow.ppm",
    ] {
        let shell = Shell::new();
        let files = || fs::read_dir(shell.0.path()).unwrap().count();
        let mut export = program(shell.0.path()).args(line.split(' ')).stderr(Stdio::null()).spawn().unwrap();
        crate::wait_until("the draft is begun", || files() == 4);
        assert!(Command::new("kill").args(["-TERM", &export.id().to_string()]).status().unwrap().success());
        assert!(!export.wait().unwrap().success() && files() == 3, "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named_whatever_is_written() {
    let shell = Shell::new();
    for (line, name) in [
        ("animate starter.json --cell I", "a.gif"),
        ("render starter.json --cell I", "a.png"),
        ("export starter.json --to native", "a.json"),
    ] {
        std::os::unix::fs::symlink("/dev/full", shell.0.path().join(name)).unwrap();
        let errors = shell.run(&format!("{line} -o {name}")).errors;
        assert!(errors.contains("the disk is full; free some space"), "{errors}");
    }
}

#[test]
fn smooth_changes_only_edges_and_the_orbit_player_shows_no_new_key() {
    let shell = Shell::new();
    shell.run("style starter.json --look flat -o flat.json");
    for (flag, name) in [("", "plain.ppm"), ("--smooth", "smooth.ppm")] {
        shell.quietly(&format!("render flat.json --cell I --size 320x180 {flag} -o {name}"));
    }
    let plain = shell.read("plain.ppm");
    let smooth = shell.read("smooth.ppm");
    let changed = plain.iter().zip(&smooth).filter(|(a, b)| a != b).count();
    assert!((plain.len() / 50..plain.len() / 2).contains(&changed), "{changed}");
    shell.quietly("sheet dark.json --smooth -o sheet.png");

    let mut bare: Value = serde_json::from_str(STARTER).unwrap();
    for key in ["palettes", "look", "follow"] {
        bare.as_object_mut().unwrap().remove(key).unwrap();
    }
    for anchor in bare["anchors"].as_array_mut().unwrap() {
        anchor.as_object_mut().unwrap().retain(|key, _| key != "path" && key != "exposure");
    }
    fs::write(shell.0.path().join("bare.json"), bare.to_string()).unwrap();
    for (preset, name) in [("starter.json --player orbit", "orbit.gif"), ("bare.json", "bare.gif")] {
        shell.run(&format!("animate {preset} --progression I,V --size 64x36 --fps 5 --smooth -o {name}"));
    }
    assert!(shell.read("orbit.gif") == shell.read("bare.gif"));
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_clip_lasts_as_long_as_asked_and_carries_its_credits_as_text() {
    let shell = Shell::new();
    let title = r"a=b:'c';[d]%{e}\夜";
    let flags = format!("--start 0:00.5 --end 1.5 --fade 0.2 --title {title} --artist -i --quality compact");
    assert_eq!(
        shell.run(&format!("animate starter.json --song song.mid --size 64x36 {flags} -o a.mp4")).status,
        0
    );
    let query = "-v error -of json -show_entries stream=duration:format_tags=title,artist a.mp4";
    let probed = Command::new("ffprobe").current_dir(shell.0.path()).args(query.split(' ')).output().unwrap();
    let probed: Value = serde_json::from_slice(&probed.stdout).unwrap();
    assert_eq!(probed["format"]["tags"], json!({"title": title, "artist": "-i"}));
    for stream in [0, 1] {
        let seconds: f64 = probed["streams"][stream]["duration"].as_str().unwrap().parse().unwrap();
        assert!((seconds - 1.0).abs() < 0.03, "{seconds}");
    }
    let late = shell.run("animate starter.json --song song.mid --start 5 -o b.mp4");
    assert!(late.status == 2 && late.errors.contains("start it before the end"));
}

#[test]
fn render_draws_a_cell_as_a_player_does() {
    let shell = Shell::new();
    let cell = "starter.json --cell I --size 64x36";
    shell.quietly(&format!("render {cell} -o ours.ppm"));
    shell.quietly(&format!("render {cell} --player jukebox -o theirs.ppm"));
    shell.quietly(&format!("render {cell} --player jukebox --iterations 130 -o same.ppm"));
    assert!(
        shell.read("theirs.ppm") != shell.read("ours.ppm")
            && shell.read("theirs.ppm") == shell.read("same.ppm")
    );
}
