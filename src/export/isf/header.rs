//! The JSON comment at the top of an ISF shader, which describes the shader and its inputs to the host.

use serde_json::{Value, json};

use crate::motion::Groove;
use crate::music::{Key, Mode, Quality, Row};
use crate::preset::Preset;

/// The top of the tempo's slider, in beats a minute.
const FASTEST_TEMPO: u16 = 240;

/// Writes the comment for a preset. The inputs start on the tonic chord of `key`.
pub fn write(preset: &Preset, key: Key) -> String {
    let degrees = Menu { first_value: 1, labels: Row::all().map(row_label).collect(), default: 1 };
    let qualities = Menu {
        first_value: 0,
        labels: Quality::ALL.map(|quality| quality.name().into()).into(),
        default: key.mode.natural_cell(Row::TONIC).quality as usize,
    };
    let keys = Menu {
        first_value: 0,
        labels: Key::all().map(key_label).collect(),
        default: Key::all().position(|other| other == key).unwrap_or(0),
    };
    let inputs = [
        degrees.input("degree", "Degree"),
        qualities.input("quality", "Quality"),
        keys.input("key", "Key"),
        slider("barPhase", "Place in the bar", 0),
        slider("tension", "Tension", 0),
    ];
    let shots = Menu { first_value: 0, labels: vec!["wide".into(), "close".into()], default: 0 };
    let inputs = inputs.into_iter().chain(preset.has_close_ups().then(|| shots.input("shot", "Shot")));
    let inputs = inputs.chain(preset.style.follows_song.then(|| slider("level", "Level", 1)));
    // It comes last, so that a host which knows inputs by their places finds the others where they were.
    let tempo = json!({
        "NAME": "tempo", "LABEL": "Tempo", "TYPE": "float", "MIN": 0, "MAX": FASTEST_TEMPO, "DEFAULT": Groove::default().bpm,
    });
    let inputs =
        inputs.chain([tempo]).map(|input| input.to_string()).collect::<Vec<String>>().join(",\n    ");
    let name = escape(&preset.name);
    format!(
        "/*{{\n  \"ISFVSN\": \"2\",\n  \"DESCRIPTION\": \"{name} (a Julia set for each chord)\",\n  \
         \"CREDIT\": \"Made with Anchor Atlas\",\n  \"CATEGORIES\": [\"Generator\"],\n  \"INPUTS\": [\n    {inputs}\n  ]\n}}*/\n\n"
    )
}

/// A choice among labels, which stand for consecutive whole numbers.
struct Menu {
    first_value: usize,
    labels: Vec<String>,
    /// The value that is chosen at first.
    default: usize,
}

impl Menu {
    /// The input that offers this choice. `name` is its variable in the shader.
    fn input(&self, name: &str, label: &str) -> Value {
        let values: Vec<usize> = (self.first_value..self.first_value + self.labels.len()).collect();
        json!({"NAME": name, "LABEL": label, "TYPE": "long", "VALUES": values, "LABELS": self.labels, "DEFAULT": self.default})
    }
}

/// An input from 0 to 1. `name` is its variable in the shader.
fn slider(name: &str, label: &str, default: u8) -> Value {
    json!({"NAME": name, "LABEL": label, "TYPE": "float", "MIN": 0, "MAX": 1, "DEFAULT": default})
}

fn row_label(row: Row) -> String {
    match row.chromatic() {
        Some(number) => format!("chromatic {number}"),
        None => Mode::Major.row_numeral(row).to_string(),
    }
}

/// A key's name in ASCII.
fn key_label(key: Key) -> String {
    key.to_string().replace('♯', "#").replace('♭', "b")
}

/// Escapes text for a JSON string. Hosts search the whole file for their own words and for the comment's end,
/// so only letters, digits and spaces are left as they are.
fn escape(text: &str) -> String {
    let escape_unit = |unit: u16| match char::from_u32(unit.into()) {
        Some(letter) if letter.is_ascii_alphanumeric() || letter == ' ' => letter.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    text.encode_utf16().map(escape_unit).collect()
}
