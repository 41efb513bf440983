use std::fs;
use std::path::Path;

use super::*;
use crate::fractal::{Complex, Family};
use crate::motion::Shot;
use crate::music::{Cell, Mode};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, CloseUp, Motion, Preset, ReadOptions};
use crate::search::Movement;
use crate::testing::cell;
use crate::testing::presets::random_preset;

fn place(editor: &mut Editor, re: f64) {
    editor.apply(Action::Place(Family::Standard, Complex::new(re, 0.2))).unwrap();
}

fn open(path: &Path) -> Editor {
    match Input::file(path).unwrap().open().unwrap() {
        Opened::Preset { editor, .. } => *editor,
        _ => panic!("not one preset"),
    }
}

fn saved_in(folder: &Path) -> (Editor, std::path::PathBuf) {
    let mut editor = Editor::untitled(Preset::new("Mine"));
    let path = folder.join("mine.json");
    place(&mut editor, -0.8);
    assert!(matches!(editor.save(), Err(SaveError::NeedsPath)));
    editor.save_as(&path).unwrap();
    (editor, path)
}

#[test]
fn a_drag_is_one_step_and_can_be_aborted() {
    let mut editor = Editor::untitled(Preset::default());
    place(&mut editor, 0.0);
    let placed = editor.preset().clone();
    let drag = |editor: &mut Editor| {
        (1..9).for_each(|step| editor.adjust(Action::Drag(Handle::Centre, f64::from(step).into())).unwrap())
    };
    drag(&mut editor);
    editor.abort();
    assert_eq!(editor.preset(), &placed);
    assert_eq!(editor.next_undo().unwrap().in_key(Default::default()), "placing C (I)");
    drag(&mut editor);
    editor.undo(&mut Playback::default());
    assert_eq!(editor.preset(), &placed);
    editor.redo(&mut Playback::default());
    assert_eq!(editor.anchor().unwrap().c, 8.0.into());
}

#[test]
fn each_handle_goes_where_it_is_dragged() {
    let mut editor = Editor::untitled(Preset::default());
    place(&mut editor, 0.0);
    for (handle, re) in [(Handle::Centre, 0.1), (Handle::FirstBeat, -0.3), (Handle::SecondBeat, 0.5)] {
        let to = Complex::new(re, re * re);
        editor.apply(Action::Drag(handle, to)).unwrap();
        assert!((handle.place(editor.anchor().unwrap()) - to).norm() < 1e-12);
    }
}

#[test]
fn thousands_of_random_actions_undo_to_the_first_preset_and_redo_to_the_last() {
    let mut random = fastrand::Rng::with_seed(5);
    let first = random_preset(5);
    let mut editor = Editor::untitled(first.clone());
    for turn in 0..5000 {
        let c = Complex::new(
            random.f64() * 4.0 - 2.0,
            [random.f64(), random.f64(), f64::NAN, 1e300][random.usize(..4)],
        );
        let family = *random.choice(Family::ALL).unwrap();
        let action = match random.u8(..10) {
            0 | 1 => Action::Place(family, c),
            2 | 3 => Action::Drag(
                random.choice([Handle::Centre, Handle::FirstBeat, Handle::SecondBeat]).unwrap(),
                c,
            ),
            4 => Action::Set(editor.selected, Anchor { locked: random.bool(), ..Anchor::new(family, c) }),
            5 => Action::Clear,
            6 => Action::CopyAlongRow,
            7 => Action::Rename(turn.to_string()),
            8 => Action::SetMotion(random.choice([Motion::Circle, Motion::Pulse]).unwrap()),
            _ => Action::Fill {
                verb: "filling",
                basis: first.clone(),
                anchors: Cell::all().map(|cell| (cell, Anchor::new(family, c))).collect(),
            },
        };
        let is_own_step = random.bool();
        if is_own_step {
            editor.commit();
        }
        let before = editor.preset().clone();
        let result = if is_own_step { editor.apply(action) } else { editor.adjust(action) };
        assert!(result.is_ok() || *editor.preset() == before);
        match random.u8(..10) {
            0 => drop(editor.undo(&mut Playback::default())),
            1 => drop(editor.redo(&mut Playback::default())),
            2 => editor.abort(),
            _ => editor.selected = Cell::all().nth(random.usize(..72)).unwrap(),
        }
    }
    place(&mut editor, 0.123);
    let last = editor.preset().clone();
    assert_eq!(Preset::read(last.to_json().as_bytes(), &ReadOptions::default()).unwrap().preset, last);
    while editor.next_undo().is_some() {
        editor.undo(&mut Playback::default());
    }
    assert!(*editor.preset() == first && !editor.has_unsaved_work());
    while editor.next_redo().is_some() {
        editor.redo(&mut Playback::default());
    }
    assert_eq!(*editor.preset(), last);
}

