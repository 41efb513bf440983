//! A preset as source code: a TypeScript constant, or a script for Fractured Jukebox's console.

use serde_json::{Value, json};

use super::losses::Losses;
use super::native;
use crate::preset::{JUKEBOX_QUERY, Preset, Style};

/// The TypeScript declarations of the native format.
const TYPES: &str = r#"export interface Anchor {
  degree: number;
  chromatic?: number;
  quality: "major" | "minor" | "dom7" | "min7" | "dim" | "aug";
  type: number;
  cr: number;
  ci: number;
  orbitRadius: number;
  orbitSkew: number;
  orbitRotation: number;
  beatSpread: number;
  viewZoom: number;
  phoenix?: number;
  locked?: boolean;
  note?: string;
  orbits: { dr: number; di: number }[];
  finish?: "tentacles" | "coral" | "landscape" | "cathedral";
  exposure?: { low: number; high: number };
  bounds?: { re: number; im: number; width: number; height: number; angle: number };
  closeUp?: { re: number; im: number; drift: { dr: number; di: number }[]; zoom: number; pace: number; exposure: { low: number; high: number } };
  path?: { dr: number; di: number }[];
  [other: string]: unknown;
}

export interface Preset {
  format: "anchor-atlas";
  version: number;
  name: string;
  motion: "circle" | "pulse";
  look?: { name: "rays" | "filaments" | "pearls"; ground: number; figure: number };
  theme?: { name: string; ground: { at: number; rgb: string }[] };
  paletteBy?: "degree";
  follow?: "song";
  palettes?: { [setOrRoot: string]: "luminous" | { at: number; rgb: string }[] };
  anchors: Anchor[];
  [other: string]: unknown;
}
"#;

/// The whole preset as a TypeScript constant, after the declarations of its types.
pub fn typescript(preset: &Preset) -> String {
    // A key that holds the curator's own data can have any type, so its declaration is left out.
    let declarations = TYPES.split_inclusive('\n').filter(|line| !declares_user_field(line, preset));
    let types: String = declarations.collect();
    format!("{types}\nexport const preset: Preset = {};\n", as_code(&native::preset_json(preset)))
}

/// Whether a line of [`TYPES`] declares an optional key that this preset uses for the curator's own data.
fn declares_user_field(line: &str, preset: &Preset) -> bool {
    match line.trim_start().split_once("?:") {
        Some((key, _)) if Style::KEYS.contains(&key) => preset.has_user_field(key),
        Some((key, _)) => preset.anchors().any(|(_, anchor)| anchor.has_user_field(key)),
        None => false,
    }
}

/// A script that adds a pitch-class map to Fractured Jukebox's list of presets.
pub fn jukebox_console(name: &str, map: &Value, losses: &mut Losses) -> String {
    let safe_name: String = name.chars().map(without_markup).collect();
    if safe_name != name {
        losses.add(format!(
            "the name is written as \"{safe_name}\", since the visualizer would take it as markup"
        ));
    }
    let shown_name = if safe_name.trim().is_empty() { "Anchor Atlas preset" } else { &safe_name };
    format!(
        "// Open Fractured Jukebox afresh with this after its address, which turns off effects that hide the fractal:\n\
         //   {JUKEBOX_QUERY}\n\
         // Paste this into the browser's console, and start a song. A reload deselects the preset; paste it again.\n\
         (() => {{\nconst preset = {};\n{}addToJukebox(preset);\n}})();\n",
        as_code(&json!({"name": shown_name, "anchors": map})),
        include_str!("../../../web/jukebox.js").replace("export async", "async"),
    )
}

/// Replaces a character of markup with one that looks like it, because Fractured Jukebox puts a preset's
/// name into its page as HTML.
fn without_markup(letter: char) -> char {
    match letter {
        '<' => '‹',
        '>' => '›',
        '&' => '＆',
        '"' => '”',
        '\'' | '`' => '’',
        other if other.is_control() => ' ',
        other => other,
    }
}

/// JSON as source code that is also safe inside an HTML script element.
fn as_code(value: &Value) -> String {
    let escaped = format!("{value:#}")
        .replace('<', "\\u003c")
        .replace('\u{2028}', "\\u2028")
        .replace('\u{2029}', "\\u2029");
    // In an object literal this key would set the prototype; spelt with an escape it still would.
    escaped.replace("\"__proto__\":", "\"_proto_\":")
}
