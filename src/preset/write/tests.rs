use serde_json::{Value, json};

use super::*;
use crate::fractal::{Complex, Family};
use crate::preset::{Anchor, Motion, ReadOptions};
use crate::testing::cell;
use crate::testing::presets::{AWKWARD_TEXTS, EVERY_FIELD, random_preset};

fn read(text: &str, key: Key) -> Preset {
    Preset::read(text.as_bytes(), &ReadOptions { key, ..ReadOptions::default() }).unwrap().preset
}

fn export(preset: &Preset, format: Format) -> Export {
    preset.export(format, Key::default()).unwrap()
}

#[test]
fn formats_that_hold_every_anchor_read_back_bit_for_bit() {
    for preset in (0..60).map(random_preset) {
        for format in [Format::Native, Format::TypeScript, Format::Csv] {
            let written = export(&preset, format);
            assert_eq!(read(&written.text, Key::default()).to_json(), preset.to_json(), "{format:?}");
            assert!(written.losses.is_empty());
        }
    }
}

#[test]
fn a_pitch_class_map_keeps_its_numbers_in_every_key() {
    for (seed, key) in (0..).zip(Key::all()) {
        let map = export(&random_preset(seed), Format::Jukebox).text;
        assert_eq!(read(&map, key).export(Format::Jukebox, key).unwrap().text, map, "{key}");
    }
}

#[test]
fn a_degree_map_has_eight_keys_with_offsets() {
    let mut preset = Preset::default();
    preset.insert(cell("I"), Anchor::new(Family::Celtic, Complex::ONE));
    preset.insert(cell("V7"), Anchor::new(Family::Sine, Complex::I));
    let map: Value = serde_json::from_str(&export(&preset, Format::Degrees).text).unwrap();
    let types: Vec<&Value> = map.as_object().unwrap().values().map(|entry| &entry["type"]).collect();
    assert_eq!(types, [6, 6, 6, 6, 6, 12, 6, 6]);
    assert_eq!(map["5"]["orbits"][1], json!({"dr": 0.0, "di": 0.12}));
    assert_eq!(Preset::default().export(Format::Degrees, Key::default()), Err(ExportError::Empty));
}

#[test]
fn losses_name_the_cell_and_the_family() {
    let mut preset = read(EVERY_FIELD, Key::default());
    preset.motion = Motion::Circle;
    preset.insert(cell("I+"), Anchor::new(Family::Cubic, Complex::ONE));
    let losses = export(&preset, Format::Jukebox).losses.join("\n");
    for expected in [
        "left out: I+ (Cubic)",
        "own p is not carried: ♭vi7 (Phoenix)",
        "G gets I (Standard)",
        "V7 (Pseudo-Kleinian): Fractured Jukebox lacks pseudo-kleinian",
        "always plays pulse",
    ] {
        assert!(losses.contains(expected), "{expected} is not in {losses}");
    }
    let losses = export(&preset, Format::Degrees).losses.join("\n");
    assert!(losses.contains("parameters are not carried: V7 (Pseudo-Kleinian)"), "{losses}");
    assert!(export(&preset, Format::Csv).losses[0].contains("V7 (Pseudo-Kleinian)"));
    assert_eq!(read(&export(&preset, Format::TypeScript).text, Key::default()), preset);
}

#[test]
fn text_stays_text() {
    for text in AWKWARD_TEXTS {
        let mut preset = Preset::new(text);
        preset.insert(cell("I"), Anchor { note: text.into(), ..Anchor::new(Family::Standard, Complex::ONE) });
        let table = export(&preset, Format::Csv).text;
        for record in csv::Reader::from_reader(table.as_bytes()).records() {
            assert!(record.unwrap().iter().all(|value| !value.starts_with(['=', '+', '-', '@'])), "{table}");
        }
        assert!(!export(&preset, Format::TypeScript).text.contains(['<', '\u{2028}']));
        let script = export(&preset, Format::JukeboxConsole).text;
        let (_, after_declaration) = script.split_once("const preset = ").unwrap();
        let (literal, _) = after_declaration.split_once(";\n").unwrap();
        let name = serde_json::from_str::<Value>(literal).unwrap()["name"].as_str().unwrap().to_owned();
        assert!(!name.contains(['<', '>', '&', '"', '\'']), "{name}");
    }
}

#[test]
fn a_number_that_could_not_be_read_back_is_not_written() {
    let mut preset = Preset::default();
    preset.insert(cell("ii"), Anchor::new(Family::Standard, f64::NAN.into()));
    assert!(
        preset.export(Format::Native, Key::default()).unwrap_err().to_string().starts_with("ii: cr is NaN")
    );
}