#[test]
fn a_fill_spares_what_was_placed_while_it_ran() {
    let mut editor = Editor::untitled(Preset::default());
    place(&mut editor, -0.8);
    let anchors = ["I", "V"].map(|numeral| (cell(numeral), Anchor::new(Family::Cubic, Complex::I))).into();
    editor.apply(Action::Fill { verb: "filling", basis: Preset::default(), anchors }).unwrap();
    assert_eq!(
        editor.preset().anchors().map(|(_, anchor)| anchor.family).collect::<Vec<_>>(),
        [Family::Standard, Family::Cubic]
    );
    assert_eq!(editor.next_empty_cell(Mode::Major), Some(cell("ii")));
}

#[test]
fn an_imported_file_is_never_saved_over() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map.json");
    fs::write(&path, r#"{"9": {"real": 0.3, "imag": 0.5, "type": 0}}"#).unwrap();
    let mut editor = open(&path);
    place(&mut editor, 0.4);
    assert!(matches!(editor.save(), Err(SaveError::NeedsPath)) && editor.document.is_imported());
}

#[test]
fn a_failed_save_keeps_the_edits() {
    let folder = tempfile::tempdir().unwrap();
    let (mut editor, _) = saved_in(folder.path());
    place(&mut editor, 0.4);
    folder.close().unwrap();
    assert!(matches!(editor.save(), Err(SaveError::Failed(why)) if why.to_string().contains("mine.json")));
    assert!(editor.has_unsaved_work() && editor.anchor().unwrap().c.re == 0.4);
}

#[test]
fn another_programs_change_is_never_overwritten_silently() {
    let folder = tempfile::tempdir().unwrap();
    let (mut editor, path) = saved_in(folder.path());
    assert!(editor.outside_change().is_none());
    let mut other = open(&path);
    place(&mut other, 0.3);
    other.save().unwrap();

    place(&mut editor, 0.4);
    assert!(editor.new_outside_change().is_some());
    editor.keep_own_version();
    assert!(editor.new_outside_change().is_none());
    place(&mut other, 0.35);
    other.save().unwrap();
    assert!(editor.new_outside_change().is_some());
    assert!(matches!(editor.save(), Err(SaveError::ChangedOutside)));
    editor.reload(&editor.outside_change().unwrap()).unwrap();
    assert!(editor.preset() == other.preset() && !editor.has_unsaved_work());
    editor.undo(&mut Playback::default());
    editor.save().unwrap();
    assert_eq!(open(&path).anchor().unwrap().c.re, 0.4);
}

#[test]
fn each_window_recovers_its_own_work_and_only_once_it_has_gone() {
    let folder = tempfile::tempdir().unwrap();
    let (recovery, autosave) =
        (folder.path().join("recovery"), || Autosave::new(folder.path().join("recovery"), || ()));
    let (mut editor, path) = saved_in(folder.path());
    for re in [0.1, 0.2] {
        place(&mut editor, re);
        autosave().follow(&editor);
    }
    let [first, second] = [RecoveredWork::find(&recovery).unwrap(), RecoveredWork::find(&recovery).unwrap()];
    assert!(first.preset() != second.preset() && RecoveredWork::find(&recovery).is_none());
    second.discard();

    let mut adopter = autosave();
    let work = first.preset().clone();
    let mut restored = adopter.restore(first);
    assert!(restored.has_unsaved_work() && RecoveredWork::find(&recovery).is_none());
    restored.save().unwrap();
    adopter.follow(&restored);
    drop(adopter);
    assert_eq!((open(&path).preset(), fs::read_dir(&recovery).unwrap().count()), (&work, 0));
}

