use std::collections::BTreeSet;

use crate::check::Judge;
use crate::fractal::{Complex, Family, Size};
use crate::motion::{Groove, bar_offsets};
use crate::music::{Cell, Key, PitchClass};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Motion, Player, Preset};
use crate::progress::Progress;
use crate::render::{Palette, PaletteStyle, Scene};
use crate::search::Fill;
use crate::song::performance::{Performance, PerformanceSpec, Programme};
use crate::song::progression;
use crate::song::progression::Arrangement;
use crate::testing::cell;

fn judge() -> Judge {
    Judge { player: Player::Jukebox, ..Judge::default() }
}

#[test]
fn the_shipped_preset_gives_twelve_different_anchors_that_are_good_in_every_key() {
    let preset = Shipped::JUKEBOX.preset();
    for key in Key::all() {
        let cells = BTreeSet::from(preset.jukebox_cells(key).unwrap());
        let anchors: Vec<&Anchor> = cells.iter().map(|&cell| preset.get(cell).unwrap()).collect();
        let good = |anchor: &&Anchor| {
            let offsets = bar_offsets(anchor.orbit, Motion::Pulse, 0.0);
            offsets.into_iter().filter(|offset| judge().is_good_at(anchor, anchor.c + offset)).count()
        };
        let wide = anchors.iter().filter(|anchor| anchor.orbit.base_radius() >= 0.08).count();
        let share = anchors.iter().map(good).sum::<usize>() as f64 / (12.0 * 32.0);
        assert!(anchors.len() == 12 && share >= 0.95 && wide > 6, "{key}: {share}, {wide}");
    }
}

#[test]
fn a_song_shows_each_notes_anchor_as_the_visualizer_draws_it() {
    let mut preset = Shipped::STARTER.preset();
    let phoenix = Anchor { phoenix: Some(-0.3), ..Anchor::new(Family::Phoenix, Complex::ONE) };
    preset.insert(cell("V"), phoenix);
    let song = Arrangement::default().song(&progression::parse("V7", Key::default()).unwrap(), None);
    let spec = PerformanceSpec {
        player: Player::Jukebox,
        groove: Groove { tension: 0.5, ..Groove::default() },
        harmonic_tension: false,
        ..PerformanceSpec::new(&preset, Programme::Song(&song))
    };
    let frame = Performance::default().frame_at(&spec, 0.25).unwrap().main;
    assert_eq!((frame.cell, &frame.fractal, frame.budget), (cell("V"), &Family::Phoenix.into(), 150));
    assert!((frame.c - 1.12).norm() < 1e-9, "it pulses");
    let scene = Scene::of_frame(&frame, Size::new(16, 9), PaletteStyle::Gradient).flipped(false);
    assert!(scene.view.flipped && scene.exposure.is_none());
    assert_eq!(scene.palette, Palette::Jukebox(PitchClass::new(7)));
}

#[test]
fn a_family_that_it_lacks_is_judged_as_standard_and_never_filled() {
    let [cubic, standard] =
        [Family::Cubic, Family::Standard].map(|family| Anchor::new(family, Complex::new(-0.8, 0.2)));
    assert_eq!(judge().assess(&cubic).goodness, judge().assess(&standard).goodness);
    assert_ne!(Judge::default().assess(&cubic).goodness, Judge::default().assess(&standard).goodness);

    let mut preset = Preset::default();
    for cell in Cell::diatonic().filter(|&other| other != cell("I+")) {
        preset.insert(cell, standard.clone());
    }
    let (_, filled) = Fill::default().run(&preset, &judge(), &Progress::default()).unwrap().anchors.remove(0);
    assert!(filled.suits_jukebox() && filled.path.is_none() && judge().goodness(&filled).passes());
    let lacking = Fill { families: Some(vec![Family::Cubic]), ..Fill::default() };
    let refusal = lacking.run(&preset, &judge(), &Progress::default()).unwrap_err();
    assert!(refusal.to_string().contains("does not play Cubic"));
}
