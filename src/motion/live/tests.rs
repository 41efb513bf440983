use serde_json::{Value, json};

use super::*;
use crate::preset::ReadOptions;
use crate::testing::hold_to_file;

/// A preset with paths, plain orbits and empty cells, so that chords dissolve, glide and fall back.
fn preset(motion: &str) -> Value {
    let path = json!([{"dr": -0.1, "di": 0}, {"dr": 0, "di": 0}, {"dr": 0.06, "di": 0.08}]);
    json!({"format": "anchor-atlas", "version": 1, "motion": motion, "palettes": {"set": "luminous"}, "anchors": [
        {"degree": 1, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.2, "path": path, "exposure": {"low": 4, "high": 64}},
        {"degree": 1, "quality": "dim", "type": 3, "cr": 0.5, "ci": 0.1, "path": path, "viewZoom": 0.8},
        {"degree": 4, "quality": "minor", "type": 4, "cr": 0.3, "ci": 0.6, "orbitSkew": 1.4, "orbitRotation": 3},
        {"degree": 5, "quality": "dom7", "type": 12, "cr": 1, "ci": 0.4, "orbitRadius": 0.05, "orbitRotation": -3, "beatSpread": 1},
        {"degree": 0, "chromatic": 2, "quality": "aug", "type": 6, "cr": -0.5, "ci": 0.5, "viewZoom": 1.3},
    ]})
}

/// The same in a look, with bounds and close-ups on some anchors.
fn preset_with_shots() -> Value {
    let mut preset = preset("circle");
    preset["look"] = json!({"name": "rays"});
    preset["follow"] = "song".into();
    preset["anchors"][0]["bounds"] =
        json!({"re": 0.1, "im": -0.2, "width": 0.9, "height": 0.4, "angle": 0.5});
    for anchor in [0, 2] {
        let drift = json!([{"dr": 0.5, "di": 0.1}, {"dr": -0.3, "di": 0.7}]);
        let exposure = json!({"low": 10, "high": 40});
        preset["anchors"][anchor]["closeUp"] =
            json!({"re": -0.5, "im": 0.1, "drift": drift, "zoom": 5, "pace": 0.15, "exposure": exposure});
    }
    preset
}

fn player(preset: &Value) -> LivePlayer {
    LivePlayer::new(Preset::read(preset.to_string().as_bytes(), &ReadOptions::default()).unwrap().preset)
}

/// The numbers of a picture that move, in the order of `tests/vectors/live.jsonl`.
fn moving_numbers(picture: &Picture) -> [f64; 8] {
    [
        picture.c.re,
        picture.c.im,
        picture.centre.re,
        picture.centre.im,
        picture.width,
        picture.rotation,
        picture.brightness,
        picture.share,
    ]
}

/// Makes a random call on the player, and gives the web player's method and arguments for the same call.
fn random_call(player: &mut LivePlayer, random: &mut fastrand::Rng) -> Value {
    match random.u8(..12) {
        0 => {
            let key = random.choice(["C", "Am", "F", "C minor"]).unwrap();
            player.set_key(key.parse().unwrap());
            json!(["setKey", key])
        }
        1 => {
            let bpm = random.u32(60..300);
            let per_bar = random.u32(2..6);
            player.set_tempo(bpm.into(), per_bar);
            json!(["setTempo", bpm, per_bar])
        }
        2 => {
            let in_bar = random.bool().then(|| random.u32(..2));
            player.beat(in_bar);
            json!(["beat", in_bar])
        }
        3 => {
            player.kick();
            json!(["strike", "kick"])
        }
        4 => {
            player.snare();
            json!(["strike", "snare"])
        }
        _ => {
            let chord = random.choice(["C", "Cdim", "Fm7", "G7", "Eb+", "Bb", "Am", "Dm", "E7"]).unwrap();
            player.play(chord.parse().unwrap());
            json!(["play", chord])
        }
    }
}

#[test]
fn the_web_players_vectors_are_what_this_one_plays() {
    let mut lines = Vec::new();
    for (seed, preset) in [(1, preset("circle")), (2, preset("pulse")), (3, preset_with_shots())] {
        let mut player = player(&preset);
        let mut random = fastrand::Rng::with_seed(seed);
        lines.push(json!({"preset": preset}));
        for step in 0..80 {
            let call = if preset["look"].is_object() && step % 20 == 0 {
                let (shot, name) = if step % 40 == 0 { (Shot::Wide, "wide") } else { (Shot::Close, "close") };
                player.set_shot(shot);
                json!(["setShot", name])
            } else if preset["follow"].is_string() && step % 7 == 3 {
                let level = f64::from(random.u8(0..=4)) / 4.0;
                player.set_level(level);
                json!(["setLevel", level])
            } else {
                random_call(&mut player, &mut random)
            };
            let milliseconds = if step == 0 { 0 } else { random.u32(20..250) };
            // Adding zero turns −0 into 0.
            let numbers =
                |picture: &Picture| moving_numbers(picture).map(|number| (number * 1e6).round() / 1e6 + 0.0);
            let pictures: Vec<_> =
                player.advance(f64::from(milliseconds) / 1e3).iter().map(numbers).collect();
            lines.push(json!({"call": call, "milliseconds": milliseconds, "pictures": pictures}));
        }
    }
    hold_to_file(
        "tests/vectors/live.jsonl",
        &lines.iter().map(|line| format!("{line}\n")).collect::<String>(),
    );
}

