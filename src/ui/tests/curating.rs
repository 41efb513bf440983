use super::*;
use crate::check::{Assessment, Audit, CheckSettings, Goodness, Grade, Probe, ProbeSettings};
use crate::fractal::Family;
use crate::music::Cell;
use crate::preset::shipped::Shipped;
use crate::testing::cell;
use crate::ui::command::Command;

const GOOD: Complex = Complex::new(-0.8, 0.19);
const FAR: Complex = Complex::new(-1.0, 0.55);
const INSIDE: Complex = Complex::new(-0.2, 0.1);

fn passes(anchor: &Anchor) -> bool {
    Assessment::of(anchor, &CheckSettings::default()).grade() == Grade::Pass
}

#[test]
fn pick_a_cell_click_read_the_verdict_and_save() {
    let mut curator = Curator::with_empty_preset();
    curator.click("Cell V7");
    curator.click("Burning Ship family");
    curator.click_atlas(Complex::new(0.5, -1.0), Modifiers::SHIFT);
    assert_near(curator.preset().get(cell("V7")).unwrap().c, Complex::new(0.5, -1.0));
    assert_eq!(curator.anchor().family, Family::BurningShip);
    curator.click_atlas(Complex::new(-0.2, -0.1), Modifiers::NONE);
    curator.wait_for("0 of 9 outside");
    assert!(curator.sees(" partly black") && !curator.sees("outward"));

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
    let before = curator.app().panels.atlas.camera().centre;
    let end = curator.drag_atlas(GOOD, GOOD + 0.5);
    curator.release(end);
    assert!(curator.preset().is_empty());
    assert_near(curator.app().panels.atlas.camera().centre, before - 0.5);
    curator.tap(Key::B);
    assert_eq!(curator.app().panels.atlas.camera().centre, before);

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
    let end = curator.drag_atlas(placed.c, INSIDE);
    assert_near(curator.anchor().c, INSIDE);
    curator.tap(Key::Escape);
    curator.release(end);
    assert_eq!(curator.anchor(), placed);

    ["Anchor", "Use a plain orbit"].into_iter().for_each(|name| curator.click(name));
    curator.tap(Key::Z);
    let placed = curator.anchor();
    let end =
        curator.drag_atlas(placed.c + placed.orbit.beat_points()[0], placed.c + Complex::new(0.0, -0.1));
    curator.release(end);
    assert_near(curator.anchor().orbit.beat_points()[0], Complex::new(0.0, -0.1));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.anchor(), placed);
}

#[test]
fn a_click_traces_a_path_which_a_drag_its_ends_and_the_reach_all_change() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(GOOD, Modifiers::NONE);
    curator.wait_for("Every frame is good");
    let placed = curator.anchor();
    let path = placed.path.clone().unwrap();

    let end = curator.drag_atlas(placed.c, Complex::new(-0.48, 0.64));
    assert!(curator.anchor().path.is_some_and(|retraced| retraced != path));
    curator.release(end);
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.anchor(), placed);

    curator.tap(Key::Z);
    let end = curator.drag_atlas(placed.c + path.ends()[0], placed.c + path.at(0.25));
    curator.release(end);
    assert_near(curator.anchor().path.unwrap().ends()[0], path.at(0.25));
    curator.click("More");
    curator.click("Goes as far as");
    curator.enter("0.2");
    assert!(curator.anchor().path.unwrap().reach() > 0.15 && curator.anchor().c == placed.c);
    (0..3).for_each(|_| curator.press(Modifiers::COMMAND, Key::Z));
    assert!(curator.preset().is_empty());
}

#[test]
fn a_named_movement_is_one_choice_and_one_undo_step() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(GOOD, Modifiers::NONE);
    let placed = curator.anchor();
    ["Movement", "Gentle"].into_iter().for_each(|name| curator.click(name));
    let is_gentle =
        |anchor: Anchor| anchor.path.unwrap().reach() < 0.6 * placed.path.as_ref().unwrap().reach();
    assert!(is_gentle(curator.anchor()));
    let end = curator.drag_atlas(placed.c, Complex::new(-0.48, 0.64));
    curator.release(end);
    assert!(is_gentle(curator.anchor()) && curator.anchor().c != placed.c);
    (0..2).for_each(|_| curator.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(curator.anchor(), placed);
}

