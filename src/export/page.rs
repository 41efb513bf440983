//! One HTML file that holds a preset, the web player and its controls.

use serde_json::{Value, json};

use super::filled_in;
use crate::music::Key;
use crate::song::progression::{Arrangement, TEMPI};
use crate::song::{Song, progression};

const MODULES: [&str; 3] = [
    include_str!("../../web/generated.js"),
    include_str!("../../web/anchor-player.js"),
    include_str!("../../web/page/page.js"),
];

pub fn write(name: &str, preset_json: &str, key: Key, song: Option<&Song>) -> Result<String, String> {
    let stock = progression::parse(progression::stock(key.mode), key)?;
    let stock = Arrangement { key, ..Arrangement::default() }.song(&stock, None);
    let preset = serde_json::from_str(preset_json).map_err(|error| error.to_string())?;
    let show = show(&preset, song.unwrap_or(&stock)).to_string().replace('<', "\\u003c");
    let title = as_html(if name.trim().is_empty() { "Anchor Atlas" } else { name });
    let style = include_str!("../../web/page/page.css").into();
    let slots = [("title", title), ("style", style), ("show", show), ("script", script())];
    Ok(filled_in(include_str!("../../web/page/page.html"), &slots))
}

/// `Show` in `web/page/page.js` is its counterpart.
fn show(preset: &Value, song: &Song) -> Value {
    let bpm = (10.0 * song.bpm()).round() / 10.0;
    let beats_until = |time: f64| {
        let index = song.beat_index(time);
        let beat = song.beats[index];
        index as f64 + (time - beat.start) / (beat.end - beat.start).max(1e-9)
    };
    let steps = song.chords.iter().map(|span| {
        let beats = beats_until(span.end) - beats_until(span.start);
        (song.key.mode.numeral(span.cell()), (beats * 1e9).round() / 1e9)
    });
    json!({
        "preset": preset,
        "keys": Key::all().map(|key| key.to_string()).collect::<Vec<String>>(),
        "key": song.key.to_string(),
        "bpm": bpm.clamp(*TEMPI.start(), *TEMPI.end()),
        "beatsPerBar": song.beats[0].per_bar,
        "steps": steps.filter(|&(_, beats)| beats > 0.0).collect::<Vec<(String, f64)>>(),
    })
}

/// The modules as one, since a page opened from a file may import nothing.
fn script() -> String {
    let joined = |module: &str| {
        let lines = module.lines().filter(|line| !line.starts_with("import "));
        lines.flat_map(|line| [line.trim_start_matches("export "), "\n"]).collect::<String>()
    };
    let [generated, player, controls] = MODULES.map(joined);
    format!("\n{generated}{player}{{\n{controls}}}\n")
}

fn as_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::{Cell, Chord};
    use crate::testing::hold_to_file;

    #[test]
    fn a_sheets_chords_keep_their_lengths() {
        let key: Key = "Am".parse().unwrap();
        let song = Arrangement { key, bpm: 96.0, ..Arrangement::default() }
            .song(&progression::parse("| Am F | E7 |", key).unwrap(), None);
        let show = show(&Value::Null, &song);
        assert_eq!(show["steps"], json!([["i", 2.0], ["VI", 2.0], ["V7", 4.0]]));
        assert_eq!((&show["bpm"], &show["key"]), (&json!(96.0), &json!("A minor")));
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
            G7b9 G7(b9) G7alt G7#5 G7b5 G7#11 G+ Gaug Bdim Bdim7 B° Bø Bm7b5 Bm7-5 G/B Am7/G Cmin7 C5 V7 vii° bVII iv";
        for symbol in symbols.split_whitespace() {
            let key = Key::default();
            let song = Arrangement::default().song(&progression::parse(symbol, key).unwrap(), None);
            table += &line(key, symbol, song.chords[0].chord);
        }
        hold_to_file("tests/vectors/chords.tsv", &table);
    }
}