#[cfg(feature = "app")]
#[test]
fn a_song_told_as_it_goes_looks_as_it_does_in_the_window() {
    use crate::audio::Drum;
    use crate::motion::DT;
    use crate::song::performance::{Performance, PerformanceSpec, Programme};
    use crate::song::progression;
    use crate::song::progression::Arrangement;

    let song = Arrangement::default().song(&progression::parse("I V7 iv I", Key::default()).unwrap(), None);
    let mut live = player(&preset("circle"));
    let preset = live.preset.clone();
    let mut performance = Performance::default();
    let spec = PerformanceSpec::new(&preset, Programme::Song(&song));
    // The first call works through two ticks, and so the first kick belongs to the first of them.
    live.kick();
    for tick in 0..470 {
        let time = f64::from(tick) * DT;
        let next = f64::from(tick + 1) * DT + 1e-9;
        live.play(song.chord_at(next).chord);
        for hit in song.hits_in(next - DT..next) {
            match hit.drum {
                Drum::Kick => live.kick(),
                Drum::Snare => live.snare(),
                Drum::Cymbal => {}
            }
        }
        let pictures = live.advance(if tick == 0 { 0.0 } else { DT });
        let frames = performance.frame_at(&spec, time).unwrap();
        let expected = Picture::of(frames.main.clone(), 1.0 - frames.fading_share(), false);
        for (found, expected) in moving_numbers(&pictures[0]).into_iter().zip(moving_numbers(&expected)) {
            assert!((found - expected).abs() < 1e-6, "tick {tick}: {found} for {expected}");
        }
    }
}

#[test]
fn a_picture_carries_its_exposure_and_its_palette() {
    let picture = player(&preset("circle")).advance(0.0).remove(0);
    assert!((picture.place(16.0) - 0.5).abs() < 1e-12 && picture.place(-1.0) == 0.0);
    assert_eq!(picture.stops().last(), Some((1.0, [0xfd, 0xf6, 0xd4])));
}

#[test]
fn only_a_caller_who_asks_gets_a_view_that_is_not_centred_on_zero() {
    let mut asking = player(&preset_with_shots());
    assert_eq!(asking.clone().advance(0.7), player(&preset("circle")).advance(0.7));
    asking.set_shot(Shot::Close);
    let close = asking.advance(0.0).remove(0);
    assert!((close.centre - Complex::new(-0.5, 0.1)).norm() < 1e-9 && (close.width - 3.6 / 5.0).abs() < 0.02);
    assert!((close.place(20.0) - 0.5).abs() < 1e-9);
}

#[test]
fn colours_that_follow_the_degree_are_the_same_in_every_key() {
    let mut by_degree = preset("circle");
    by_degree["paletteBy"] = "degree".into();
    let dominant_in = |key: &str, chord: &str| {
        let mut player = player(&by_degree);
        player.set_key(key.parse().unwrap());
        player.play(chord.parse().unwrap());
        player.advance(0.5)
    };
    assert_eq!(dominant_in("Am", "E7"), dominant_in("C", "G7"));
    assert_eq!(dominant_in("Eb", "Bb7")[0].root, PitchClass::new(7));
}

#[test]
fn no_number_upsets_it() {
    let mut player = player(&preset("circle"));
    for number in [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e300] {
        player.set_tempo(number, 0);
        player.beat(Some(u32::MAX));
        player.set_level(number);
        assert!(player.advance(number)[0].c.is_finite(), "{number}");
    }
    assert_eq!(LivePlayer::new(Preset::default()).advance(1.0), []);
}

#[test]
fn silence_brings_a_following_preset_to_rest_and_leaves_any_other_alone() {
    let in_silence = |preset: &Value, seconds: f64| {
        let mut player = player(preset);
        player.advance(1.3);
        player.set_level(0.0);
        player.advance(seconds).remove(0)
    };
    let [rested, later] = [8.0, 8.5].map(|seconds| in_silence(&preset_with_shots(), seconds));
    assert!((rested.c - later.c).norm() < 1e-5 && (rested.rotation - later.rotation).abs() < 1e-3);
    assert!(rested.brightness < 0.4);
    let mut unheeded = player(&preset("circle"));
    unheeded.advance(1.3);
    assert_eq!(in_silence(&preset("circle"), 8.0), unheeded.advance(8.0)[0]);
}
