use serde_json::{Value, json};

use super::*;
use crate::fractal::{Complex, Family};
use crate::music::Key;
use crate::preset::{Format, Motion};
use crate::testing::cell;
use crate::testing::presets::{EVERY_FIELD, random_preset};

/// A native preset with one anchor, which the tests spell in other ways and damage.
const CLEAN: &str = r#"{"format": "anchor-atlas", "version": 1, "name": "Café", "motion": "pulse",
  "anchors": [
    {"degree": 5, "quality": "dom7", "type": 6, "cr": -0.8, "ci": 0.156, "orbitRadius": 0.2}
  ]
}"#;
/// One entry of a map.
const ENTRY: &str = r#"{"real": 0.3, "imag": 0.5, "type": 0}"#;

fn read(text: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
    Preset::read(text.as_ref(), &ReadOptions::default())
}

/// The numerals of the filled cells in a major key.
fn cells(reading: &Reading) -> Vec<String> {
    reading.preset.anchors().map(|(cell, _)| crate::music::Mode::Major.numeral(cell)).collect()
}

#[test]
fn version_1_opens_whole() {
    let reading = read(EVERY_FIELD).unwrap();
    let anchor = reading.preset.get(cell("bvi7")).unwrap();
    assert_eq!(
        (anchor.family, anchor.c, anchor.phoenix),
        (Family::Phoenix, Complex::new(0.1 + 0.2, -0.0), Some(-0.4))
    );
    assert_eq!((reading.form, anchor.locked, anchor.note.as_str()), (Form::Native, true, "Café"));
    let saved: Value = serde_json::from_str(&reading.preset.to_json()).unwrap();
    assert_eq!(saved, serde_json::from_str::<Value>(EVERY_FIELD).unwrap());
}

