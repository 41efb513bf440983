//! Fill and Variations.

use super::*;
use crate::music::Mode;
use crate::search::character::{Character, kin};
use crate::search::settings::least_radius;
use crate::search::texture::mean;

fn filled(fill: &Fill, mut preset: Preset) -> Preset {
    let proposals = fill.run(&preset, &with_motion(preset.motion), &Progress::default()).unwrap();
    assert_eq!(proposals.missed, []);
    proposals.apply_to(&mut preset);
    preset
}

#[test]
fn fill_keeps_its_promises() {
    for (seed, motion) in [(1, Motion::Circle), (2, Motion::Pulse), (3, Motion::Circle), (4, Motion::Pulse)] {
        let mut empty = Preset::default();
        empty.motion = motion;
        let preset = filled(&Fill { seed, ..Fill::default() }, empty);
        assert_keeps_fills_promises(&preset);
        let close_ups = preset.anchors().filter(|(_, anchor)| anchor.close_up.is_some()).count();
        assert!(close_ups >= 34, "seed {seed} has {close_ups} close-ups");
        assert!(
            preset
                .anchors()
                .all(|(cell, anchor)| suits(anchor.family, cell) && !anchor.family.is_raymarched())
        );
    }
    assert_eq!([Family::Magnet, Family::Celtic].map(least_radius), [0.03, 0.06]);
}

#[test]
fn fill_is_the_same_on_any_number_of_threads_and_spares_locked_anchors() {
    let locked = Anchor { locked: true, ..standard(0.0, 0.0, 0.1) };
    let unlocked = anchor(Family::Cubic, 0.0, 0.0, 0.1);
    let mut preset = Preset::default();
    preset.insert(cell("I"), locked.clone());
    preset.insert(cell("V7"), unlocked.clone());
    let families = Some(vec![Family::Standard, Family::TwoCritical]);
    let fill = Fill { seed: 9, families, replace: true, chromatic: false, like: None };
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| filled(&fill, preset.clone()))
    };
    let result = on_threads(1);
    assert_eq!(result, on_threads(3));
    assert_eq!(result.get(cell("I")), Some(&locked));
    assert_ne!(result.get(cell("V7")), Some(&unlocked));
    assert!(result.anchors().any(|(_, anchor)| anchor.family == Family::TwoCritical));
}

#[test]
fn fill_reports_what_it_cannot_fill_and_can_be_cancelled() {
    let mut preset = Shipped::STARTER.preset();
    preset.remove(cell("ii"));
    let mut impossible = SearchSettings::default();
    impossible.checks.limits.audit.frozen = 1.0;
    let fill = Fill { families: Some(vec![Family::Standard]), ..Fill::default() };
    let nothing = Proposals { missed: vec![cell("ii")], ..Proposals::default() };
    assert_eq!(fill.run(&preset, &impossible, &Progress::default()), Ok(nothing));

    let cancelled = Progress::default();
    cancelled.cancel();
    assert_eq!(fill.run(&preset, &SearchSettings::default(), &cancelled), Err(FillError::Cancelled));
}

#[test]
fn fill_names_a_setting_that_cannot_be_used() {
    let refusal = |fill: Fill, settings: SearchSettings| {
        fill.run(&Preset::default(), &settings, &Progress::default()).unwrap_err()
    };
    let none = Fill { families: Some(parse_families(" ,").unwrap()), ..Fill::default() };
    assert_eq!(refusal(none, SearchSettings::default()), FillError::NoFamilies);
    let cubic = Fill { families: Some(vec![Family::Cubic]), ..Fill::default() };
    assert!(refusal(cubic, with_player(Player::Jukebox)).to_string().contains("does not play Cubic"));
    let too_far = SearchSettings { reach: 2.0, ..SearchSettings::default() };
    assert_eq!(refusal(Fill::default(), too_far).to_string(), "the reach is 2; it must be from 0.02 to 0.5");
}

