//! `style`, and the two shots.

use std::fs;

use serde_json::json;

use crate::shell::Shell;

/// A preset with one anchor, no look and no close-up.
const PLAIN: &str = r#"[{"degree": 1, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.19}]"#;

fn with_plain_preset() -> Shell {
    let shell = Shell::new();
    fs::write(shell.0.path().join("plain.json"), PLAIN).unwrap();
    shell.run("improve plain.json -o plain.json");
    shell
}

#[test]
fn style_sets_the_look_the_theme_and_one_gradient() {
    let shell = with_plain_preset();
    fs::write(shell.0.path().join("two.map"), "1 2 3\n250 251 252\n").unwrap();
    let styled = shell.json(
        "style plain.json --look Pearls --ground 0.2 --theme ice --colours degree --palette two.map --root A",
    );
    assert_eq!(styled["look"], json!({"name": "pearls", "ground": 0.2, "figure": 0.5}));
    assert_eq!([&styled["theme"]["name"], &styled["paletteBy"]], ["Ice", "degree"]);
    assert!(styled["palettes"]["A"].to_string().contains("010203"), "{}", styled["palettes"]["A"]);
    assert!(styled["anchors"][0]["bounds"].is_object() && styled["anchors"][0]["closeUp"].is_object());
    assert_eq!(shell.json("style plain.json --follow on")["follow"], "song");
    assert!(shell.json("style starter.json --follow off").get("follow").is_none());
    assert!(shell.json("style starter.json --look flat").get("look").is_none());
}

#[test]
fn style_names_what_it_cannot_use() {
    let shell = with_plain_preset();
    for (flags, cause) in [
        ("--look glass", "rays, filaments, pearls or flat"),
        ("--theme tartan", "is no theme, colour or file"),
        ("--theme song.mid", "song.mid"),
        ("--ground 0.5", "give --look too"),
        ("--palette plain.json", "--root"),
    ] {
        let ran = shell.run(&format!("style plain.json {flags} -o out.json"));
        assert!(ran.status == 2 && ran.errors.contains(cause), "{flags}: {}", ran.errors);
    }
    assert!(!shell.0.path().join("out.json").exists());
}

#[test]
fn a_picture_is_wide_unless_the_close_shot_is_asked_for() {
    let shell = with_plain_preset();
    for command in ["render plain.json --cell I --size 96x54", "sheet plain.json"] {
        let [usual, wide, close] = ["", "--shot wide", "--shot close"].map(|flag| {
            let ran = shell.run(&format!("{command} {flag} -o out.png"));
            assert_eq!(ran.status, 0, "{}", ran.errors);
            shell.read("out.png")
        });
        assert!(usual == wide && wide != close, "{command}");
    }
}