#[test]
fn a_notice_about_an_anchor_goes_when_another_is_selected() {
    let mut curator = Curator::with_empty_preset();
    curator.send(Event::Paste("1.9+1.9i".into()));
    curator.tap(Key::I);
    curator.wait_for("Nothing near C (I) is good");
    curator.click("Cell V");
    assert!(!curator.sees("Nothing near"));
}

#[test]
fn improving_one_anchor_leaves_improve_all_running() {
    let mut curator = Curator::with_empty_preset();
    let mut poor = Preset::fresh("Poor");
    for cell in Cell::diatonic().take(4) {
        poor.insert(cell, Anchor::new(Family::Standard, FAR));
    }
    curator.send(Event::Paste(poor.to_json()));
    for command in [Command::ImproveAll, Command::Improve] {
        curator.window.state_mut().receive(crate::ui::message::Message::Run(command));
    }
    curator.wait_for_jobs();
    assert!(curator.preset().anchors().all(|(_, anchor)| passes(anchor)));
}

#[test]
fn a_preset_with_no_paths_is_offered_them() {
    let mut curator = Curator::with_empty_preset();
    let mut plain = Preset::new("Plain");
    for (cell, anchor) in Shipped::STARTER.preset().anchors().take(3) {
        plain.insert(cell, anchor.without_path());
    }
    curator.send(Event::Paste(plain.to_json()));
    curator.click("Trace all");
    curator.wait_for("Traced 3 paths");
    assert!(curator.preset().anchors().all(|(_, anchor)| anchor.path.is_some()));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.preset(), plain);
}

#[test]
fn a_mark_on_the_timeline_leads_to_the_anchor_that_is_to_blame() {
    let mut curator = Curator::new();
    curator.click("Cell vi");
    curator.send(Event::Paste(r#"{"type": 0, "cr": -0.1, "ci": 0, "orbitRadius": 0.01}"#.into()));
    curator.click("Cell I");
    curator.click("Audition");
    curator.wait_for("Bad frames and flashing");
    let lane = curator.window.get_by_label("Bad frames and flashing").rect();
    let at = lane.lerp_inside([0.62, 0.3]);
    curator.send(Event::PointerMoved(at));
    [true, false].into_iter().for_each(|pressed| curator.button(at, pressed, Modifiers::NONE));
    assert_eq!(curator.app().editor.selected, cell("vi"));
}

#[test]
fn fields_keep_every_digit_until_they_are_typed_in() {
    let mut curator = Curator::with_empty_preset();
    curator.send(Event::Paste(
        r#"{"type": 0, "cr": -0.123456789, "ci": 0.7, "orbitRadius": 0.123456789}"#.into(),
    ));
    let pasted = curator.anchor();
    let focus = |curator: &mut Curator, field: &str| {
        if field == "Radius" && !curator.sees("Turn per beat") {
            curator.click("More");
        }
        curator.click(field);
    };
    for field in ["Radius", "c"] {
        focus(&mut curator, field);
        curator.tap(Key::Enter);
        assert_eq!(curator.anchor(), pasted);
    }
    for (field, text, complaint) in
        [("Radius", "-1", "Radius cannot be"), ("c", "nan", "not a finite complex number")]
    {
        focus(&mut curator, field);
        curator.enter(text);
        assert!(curator.sees(complaint) && curator.anchor() == pasted);
    }
    focus(&mut curator, "Radius");
    curator.enter("0,25");
    curator.click("c");
    curator.enter("-0,8 + 0,156i");
    assert_eq!((curator.anchor().orbit.radius, curator.anchor().c), (0.25, Complex::new(-0.8, 0.156)));
}

#[test]
fn improve_reaches_a_place_that_passes_in_one_undo_step() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(FAR, Modifiers::SHIFT);
    assert!(!passes(&curator.anchor()));
    curator.click("Improve");
    curator.wait_for_jobs();
    assert!(passes(&curator.anchor()));

    ["Play", "Player", "Plain orbits"].into_iter().for_each(|name| curator.click(name));
    curator.click("More");
    curator.click("Radius");
    curator.enter("0.9");
    curator.tap(Key::Escape);
    curator.click("Improve");
    curator.wait_for_jobs();
    let offered = curator.anchor();
    assert!(
        offered.orbit.radius < 0.25 && Audit::of(&offered, &CheckSettings::default()).findings.is_empty()
    );

    curator.press(Modifiers::COMMAND, Key::Z);
    curator.tap(Key::R);
    curator.click("Improve all");
    curator.wait_for_jobs();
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
    let played = curator.app().shown.clone().unwrap().main.c;
    assert_eq!(curator.anchor(), before);
    curator.click("Variation 2");
    let taken = curator.anchor();
    let on_path =
        |at: u32| (taken.c + taken.path.as_ref().unwrap().at(f64::from(at) / 1e3) - played).norm() < 1e-3;
    assert!(taken != before && passes(&taken) && (0..=1000).any(on_path));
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
    curator.wait_for("42 of 42 anchors are good");
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.preset().is_empty());

    curator.click("Fill");
    curator.click("Only these");
    assert!(curator.sees("Tick at least one family") && !curator.sees("Fill 42 empty"));
}

