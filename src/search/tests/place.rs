//! Snapping, and the map of the places that need none.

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

#[test]
fn a_click_on_the_band_stays_where_it_is_on_either_side_of_the_locus() {
    let settings = SearchSettings::default();
    let view = View::home(Family::Standard, Size::new(96, 96));
    let map = band_map(&standard(0.0, 0.0, 0.1), &view, &settings, &Progress::default());
    let on_band = (0..map.len()).filter(|&index| map[index]);
    let places: Vec<Complex> = on_band.map(|index| view.plane_from_pixel(index % 96, index / 96)).collect();
    assert!(places.iter().any(|c| c.re > 0.3) && places.iter().any(|c| c.re < -0.8));
    let stays = |c: &&Complex| snapped(&standard(c.re, c.im, 0.1), RADIUS, &settings).unwrap().c == **c;
    let staying = places.iter().filter(stays).count();
    assert!(10 * staying >= 9 * places.len(), "{staying} of {}", places.len());
}
