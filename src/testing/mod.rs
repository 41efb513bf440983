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

pub fn complex(case: &Value, re: &str, im: &str) -> Complex {
    Complex::new(case[re].as_f64().unwrap(), case[im].as_f64().unwrap())
}

pub fn family_of(case: &Value) -> Family {
    case["type"].to_string().parse().unwrap()
}

/// A cell by its numeral in a major key.
pub fn cell(numeral: &str) -> crate::music::Cell {
    crate::music::Mode::Major.parse_cell(numeral).unwrap()
}

/// Holds a file of the repository to the text that generates it, or with `UPDATE_SNAPSHOTS` renews it.
pub fn hold_to_file(path: &str, text: &str) {
    let file = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&file, text).unwrap();
    }
    let kept = std::fs::read_to_string(&file).unwrap_or_default();
    assert!(kept == text, "{path} is out of date; run the tests with UPDATE_SNAPSHOTS=1");
}
