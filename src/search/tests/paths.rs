//! Tracing.

use super::*;
use crate::preset::path::length;

#[test]
fn a_circle_is_checked_at_its_chords_tension_and_a_path_is_not_moved_by_it() {
    let settings = SearchSettings::default();
    let circling = standard(-0.8, 0.19, 0.06);
    let shares = |anchor: &Anchor| {
        ["I", "viidim"].map(|chord| Goodness::of(anchor, &settings.checks.in_cell(cell(chord))).good_share())
    };
    let [at_rest, tense] = shares(&circling);
    assert!(tense < at_rest - 0.1 && at_rest < 0.95, "{at_rest} {tense}");
    assert_eq!(shares(&trace(&circling, &settings).unwrap()), [1.0; 2]);
}

#[test]
fn traced_paths_have_c_in_the_middle_and_good_frames_all_along() {
    let settings = SearchSettings::default();
    let presets = [Shipped::STARTER.preset(), Shipped::NEW_FAMILIES.preset()];
    let mut spans = Vec::new();
    let mut bad_frames = 0;
    for (_, shipped) in presets.iter().flat_map(Preset::anchors).step_by(3) {
        let traced = trace(&shipped.without_path(), &settings).unwrap();
        assert_eq!((traced.c, traced.orbit, traced.fractal()), (shipped.c, shipped.orbit, shipped.fractal()));
        let path = traced.path.as_ref().unwrap();
        let offsets = path.offsets();
        let middle = offsets.len() / 2;
        assert!(offsets[middle] == Complex::ZERO && offsets.len() % 2 == 1);
        assert!((length(&offsets[..=middle]) - length(&offsets[middle..])).abs() < 4e-4);
        assert!(path.reach() <= DEFAULT_REACH + 1e-3);
        let points = (0..=100).map(|percent| traced.c + path.at(f64::from(percent) / 100.0));
        bad_frames += points.filter(|&c| !is_good_at(&traced, c, &settings)).count();
        spans.push(path.span());
    }
    spans.sort_by(f64::total_cmp);
    assert!(spans[spans.len() / 2] >= 0.16 && bad_frames <= spans.len() / 2, "{spans:?}, {bad_frames} bad");
}

#[test]
fn the_reach_and_a_dragged_end_shape_the_path() {
    let settings = SearchSettings::default();
    let start = standard(-0.8, 0.19, 0.1);
    let [near, far] = [0.05, 0.25].map(|reach| {
        trace_path_only(&start, &SearchSettings { reach, ..settings.clone() }).unwrap().path.unwrap()
    });
    assert!(near.reach() <= 0.051 && far.span() > 2.0 * near.span());
    let target = far.at(0.2);
    for (end, index) in [(End::First, 0), (End::Last, 1)] {
        let dragged = trace_towards(&start, end, start.c + target, &settings).unwrap();
        assert!((dragged.path.unwrap().ends()[index] - target).norm() < 0.03);
    }
}

#[test]
fn each_refusal_of_a_path_has_its_reason() {
    let settings = SearchSettings::default();
    let good = standard(-0.8, 0.19, 0.1);
    let mut taken = good.clone();
    taken.unknown.insert("path".into(), "mine.png".into());
    assert_eq!(trace(&taken, &settings), Err(NoPath::KeyTaken));
    assert_eq!(trace(&good, &with_motion(Motion::Pulse)), Err(NoPath::Pulse));
    assert_eq!(trace(&good, &with_player(Player::Orbit)), Err(NoPath::Player));
    for inside_or_far in [standard(-0.5, 0.3, 0.1), standard(0.7, 0.5, 0.1)] {
        assert_eq!(trace(&inside_or_far, &settings), Err(NoPath::OffTheBand));
        let found = improve(&inside_or_far, &settings, &Progress::default()).unwrap();
        assert!(found.path.is_some() && (found.c - inside_or_far.c).norm() < 0.35);
    }
}

#[test]
fn tracing_a_preset_leaves_its_plain_orbits_passing() {
    let settings = SearchSettings::default();
    let mut preset = Preset::default();
    for (cell, shipped) in Shipped::STARTER.preset().anchors().step_by(2) {
        preset.insert(cell, Anchor { view_zoom: 1.2, exposure: None, ..shipped.without_path() });
    }
    let traced = trace_all(&preset, &settings, &Progress::default()).anchors;
    assert!(traced.len() > 30);
    let passes_audit = |anchor: &Anchor| Audit::of(anchor, &settings.checks).findings.is_empty();
    for (cell, anchor) in traced {
        assert!(passes_audit(&anchor) || !passes_audit(preset.get(cell).unwrap()), "{anchor:?}");
    }
}

#[test]
fn each_named_movement_is_set_without_moving_c_and_read_back() {
    let start = standard(-0.8, 0.19, 0.1);
    for settings in [SearchSettings::default(), with_motion(Motion::Pulse), with_player(Player::Orbit)] {
        for movement in Movement::ALL {
            let moving = movement.applied_to(&start, &settings);
            assert_eq!((moving.c, Movement::of(&moving, &settings.checks)), (start.c, movement));
            assert_eq!(moving.path.is_some(), settings.checks.follows_paths());
        }
    }
}

#[test]
fn a_still_anchor_stays_at_its_c_under_any_tension() {
    let still = Movement::Still.applied_to(&standard(-0.8, 0.19, 0.1), &SearchSettings::default());
    let groove = crate::motion::Groove { tension: 1.0, ..Default::default() };
    let mut orbiter = crate::motion::Orbiter::new(&still, Motion::Circle, groove);
    assert!((0..50).all(|step| orbiter.c_at(f64::from(step) / 7.0) == still.c));
}
