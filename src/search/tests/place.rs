//! Snapping.

use super::*;

const RADIUS: f64 = 0.2;

fn snapped(anchor: &Anchor, radius: f64, settings: &SearchSettings) -> Option<Anchor> {
    snap(anchor, radius, settings, &Progress::default())
}

#[test]
fn a_good_place_stays_a_poor_one_moves_and_a_far_one_has_no_snap() {
    let settings = SearchSettings::default();
    for (_, shipped) in Shipped::STARTER.preset().anchors().step_by(5) {
        assert_eq!(snapped(&shipped.without_path(), RADIUS, &settings).unwrap().c, shipped.c);
    }
    for poor in [standard(-0.7, 0.2, 0.1), standard(0.5, 0.3, 0.1)] {
        let moved = snapped(&poor, RADIUS, &settings).unwrap();
        assert_tick_and_probe(&moved, &settings);
        assert!(moved.c != poor.c && (moved.c - poor.c).norm() <= RADIUS);
    }
    for far in [standard(-0.2, 0.0, 0.1), standard(1.5, 1.5, 0.1)] {
        assert_eq!(snapped(&far, RADIUS, &settings), None);
    }
}

#[test]
fn in_a_close_view_the_tick_alone_will_do() {
    let settings = SearchSettings::default();
    let clear_of_the_edge = anchor(Family::BurningShip, -1.2, -0.83, 0.1);
    let probe = Probe::of(&clear_of_the_edge.fractal(), clear_of_the_edge.c, &settings.checks.limits.probe);
    let found = snapped(&clear_of_the_edge, 1e-4, &settings).unwrap();
    assert!(probe.verdict.fails() && found.c == clear_of_the_edge.c && earns_the_tick(&found, &settings));
}

#[test]
fn a_pulse_and_a_circle_snap_to_a_plain_orbit_that_passes() {
    for settings in [with_motion(Motion::Pulse), with_player(Player::Jukebox), with_player(Player::Orbit)] {
        let found = snapped(&standard(-0.7, 0.2, 0.1), RADIUS, &settings).unwrap();
        assert_plain_orbit_passes(&found, &settings);
        assert!(found.path.is_none());
    }
}
