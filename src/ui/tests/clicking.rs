//! A click lands on a good anchor, and on the one that was shown.

use std::sync::Arc;

use super::*;
use crate::check::{Assessment, CheckSettings, Grade};
use crate::fractal::{Family, Fractal};
use crate::ui::command::Command;
use crate::ui::message::Message;
use crate::ui::state::landing::Landing;

const JUST_INSIDE: Complex = Complex::new(-0.62, 0.33);

impl Curator {
    fn landing_at(&mut self, c: Complex) -> Arc<Landing> {
        self.send(Event::PointerMoved(self.on_atlas(c)));
        self.wait_for_landing();
        self.app().panels.atlas.summary().hovered.unwrap().landing.unwrap()
    }

    fn assessment(&self) -> Assessment {
        Assessment::of(&self.anchor(), &CheckSettings::default().in_cell(self.app().editor.selected))
    }

    fn run(&mut self, command: Command) {
        self.window.state_mut().receive(Message::Run(command));
        self.window.run_steps(2);
    }

    /// A random point within three pixels of the edge of the locus on the atlas. Newton has no edge, so any will do.
    fn near_the_edge(&self, random: &mut fastrand::Rng) -> Complex {
        let atlas = &self.app().panels.atlas;
        let rect = self.window.get_by_label("Atlas").rect();
        let pixel = atlas.camera().height / f64::from(rect.height());
        let fractal = Fractal::from(atlas.family);
        let is_outside = |c: Complex| fractal.locus_point(c, 200).fate.is_exterior();
        loop {
            // The toolbar lies over the top of the atlas.
            let across = (random.f64() - 0.5) * f64::from(rect.width() - 20.0);
            let up = (random.f64() - 0.5) * f64::from(rect.height() - 90.0);
            let c = atlas.camera().centre + Complex::new(across, up) * pixel;
            if atlas.family == Family::Newton || is_outside(c) != is_outside(c + pixel) {
                return c + Complex::from_polar(
                    3.0 * pixel * random.f64().sqrt(),
                    std::f64::consts::TAU * random.f64(),
                );
            }
        }
    }
}

#[test]
fn nearly_every_click_near_an_edge_earns_the_tick_and_passes_the_probe() {
    const CLICKS_PER_FAMILY: usize = 12;
    let mut curator = Curator::with_empty_preset();
    // The pictures and the shapes have no part in where a click lands.
    stand_ins::install_pictures(&mut curator.window.state_mut().cache);
    let mut random = fastrand::Rng::with_seed(22);
    let mut results = Vec::new();
    for family in Family::planar() {
        curator.run(Command::ShowFamily(family));
        let mut ticks = 0;
        let mut both = 0;
        for _ in 0..CLICKS_PER_FAMILY {
            curator.click_atlas(curator.near_the_edge(&mut random), Modifiers::NONE);
            let assessment = curator.assessment();
            let has_tick = assessment.grade() == Grade::Pass;
            ticks += usize::from(has_tick);
            both += usize::from(has_tick && !assessment.probe.verdict.fails());
            curator.run(Command::Clear);
        }
        results.push((family, ticks, both));
    }
    let clicks = CLICKS_PER_FAMILY * results.len();
    let ticks: usize = results.iter().map(|&(_, ticks, _)| ticks).sum();
    let both: usize = results.iter().map(|&(_, _, both)| both).sum();
    println!("{ticks} ticks and {both} with the probe in {clicks} clicks: {results:?}");
    assert!(100 * ticks >= 95 * clicks && 100 * both >= 90 * clicks);
}

#[test]
fn the_preview_plays_the_very_anchor_that_a_click_then_gives() {
    let mut curator = Curator::with_empty_preset();
    curator.tap(Key::Space);
    curator.tap(Key::Home);
    let landing = curator.landing_at(JUST_INSIDE);
    let played = curator.app().shown.clone().unwrap();
    assert!(landing.anchor.c != JUST_INSIDE && curator.preset().is_empty());

    let shaken = curator.on_atlas(JUST_INSIDE) + egui::vec2(2.0, -1.0);
    [true, false].into_iter().for_each(|pressed| curator.button(shaken, pressed, Modifiers::NONE));
    curator.wait_for(&landing.assessment.headline());
    // The close-up is looked for only once the click has come.
    assert_eq!(
        (Anchor { close_up: None, ..curator.anchor() }, curator.assessment().goodness),
        (landing.anchor.clone(), landing.assessment.goodness.clone())
    );
    let mut shown = curator.app().shown.clone().unwrap();
    shown.main.camera.close_up = None;
    assert_eq!(shown, played);
}

#[test]
fn shift_the_switch_and_a_far_click_all_place_exactly() {
    let mut curator = Curator::with_empty_preset();
    let far = Complex::new(-0.2, 0.0);
    assert!(curator.landing_at(far).has_no_good_place);
    curator.click_atlas(far, Modifiers::NONE);
    assert_near(curator.anchor().c, far);
    curator.click_atlas(JUST_INSIDE, Modifiers::SHIFT);
    assert_near(curator.anchor().c, JUST_INSIDE);
    curator.click("Snap");
    curator.click_atlas(JUST_INSIDE.conj(), Modifiers::NONE);
    assert_near(curator.anchor().c, JUST_INSIDE.conj());
}

#[test]
fn a_drag_slides_along_the_band_and_keeps_the_note() {
    let mut curator = Curator::with_empty_preset();
    curator.send(Event::Paste(r#"{"type": 0, "cr": -0.8, "ci": 0.19, "note": "mine"}"#.into()));
    let end = curator.drag_atlas(curator.anchor().c, JUST_INSIDE);
    let on_the_way = curator.anchor();
    curator.release(end);
    assert!(curator.anchor() == on_the_way && on_the_way.note == "mine");
    assert!(curator.assessment().grade() == Grade::Pass && (on_the_way.c - JUST_INSIDE).norm() < 0.2);
}

#[test]
fn the_path_and_the_probe_are_dragged_in_the_inset_until_the_atlas_is_close_enough() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(Complex::new(-0.8, 0.19), Modifiers::NONE);
    curator.click("Snap");
    let placed = curator.anchor();
    let path = placed.path.clone().unwrap();
    let inset = curator.window.get_by_label("Inset").rect();
    let points_per_unit = f64::from(inset.height()) / (2.5 * path.reach());
    let in_inset = |offset: Complex| {
        inset.center() + egui::vec2(offset.re as f32, -offset.im as f32) * points_per_unit as f32
    };

    let end = curator.drag(in_inset(path.ends()[0]), in_inset(path.at(0.25)));
    curator.release(end);
    assert_near(curator.anchor().path.unwrap().ends()[0], path.at(0.25));
    curator.press(Modifiers::COMMAND, Key::Z);

    let end = curator.drag(in_inset(Complex::new(0.03, 0.0)), in_inset(Complex::new(0.03, 0.05)));
    curator.release(end);
    assert_near(curator.anchor().c, placed.c + Complex::new(0.0, 0.05));
    curator.tap(Key::Z);
    assert!(!curator.sees("Inset"));
}
