use super::*;
use crate::fractal::{Complex, Family};
use crate::motion::Orbiter;
use crate::preset::{Anchor, Orbit, Path};
use crate::song::progression;
use crate::song::progression::Arrangement;
use crate::testing::cell;
use crate::testing::presets::random_preset;

fn song(text: &str) -> Song {
    Arrangement { bpm: 120.0, ..Arrangement::default() }
        .song(&progression::parse(text, Key::default()).unwrap(), None)
}

/// A specification with no tension, whatever the chords.
fn spec<'a>(preset: &'a Preset, programme: Programme<'a>) -> PerformanceSpec<'a> {
    PerformanceSpec { harmonic_tension: false, ..PerformanceSpec::new(preset, programme) }
}

/// A preset with anchors on I and V whose orbits have no radius.
fn two_chords() -> Preset {
    let mut preset = Preset::default();
    for (numeral, family, c, rotation) in
        [("I", Family::Standard, 0.0, 3.0), ("V", Family::Celtic, 1.0, -3.0)]
    {
        let mut anchor = Anchor::new(family, c.into());
        anchor.orbit = Orbit { radius: 0.0, rotation, ..Orbit::default() };
        preset.insert(cell(numeral), anchor);
    }
    preset
}

#[test]
fn a_solo_follows_the_anchors_own_orbit() {
    let preset = random_preset(4);
    let groove = Groove { tension: 0.4, bpm: 97.0, ..Groove::default() };
    let solo = PerformanceSpec { groove, ..spec(&preset, Programme::Solo(Cell::FIRST, Key::default())) };
    let frame = Performance::default().frame_at(&solo, 3.21).unwrap().main;
    assert!(
        (frame.c - Orbiter::new(preset.get(Cell::FIRST).unwrap(), preset.motion, groove).c_at(3.21)).norm()
            < 1e-12
    );
    assert_eq!(frame.rotation, 0.0);
}

#[test]
fn the_family_and_palette_change_at_once_and_the_centre_glides() {
    let preset = two_chords();
    let song = song("I V");
    let spec = spec(&preset, Programme::Song(&song));
    let mut performance = Performance::default();
    assert_eq!(performance.frame_at(&spec, 1.99).unwrap().main.fractal.family, Family::Standard);
    let frame = performance.frame_at(&spec, 2.0).unwrap().main;
    assert_eq!((frame.fractal.family, frame.root.to_string()), (Family::Celtic, "G".into()));
    assert!((frame.c.re - (1.0 - (-8.0 * DT).exp())).abs() < 1e-12);
    assert!(frame.rotation != 0.0 && frame.zoom > 1.0);
}

#[test]
fn an_orbits_angles_glide_the_shorter_way() {
    let mut preset = Preset::default();
    let song = song("I V");
    for (numeral, rotation) in [("I", 3.0), ("V", -3.0)] {
        let orbit = Orbit { rotation, ..Orbit::default() };
        preset.insert(cell(numeral), Anchor { orbit, ..Anchor::new(Family::Standard, Complex::ZERO) });
    }
    let frames = Performance::default().frame_at(&spec(&preset, Programme::Song(&song)), 2.0).unwrap();
    assert!(frames.main.c.arg() > 3.06, "{}", frames.main.c.arg());
}

#[test]
fn the_tension_response_scales_the_budget_and_the_view() {
    let preset = two_chords();
    let groove = Groove { tension: 1.0, ..Groove::default() };
    let plain = PerformanceSpec { groove, ..spec(&preset, Programme::Solo(Cell::FIRST, Key::default())) };
    let [off, on] = [false, true].map(|response| {
        Performance::default().frame_at(&PerformanceSpec { response, ..plain }, 1.0).unwrap().main
    });
    assert_eq!((off.budget, off.brightness, on.budget, on.saturation), (200, 1.0, 250, 1.2));
    assert!(
        (on.c - off.c * 2.5).norm() + (on.zoom - 1.0 / 0.7).abs() + (on.brightness - 1.1 * 1.3).abs() < 1e-12
    );
}

#[test]
fn every_frame_rate_and_a_seek_show_the_same_frame() {
    let preset = random_preset(5);
    let song = song("I V7 vi IV");
    let spec =
        PerformanceSpec { harmonic_tension: true, response: true, ..spec(&preset, Programme::Song(&song)) };
    let mut seeker = Performance::default();
    seeker.frame_at(&spec, 7.0);
    let sought = seeker.frame_at(&spec, 4.5);
    for rate in [30, 60, 144] {
        let mut performance = Performance::default();
        let played =
            (0..=rate * 9 / 2).map(|frame| performance.frame_at(&spec, f64::from(frame) / f64::from(rate)));
        assert_eq!(played.fold(None, |_, frame| frame), sought);
    }
}

