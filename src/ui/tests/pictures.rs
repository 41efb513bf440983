//! The shapes on offer, the hovered picture, exposure and palettes.

use super::*;
use crate::check::{CheckSettings, Goodness};
use crate::fractal::Family;
use crate::music::PitchClass;

impl Curator {
    fn hover(&mut self, name: &str) -> Rect {
        self.wait_until(|curator| curator.window.query_by_label(name).is_some());
        let rect = self.window.get_by_label(name).rect();
        self.send(Event::PointerMoved(rect.center()));
        rect
    }

    fn own_colours(&self) -> Vec<[u8; 3]> {
        let own = self.preset().style.palettes.own.remove(&PitchClass::new(0));
        own.map(|gradient| gradient.stops().iter().map(|stop| stop.rgb).collect()).unwrap_or_default()
    }
}

#[test]
fn a_shape_beside_the_locus_plays_when_hovered_and_is_taken_exactly() {
    let mut curator = Curator::with_empty_preset();
    curator.tap(Key::Space);
    curator.tap(Key::Home);
    curator.wait_until(Curator::is_at_rest);
    let slot = curator.hover("Shape 3");
    let atlas = curator.window.get_by_label("Atlas").rect();
    assert!(!slot.intersects(atlas) && slot.size().min_elem() > 80.0);
    let played = curator.app().shown.clone().unwrap().main;
    curator.click("Shape 3");
    let taken = curator.anchor();
    assert!((played.c - taken.c).norm() < 1e-3 && Goodness::of(&taken, &CheckSettings::default()).passes());
    assert_eq!((played.zoom, played.exposure), (taken.view_zoom, taken.exposure));
}

#[test]
fn shapes_stay_while_they_are_in_view_and_a_pinned_one_stays_for_good() {
    let mut curator = Curator::with_empty_preset();
    let shape = |curator: &mut Curator, number: usize| {
        curator.window.run_steps(6);
        curator.wait_until(|curator| !curator.app().cache.has_pending(Urgency::Search));
        curator.click(&format!("Shape {number}"));
        curator.anchor()
    };
    let first = [1, 2].map(|number| shape(&mut curator, number));
    for key in [Key::A, Key::R, Key::R, Key::Minus, Key::A] {
        curator.tap(key);
        curator.wait_until(|curator| !curator.app().cache.has_pending(Urgency::Search));
    }
    assert_eq!([1, 2].map(|number| shape(&mut curator, number)), first);

    curator.hover("Shape 2");
    curator.click("Pin shape 2");
    curator.click("Cubic family");
    assert_eq!(shape(&mut curator, 1).family, Family::Cubic);
    assert_eq!(shape(&mut curator, 2), first[1]);
}

#[test]
fn the_gallery_has_about_sixty_shapes_and_narrows() {
    let mut curator = Curator::with_empty_preset();
    curator.tap(Key::S);
    curator.click("All families");
    curator.wait_for("Gallery shape 1");
    curator.wait_until(Curator::is_at_rest);
    curator.window.step();
    assert!((55..=60).contains(&curator.window.query_all_by_label_contains("Gallery shape").count()));
    curator.hover("Gallery shape 2");
    assert_eq!(curator.app().panels.atlas.family, Family::Cubic);
    curator.click("Gallery shape 2");
    let first = curator.anchor();
    curator.click("More like this");
    curator.wait_for("Wider");
    curator.wait_until(Curator::is_at_rest);
    curator.click("Gallery shape 7");
    let like = curator.anchor();
    assert!(like.family == Family::Cubic && like != first && (like.c - first.c).norm() < 0.45);
}

#[test]
fn the_gallery_takes_the_arrows_enter_and_escape() {
    let mut curator = Curator::with_empty_preset();
    stand_ins::install_pictures(&mut curator.window.state_mut().cache);
    curator.press(Modifiers::SHIFT, Key::ArrowUp);
    curator.tap(Key::S);
    curator.wait_for("Gallery shape 60");
    curator.tap(Key::Enter);
    assert!(curator.preset().is_empty(), "an old crosshair must not be used");

    [Key::ArrowDown, Key::ArrowRight, Key::ArrowRight, Key::ArrowUp, Key::Enter]
        .into_iter()
        .for_each(|key| curator.tap(key));
    let taken = curator.preset();
    curator.click("Gallery shape 3");
    assert!(curator.preset() == taken && taken.get(crate::music::Cell::FIRST).is_some());
    curator.tap(Key::Escape);
    assert!(!curator.sees("Gallery shape"));
}

#[test]
fn the_preview_shows_what_is_hovered_until_it_is_clicked() {
    let mut curator = Curator::with_empty_preset();
    let hovered = |curator: &Curator| curator.app().panels.atlas.summary().hovered.map(|hovered| hovered.c);
    let good = Complex::new(-0.8, 0.19);
    let other = Complex::new(0.4, 0.35);
    curator.send(Event::PointerMoved(curator.on_atlas(good)));
    assert_near(hovered(&curator).unwrap(), good);
    curator.click_atlas(good, Modifiers::NONE);
    assert!(hovered(&curator).is_none() && curator.anchor().exposure.is_some());
    curator.send(Event::PointerMoved(curator.on_atlas(other)));
    assert_near(hovered(&curator).unwrap(), other);

    let fitted = curator.anchor();
    curator.click("More");
    curator.click("No exposure");
    assert_eq!(curator.anchor().exposure, None);
    curator.click("Fit exposure and zoom");
    assert!((curator.anchor().exposure.unwrap().high() / fitted.exposure.unwrap().high() - 1.0).abs() < 0.3);
}

#[test]
fn a_palette_is_edited_typed_and_imported() {
    let mut curator = Curator::with_empty_preset();
    assert!(curator.preset().style.palettes.is_luminous);
    curator.tap(Key::P);
    curator.click("Edit one gradient");
    curator.click("Gradient");
    assert_eq!(curator.own_colours().len(), 8);
    curator.click("Hex colours");
    curator.enter("#001 #fff");
    assert_eq!(curator.own_colours(), [[0, 0, 17], [255; 3]]);

    for (name, text) in [("good.MAP", "1 2 3\n4 5 6\n"), ("bad.ggr", "GIMP Gradient\n")] {
        std::fs::write(curator.path(name), text).unwrap();
        curator.click("Import…");
        curator.enter(curator.path(name).to_str().unwrap());
        assert_eq!(curator.own_colours(), [[1, 2, 3], [4, 5, 6]]);
    }
    assert!(curator.sees("no count of its segments"));
    curator.click("Use the set's");
    assert!(curator.own_colours().is_empty());
}

#[test]
fn a_close_view_has_a_locator_that_leads_home() {
    let mut curator = Curator::with_empty_preset();
    let home = curator.app().panels.atlas.camera();
    assert!(!curator.sees("Locator"));
    (0..4).for_each(|_| curator.tap(Key::Plus));
    curator.click("Locator");
    assert_eq!(curator.app().panels.atlas.camera(), home);
}