#[test]
fn files_as_people_save_them_read_like_the_clean_one() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let texts = [
        marked.clone(),
        CLEAN.replace('\n', "\r\n"),
        format!("Here it is:\n```json\n{CLEAN}\n```\nEnjoy {{it}}."),
        format!("import {{ A }} from 'a';\ntype B = {{ x: 1 }};\nexport default {CLEAN} as const;"),
        format!("const other = [1, 2];\nconst x: {{ a: B[] }} = {CLEAN};"),
        CLEAN.replace("-0.8", "\" -0.8\"").replace("0.156", "\"0,156\"").replace(": 1,", ": \"1\","),
        CLEAN.replace(": 6", ": 6.0").replace(": 5", ": 5.0").replace(": 1,", ": 1.0,"),
        CLEAN
            .replace(": 6", ": \" CELTIC \"")
            .replace("dom7", "Dom7 ")
            .replace("pulse", " Pulse")
            .replace("orbitRadius", " OrbitRadius"),
        CLEAN.replace(
            "\"cr\"",
            "\"note\": null, \"viewZoom\": null, \"chromatic\": null, phoenix: undefined, \"cr\"",
        ),
    ];
    let encoded = [
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned(),
    ];
    for bytes in texts.map(String::into_bytes).iter().chain(&encoded) {
        assert_eq!(
            read(bytes).map(|reading| reading.preset),
            Ok(read(CLEAN).unwrap().preset),
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
}

#[test]
fn tables_as_spreadsheets_save_them_read_like_the_clean_one() {
    for text in [
        "degree,quality,type,cr,ci,orbitRadius,motion,name\n5,dom7,6,-0.8,0.156,0.2,pulse,Café",
        "My anchors;;\r\n\r\nName;CI;cr;Type;degree;quality;orbitRadius;motion\r\n;;;;\r\nCafé;0,156;-0,8;Celtic;5,0;dom7;0,2;pulse\r\n\r\n",
        "degree\tquality\ttype\tcr\tci\torbit radius\tmotion\tname\tlocked\r5\tdom7\t6\t-0,8\t1.56E-01\t0.2\tpulse\tCafé\tFALSE\r",
        "\"degree\",\"quality\",\"type\",\"cr\",\"ci\",\"orbitRadius\",\"motion\",\"name\",\n5,dom7,6,\"-0,8\",\"0,156\",\"0,2\",pulse,Café,\n",
    ] {
        assert_eq!(read(text).map(|reading| reading.preset), Ok(read(CLEAN).unwrap().preset), "{text}");
    }
}

#[test]
fn maps_are_told_apart_by_their_keys() {
    let notes = read(format!("{{\"2\": {ENTRY}, \"10\": {ENTRY}}}")).unwrap();
    assert_eq!(
        (notes.form, notes.preset.motion, cells(&notes)),
        (Form::PitchClassMap, Motion::Pulse, vec!["ii".into(), "♭VII".into()])
    );
    let map = format!("{{0: {ENTRY}, 2: {ENTRY}, /* none */ }}");
    for text in [
        map.clone(),
        format!("[{ENTRY}, null, {ENTRY}]"),
        format!("{{id: 'a', name: 'A', anchors: {map}}}"),
        format!("[{{id: 'a', name: 'A', anchors: {map}}}]"),
        format!("{{version: 7, currentState: {{zoom: 2, anchors: {map}}}}}"),
        format!("// mine\nexport const mine: Record<number, Anchor> = {map};"),
    ] {
        let degrees = read(&text).unwrap();
        assert_eq!((degrees.form, degrees.preset.motion), (Form::DegreeMap, Motion::Circle), "{text}");
        assert_eq!(cells(&degrees), ["ii", "♭II"], "{text}");
    }
    let options = ReadOptions { key: "Am".parse().unwrap(), keys: Some(MapKeys::Notes), preset: None };
    assert_eq!(cells(&Preset::read(map.as_bytes(), &options).unwrap()), ["III", "iv"]);
}

#[test]
fn a_list_needs_a_name_when_it_holds_several() {
    let preset =
        |name: &str, key: u8| format!("{{id: 'id{key}', name: '{name}', anchors: {{{key}: {ENTRY}}}}}");
    let list = format!("[{}, {}, {}]", preset("Dawn", 1), preset("Dusk", 2), preset("Dusk", 3));
    let choose = |name: &str| {
        Preset::read(list.as_bytes(), &ReadOptions { preset: Some(name.into()), ..ReadOptions::default() })
    };
    assert!(read(&list).unwrap_err().to_string().ends_with("\"Dawn\", \"Dusk\", \"Dusk\""));
    assert_eq!([" dawn", "id2", "#3"].map(|name| cells(&choose(name).unwrap()).concat()), ["I", "ii", "iii"]);
    assert!(choose("Dusk").unwrap_err().to_string().contains("presets 2 and 3"));
    assert!(choose("Noon").unwrap_err().to_string().contains("no preset called \"Noon\""));
}

#[test]
fn offsets_give_the_radius_only_where_it_is_absent() {
    // Gives the radius that was read, and the number of warnings.
    let with = |more: Value| {
        let offsets = json!([{"dr": 0.3, "di": 0.4}, {"dr": 0, "di": 0.25}]);
        let mut entry = json!({"real": 0, "imag": 0, "type": 0, "orbits": offsets});
        entry.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        let reading = read(json!({"1": entry}).to_string()).unwrap();
        (reading.preset.get(cell("I")).unwrap().orbit.radius, reading.warnings.len())
    };
    assert_eq!(with(json!({})), (0.375, 1));
    assert_eq!(with(json!({"orbitRadius": 0.2})), (0.2, 0));
    assert_eq!(with(json!({"orbits": []})), (0.12, 0));
}

#[test]
fn each_refusal_names_the_cause_and_the_place() {
    let table = "degree,quality,type,cr,ci,note\n\n1,major,0,0.1,0.2,\n";
    for (text, expected) in [
        (CLEAN[..120].to_owned(), "line 3: the text is cut short"),
        (CLEAN.replace(": 1,", ": 2,").replace("anchors", "cells"), "needs a newer release"),
        (format!("{{\"1\": {ENTRY}, \"1\": {ENTRY}}}"), "key \"1\": two anchors are in cell I"),
        (CLEAN.replace(": 6", ": 18"), "anchor 1: unknown family type \"18\""),
        (CLEAN.replace("\"cr\"", "\"x\""), "anchor 1: cr (or real) is missing"),
        (CLEAN.replace("0.156", "null"), "anchor 1: ci (or imag) is missing"),
        (CLEAN.replace("\"quality\"", "\"x\""), "anchor 1: quality is missing"),
        (CLEAN.replace("0.156", "NaN"), "anchor 1: ci is NaN, not a finite number"),
        (CLEAN.replace("0.156", "1e999"), "not a finite number"),
        (CLEAN.replace("0.156", "\"1,000.5\""), "ci is \"1,000.5\", not a finite number"),
        (CLEAN.replace("0.2", "-0.2"), "anchor 1: orbitRadius is -0.2"),
        (CLEAN.replace("\"cr\"", "\"real\": 1, \"cr\""), "give one field two values"),
        (CLEAN.replace(": 5", ": 8"), "degree is 8"),
        (CLEAN.replace("\"cr\":", "\"cr\""), "line 3: "),
        (format!("{CLEAN}\n{CLEAN}"), "line 6: more text follows"),
        (format!("const a = {CLEAN};\nconst b = {CLEAN};"), "more than one set of anchors"),
        (format!("{{\"12\": {ENTRY}}}"), "key \"12\": it names no note"),
        (r#"{"name": "left-pad", "version": "1.3.0"}"#.into(), "holds no anchors"),
        (r#"{"anchors": [{"href": "top"}]}"#.into(), "holds no anchors"),
        ("[1, 2]".into(), "holds no anchors"),
        (" \n".into(), "it is empty"),
        ("[".repeat(100_000), "nested more than 64 levels"),
        (" ".repeat(LARGEST_FILE + 1), "larger than 16 MB"),
        (format!("{table}2,minor,0,0.1,0."), "line 4: the table is cut short"),
        (format!("{table}2,minor,0,0.1,0.2,\"a no"), "line 4: the table is cut short"),
        (format!("{table}2,minor,0,0,1,0,2,\n"), "line 4: the row has more values"),
        (format!("{table}1,major,0,0.1,0.2,\n"), "line 4: two anchors are in cell I, this and line 3"),
    ] {
        let message = read(&text).unwrap_err().to_string();
        assert!(message.contains(expected), "wanted {expected:?}, got {message:?}");
    }
}

#[test]
fn any_bytes_give_a_preset_that_saves_or_an_error() {
    let mut random = fastrand::Rng::with_seed(3);
    let written =
        Format::ALL.iter().map(|&format| random_preset(2).export(format, Key::default()).unwrap().text);
    let seeds: Vec<String> = written.chain([EVERY_FIELD.into(), CLEAN.into()]).collect();
    for _ in 0..3000 {
        let mut bytes = random.choice(&seeds).unwrap().clone().into_bytes();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..=bytes.len());
            match random.u8(..8) {
                0 => bytes.truncate(at),
                1 => drop(bytes.drain(..at)),
                2 => bytes.insert(at, random.u8(..)),
                _ => bytes.insert(at, *random.choice(b"{}[]\"',:;\\/*-e9\n\r\0").unwrap()),
            }
        }
        if let Ok(reading) = read(&bytes) {
            assert_eq!(read(reading.preset.to_json()).unwrap().preset, reading.preset);
        }
    }
}

#[test]
fn another_code_page_is_warned_of() {
    let warnings = |note: &[u8]| {
        read([&b"degree,quality,type,cr,ci,note\n1,major,0,0,1,"[..], note, b"\n"].concat())
            .unwrap()
            .warnings
            .len()
    };
    let (cyrillic, ..) = encoding_rs::WINDOWS_1251.encode("Вихрь");
    let (western, ..) = encoding_rs::WINDOWS_1252.encode("Canção");
    assert_eq!(
        [&cyrillic, &b"\xeb caf\xc3\xa9"[..], &western, "Вихрь".as_bytes()].map(warnings),
        [1, 1, 0, 0]
    );
}

/// The preset of this name in a text that holds a list of them.
fn chosen(text: &str, name: &str) -> Preset {
    let options = ReadOptions { preset: Some(name.into()), ..ReadOptions::default() };
    Preset::read(text.as_bytes(), &options).unwrap().preset
}

#[test]
fn constants_arithmetic_spreads_and_a_consoles_quotes_are_read() {
    let evening = read(include_str!("../../../tests/cases/code/constants.ts")).unwrap().preset;
    let orbits = ["I", "iii", "vi"].map(|numeral| evening.get(cell(numeral)).unwrap().orbit);
    assert_eq!(
        (orbits.map(|orbit| orbit.radius), orbits[2].spread),
        ([0.04, 0.11, 0.08], std::f64::consts::PI / 3.0)
    );
    let dusk = chosen(include_str!("../../../tests/cases/code/spread.ts"), "Dusk");
    assert_eq!((dusk.anchors().len(), dusk.get(cell("vi")).unwrap().family), (3, Family::Tricorn));
    assert_eq!(
        chosen(include_str!("../../../tests/cases/code/console-quotes.txt"), "Noon").anchors().len(),
        1
    );

    let unknown = include_str!("../../../tests/cases/code/unknown-constant.ts");
    assert_eq!(
        read(unknown).unwrap_err().to_string(),
        "line 2: ROOMY is not defined in this text; paste its definition too"
    );
    for definition in
        ["const ROOMY = 0.2;", "const ROOMY = 0.2", "let A = 2, ROOMY: number = -(A ** 3 - 10) / 1_0"]
    {
        for text in [format!("{definition}\n{unknown}"), format!("{unknown}\n{definition}")] {
            assert_eq!(read(&text).unwrap().preset.get(cell("vi")).unwrap().orbit.radius, 0.2, "{text}");
        }
    }
    let clean = read(format!("{{9: {ENTRY}}}")).unwrap().preset;
    for text in [
        format!("{:?}", format!("{{\"9\": {ENTRY}}}")),
        format!("\"{{\"9\": {ENTRY}}}\""),
        "enum Kind { Standard, Cubic }\nconst real = .3, R = { at: [0, 1 / 2] } as const\nconst now = { at: Date.now() };\n\
         function f(a: number) { const real = 7; return [a]; }\n\
         export const A: Readonly<Record<number, { f: () => void }>> = Object.freeze({ [4 + 5]: { real, imag: R.at[1]!, type: Kind.Standard } as Anchor })"
            .into(),
    ] {
        assert_eq!(read(&text).map(|reading| reading.preset), Ok(clean.clone()), "{text}");
    }
}

#[test]
fn constants_cannot_grow_without_bound() {
    // Declares A1 to A199, each as `link` with the constant before it in place of `_`.
    let chain = |link: &str| {
        (1..200)
            .map(|at| format!("const A{at} = {};\n", link.replace('_', &format!("A{}", at - 1))))
            .collect::<String>()
    };
    for (text, expected) in [
        (format!("const A0 = [1];\n{}", chain("[..._, ..._]")), "than any preset"),
        (format!("const A0 = [1];\n{}", chain("[_]")), "deep"),
        ("const A = [B], B = [A]; export default [A]".into(), "is defined by itself"),
        (format!("[{}1]", "-(".repeat(50_000)), "nested more than"),
        ("const A = { 1: make(2) };".into(), "make is a call"),
    ] {
        let message = read(&text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn fractints_and_xaoss_julia_sets_become_anchors() {
    for text in [
        include_str!("../../../tests/cases/code/julia.par"),
        include_str!("../../../tests/cases/code/julia.xpf"),
    ] {
        let reading = read(text).unwrap();
        let anchor = reading.preset.get(cell("I")).unwrap();
        assert_eq!(
            (reading.form, anchor.family, anchor.c),
            (Form::Parameters, Family::Standard, Complex::new(-0.8, 0.156))
        );
    }
    let several = read(concat!(
        "A { ; first\r\n type=spider }\r\n",
        "B { TYPE=phoenix params=0.56\\\r\n 667/-0.5/0 }\r\n",
        "C { type=lambda params=1/.1 }",
    ))
    .unwrap();
    let phoenix = several.preset.get(cell("I")).unwrap();
    assert_eq!(
        (phoenix.c.re, phoenix.phoenix, phoenix.note.as_str(), cells(&several)),
        (0.56667, Some(-0.5), "B", vec!["I".into(), "ii".into()])
    );
    assert!(several.warnings[0].starts_with("\"A\": the formula spider"));
    for (text, expected) in [
        ("A { type=formula formulaname=Odd }", "the Fractint file: \"A\": the formula odd"),
        ("A { type=mandel }", "is a locus"),
        ("(initstate)\n(formula 'octal)", "the XaoS file: the formula octal"),
        ("(formula 'mandel)", "shows a locus"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(expected), "{text}");
    }
}

#[test]
fn the_parameter_files_that_people_bring_are_read_with_their_losses() {
    use crate::fractal::{Complex, Family};
    let lace = Complex::new(-0.745, 0.113);
    for (name, family, c, is_zoomed, warning) in [
        ("xaos-plane.xpf", Family::Standard, lace, false, Some("the plane and its view are lost")),
        ("fractint-deep-zoom.par", Family::Standard, Complex::new(-0.7194, 0.285), true, Some("fits it")),
        ("fractint-colours.par", Family::Standard, lace, false, Some("\"Lace\": the colours are not kept")),
        ("xaos-default-seed.xpf", Family::Phoenix, Complex::new(0.56667, 0.0), true, None),
        ("xaos-newton.xpf", Family::Newton, Complex::ONE, true, None),
        ("fractint-preamble.par", Family::Standard, lace, false, None),
        ("fractint-bad-view.par", Family::Standard, lace, false, Some("the whole set is shown")),
    ] {
        let reading = Preset::read(&crate::testing::file_case(name), &ReadOptions::default()).unwrap();
        let (_, anchor) = reading.preset.anchors().next().unwrap();
        assert_eq!((anchor.family, anchor.c, anchor.view_zoom != 1.0), (family, c, is_zoomed), "{name}");
        assert_eq!(reading.warnings.len(), warning.iter().count(), "{name}");
        assert!(warning.is_none_or(|warning| reading.warnings[0].contains(warning)), "{name}");
        assert_eq!(anchor.phoenix, (family == Family::Phoenix).then_some(-0.5));
    }
    let prose = "Note: x = y.\nMore words\nAnd more\nLace {type=julia params=-0.745/0.113}";
    let reading = Preset::read(prose.as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(reading.preset.anchors().next().unwrap().1.note, "Lace");
}