#[test]
fn the_orbit_player_gets_no_paths_and_a_chromatic_fill_has_72_cells() {
    let fill = Fill { chromatic: true, ..Fill::default() };
    let proposals = fill.run(&Preset::default(), &with_player(Player::Orbit), &Progress::default()).unwrap();
    assert_eq!(proposals.anchors.len(), 72);
    assert!(proposals.anchors.iter().all(|(_, anchor)| anchor.path.is_none()));
}

#[test]
fn the_jukebox_gets_a_family_that_it_plays_though_another_suits_the_cell() {
    let settings = with_player(Player::Jukebox);
    let mut preset = Preset::default();
    for cell in Cell::diatonic().filter(|&other| other != cell("I+")) {
        preset.insert(cell, Anchor::new(Family::Standard, Complex::new(-0.8, 0.2)));
    }
    let (_, filled) =
        Fill::default().run(&preset, &settings, &Progress::default()).unwrap().anchors.remove(0);
    assert!(filled.suits_jukebox() && filled.path.is_none() && earns_the_tick(&filled, &settings));
}

#[test]
fn variations_pass_and_range_wider_when_wild() {
    let settings = SearchSettings::default();
    let origin = standard(-0.8, 0.2, 0.1);
    let [near, wild] =
        [0.0, 1.0].map(|wildness| variations(&origin, wildness, 1, 6, &settings, &Progress::default()));
    let farthest =
        |anchors: &[Anchor]| anchors.iter().map(|anchor| (anchor.c - origin.c).norm()).fold(0.0, f64::max);
    assert!(near.len() == 6 && wild.len() == 6 && farthest(&near) < 0.11 && farthest(&wild) > 0.5);
    for anchor in near.iter().chain(&wild) {
        assert_tick_and_probe(anchor, &settings);
    }
    for pulse in variations(&origin, 0.5, 1, 2, &with_motion(Motion::Pulse), &Progress::default()) {
        assert_plain_orbit_passes(&pulse, &with_motion(Motion::Pulse));
    }
}

#[test]
fn the_audit_does_not_veto_the_variations_of_a_good_path() {
    let settings = SearchSettings::default();
    let origin = trace(&anchor(Family::Buffalo, 1.1397, 0.4726, 0.1), &settings).unwrap();
    let found = variations(&origin, 0.4, 0, 8, &settings, &Progress::default());
    assert!(earns_the_tick(&origin, &settings) && found.len() >= 4, "{}", found.len());
    found.iter().for_each(|anchor| assert_tick_and_probe(anchor, &settings));
}

#[test]
fn the_keys_own_triads_are_bolder_than_the_rest() {
    let starter = Shipped::STARTER.preset();
    let boldness = |of_triads: bool| {
        let cells =
            Cell::diatonic().filter(|&cell| (Mode::Major.natural_cell(cell.row) == cell) == of_triads);
        mean(cells.map(|cell| Character::of(starter.get(cell).unwrap()).boldness()))
    };
    assert!(
        boldness(true) > 0.8 && boldness(true) > boldness(false) + 0.1,
        "{} {}",
        boldness(true),
        boldness(false)
    );
}

#[test]
fn a_fill_like_one_shape_keeps_it_and_stays_among_its_kin() {
    let starter = Shipped::STARTER.preset();
    let model = starter.get(cell("I")).unwrap();
    let like = Fill { replace: true, like: Some(cell("I")), ..Fill::default() };
    let preset = filled(&like, starter.clone());
    assert_eq!(preset.get(cell("I")), Some(model));
    assert!(preset.anchors().all(|(_, anchor)| kin(model.family).contains(&anchor.family)));
    let likeness = |preset: &Preset| {
        mean(
            Cell::diatonic()
                .map(|cell| Character::of(preset.get(cell).unwrap()).likeness(Character::of(model))),
        )
    };
    assert!(likeness(&preset) > likeness(&starter) + 0.1, "{} {}", likeness(&preset), likeness(&starter));
    let refusal = like.run(&Preset::default(), &SearchSettings::default(), &Progress::default());
    assert_eq!(refusal, Err(FillError::NoModel));
}