#[test]
fn a_frame_of_the_film_pauses_the_preview_there() {
    let mut curator = Curator::new();
    curator.click("Frame 3");
    let expected = Goodness::of(&curator.anchor(), &CheckSettings::default()).series.frames[16].c;
    assert!(
        !curator.app().playback.is_playing
            && (curator.app().shown.as_ref().unwrap().main.c - expected).norm() < 1e-12
    );
}

#[test]
fn a_chord_of_the_timeline_selects_its_cell() {
    let mut curator = Curator::new();
    curator.click("Audition");
    curator.click("Progression");
    curator.enter("Am X");
    assert!(curator.sees("Chord 2, \"X\", is unknown"));
    curator.click("Progression");
    curator.enter("Am F C G7");
    curator.click("Chord 4: V7");
    assert_eq!(
        [curator.app().editor.selected, curator.app().shown.as_ref().unwrap().main.cell],
        [cell("V7"); 2]
    );
}

#[test]
fn a_landmark_is_found_and_stepped_outside() {
    let mut curator = Curator::with_empty_preset();
    curator.tap(Key::G);
    curator.enter("1/0");
    curator.wait_for("denominator is zero");
    curator.click("Landmark");
    curator.enter("1/2");
    curator.wait_until(|curator| curator.app().panels.atlas.landmark.is_some());
    assert_near(curator.app().panels.atlas.camera().centre, Complex::from(-0.75));
    curator.tap(Key::O);
    assert!(
        !Probe::of(&Family::Standard.into(), curator.anchor().c, &ProbeSettings::default()).verdict.fails()
    );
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

#[test]
fn the_palette_offers_a_family_before_the_preset_of_its_name() {
    let mut curator = Curator::new();
    curator.press(Modifiers::COMMAND, Key::K);
    curator.enter("Kleinian");
    assert!(
        curator.app().panels.atlas.family == Family::PseudoKleinian && curator.preset().name == "Starter"
    );
}

#[test]
fn the_list_of_keys_is_whole_on_a_usual_screen() {
    for size in [[1280.0, 720.0], [1920.0, 1080.0]] {
        let mut curator = Curator::new();
        curator.window.set_size(size.into());
        curator.tap(Key::F1);
        let foot = curator.window.get_by_label("Close").rect().top();
        for command in Command::all().filter(|command| command.describe().shortcut.is_some()) {
            let row = curator.window.get_all_by_label(command.describe().label).last().unwrap().rect();
            assert!(row.bottom() <= foot, "{command:?} at {size:?}");
        }
    }
}
