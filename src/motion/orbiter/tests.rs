use super::*;
use crate::fractal::Family;
use crate::motion::Feel;
use crate::testing::{complex, vectors};

#[test]
fn circles_match_the_vectors() {
    for case in vectors(include_str!("../../../tests/vectors/orbit.json")) {
        let number = |value: &serde_json::Value| value.as_f64().unwrap();
        let given = &case["anchor"];
        let mut anchor = Anchor::new(Family::Standard, complex(given, "cr", "ci"));
        anchor.orbit.radius = number(&given["orbitRadius"]);
        anchor.orbit.skew = number(&given["orbitSkew"]);
        anchor.orbit.rotation = number(&given["orbitRotation"]);
        let groove =
            Groove { bpm: number(&case["bpm"]), tension: number(&case["tension"]), ..Groove::default() };
        let mut orbiter = Orbiter::new(&anchor, Motion::Circle, groove);
        for (tick, c) in case["afterTick"].as_object().unwrap().iter().rev() {
            let found = orbiter.c_at(tick.parse::<f64>().unwrap() / 60.0);
            assert!(
                (found - Complex::new(number(&c[0]), number(&c[1]))).norm() < 1e-9,
                "tick {tick} of {case}"
            );
        }
    }
}

/// An anchor at 1 whose path turns a right angle there.
fn bent() -> Anchor {
    let mut anchor = Anchor::new(Family::Standard, Complex::ONE);
    anchor.path = Path::new(vec![Complex::new(-0.1, 0.0), Complex::ZERO, Complex::new(0.0, 0.1)]);
    anchor
}

/// Offsets from c at 240 a second, through the first eight seconds.
fn travelled(groove: Groove) -> Vec<Complex> {
    let mut orbiter = Orbiter::new(&bent(), Motion::Circle, groove);
    (0..1920).map(|frame| orbiter.c_at(f64::from(frame) / 240.0) - 1.0).collect()
}

#[test]
fn a_path_is_travelled_to_both_ends_and_back_in_each_bar() {
    let mut orbiter = Orbiter::new(&bent(), Motion::Circle, Groove::default());
    for (seconds, re, im) in
        [(0.0, 1.0, 0.0), (0.5, 1.0, 0.1), (1.0, 1.0, 0.0), (1.5, 0.9, 0.0), (600.0, 1.0, 0.0)]
    {
        assert!((orbiter.c_at(seconds) - Complex::new(re, im)).norm() < 1e-9, "{seconds}");
    }
    let quick = travelled(Groove { beats_per_bar: 1, ..Groove::default() });
    assert!((quick[120] - Complex::new(0.0, 0.1)).norm() < 1e-9, "short bars share a trip");
    let pulse = |anchor: &Anchor| Orbiter::new(anchor, Motion::Pulse, Groove::default()).c_at(0.7);
    assert_eq!(pulse(&bent()), pulse(&bent().without_path()));
}

#[test]
fn tension_quickens_a_path_and_never_leaves_it() {
    let feels = [Feel::Calm, Feel::Driving, Feel::Energetic, Feel::Climax, Feel::Resolution];
    for (feel, tension) in feels.into_iter().flat_map(|feel| [0.0, 0.4, 1.0].map(|tension| (feel, tension))) {
        let offsets = travelled(Groove { bpm: 133.0, tension, feel, ..Groove::default() });
        assert!(offsets.iter().all(|at| at.re.abs().min(at.im.abs()) < 1e-12 && at.norm() < 0.1 + 1e-12));
        assert!(offsets.windows(2).all(|pair| (pair[1] - pair[0]).norm() < 0.005), "{feel:?} {tension}");
    }
    let distance = |tension| crate::preset::path::length(&travelled(Groove { tension, ..Groove::default() }));
    assert!(distance(1.0) > 1.2 * distance(0.0));
}

#[test]
fn any_time_is_answered_and_playing_on_never_stops() {
    for anchor in [bent(), bent().without_path()] {
        let mut orbiter = Orbiter::new(&anchor, Motion::Circle, Groove::default());
        let early = orbiter.c_at(0.3);
        assert!((orbiter.c_at(2e8 + 0.3) - early).norm() < 1e-5);
        assert_ne!(orbiter.c_at(2e8 + 0.4), orbiter.c_at(2e8 + 0.6));
        for seconds in [f64::INFINITY, f64::NAN, f64::MAX, f64::NEG_INFINITY, 1e18] {
            assert!((orbiter.c_at(seconds) - anchor.c).norm() < 0.13, "{seconds}");
        }
    }
}

#[test]
fn a_pulse_reaches_each_beat_point_whatever_the_tension() {
    let mut anchor = Anchor::new(Family::Standard, Complex::ONE);
    anchor.orbit.skew = 2.0;
    let mut orbiter = Orbiter::new(&anchor, Motion::Pulse, Groove { tension: 1.0, ..Groove::default() });
    for (seconds, expected) in
        [(0.0, Complex::ONE), (0.25, 1.12.into()), (0.75, Complex::new(1.0, 0.24)), (2.25, 1.12.into())]
    {
        assert!((orbiter.c_at(seconds) - expected).norm() < 1e-12, "{seconds}");
    }
}

#[test]
fn tension_and_feel_set_how_far_a_circle_swings() {
    let widest = |tension, feel| {
        let groove = Groove { tension, feel, ..Groove::default() };
        let mut orbiter = Orbiter::new(&Anchor::new(Family::Standard, Complex::ZERO), Motion::Circle, groove);
        (840..960).map(|tick| orbiter.c_at(f64::from(tick) / 60.0).norm()).fold(0.0, f64::max)
    };
    for (tension, feel, expected) in [
        (0.25, Feel::Driving, 0.27),
        (1.0, Feel::Driving, 0.70),
        (0.0, Feel::Climax, 0.18),
        (1.0, Feel::Resolution, 0.036),
    ] {
        assert!((widest(tension, feel) - expected).abs() < 0.01, "{feel:?}: {}", widest(tension, feel));
    }
    assert!(
        widest(0.5, Feel::Calm) < widest(0.5, Feel::Driving)
            && widest(0.5, Feel::Driving) < widest(0.5, Feel::Energetic)
    );
}