#[test]
fn a_lock_stays_with_its_cell_when_the_anchor_is_copied_along_the_row() {
    let mut editor = Editor::untitled(Preset::default());
    let anchor = Anchor { locked: true, ..Anchor::new(Family::Standard, Complex::I) };
    editor.apply(Action::Set(Cell::FIRST, anchor)).unwrap();
    editor.apply(Action::CopyAlongRow).unwrap();
    let locks: Vec<bool> = editor.preset().anchors().map(|(_, anchor)| anchor.locked).collect();
    assert_eq!(locks, [true, false, false, false, false, false]);
}

/// An editor of the starter, at a cell whose anchor has a close-up, and that anchor.
fn at_a_close_up(is_wanted: impl Fn(&Anchor) -> bool) -> (Editor, Anchor) {
    let mut editor = Editor::untitled(Shipped::STARTER.preset());
    let found = editor.preset().anchors().find(|(_, anchor)| anchor.close_up.is_some() && is_wanted(anchor));
    let (cell, anchor) = found.map(|(cell, anchor)| (cell, anchor.clone())).unwrap();
    editor.selected = cell;
    (editor, anchor)
}

#[test]
fn a_new_motion_refits_the_bounds_and_the_close_up_about_the_same_focus() {
    let (mut editor, before) = at_a_close_up(|anchor| anchor.family == Family::Standard);
    editor.apply(Action::DropPath).unwrap();
    let plain = editor.anchor().unwrap().clone();
    editor.apply(Action::Drag(Handle::FirstBeat, before.c + 0.5)).unwrap();
    let after = editor.anchor().unwrap().clone();
    assert!(after.bounds.unwrap().width > plain.bounds.unwrap().width);
    assert_eq!(after.close_up.unwrap().focus, before.close_up.unwrap().focus);
    assert_ne!(after.close_up, plain.close_up);
    editor.undo(&mut Playback::default());
    assert_eq!(editor.anchor(), Some(&plain));

    editor.apply(Action::SetCloseUp(None)).unwrap();
    editor.apply(Action::SetMovement(Movement::ALL[1])).unwrap();
    assert_eq!(editor.anchor().unwrap().close_up, None);
}

#[test]
fn a_new_parameter_moves_the_focus_and_a_pasted_anchor_is_measured() {
    let (mut editor, before) = at_a_close_up(|anchor| anchor.family == Family::Phoenix);
    editor.apply(Action::Set(editor.selected, Anchor { phoenix: Some(-0.45), ..before.clone() })).unwrap();
    let after = editor.anchor().unwrap();
    assert_ne!(after.close_up.unwrap().focus, before.close_up.unwrap().focus);
    assert_ne!(after.bounds, before.bounds);

    editor
        .apply(Action::Set(editor.selected, Anchor::new(Family::Standard, Complex::new(-0.8, 0.2))))
        .unwrap();
    assert!(editor.anchor().unwrap().bounds.is_some());
}

#[test]
fn a_click_in_the_close_shot_finds_a_focus_near_it_and_keeps_the_magnification() {
    let (mut editor, before) = at_a_close_up(|anchor| anchor.family == Family::Standard);
    let close_up = CloseUp { zoom: 6.5, ..before.close_up.unwrap() };
    editor.apply(Action::SetCloseUp(Some(close_up))).unwrap();
    let width = Family::Standard.picture_width() / (before.view_zoom * close_up.zoom);
    let mut found = 0;
    for turn in 0..12 {
        let point = close_up.focus.point + Complex::from_polar(0.3 * width, 0.5 * f64::from(turn));
        editor.apply(Action::Focus(editor.selected, point, Shot::Close)).unwrap();
        let chosen = editor.anchor().unwrap().close_up.unwrap();
        assert_eq!(chosen.zoom, 6.5);
        found += usize::from((chosen.focus.point - point).norm() < 0.15 * width);
    }
    assert!(found >= 6, "{found}");
}
