//! Helpers shared by the unit tests.

#[cfg(feature = "app")]
pub mod midi_file;
pub mod presets;
#[cfg(feature = "app")]
pub mod songs;
#[cfg(feature = "app")]
pub mod wav;

use serde_json::Value;

use crate::fractal::{Complex, Family};

/// The cases of a file of test vectors.
pub fn vectors(text: &str) -> Vec<Value> {
    let file: Value = serde_json::from_str(text).unwrap();
    let cases = file["cases"].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

/// The complex number whose parts a test vector holds under the keys `re` and `im`.
pub fn complex(case: &Value, re: &str, im: &str) -> Complex {
    Complex::new(case[re].as_f64().unwrap(), case[im].as_f64().unwrap())
}

/// The family that a test vector names by its type number.
pub fn family_of(case: &Value) -> Family {
    case["type"].to_string().parse().unwrap()
}

/// A cell by its numeral in a major key.
pub fn cell(numeral: &str) -> crate::music::Cell {
    crate::music::Mode::Major.parse_cell(numeral).unwrap()
}

/// Asserts that a generated file of the repository holds `text`. If `UPDATE_SNAPSHOTS` asks for it, the file
/// is written first.
pub fn hold_to_file(path: &str, text: &str) {
    let file = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if asks_for_update(std::env::var("UPDATE_SNAPSHOTS").ok().as_deref()) {
        std::fs::write(&file, text).unwrap();
    }
    let kept = std::fs::read_to_string(&file).unwrap_or_default();
    assert!(kept == text, "{path} is out of date; run the tests with UPDATE_SNAPSHOTS=1");
}

/// Reads a value of `UPDATE_SNAPSHOTS` as egui_kittest does, so that it means the same for generated files as
/// for the window's snapshots.
fn asks_for_update(value: Option<&str>) -> bool {
    match value {
        None | Some("false" | "0" | "no" | "off") => false,
        Some("true" | "1" | "yes" | "on" | "force") => true,
        Some(unknown) => panic!("Unsupported value for UPDATE_SNAPSHOTS: {unknown:?}"),
    }
}

mod tests {
    use super::asks_for_update;

    #[test]
    fn generated_files_are_rewritten_only_when_update_snapshots_says_yes() {
        assert!(!asks_for_update(None));
        for value in ["false", "0", "no", "off"] {
            assert!(!asks_for_update(Some(value)), "{value}");
        }
        for value in ["true", "1", "yes", "on", "force"] {
            assert!(asks_for_update(Some(value)), "{value}");
        }
    }

    #[test]
    #[should_panic(expected = "Unsupported value for UPDATE_SNAPSHOTS")]
    fn an_unknown_value_of_update_snapshots_is_refused() {
        asks_for_update(Some(""));
    }
}

/// The bytes of one of the files that people bring.
pub fn file_case(name: &str) -> Vec<u8> {
    std::fs::read(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/files").join(name))
        .unwrap()
}