#[test]
fn a_tour_of_every_cell_stays_finite() {
    let song = song(&progression::tour(Cell::all(), Key::default()));
    for preset in (0..4).map(random_preset) {
        let spec = PerformanceSpec {
            harmonic_tension: true,
            response: true,
            ..spec(&preset, Programme::Song(&song))
        };
        let mut performance = Performance::default();
        for step in 0..(song.duration() * 20.0) as u32 + 20 {
            let frame = performance.frame_at(&spec, f64::from(step) / 20.0).unwrap().main;
            assert!(
                (frame.c.norm() + frame.zoom + frame.rotation + frame.brightness + frame.beats).is_finite()
            );
        }
    }
}

/// The preset of `two_chords`, with a path on each of these cells.
fn with_paths(numerals: &[&str]) -> Preset {
    let mut preset = two_chords();
    for numeral in numerals {
        let path = Path::new(vec![Complex::new(0.0, -0.1), Complex::new(0.0, 0.1)]);
        preset.insert(cell(numeral), Anchor { path, ..preset.get(cell(numeral)).unwrap().clone() });
    }
    preset
}

#[test]
fn a_path_on_either_side_makes_a_dissolve_that_starts_at_the_change() {
    for numerals in [&["I", "V"][..], &["I"], &["V"]] {
        let preset = with_paths(numerals);
        let song = song("I V");
        let spec =
            PerformanceSpec { response: true, ..PerformanceSpec::new(&preset, Programme::Song(&song)) };
        let mut performance = Performance::default();
        let mut last_share = 1.0;
        for step in 1900..2400 {
            let Mix { main, fading } = performance.frame_at(&spec, f64::from(step) / 1000.0).unwrap();
            assert_eq!(main.cell, cell(if step < 2000 { "I" } else { "V" }));
            assert_eq!(fading.is_some(), (2000..2250).contains(&step), "{step}");
            for frame in fading.iter().map(|fading| &fading.picture).chain([&main]) {
                assert!((frame.c - preset.get(frame.cell).unwrap().c).norm() < 0.2, "no glide");
            }
            if step >= 2000 {
                let share = fading.map_or(0.0, |fading| fading.share);
                assert!((0.0..0.007).contains(&(last_share - share)), "{step}");
                last_share = share;
            }
        }
    }
}

#[test]
fn a_solo_travels_its_path_as_the_orbiter_does() {
    let preset = with_paths(&["I"]);
    let groove = Groove { tension: 0.6, bpm: 97.0, ..Groove::default() };
    let solo = PerformanceSpec { groove, ..spec(&preset, Programme::Solo(Cell::FIRST, Key::default())) };
    let expected = Orbiter::new(preset.get(Cell::FIRST).unwrap(), preset.motion, groove).c_at(3.21);
    assert_eq!(Performance::default().frame_at(&solo, 3.21).unwrap().main.c, expected);
}

#[test]
fn the_orbit_player_and_a_pulse_ignore_paths() {
    use crate::preset::Motion;
    let song = song("I V");
    for (player, motion) in [(Player::Orbit, Motion::Circle), (Player::Atlas, Motion::Pulse)] {
        let [with, without] = [with_paths(&["I", "V"]), two_chords()].map(|mut preset| {
            preset.motion = motion;
            Performance::default().frame_at(
                &PerformanceSpec { player, ..PerformanceSpec::new(&preset, Programme::Song(&song)) },
                2.1,
            )
        });
        assert_eq!(with, without);
    }
}

#[test]
fn a_player_of_notes_plays_the_export_whatever_the_songs_key() {
    let preset = crate::preset::shipped::Shipped::JUKEBOX.preset();
    let d_major: Key = "D".parse().unwrap();
    let song = song("D").in_key(Some(d_major));
    for (export_key, numeral) in [(Key::default(), "ii"), (d_major, "I")] {
        let spec =
            PerformanceSpec { player: Player::Jukebox, export_key, ..spec(&preset, Programme::Song(&song)) };
        assert_eq!(
            Performance::default().frame_at(&spec, 1.0).unwrap().main.cell,
            crate::testing::cell(numeral)
        );
    }
}
