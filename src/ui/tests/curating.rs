use super::*;
use crate::fractal::Family;
use crate::judge::{Grade, Judge};
use crate::music::Cell;
use crate::testing::cell;
use crate::ui::command::Command;

const GOOD: Complex = Complex::new(-0.8, 0.19);
const FAR: Complex = Complex::new(-1.0, 0.55);

fn passes(anchor: &Anchor) -> bool {
    Judge::default().assess(anchor).grade() == Grade::Pass
}

#[test]
fn pick_a_cell_click_read_the_verdict_and_save() {
    let mut curator = Curator::with_empty_preset();
    curator.click("Cell V7");
    curator.click("Burning Ship family");
    curator.click_atlas(Complex::new(0.5, -1.0), Modifiers::NONE);
    assert_near(curator.preset().get(cell("V7")).unwrap().c, Complex::new(0.5, -1.0));
    assert_eq!(curator.anchor().family, Family::BurningShip);
    curator.click_atlas(Complex::new(-0.2, -0.1), Modifiers::NONE);
    curator.wait_for("Probe 0/9 too interior");
    assert!(curator.sees("move outward") && curator.sees("Audit dark"));

    curator.press(Modifiers::COMMAND, Key::Z);
    curator.press(Modifiers::COMMAND, Key::S);
    let path = curator.path("mine.json");
    curator.enter(path.to_str().unwrap());
    assert_eq!(std::fs::read_to_string(path).unwrap(), curator.preset().to_json());
    assert_near(curator.anchor().c, Complex::new(0.5, -1.0));
}

#[test]
fn the_loop_works_by_keyboard_alone() {
    let mut curator = Curator::with_empty_preset();
    curator.window.remove_cursor();
    [Key::N, Key::ArrowRight, Key::PageDown].into_iter().for_each(|key| curator.tap(key));
    (0..3).for_each(|_| curator.press(Modifiers::SHIFT, Key::ArrowUp));
    curator.tap(Key::Enter);
    let anchor = curator.preset().get(cell("II7")).unwrap().clone();
    assert!(anchor.family == Family::Cubic && anchor.c.re == 0.0 && anchor.c.im > 0.05);
    curator.tap(Key::Delete);
    assert!(curator.preset().is_empty());
}

#[test]
fn a_pan_places_nothing_and_a_double_click_places_once() {
    let mut curator = Curator::with_empty_preset();
    let before = curator.app().atlas.camera().centre;
    let end = curator.drag_atlas(GOOD, GOOD + 0.5);
    curator.release(end);
    assert!(curator.preset().is_empty());
    assert_near(curator.app().atlas.camera().centre, before - 0.5);
    curator.tap(Key::B);
    assert_eq!(curator.app().atlas.camera().centre, before);

    let at = curator.on_atlas(GOOD);
    for (nudge, pressed) in [(0.0, true), (0.0, false), (3.0, true), (3.0, false)] {
        curator.button(at + egui::vec2(nudge, 0.0), pressed, Modifiers::NONE);
    }
    assert_near(curator.anchor().c, GOOD);
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.preset().is_empty());
}

#[test]
fn a_drag_is_one_undo_step_and_escape_aborts_it() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(GOOD, Modifiers::NONE);
    let placed = curator.anchor();
    let end = curator.drag_atlas(placed.c, FAR);
    assert_near(curator.anchor().c, FAR);
    curator.tap(Key::Escape);
    curator.release(end);
    assert_eq!(curator.anchor(), placed);

    let end = curator.drag_atlas(placed.c + placed.orbit.radius, placed.c + Complex::new(0.0, -0.4));
    curator.release(end);
    assert_near(curator.anchor().orbit.beat_points()[0], Complex::new(0.0, -0.4));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.anchor(), placed);
}

#[test]
fn fields_keep_every_digit_until_they_are_typed_in() {
    let mut curator = Curator::with_empty_preset();
    curator.send(Event::Paste(
        r#"{"type": 0, "cr": -0.123456789, "ci": 0.7, "orbitRadius": 0.123456789}"#.into(),
    ));
    let pasted = curator.anchor();
    for field in ["Radius", "c"] {
        curator.click(field);
        curator.tap(Key::Enter);
        assert_eq!(curator.anchor(), pasted);
    }
    for (field, text, complaint) in
        [("Radius", "-1", "Radius cannot be"), ("c", "nan", "not a finite complex number")]
    {
        curator.click(field);
        curator.enter(text);
        assert!(curator.sees(complaint) && curator.anchor() == pasted);
    }
    curator.click("Radius");
    curator.enter("0,25");
    curator.click("c");
    curator.enter("-0,8 + 0,156i");
    assert_eq!((curator.anchor().orbit.radius, curator.anchor().c), (0.25, Complex::new(-0.8, 0.156)));
}

