//! One HTML file that holds a preset, the web player and its controls.

use serde_json::{Value, json};

use super::template::fill_slots;
use crate::music::{Chord, Key, Mode, Row};
use crate::song::progression::{Arrangement, STOCK, TEMPI};
use crate::song::{Song, progression};

/// The web player's modules, each after those that it imports.
const PLAYER_MODULES: [&str; 12] = [
    include_str!("../../web/generated.js"),
    include_str!("../../web/player/maths.js"),
    include_str!("../../web/player/symbol.js"),
    include_str!("../../web/player/chords.js"),
    include_str!("../../web/player/progression.js"),
    include_str!("../../web/player/preset.js"),
    include_str!("../../web/player/camera.js"),
    include_str!("../../web/player/motion.js"),
    include_str!("../../web/player/colours.js"),
    include_str!("../../web/player/painter.js"),
    include_str!("../../web/player/resolution.js"),
    include_str!("../../web/anchor-player.js"),
];
/// The module that connects the page's controls to the player.
const CONTROLS_MODULE: &str = include_str!("../../web/page/page.js");

/// Writes the page for a preset's name and JSON. It plays the song's chords or, without a song, a stock
/// progression in `key`.
pub fn write(name: &str, preset: &Value, key: Key, song: Option<&Song>) -> String {
    let data = match song {
        Some(song) => page_data(preset, song),
        None => page_data(preset, &stock_song(key)),
    };
    let slots = [
        ("title", escape_html(if name.trim().is_empty() { "Anchor Atlas" } else { name })),
        ("style", include_str!("../../web/page/page.css").into()),
        // With no `<` in it, a user's text cannot end the script element that holds the JSON.
        ("show", data.to_string().replace('<', "\\u003c")),
        ("script", script()),
    ];
    fill_slots(include_str!("../../web/page/page.html"), &slots)
}

/// The stock progression for a key's mode, at the default tempo.
fn stock_song(key: Key) -> Song {
    let chords =
        progression::parse(progression::stock(key.mode), key).expect("the stock progressions are valid");
    Arrangement { key, ..Arrangement::default() }.song(&chords, None)
}

/// The preset and the music that the page plays. `PageData` in `web/page/page.js` is its counterpart.
fn page_data(preset: &Value, song: &Song) -> Value {
    let mut steps = Vec::new();
    for span in &song.chords {
        // Rounding takes off the error of the subtraction, so that whole beats are written whole.
        let beats = round_to_parts(beats_until(song, span.end) - beats_until(song, span.start), 1e9);
        if beats > 0.0 {
            // Both are numerals in the song's main key, so that the page can transpose the whole song.
            let numeral = |chord: Chord| song.key.mode.numeral(song.key.cell(chord));
            let tonic_chord = span.key.chord(span.key.mode.natural_cell(Row::TONIC));
            steps.push(if span.key == song.key {
                json!([numeral(span.chord), beats])
            } else {
                json!([numeral(span.chord), beats, numeral(tonic_chord)])
            });
        }
    }
    json!({
        "preset": preset,
        "keys": Key::all().map(|key| key.to_string()).collect::<Vec<String>>(),
        "key": song.key.to_string(),
        "bpm": round_to_parts(song.bpm(), 10.0).clamp(*TEMPI.start(), *TEMPI.end()),
        "beatsPerBar": song.beats[0].per_bar,
        "steps": steps,
        "stock": STOCK.map(|stock| json!({"major": stock.in_mode(Mode::Major), "minor": stock.in_mode(Mode::Minor)})),
    })
}

/// The beats that have passed at a time in a song, with the fraction of the last.
fn beats_until(song: &Song, time: f64) -> f64 {
    let index = song.beat_index(time);
    let beat = song.beats[index];
    let seconds = (beat.end - beat.start).max(1e-9);
    index as f64 + (time - beat.start) / seconds
}

/// Rounds to the nearest multiple of 1 / `parts`.
fn round_to_parts(number: f64, parts: f64) -> f64 {
    (number * parts).round() / parts
}

