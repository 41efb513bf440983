//! Finding the nearest good place.

use super::*;
use crate::fractal::{Fractal, landmarks};

fn improved(anchor: &Anchor, settings: &SearchSettings) -> Option<Anchor> {
    improve(anchor, settings, &Progress::default())
}

#[test]
fn a_path_or_a_pulse_moves_to_a_place_that_passes_and_then_stays() {
    let start = standard(-0.9, 0.45, 0.1);
    for motion in [Motion::Circle, Motion::Pulse] {
        let settings = with_motion(motion);
        let found = improved(&start, &settings).unwrap();
        assert_plain_orbit_passes(&found, &settings);
        assert!(earns_the_tick(&found, &settings) && (found.c - start.c).norm() < 0.25);
        assert_eq!(found.path.is_some(), motion == Motion::Circle);
        assert_eq!(improved(&found, &settings), Some(found));
        assert_eq!(improved(&standard(3.0, 3.0, 0.1), &settings), None);
    }
}

#[test]
fn an_anchor_that_lacks_only_a_path_or_a_zoom_is_not_moved() {
    let settings = SearchSettings::default();
    for (_, shipped) in Shipped::STARTER.preset().anchors().step_by(6) {
        let traced = improved(&shipped.without_path(), &settings).unwrap();
        assert!(traced.c == shipped.c && earns_the_tick(&traced, &settings), "{shipped:?}");
    }
    let good = Shipped::STARTER.preset().get(cell("I")).unwrap().clone();
    let refitted = improved(&Anchor { view_zoom: 0.05, ..good.clone() }, &settings).unwrap();
    assert!((refitted.c, &refitted.path) == (good.c, &good.path) && refitted.view_zoom > 0.5);
}

#[test]
fn a_circle_keeps_its_radius_if_it_can() {
    let settings = with_player(Player::Orbit);
    let start = standard(-0.9, 0.45, 0.1);
    let found = improved(&start, &settings).unwrap();
    assert_plain_orbit_passes(&found, &settings);
    assert!(found.orbit == start.orbit && found.path.is_none() && (found.c - start.c).norm() < 0.25);

    let smaller = improved(&standard(0.4, 0.3, 0.6), &settings).unwrap();
    assert_plain_orbit_passes(&smaller, &settings);
    assert!(smaller.orbit.radius < 0.25);
    assert_eq!(improved(&standard(3.0, 3.0, 0.1), &settings), None);
}

#[test]
fn improving_a_preset_moves_only_what_fails_and_is_unlocked() {
    let settings = SearchSettings::default();
    let failing = standard(-0.9, 0.45, 0.1);
    let mut preset = Shipped::STARTER.preset();
    preset.insert(cell("I"), Anchor { locked: true, ..failing.clone() });
    preset.insert(cell("ii"), failing);
    preset.insert(cell("V"), standard(3.0, 3.0, 0.1));
    let Proposals { anchors, missed, .. } = improve_all(&preset, &settings, &Progress::default());
    assert_eq!((anchors.len(), anchors[0].0, missed), (1, cell("ii"), vec![cell("V")]));
    assert_plain_orbit_passes(&anchors[0].1, &settings);
}

#[test]
fn just_outside_a_landmark_the_probe_passes() {
    let checks = CheckSettings::default();
    let fractal = Fractal::from(Family::Standard);
    for landmark in landmarks::named().filter(|landmark| landmark.family == Family::Standard) {
        let c = just_outside(&fractal, landmark.c, &checks).unwrap();
        assert_eq!(Probe::of(&fractal, c, &checks.limits.probe).verdict, Verdict::Pass, "{landmark:?}");
        assert!((c - landmark.c).norm() < 0.35, "{landmark:?}");
    }
}
