//! Presets for tests.

use crate::fractal::{Complex, Family};
use crate::music::{Cell, PitchClass};
use crate::preset::gradient::Stop;
use crate::preset::{
    Anchor, Bounds, CloseUp, Exposure, Finish, Focus, Gradient, Look, LookKind, Motion, Orbit, Path, Preset,
    Theme,
};

/// Version 1 with every field. It must never change: every later release has to open it.
pub const EVERY_FIELD: &str = include_str!("../../tests/fixtures/version-1.json");

/// Names and notes that could break out of CSV, JavaScript, HTML or a Markdown fence.
pub const AWKWARD_TEXTS: [&str; 12] = [
    "",
    "Café ♭",
    "=1+1",
    "'=already guarded",
    "-minus",
    "@at; =after",
    "two\nlines, \"quoted\"",
    "</script><img src=x onerror=alert(1)>",
    "`${process.exit(1)}` \\ */ \u{2028}",
    "\n```\nfenced\n```\n",
    "degree,quality,type,cr,ci",
    " padded ",
];

/// A valid preset with random anchors, paths and style. Its first cell is always filled, and with an
/// anchor that has none of the optional fields.
pub fn random_preset(seed: u64) -> Preset {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut preset = Preset::new(random.choice(AWKWARD_TEXTS).unwrap());
    preset.motion = random.choice([Motion::Circle, Motion::Pulse]).unwrap();
    for cell in Cell::all() {
        // Negative zero and tiny numbers are the likeliest to change on their way through a file.
        let mut number = || match random.u8(..10) {
            0 => -0.0,
            1 => random.f64() * 1e-300,
            _ => random.f64() * 4.0 - 2.0,
        };
        let c = Complex::new(number(), number());
        let zoom = number().abs() + 0.1;
        let phoenix = number();
        let orbit = Orbit { radius: number().abs(), skew: number(), rotation: number(), spread: number() };
        let mut anchor = Anchor::new(*random.choice(Family::ALL).unwrap(), c);
        anchor.orbit = orbit;
        anchor.view_zoom = zoom;
        anchor.locked = random.bool();
        anchor.phoenix = random.bool().then_some(phoenix);
        anchor.note = random.choice(AWKWARD_TEXTS).unwrap().into();
        if cell != Cell::FIRST && random.bool() {
            let count = random.usize(2..9);
            anchor.path =
                Path::new((0..count).map(|_| Complex::new(random.f64() - 0.5, random.f64() - 0.5)).collect());
        }
        if cell != Cell::FIRST {
            anchor.exposure = Exposure::new(10.0 * random.f64(), 20.0 * random.f64());
            let point = Complex::new(random.f64(), -random.f64());
            anchor.bounds =
                Bounds { centre: point, width: random.f64(), height: zoom, angle: phoenix }.checked();
            let focus = Focus { point, drift: [c, -point] };
            let close_up = |exposure| CloseUp { focus, zoom: 4.0 * zoom, pace: point.re, exposure }.checked();
            anchor.close_up = anchor.exposure.and_then(close_up);
            // Two in three of these indices are past the end, and give no finish.
            anchor.finish = Finish::ALL.get(random.usize(..12)).copied();
        }
        if cell == Cell::FIRST || random.u8(..4) == 0 {
            preset.insert(cell, anchor);
        }
    }
    preset.style.palettes.is_luminous = random.bool();
    for _ in 0..random.u8(..3) {
        let stops = [0.0, random.f64(), 1.0].map(|at| Stop { at, rgb: [(); 3].map(|()| random.u8(..)) });
        preset
            .style
            .palettes
            .own
            .insert(PitchClass::new(random.i32(0..12)), Gradient::new(stops.into()).unwrap());
    }
    let kind = LookKind::ALL.get(random.usize(..5));
    preset.style.look = kind.map(|&kind| Look { kind, ground: random.f64(), figure: random.f64() });
    let name = random.choice(AWKWARD_TEXTS).unwrap().into();
    preset.style.theme = random.bool().then(|| Theme { name, ground: Gradient::usual_ground() });
    preset.style.colours_follow_degree = random.bool();
    preset.style.follows_song = random.bool();
    preset
}