/// All the modules as one script, since a page that is opened from a file may import nothing. The controls get
/// a block of their own, so that their names cannot clash with the player's.
fn script() -> String {
    let player = PLAYER_MODULES.map(without_imports_and_exports).concat();
    let controls = without_imports_and_exports(CONTROLS_MODULE);
    format!("\n{player}{{\n{controls}}}\n")
}

/// A module's text without its `import` statements, which may span lines, and without the word `export`.
fn without_imports_and_exports(module: &str) -> String {
    let mut text = String::new();
    let mut is_in_import = false;
    for line in module.lines() {
        if is_in_import || line.starts_with("import ") {
            is_in_import = !line.ends_with(';');
        } else {
            text += line.trim_start_matches("export ");
            text.push('\n');
        }
    }
    text
}

/// Makes text safe to stand between HTML tags.
fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::Cell;
    use crate::testing::hold_to_file;

    #[test]
    fn joining_modules_drops_whole_imports_and_keeps_what_is_exported() {
        let module =
            "import { a } from \"./a.js\";\nimport {\n  b,\n} from \"./b.js\";\nexport const c = a + b;\n";
        assert_eq!(without_imports_and_exports(module), "const c = a + b;\n");
    }

    #[test]
    fn every_key_has_a_stock_song() {
        assert!(Key::all().all(|key| !stock_song(key).chords.is_empty()));
    }

    #[test]
    fn a_sheets_chords_keep_their_lengths() {
        let key: Key = "Am".parse().unwrap();
        let song = Arrangement { key, bpm: 96.0, ..Arrangement::default() }
            .song(&progression::parse("| Am F | E7 |", key).unwrap(), None);
        let data = page_data(&Value::Null, &song);
        assert_eq!(data["steps"], json!([["i", 2.0], ["VI", 2.0], ["V7", 4.0]]));
        assert_eq!((&data["bpm"], &data["key"]), (&json!(96.0), &json!("A minor")));
    }

    #[test]
    fn a_change_of_key_is_carried() {
        let key = Key::default();
        let song =
            Arrangement::default().song(&progression::parse("C G C\n{key: Em}\nEm B7", key).unwrap(), None);
        let steps = json!([["I", 4.0], ["V", 4.0], ["I", 4.0], ["iii", 4.0, "iii"], ["VII7", 4.0, "iii"]]);
        assert_eq!(page_data(&Value::Null, &song)["steps"], steps);
    }

    #[test]
    fn the_web_players_chords_are_read_as_ours_are() {
        let line = |key: Key, text: &str, chord: Chord| {
            format!("{key}\t{text}\t{}\t{}\n", chord.root.number(), chord.quality.name())
        };
        let mut table = String::new();
        for key in ["Eb", "F#m"].map(|key| key.parse::<Key>().unwrap()) {
            table.extend(Cell::all().map(|cell| line(key, &key.mode.numeral(cell), key.chord(cell))));
        }
        let symbols = "C F# Bb e am Dm7 D-7 Cmaj7 CM7 C^7 CΔ Cma7 CmMaj7 C6 C69 Cm6 Cadd9 Cmadd9 C9 C13 Cm9 Csus4 C7sus4 \
            G7b9 G7(b9) G7alt G7#5 G7b5 G7#11 G+ Gaug Bdim Bdim7 B° Bø Bm7b5 Bm7-5 G/B Am7/G Cmin7 C5 V7 vii° bVII iv \
            V65 V43 V42 V2 ii65 viiø43 I6 I64 I6/4 V6/5 V/V V7/vi vii°7/V ii/ii imaj7 6m b3 57 4/5 H7 Ebb7 Cm(add9) C7add#11";
        for symbol in symbols.split_whitespace() {
            let key = Key::default();
            let song = Arrangement::default().song(&progression::parse(symbol, key).unwrap(), None);
            table += &line(key, symbol, song.chords[0].chord);
        }
        hold_to_file("tests/vectors/chords.tsv", &table);
    }
}
