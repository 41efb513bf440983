//! A live player: it is told chords and beats as they come, and says what to draw.
//!
//! `cargo run --example live -- anchors/starter.json`

use anchor_atlas::fractal::Complex;
use anchor_atlas::motion::{LivePlayer, Picture};
use anchor_atlas::preset::{Preset, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a preset")?;
    let mut player = LivePlayer::new(Preset::read(&std::fs::read(path)?, &ReadOptions::default())?.preset);
    player.set_key("Am".parse()?);
    player.set_tempo(96.0, 4);

    for chord in ["Am", "F", "E7"] {
        player.play(chord.parse()?);
        player.beat(Some(0));
        player.kick();
        // A real program advances once for each frame. This one looks in mid-dissolve, and at the bar's end.
        for seconds in [0.125, 2.375] {
            let pictures = player.advance(seconds);
            for Picture { fractal, c, share, .. } in &pictures {
                println!("{chord}: {:.0}% {} at c = {c:.3}", 100.0 * share, fractal.family());
            }
            draw(&pictures);
        }
    }
    Ok(())
}

/// Stands in for a shader, with letters for the palette.
fn draw(pictures: &[Picture]) {
    const SHADES: &[u8] = b"  .:-=+*#@";
    for row in -10..=10 {
        let shade = |column: i32| {
            let on_screen = Complex::new(column.into(), f64::from(-2 * row)) / 72.0;
            let light = |picture: &Picture| {
                let z = on_screen * Complex::from_polar(picture.width, picture.rotation);
                let point = picture.fractal.picture_point(picture.c, z, picture.budget);
                if point.fate.is_exterior() { picture.share * picture.place(point.steps.into()) } else { 0.0 }
            };
            let light: f64 = pictures.iter().map(light).sum();
            char::from(SHADES[(light * (SHADES.len() - 1) as f64).round() as usize])
        };
        println!("{}", (-36..36).map(shade).collect::<String>());
    }
}
