//! The shipped presets, which the searches made.

use super::*;
use crate::check::Report;
use crate::fractal::landmarks;
use crate::motion::{BAR_FRAMES, bar_offsets};
use crate::preset::JUKEBOX_FAMILIES;

#[test]
fn the_shipped_presets_are_what_they_claim() {
    let families =
        |preset: &Preset| preset.anchors().map(|(_, anchor)| anchor.family).collect::<Vec<Family>>();
    let [starter, new, jukebox, sine, kleinian] = Shipped::ALL.map(|shipped| shipped.preset());
    for preset in [&starter, &new, &jukebox] {
        assert_keeps_fills_promises(preset);
        assert_eq!(preset.anchors().len(), 72);
    }
    assert!(
        starter
            .anchors()
            .all(|(cell, anchor)| anchor.family.type_number() < 10 && suits(anchor.family, cell))
    );
    assert!(families(&new).iter().all(|family| (10..=17).contains(&family.type_number())));
    assert!((10..=17).all(|number| families(&new).contains(&Family::from_type_number(number).unwrap())));
    assert_eq!(jukebox.motion, Motion::Pulse);
    assert!(families(&jukebox).iter().all(|family| JUKEBOX_FAMILIES.contains(family)));

    let named: Vec<_> = landmarks::named().filter(|landmark| landmark.family == Family::Sine).collect();
    assert_eq!((named.len(), families(&sine)), (12, vec![Family::Sine; 12]));
    for landmark in named {
        assert!(sine.anchors().any(|(_, anchor)| anchor.c == landmark.c && anchor.note == landmark.label));
    }

    assert_eq!(families(&kleinian), [Family::PseudoKleinian; 4]);
    assert_eq!(Report::of(&kleinian, &CheckSettings::default()).failures().len(), 0);
}

#[test]
fn the_jukebox_preset_gives_twelve_different_anchors_that_are_good_in_every_key() {
    let settings = with_player(Player::Jukebox);
    let preset = Shipped::JUKEBOX.preset();
    let good_frames = |anchor: &&Anchor| {
        let offsets = bar_offsets(anchor.orbit, Motion::Pulse, 0.0);
        offsets.into_iter().filter(|offset| is_good_at(anchor, anchor.c + offset, &settings)).count()
    };
    for key in Key::all() {
        let cells = BTreeSet::from(preset.jukebox_cells(key).unwrap());
        let anchors: Vec<&Anchor> = cells.iter().map(|&cell| preset.get(cell).unwrap()).collect();
        let wide = anchors.iter().filter(|anchor| anchor.orbit.base_radius() >= 0.08).count();
        let share = anchors.iter().map(good_frames).sum::<usize>() as f64 / (12 * BAR_FRAMES) as f64;
        assert!(anchors.len() == 12 && share >= 0.95 && wide > 6, "{key}: {share}, {wide}");
    }
}