#[test]
fn a_path_of_another_shape_is_the_curators_own_data() {
    let point = json!({"dr": 0.1, "di": 0});
    let with = |path: &Value| {
        let anchor = json!({"degree": 5, "quality": "dom7", "type": 0, "cr": 0, "ci": 1, "path": path});
        Preset::read(json!([anchor]).to_string().as_bytes(), &ReadOptions::default()).unwrap()
    };
    for foreign in [
        json!("art/V7.png"),
        json!(null),
        json!([]),
        json!([point]),
        json!([[0, 1], [1, 0]]),
        json!([point, {"dr": 1}]),
        json!([point, {"dr": 1, "di": 1, "label": "mine"}]),
        json!([point, {"dr": 1e300, "di": 0}]),
        json!(vec![&point; 257]),
    ] {
        let reading = with(&foreign);
        assert!(reading.warnings[0].starts_with("V7: \"path\" is not a list"), "{foreign}");
        assert_eq!(reading.preset.get(cell("V7")).unwrap().path(), None);
        assert_eq!(
            serde_json::from_str::<Value>(&reading.preset.to_json()).unwrap()["anchors"][0]["path"],
            foreign
        );
        assert!(!export(&reading.preset, Format::TypeScript).text.contains("path?"));
    }
    let ours = with(&json!([point, point]));
    assert!(ours.warnings.is_empty() && export(&ours.preset, Format::TypeScript).text.contains("path?"));
    assert_eq!(ours.preset.get(cell("V7")).unwrap().path(), Some(&[Complex::from(0.1); 2][..]));
    assert!(export(&ours.preset, Format::Degrees).losses[0].contains("paths are not carried"));
}

#[test]
fn a_table_has_a_byte_order_mark_only_where_it_needs_one() {
    for (name, is_marked) in [("Plain", false), ("Café", true), ("夜", true)] {
        let mut preset = Preset::new(name);
        preset.insert(cell("I"), Anchor::new(Family::Standard, Complex::ONE));
        let table = export(&preset, Format::Csv).text;
        assert_eq!((table.starts_with('\u{feff}'), read(&table, Key::default())), (is_marked, preset));
    }
}

#[test]
fn the_optional_keys_are_the_curators_own_data_in_any_other_shape() {
    let stop = |at: f64| json!({"at": at, "rgb": "#123456"});
    for (key, foreign) in [
        ("exposure", json!(1.5)),
        ("exposure", json!({"low": 9, "high": 2})),
        ("exposure", json!({"low": 2, "high": 9, "iso": 400})),
        ("finish", json!("matte")),
        ("bounds", json!([0, 0, 1, 1])),
        ("bounds", json!({"re": 0, "im": 0, "width": 0, "height": 1, "angle": 0})),
        ("closeUp", json!(true)),
        ("closeUp", json!({"re": 0, "im": 0, "zoom": 4})),
        ("look", json!("rays")),
        ("look", json!({"name": "noir"})),
        ("look", json!({"name": "rays", "ground": 2})),
        ("look", json!({"name": "rays", "by": "me"})),
        ("theme", json!("ice")),
        ("theme", json!({"name": "Winter"})),
        ("paletteBy", json!("Ada")),
        ("follow", json!(true)),
        ("palettes", json!(["warm"])),
        ("palettes", json!({})),
        ("palettes", json!({"set": "mine"})),
        ("palettes", json!({"C": [stop(1.0), stop(0.0)]})),
        ("palettes", json!({"C": vec![stop(0.0); 257]})),
    ] {
        let anchor = json!({"degree": 5, "quality": "dom7", "type": 0, "cr": 0, "ci": 1});
        let mut file = json!({"format": "anchor-atlas", "anchors": [anchor]});
        let owner = if crate::preset::Style::KEYS.contains(&key) { "" } else { "/anchors/0" };
        file.pointer_mut(owner).unwrap()[key] = foreign.clone();
        let reading = Preset::read(file.to_string().as_bytes(), &ReadOptions::default()).unwrap();
        assert!(reading.warnings[0].contains(&format!("\"{key}\" is not")), "{foreign}");
        let saved: Value = serde_json::from_str(&reading.preset.to_json()).unwrap();
        assert_eq!(saved.pointer(owner).unwrap()[key], foreign);
        assert!(!export(&reading.preset, Format::TypeScript).text.contains(&format!("{key}?")));
    }
}
