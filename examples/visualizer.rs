//! What a visualizer does with a preset: load it, look up each chord, and follow the orbit.
//!
//! `cargo run --example visualizer -- anchors/starter.json`

use anchor_atlas::fractal::{Complex, Fractal};
use anchor_atlas::motion::{Groove, Orbiter};
use anchor_atlas::music::{Chord, Key};
use anchor_atlas::preset::{Preset, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a preset")?;
    let preset = Preset::read(&std::fs::read(path)?, &ReadOptions::default())?.preset;
    let key: Key = "C major".parse()?;

    for symbol in ["C", "Am", "G7"] {
        let chord: Chord = symbol.parse()?;
        let (_, anchor) = preset.lookup(key.cell(chord)).ok_or("the preset is empty")?;
        let mut orbiter = Orbiter::new(anchor, preset.motion, Groove::default());
        println!("{chord}: {}", anchor.family);
        for seconds in [0.0, 0.5, 1.0, 1.5] {
            println!("  at {seconds:.1} s, c = {:.4}", orbiter.c_at(seconds));
        }
        draw(&anchor.fractal(), orbiter.c_at(2.0), anchor.family.picture_width() / anchor.view_zoom);
    }
    Ok(())
}

/// Stands in for a shader.
fn draw(fractal: &Fractal, c: Complex, width: f64) {
    const SHADES: &[u8] = b"  ..::--==+*#";
    for row in -10..=10 {
        let shade = |column: i32| {
            let z = Complex::new(column.into(), f64::from(-2 * row)) * width / 72.0;
            char::from(SHADES[(fractal.picture_point(c, z, 60).steps as usize / 2).min(SHADES.len() - 1)])
        };
        println!("{}", (-36..36).map(shade).collect::<String>());
    }
}