#[test]
fn snap_and_improve_reach_a_place_that_passes_in_one_undo_step() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(FAR, Modifiers::SHIFT);
    curator.wait_for_tasks();
    assert!(passes(&curator.anchor()));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.preset().is_empty());

    curator.click_atlas(FAR, Modifiers::NONE);
    assert!(!passes(&curator.anchor()));
    curator.click("Improve");
    curator.wait_for_tasks();
    assert!(passes(&curator.anchor()));

    curator.click("Radius");
    curator.enter("0.9");
    curator.click("Improve");
    curator.wait_for("Use radius");
    curator.window.get_by_label_contains("Use radius").click();
    curator.window.run_steps(3);
    let offered = curator.anchor();
    assert!(passes(&offered));

    curator.press(Modifiers::COMMAND, Key::Z);
    curator.tap(Key::R);
    curator.click("Improve all");
    curator.wait_for_tasks();
    assert_eq!(curator.anchor(), offered);
}

#[test]
fn hovering_plays_a_variation_and_a_click_takes_it() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(GOOD, Modifiers::NONE);
    let before = curator.anchor();
    curator.click("Variations");
    curator.wait_for("Variation 2");
    curator.window.get_by_label("Variation 2").hover();
    curator.window.run_steps(3);
    let played = curator.app().frame.clone().unwrap().c;
    assert_eq!(curator.anchor(), before);
    curator.click("Variation 2");
    let taken = curator.anchor();
    assert!(
        taken != before && passes(&taken) && ((played - taken.c).norm() - taken.orbit.radius).abs() < 1e-3
    );
}

#[test]
fn a_fill_can_be_cancelled_and_is_one_undo_step() {
    let mut curator = Curator::with_empty_preset();
    curator.click("Fill");
    curator.window.get_by_label("Fill 42 empty").click();
    curator.window.run_steps(2);
    curator.window.get_by_label("Cancel fill").click_accesskit();
    curator.wait_for("Fill 42 empty");
    assert!(curator.preset().is_empty());

    curator.click("Those that Fractured Jukebox plays");
    curator.click("Fill 42 empty");
    curator.wait_for("Filled 42 cells");
    curator.click("Report");
    curator.wait_for("42 of 42 anchors pass");
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.preset().is_empty());

    curator.click("Fill");
    curator.click("Only these");
    curator.click("Fill 42 empty");
    curator.wait_for("list of families is empty");
}

#[test]
fn a_frame_of_the_film_pauses_the_preview_there() {
    let mut curator = Curator::new();
    curator.click("Frame 3");
    let expected = Judge::default().audit(&curator.anchor()).moments[8].c;
    assert!(
        !curator.app().player.is_playing
            && (curator.app().frame.as_ref().unwrap().c - expected).norm() < 1e-12
    );
}

#[test]
fn a_chord_of_the_timeline_selects_its_cell() {
    let mut curator = Curator::new();
    curator.click("Audition");
    curator.click("Progression");
    curator.enter("Am H");
    assert!(curator.sees("Chord 2, \"H\", is unknown"));
    curator.click("Progression");
    curator.enter("Am F C G7");
    curator.click("Chord 4: V7");
    assert_eq!([curator.app().editor.selected, curator.app().frame.as_ref().unwrap().cell], [cell("V7"); 2]);
}

#[test]
fn a_landmark_is_found_and_stepped_outside() {
    let mut curator = Curator::with_empty_preset();
    curator.tap(Key::G);
    curator.enter("1/0");
    curator.wait_for("denominator is zero");
    curator.click("Landmark");
    curator.enter("1/2");
    curator.wait_until(|curator| curator.app().atlas.landmark.is_some());
    assert_near(curator.app().atlas.camera().centre, Complex::from(-0.75));
    curator.tap(Key::O);
    assert!(!Judge::default().probe(&Family::Standard.into(), curator.anchor().c).verdict.fails());
}

#[test]
fn a_kleinian_shape_is_edited_and_undone() {
    let mut curator = Curator::with_empty_preset();
    curator.click("Pseudo-Kleinian family");
    curator.click_atlas(Complex::new(0.5, 0.5), Modifiers::NONE);
    curator.click("Shape");
    curator.click("Coral");
    let coral = curator.anchor();
    curator.click("Dimension");
    curator.enter("12");
    assert!(curator.sees("from 3 to 11") && curator.anchor() == coral);
    curator.click("Dimension");
    curator.enter("7");
    assert_eq!(curator.anchor().shape().csize.len(), 5);
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.anchor(), coral);
}

#[test]
fn the_palette_runs_a_command_by_its_words() {
    let mut curator = Curator::new();
    curator.press(Modifiers::COMMAND, Key::K);
    curator.enter("along row");
    assert!(
        Cell::FIRST.row.cells().iter().all(|&cell| curator.preset().get(cell) == Some(&curator.anchor()))
    );
    curator.tap(Key::F1);
    assert!(
        Command::all()
            .filter(|command| command.describe().shortcut.is_some())
            .all(|command| curator.sees(command.describe().label))
    );
}
